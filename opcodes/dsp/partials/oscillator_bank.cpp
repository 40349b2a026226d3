#include "dsp/partials/oscillator_bank.hpp"

#include <algorithm>
#include <cmath>

namespace crossconv {

OscillatorBank::OscillatorBank(Arena& arena)
    : bank_{arena.take<float>(Partials::kMostSlots), arena.take<float>(Partials::kMostSlots),
            arena.take<float>(Partials::kMostSlots), arena.take<float>(Partials::kMostSlots)},
      overtoneGains_(arena.take<float>(Partials::kMostSlots)) {}

void OscillatorBank::addTo(float* out, const Partials& partials, Count channel, double position,
                           Motion motion, const Overtones* overtones, Count count) {
  // A position this near a frame is on it, whatever rounding has done.
  constexpr double kNear = 1e-6;
  const double perSample = motion.speed * partials.framesPerSecond() / motion.sampleRate;
  for (Count done = 0; done < count;) {
    const double here = position + perSample * static_cast<double>(done);
    const double frame = std::clamp(std::floor(here + (perSample < 0 ? -kNear : kNear)), 0.0,
                                    static_cast<double>(partials.frameCount() - 2));
    const double start = std::clamp(here - frame, 0.0, 1.0);
    const double way = perSample < 0 ? start : 1 - start;
    Count n = count - done;
    if (way > kNear && way < std::abs(perSample) * static_cast<double>(n)) {
      n = std::max<Count>(1, std::lround(std::ceil((way - kNear) / std::abs(perSample))));
    }
    const double end = std::clamp(here - frame + perSample * static_cast<double>(n), 0.0, 1.0);

    const auto k = static_cast<Count>(frame);
    const Partials::Frame& from = partials.frame(channel, k);
    const Passage passage{partials.slots(channel, k),
                          partials.slots(channel, k + 1),
                          from.stepWidth,
                          static_cast<float>(start),
                          static_cast<float>(end),
                          static_cast<float>(1 / partials.framesPerSecond()),
                          static_cast<float>(motion.pitchRatio / motion.sampleRate),
                          static_cast<float>(std::min(std::abs(motion.speed), 1.0))};
    const float strong = (1 - passage.end) * from.strongAmplitude +
                         passage.end * partials.frame(channel, k + 1).strongAmplitude;
    addBetween(out + done, passage, strong, overtones, n);
    done += n;
  }
}

void OscillatorBank::addBetween(float* out, const Passage& passage, float strongAmplitude,
                                const Overtones* overtones, Count count) {
  const bool isFirst = width_ == 0;
  for (Count slot = width_; slot < passage.width; ++slot) {
    bank_.amplitude[slot] = bank_.phase[slot] = overtoneGains_[slot] = 0;
  }
  for (Count slot = passage.width; slot < width_; ++slot) bank_.target[slot] = 0;
  if (isFirst) {
    // A sound that begins at full level must not be softened by a ramp.
    Passage atStart = passage;
    atStart.end = passage.start;
    bankKernels().aim(bank_, atStart);
    std::copy_n(bank_.target, passage.width, bank_.amplitude);
  }
  bankKernels().aim(bank_, passage);

  const Count width = std::max(width_, passage.width);
  for (Count slot = 0; overtones != nullptr && slot < width; ++slot) {
    const float gain =
        std::clamp(2 * (bank_.target[slot] - strongAmplitude), 0.0F, bank_.target[slot]);
    if (gain > 0 || overtoneGains_[slot] > 0) {
      overtones->addTo(out, bank_.phase[slot], bank_.step[slot], overtoneGains_[slot], gain, count);
    }
    overtoneGains_[slot] = gain;
  }
  bankKernels().play(out, bank_, width, count);
  width_ = passage.width;
}

}  // namespace crossconv

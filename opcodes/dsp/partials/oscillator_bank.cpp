#include "dsp/partials/oscillator_bank.hpp"

#include <algorithm>
#include <cmath>

namespace crossconv {
namespace {

// A position this near a frame is on it, whatever rounding has done.
constexpr double kNear = 1e-6;

// To where the amplitudes next change their slope: a frame, or either end of an attack.
double wayToNextCorner(const Blend& blend, double start, bool isBackwards) {
  double way = isBackwards ? start : 1 - start;
  for (const double corner : {blend.start, blend.end}) {
    const double ahead = isBackwards ? start - corner : corner - start;
    if (ahead > kNear) way = std::min(way, ahead);
  }
  return way;
}

// False if the levels do not move.
bool findPaces(float* paces, const Blend& blend, const Passage& passage, Count count) {
  float before = blend.at(passage.start);
  const float rise = passage.blend - before;
  if (std::abs(rise) < 1e-3F) return false;
  const auto samples = static_cast<float>(count);
  for (Count n = 0; n < count; ++n) {
    const float part = (passage.end - passage.start) * static_cast<float>(n + 1) / samples;
    const float now = blend.at(passage.start + part);
    paces[n] = (now - before) / rise * samples;
    before = now;
  }
  return true;
}

}  // namespace

OscillatorBank::OscillatorBank(Arena& arena)
    : bank_{arena.take<float>(Partials::kMostSlots), arena.take<float>(Partials::kMostSlots),
            arena.take<float>(Partials::kMostSlots), arena.take<float>(Partials::kMostSlots)},
      overtoneGains_(arena.take<float>(Partials::kMostSlots)),
      recoloured_(arena) {}

void OscillatorBank::addTo(float* out, const Partials& partials, Count channel, double position,
                           Motion motion, const Overtones* overtones, Count count) {
  const bool isRecoloured = recoloured_.choose(motion.colour, motion.pitchRatio);
  const bool hasResidual = partials.residual(channel, 0) != nullptr;
  if (hasResidual)
    noise_.tune(partials, channel, motion.sampleRate, motion.pitchRatio, motion.colour);
  const double perSample = motion.speed * partials.framesPerSecond() / motion.sampleRate;
  for (Count done = 0; done < count;) {
    const double here = position + perSample * static_cast<double>(done);
    const double frame = std::clamp(std::floor(here + (perSample < 0 ? -kNear : kNear)), 0.0,
                                    static_cast<double>(partials.frameCount() - 2));
    const double start = std::clamp(here - frame, 0.0, 1.0);
    const auto k = static_cast<Count>(frame);
    const Partials::Frame& from = partials.frame(channel, k);
    const double softening = motion.softensAttacks && from.hasAttack()
                                 ? softeningSeconds(from.attackHz * motion.pitchRatio)
                                 : 0;
    const Blend blend = partials.blend(channel, k, softening * std::abs(motion.speed));
    const double way = wayToNextCorner(blend, start, perSample < 0);
    Count n = count - done;
    if (way > kNear && way < std::abs(perSample) * static_cast<double>(n)) {
      n = std::max<Count>(1, std::lround(std::ceil((way - kNear) / std::abs(perSample))));
    }
    const double end = std::clamp(here - frame + perSample * static_cast<double>(n), 0.0, 1.0);
    // A block that only just passes the start of an attack must not ramp up to it.
    const bool reachesAttack = n > 1 && start < blend.start - kNear && end > blend.start;

    const Passage plain{partials.slots(channel, k),
                        partials.slots(channel, k + 1),
                        from.stepWidth,
                        static_cast<float>(start),
                        static_cast<float>(end),
                        reachesAttack ? 0 : blend.at(static_cast<float>(end)),
                        static_cast<float>(1 / partials.framesPerSecond()),
                        static_cast<float>(motion.pitchRatio / motion.sampleRate),
                        static_cast<float>(std::min(std::abs(motion.speed), 1.0))};
    Passage passage = plain;
    if (isRecoloured) {
      passage.from.amplitude = recoloured_.amplitudes(partials, channel, k);
      passage.to.amplitude = recoloured_.amplitudes(partials, channel, k + 1);
    }
    aim(passage, blend.at(passage.start));
    if (overtones != nullptr) {
      const float strong = (1 - plain.blend) * from.strongAmplitude +
                           plain.blend * partials.frame(channel, k + 1).strongAmplitude;
      addOvertones(out + done, plain, isRecoloured, strong, *overtones, n);
    }
    float paces[kBankBlock];
    const bool isShaped = blend.isStep && findPaces(paces, blend, passage, n);
    bankKernels().play(out + done, bank_, std::max(width_, passage.width), n,
                       isShaped ? paces : nullptr);
    width_ = passage.width;
    if (hasResidual) {
      const float* levels = partials.residual(channel, k);
      noise_.addTo(out + done, {levels, levels + kNoiseBands, passage.blend}, n);
    }
    done += n;
  }
}

void OscillatorBank::aim(const Passage& passage, float blendAtStart) {
  for (Count slot = width_; slot < passage.width; ++slot) {
    bank_.amplitude[slot] = bank_.phase[slot] = overtoneGains_[slot] = 0;
  }
  for (Count slot = passage.width; slot < width_; ++slot) bank_.target[slot] = 0;
  if (width_ == 0) {
    // A sound that begins at full level must not be softened by a ramp.
    Passage atStart = passage;
    atStart.end = passage.start;
    atStart.blend = blendAtStart;
    bankKernels().aim(bank_, atStart);
    std::copy_n(bank_.target, passage.width, bank_.amplitude);
  }
  bankKernels().aim(bank_, passage);
}

// The same few partials get them in any colour, so that the cost stays bounded.
void OscillatorBank::addOvertones(float* out, const Passage& plain, bool isRecoloured,
                                  float strongAmplitude, const Overtones& overtones, Count count) {
  const Count width = std::max(width_, plain.width);
  for (Count slot = 0; slot < width; ++slot) {
    const float target = bank_.target[slot];
    const float own = isRecoloured && target > 0 ? (1 - plain.blend) * plain.from.amplitude[slot] +
                                                       plain.blend * plain.to.amplitude[slot]
                                                 : target;
    const float gain =
        own > strongAmplitude ? std::min(2 * (own - strongAmplitude), own) * (target / own) : 0;
    if (gain > 0 || overtoneGains_[slot] > 0) {
      overtones.addTo(out, bank_.phase[slot], bank_.step[slot], overtoneGains_[slot], gain, count);
    }
    overtoneGains_[slot] = gain;
  }
}

}  // namespace crossconv

#include "background/partials/held_moment.hpp"

namespace crossconv {
namespace {

// A moment is compared with those this far before and after it.
constexpr double kReachSeconds = 0.025;
// A partial whose frequency moves by this share counts half.
constexpr float kDrift = 0.01F;
// What power counts for that is in no lasting partial, so that of a noise the loudest is held.
constexpr double kWorthOfNoise = 0.02;
// A pitch is worth 10 dB for each sign that it is a note's own, and not the root of overlapping
// ones.
constexpr double kWorthOfSign = 10;
constexpr float kAudibleFundamental = 0.1F;
constexpr float kSemitone = 0.06F;

double lastingPower(const Partials& partials, Count channel, Count index, Count reach) {
  const Partials::Slots before = partials.slots(channel, index - reach);
  const Partials::Slots now = partials.slots(channel, index);
  const Partials::Slots after = partials.slots(channel, index + reach);
  Count width = Partials::kMostSlots;
  float leastPower = HUGE_VALF;
  for (const Count k : {index - reach, index, index + reach}) {
    const Partials::Frame& frame = partials.frame(channel, k);
    width = std::min(width, frame.width);
    leastPower = std::min(leastPower, frame.rms * frame.rms + frame.residualPower);
  }
  double power = kWorthOfNoise * leastPower;
  for (Count slot = 0; slot < width; ++slot) {
    const float amplitude =
        std::min({before.amplitude[slot], now.amplitude[slot], after.amplitude[slot]});
    const float hz = now.hz[slot];
    if (amplitude == 0 || hz <= 0) continue;
    const float drift =
        std::max(std::abs(before.hz[slot] - hz), std::abs(after.hz[slot] - hz)) / (kDrift * hz);
    power += amplitude * amplitude / 2 / (1 + drift * drift);
  }
  return power;
}

bool keepsItsPitch(const std::vector<float>& frameHz, Count index, Count reach) {
  const float hz = frameHz[index];
  const auto isNear = [hz](float other) { return std::abs(other - hz) < kSemitone * hz; };
  return std::all_of(frameHz.begin() + index - reach, frameHz.begin() + index + reach + 1, isNear);
}

bool hasFundamental(const Partials& partials, Count channel, Count index) {
  const Partials::Frame& frame = partials.frame(channel, index);
  const Partials::Slots slots = partials.slots(channel, index);
  const float hz = partials.pitch().frameHz[index];
  for (Count slot = 0; slot < frame.width; ++slot) {
    const bool isAudible = slots.amplitude[slot] > kAudibleFundamental * frame.rms;
    if (isAudible && std::abs(slots.hz[slot] - hz) < kSemitone * hz) return true;
  }
  return false;
}

double worthOfPitch(const Partials& partials, Count channel, Count index) {
  const double ratio = partials.pitch().hz / partials.pitch().frameHz[index];
  return (ratio > 0.55 && ratio < 1.8 ? kWorthOfSign : 1) *
         (hasFundamental(partials, channel, index) ? kWorthOfSign : 1);
}

}  // namespace

HeldMoment findHeldMoment(const Partials& partials) {
  const Pitch& pitch = partials.pitch();
  const Count last = partials.frameCount() - 2;
  const Count reach =
      std::min<Count>(std::lround(kReachSeconds * partials.framesPerSecond()), last / 4);
  HeldMoment best{0, pitch.hz};
  double bestWorth = 0;
  for (Count index = reach; index + reach <= last; ++index) {
    const bool isPitched = keepsItsPitch(pitch.frameHz, index, reach);
    double worth = 0;
    for (Count channel = 0; channel < partials.channelCount(); ++channel) {
      worth += (isPitched ? worthOfPitch(partials, channel, index) : 1) *
               lastingPower(partials, channel, index, reach);
    }
    if (worth <= bestWorth) continue;
    bestWorth = worth;
    best = {std::min(static_cast<double>(index) / partials.framesPerSecond(), partials.seconds()),
            isPitched ? pitch.frameHz[index] : pitch.hz};
  }
  return best;
}

}  // namespace crossconv

#include "instruments/shared/convolver/sound_check.hpp"

#include <cstdio>

namespace crossconv {
namespace {

constexpr double kLookSeconds = 0.5;
constexpr int kUnknown = -1000;
constexpr int kQuietestDb = -100;
/// A figure that wavers by less stays as it is shown.
constexpr int kSteadyDb = 3;
/// -14 and -16 dB, in the loudest band. A room's highest peaks lie well over that.
constexpr double kWarnsAbove = 0.04, kWarnsDownTo = 0.025;

int wholeDb(double power) {
  const double db = 10 * std::log10(power + kTinyPower);
  return db > kQuietestDb ? static_cast<int>(std::lround(db)) : kUnknown;
}

std::array<char, 40> phrase(const char* what, int db) {
  std::array<char, 40> words{};
  if (db != kUnknown) std::snprintf(words.data(), words.size(), " | %s %d dB", what, db);
  return words;
}

}  // namespace

SoundCheck::SoundCheck(Desk& desk)
    : inputs_{{desk, "input_1_caption"}, {desk, "input_2_caption"}},
      howl_(desk, "howl_caption"),
      stepsPerLook_(desk.clock.wholePeriods(kLookSeconds) / kStepSamples) {}

void SoundCheck::show(const OwnSound* sound) {
  if (++steps_ % stepsPerLook_ != 0) return;
  const bool wasOff = std::exchange(isOff_, sound == nullptr);
  double loopGain = 0;
  for (const int index : {0, 1}) {
    if (sound != nullptr) {
      describe(index, *sound);
      loopGain = std::max(loopGain, sound->presence(index).leaks.loudspeakers.largestGain());
    } else if (!wasOff) {
      inputs_[index].show("Input %d | line signal", index + 1);
      shown_[index].reset();
    }
  }
  const bool warns = loopGain > (warns_ ? kWarnsDownTo : kWarnsAbove);
  if (std::exchange(warns_, warns) == warns) return;
  howl_.show("%s", warns ? "Near howling. Turn the loudspeakers down." : "");
}

void SoundCheck::describe(int index, const OwnSound& sound) {
  const Presence& presence = sound.presence(index);
  const Findings now{
      presence.floor().isMeasured() ? wholeDb(presence.floor().totalPower()) : kUnknown,
      wholeDb(sound.hum(index).power()),
      wholeDb(sound.directSpillGain(index) + presence.leaks.spill.meanGain()),
      wholeDb(presence.leaks.loudspeakers.meanGain())};
  std::optional<Findings>& shown = shown_[index];
  if (shown && std::max({std::abs(now.noise - shown->noise), std::abs(now.hum - shown->hum),
                         std::abs(now.spill - shown->spill),
                         std::abs(now.loudspeakers - shown->loudspeakers)}) < kSteadyDb) {
    return;
  }
  shown = now;
  const bool isClean = std::max({now.noise, now.hum, now.spill, now.loudspeakers}) == kUnknown;
  inputs_[index].show(
      "Input %d%s%s%s%s%s", index + 1, isClean ? " | only its player so far" : "",
      phrase("noise", now.noise).data(),
      phrase(sound.hum(index).mainsHz() == 50 ? "50 Hz hum" : "60 Hz hum", now.hum).data(),
      phrase("spill", now.spill).data(), phrase("loudspeakers", now.loudspeakers).data());
}

}  // namespace crossconv

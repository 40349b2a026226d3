#include "instruments/shared/convolver/early_phrase.hpp"

namespace crossconv {
namespace {

constexpr double kPhraseSeconds = 2;
constexpr double kForgetSeconds = 5;
constexpr double kFadeSeconds = 0.02;
constexpr double kHeardAgain = 0.063;  // -12 dB

}  // namespace

EarlyPhrase::EarlyPhrase(const Clock& clock, Arena& arena)
    : clock_(clock),
      capacity_(clock.wholePeriods(kPhraseSeconds)),
      phrase_{arena.take<float>(capacity_), arena.take<float>(capacity_)},
      phrasing_(clock.periodsPerSecond()),
      quietSeconds_(kForgetSeconds) {}

void EarlyPhrase::process(SoundOut out, SoundIn in, double floor, bool hasResponse, bool panic) {
  const Count count = clock_.periodSamples;
  eachChannel(out, in, [count](double* to, const double* from, int /*channel*/) {
    for (Count i = 0; i < count; ++i) to[i] = tame(from[i]);
  });
  const double peak = peakOf(out, count);
  phrasing_.hear(peak * peak, peak > floor);
  const bool sounds = phrasing_.sounds() && phrasing_.hasBody();
  const bool resumes = sounds && quietSeconds_ > Phrasing::kPauseSeconds;
  quietSeconds_ = sounds ? 0 : quietSeconds_ + clock_.periodSeconds();

  if (panic || (!hasResponse && (resumes || quietSeconds_ > kForgetSeconds))) {
    kept_ = loudest_ = 0;
    position_ = 0;
    hasYielded_ = false;
  }
  if (hasResponse || position_ > 0) {
    if (static_cast<double>(position_) < kept_) replay(out);
  } else if (const auto end = static_cast<Count>(kept_);
             quietSeconds_ <= Phrasing::kPauseSeconds && end < capacity_) {
    storeSamples(phrase_ + end, out, count);
    kept_ += static_cast<double>(count);
    loudest_ = std::max(loudest_, phrasing_.power());
  }
}

void EarlyPhrase::replay(SoundOut out) {
  const double fadeSamples = kFadeSeconds * clock_.sampleRate;
  if (!hasYielded_ && phrasing_.power() > loudest_ * kHeardAgain) {
    hasYielded_ = true;
    kept_ = position_ == 0 ? 0 : std::min(kept_, static_cast<double>(position_) + fadeSamples);
  }
  const EdgeFades fades(kept_, static_cast<double>(clock_.periodSamples), fadeSamples);
  for (Count i = 0; i < clock_.periodSamples; ++i, ++position_) {
    out.mid[i] += phrase_.mid[position_] * fades(position_);
    if (out.side != nullptr) out.side[i] += phrase_.side[position_] * fades(position_);
  }
}

}  // namespace crossconv

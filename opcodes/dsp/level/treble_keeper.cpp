#include "dsp/level/treble_keeper.hpp"

#include "dsp/core/denormals.hpp"
#include "dsp/level/followers.hpp"
#include "dsp/simd/wide.hpp"

namespace crossconv {
namespace {

constexpr double kShelfHz = 1600;    // where it is half done, in dB
constexpr double kRingCycles = 100;  // by then the shelves have fallen by over 300 dB
constexpr double kShortSeconds = 0.1;
constexpr double kMemorySeconds = 3;
constexpr double kGlideSeconds = 0.15;
constexpr double kSlack = 1.4;  // 1.5 dB
constexpr double kLeastShare = 1e-9;
constexpr double kShelfDampings[] = {1.848, 0.765};  // Butterworth's

}  // namespace

void TrebleKeeper::Share::follow(double newTreble, double newWhole, double share) {
  if (newWhole == 0) return;
  approach(treble, newTreble, share);
  approach(whole, newWhole, share);
}

double TrebleKeeper::Share::value() const {
  return std::clamp(treble / (whole + kTinyPower), kLeastShare, 0.999);
}

TrebleKeeper::TrebleKeeper(const Settings& settings, Arena& /*arena*/)
    : shelfFrequency_(kShelfHz / settings.sampleRate), meter_(settings.sampleRate) {
  const double periodsPerSecond = settings.sampleRate / static_cast<double>(settings.periodSamples);
  shortShare_ = shareOfStep(kShortSeconds, periodsPerSecond);
  memoryShare_ = shareOfStep(kMemorySeconds, periodsPerSecond);
  glideShare_ = shareOfStep(kGlideSeconds, periodsPerSecond);
}

CROSSCONV_WIDE void TrebleKeeper::process(SoundOut out, SoundIn wet, const double* a,
                                          const double* b, double mostLiftDb, double mostCutDb,
                                          Count count) {
  if (count == 0) return;
  const FlushDenormals flush;
  silentSamples_ = isSilent(wet, count) ? silentSamples_ + count : 0;
  const bool hasRungOut =
      static_cast<double>(silentSamples_ - count) * shelfFrequency_ > kRingCycles;
  double goal = 1;
  if (mostLiftDb > 0 || mostCutDb > 0) {
    // The filters have nothing to add to a period of silence.
    if (silentSamples_ == 0 || !isSilent(a, count) || !isSilent(b, count)) {
      measure(wet, a, b, count);
    } else {
      approach(playing_, 0, shortShare_);
    }
    const double midway = std::sqrt(a_.value() * b_.value());
    const double share = wet_.value();
    const double wanted = std::clamp(share, midway / kSlack, midway * kSlack);
    if (wanted != share && std::min({a_.whole, b_.whole, wet_.whole}) > 0) {
      const double powerGain = wanted / (1 - wanted) * (1 - share) / share;
      goal = std::exp(
          std::clamp(std::log(powerGain), -mostCutDb * kLogPerDb, mostLiftDb * kLogPerDb) / 8);
    }
  }
  const double lastGain = bandGain_;
  approach(bandGain_, goal, glideShare_);
  if (goal == 1 && std::abs(bandGain_ - 1) < 1e-5) bandGain_ = 1;
  const double step = (bandGain_ - lastGain) / static_cast<double>(count);
  eachChannel(out, wet, [&](double* to, const double* from, int channel) {
    guard_.copy(to, from, count);
    if (hasRungOut || (lastGain == 1 && bandGain_ == 1)) return;
    auto shelves = shelves_[channel];  // a copy, which `to` cannot alias
    const double frequency = shelfFrequency_ * std::sqrt(bandGain_);
    for (const int i : {0, 1}) shelves[i].tune(frequency, kShelfDampings[i]);
    double gain = lastGain;
    for (Count i = 0; i < count; ++i) {
      gain += step;
      double sample = to[i];
      for (auto& shelf : shelves) {
        const auto [low, band, high] = shelf.next(sample);
        sample = low + gain * (band + gain * high);
      }
      to[i] = sample;
    }
    shelves_[channel] = shelves;
  });
}

void TrebleKeeper::measure(SoundIn wet, const double* a, const double* b, Count count) {
  using Wide = double __attribute__((vector_size(32)));
  const auto [whole, treble] = meter_.measure(
      [&](Count i) {
        return __builtin_convertvector(
            (Wide{a[i], b[i], wet.mid[i], wet.side != nullptr ? wet.side[i] : 0}),
            TrebleMeter::Signals);
      },
      count);
  a_.follow(treble[0], whole[0], memoryShare_);
  b_.follow(treble[1], whole[1], memoryShare_);
  // The bare convolution swells on a resonance. It will be levelled, so weigh it by the playing.
  wetNow_.follow(treble[2] + treble[3], whole[2] + whole[3], shortShare_);
  approach(playing_, whole[0] + whole[1], shortShare_);
  if (whole[2] > 0) wet_.follow(wetNow_.value() * playing_, playing_, memoryShare_);
}

}  // namespace crossconv

#include "dsp/stage/leak_finder.hpp"

#include "dsp/level/followers.hpp"

namespace crossconv {
namespace {

constexpr double kMemorySeconds = 4;
constexpr Count kHopsPerVerdict = 4;
// A microphone more than 30 dB under the source earns a bin no more weight.
constexpr float kLeastHeard = 1e-3F;
constexpr float kFaintPower = 1e-14F;
// -100 dBFS. In a clean track, the skirts of a few partials fill all fainter bins alike, and would
// pass for proof.
constexpr float kLeastHeardPower = 1e-10F;
// A player who leaves no gaps hides the proof, but the hall is still there.
constexpr double kProofSeconds = 60;
// Ratios of power.
constexpr double kLargestGain = 0.4;
constexpr double kKeptPerVerdict = 0.98;
constexpr double kUsualGain = 0.005;
// Of the bins' mean lead. On headphones, looped recordings over noise have reached 0.034.
constexpr double kProvingLead = 0.043, kLastingLead = 0.03;
// A guitar that is struck again can lead for a moment, and then falls behind as no room does.
constexpr double kDisprovingLead = -0.02;
constexpr double kBandLead = 0.25;

}  // namespace

void LeakFinder::Bins::take(const ShortSpectrum& spectrum, Count count) {
  if (spectrum.isSilent()) {
    *this = {};
    return;
  }
  // An offset reaches into bin 1.
  for (Count bin = 2; bin < count; ++bin) {
    real[bin] = spectrum.bins()[2 * bin];
    imaginary[bin] = spectrum.bins()[2 * bin + 1];
    powers[bin] = spectrum.binPowers()[bin];
  }
}

/// Each frame counts by the inverse of the microphone's power, so that the player's gaps decide.
void LeakFinder::Coherence::add(const Bins& microphone, const Bins& source, float kept) {
  Bins cross;
  for (Count i = 0; i < kBins; ++i) {
    const float weight = 1 / (microphone.powers[i] + kLeastHeard * source.powers[i] + kFaintPower);
    const float heardReal = weight * microphone.real[i];
    const float heardImaginary = weight * microphone.imaginary[i];
    cross.real[i] = heardReal * source.real[i] + heardImaginary * source.imaginary[i];
    cross.imaginary[i] = heardImaginary * source.real[i] - heardReal * source.imaginary[i];
  }
  for (Count i = 0; i < kBins; ++i) {
    real[i] = kept * real[i] + cross.real[i];
    imaginary[i] = kept * imaginary[i] + cross.imaginary[i];
    powers[i] = kept * kept * powers[i] + cross.real[i] * cross.real[i] +
                cross.imaginary[i] * cross.imaginary[i];
  }
}

/// About 0.07 by chance. It levels off towards 1, so that a few steady partials cannot decide.
float LeakFinder::Coherence::score(Count bin) const {
  const float power = real[bin] * real[bin] + imaginary[bin] * imaginary[bin];
  return power / (power + 13 * powers[bin] + kFaintPower);
}

LeakFinder::LeakFinder(const Framing& framing)
    : framing_(framing),
      keptPerHop_(static_cast<float>(1 - shareOfStep(kMemorySeconds, 1 / framing.hopSeconds))) {}

void LeakFinder::observe(const ShortSpectrum& microphone, const ShortSpectrum& source) {
  if (microphone.isSilent() && source.isSilent()) return;
  const Count now = ++hops_ % kFrames;
  heard_[now].take(microphone, std::min(kBins, framing_.hopSamples));
  source_[now].take(source, std::min(kBins, framing_.hopSamples));
  if (source.isSilent()) return;
  for (Count apart = 1; apart < kFrames; ++apart) {
    const Count then = (now + kFrames - apart) % kFrames;
    withPast_[apart - 1].add(heard_[now], source_[then], keptPerHop_);
    withFuture_[apart - 1].add(heard_[then], source_[now], keptPerHop_);
  }
  --provenHops_;
  if (hops_ % kHopsPerVerdict == 0) judge(heard_[now].powers);
}

void LeakFinder::judge(const Row& heardPowers) {
  Row leads;
  for (Count i = 0; i < kBins; ++i) {
    leads[i] = withPast_[0].score(i) + withPast_[1].score(i) - withFuture_[0].score(i) -
               withFuture_[1].score(i);
    const float heard = (heard_[0].powers[i] + heard_[1].powers[i] + heard_[2].powers[i]) / kFrames;
    if (heard < kLeastHeardPower) leads[i] = std::min(leads[i], 0.0F);
  }
  const double lead = std::reduce(leads.begin(), leads.end()) / kBins;
  if (lead > (hasProof() ? kLastingLead : kProvingLead)) {
    provenHops_ = framing_.hopsIn(kProofSeconds);
  } else if (lead < kDisprovingLead) {
    provenHops_ = 0;
  }

  // More than a usual gain needs proof in the very bins that are loud now.
  double bandLead = 0;
  for (Count b = 0; b < kStageBands; ++b) {
    const Count first = framing_.firstBin[b];
    const Count end = std::min(framing_.firstBin[b + 1], kBins);
    if (first < end) {
      const float* powers = heardPowers.data();
      bandLead = std::transform_reduce(powers + first, powers + end, &leads[first], 0.0F) /
                 (std::reduce(powers + first, powers + end) + kFaintPower);
    }
    const double most = bandLead > kBandLead ? kLargestGain : kUsualGain * roomColour(b);
    mostGains_[b] = std::max(most, kKeptPerVerdict * mostGains_[b]);
  }
}

}  // namespace crossconv

#include "dsp/stage/leak.hpp"

#include "dsp/simd/wide.hpp"

namespace crossconv {
namespace {

// Of gaps. Under a player who leaves none, it lasts ten times as long.
constexpr double kMemorySeconds = 4;
constexpr float kLeastForgetting = 0.1F;
constexpr Count kHopsPerVerdict = 4;
// -19 dB. A moment in which the microphone has this much of the source's power counts by half.
constexpr float kUsualGain = 0.014F;
constexpr float kLargestGain = 0.3F, kMostOverMean = 5;
constexpr float kFaintPower = 1e-11F;
// So much weight tells a bin's gain to within the usual one.
constexpr float kTellingWeight = 13;
// Votes for no lead, so that a few bins prove less than many.
constexpr float kAbstentions = 40;
// A bin scores a half at so many times the coherence of chance.
constexpr float kOverChance = 400;
constexpr Count kLowBins = 48;  // 1.1 kHz
// Of one bin, so that a single partial cannot decide.
constexpr float kMostLead = 0.06F;
// A howl passes this, and few partials that both players share do.
constexpr float kHowlCoherence = 0.27F, kHowlWeight = 5;
// Up to 250 Hz. There the gaps that count lie well under a leak's mean.
constexpr int kBassBins = 11;
constexpr float kMostShareInBass = 2;

using Row = RecentSpectra::Row;
using Phasors = RecentSpectra::Phasors;

void addProducts(Phasors& sums, const Phasors& one, const Phasors& other, const Row& weights,
                 const Row& kept) {
  Phasors products;
  for (Count i = 0; i < RecentSpectra::kBins; ++i) {
    products.real[i] = one.real[i] * other.real[i] + one.imaginary[i] * other.imaginary[i];
    products.imaginary[i] = one.imaginary[i] * other.real[i] - one.real[i] * other.imaginary[i];
  }
  for (Count i = 0; i < RecentSpectra::kBins; ++i) {
    sums.real[i] = kept[i] * sums.real[i] + weights[i] * products.real[i];
    sums.imaginary[i] = kept[i] * sums.imaginary[i] + weights[i] * products.imaginary[i];
  }
}

float powerAt(const Phasors& sums, Count bin) {
  return sums.real[bin] * sums.real[bin] + sums.imaginary[bin] * sums.imaginary[bin];
}

/// Of all three lags, where a microphone hears nothing but a hall. The bass rings for longer.
float wholeCoherenceAt(int bin) { return 0.05F + 0.005F * static_cast<float>(bin); }

}  // namespace

Leak::Leak(const Framing& framing)
    : framing_(framing), share_(static_cast<float>(framing.shareOfHop(kMemorySeconds))) {}

CROSSCONV_WIDE void Leak::observe(const RecentSpectra& microphone, const RecentSpectra& source) {
  if (source.isSilent()) return;
  Row weights;
  Row kept;
  for (Count i = 0; i < kBins; ++i) {
    const float heard = microphone.powers()[i] + kFaintPower;
    const float excess = heard / (kUsualGain * source.powers()[i] + ShortSpectrum::kLeastPower);
    weights[i] = 1 / (1 + excess * (1 + std::min(excess, 1e6F) / 50));
    kept[i] = 1 - share_ * std::max(weights[i], kLeastForgetting);
    weights_[i] = kept[i] * weights_[i] + weights[i];
    squaredWeights_[i] = kept[i] * kept[i] * squaredWeights_[i] + weights[i] * weights[i];
    tellingWeights_[i] =
        kept[i] * tellingWeights_[i] + weights[i] * heard / (heard + RecentSpectra::kTellingPower);
    ratios_[i] = kept[i] * ratios_[i] + weights[i] * heard / (source.ringing()[i] + kFaintPower);
  }
  for (Count lag = 0; lag < kFrames; ++lag) {
    addProducts(withPast_[lag], microphone.phases(0), source.phases(lag), weights, kept);
    if (lag == 0) continue;
    addProducts(withFuture_[lag], microphone.phases(lag), source.phases(0), weights, kept);
  }
  if (++hops_ % kHopsPerVerdict == 0) vote();
}

void Leak::vote() {
  Row votes;
  Row leads;
  for (Count i = 0; i < kBins; ++i) {
    const auto score = [&](const Phasors& sums) {
      return powerAt(sums, i) / (powerAt(sums, i) + kOverChance * squaredWeights_[i] + kFaintPower);
    };
    const float lead =
        score(withPast_[1]) + score(withPast_[2]) - score(withFuture_[1]) - score(withFuture_[2]);
    votes[i] = weights_[i] / (weights_[i] + kTellingWeight);
    leads[i] = votes[i] * std::clamp(lead, -kMostLead, kMostLead);
  }
  const auto upTo = [&](Count end) {
    return Tally{std::max(std::reduce(leads.begin(), leads.begin() + end), 0.0F),
                 std::reduce(votes.begin(), votes.begin() + end)};
  };
  tallies_ = {upTo(kLowBins), upTo(kBins)};
}

/// A dark room returns the low bins alone, and a bright sound leaves them empty.
double Leak::leadOf(const Leak& one, const Leak& other) {
  const auto mean = [](Tally a, Tally b) {
    return (a.leads + b.leads) / (a.votes + b.votes + kAbstentions);
  };
  return std::max(mean(one.tallies_[0], other.tallies_[0]),
                  mean(one.tallies_[1], other.tallies_[1]));
}

CROSSCONV_WIDE bool Leak::howlsIn(const Leak& one, const Leak& other) {
  const auto holds = [](const Leak& leak, Count bin) {
    const float weight = leak.weights_[bin] + kHowlWeight;
    return static_cast<int>(powerAt(leak.withPast_[1], bin) > kHowlCoherence * weight * weight);
  };
  int bins = 0;
  for (Count i = 0; i < kBins; ++i) bins += holds(one, i) * holds(other, i);
  return bins > 0;
}

CROSSCONV_WIDE void Leak::addTo(PerBin& powers, const RecentSpectra& source, bool isProved,
                                float leastGain) {
  Row trusts;
  Row gains;  // times the trusts
  for (int i = 0; i < kBins; ++i) {
    const float weight = weights_[i] + kFaintPower;
    const float telling = tellingWeights_[i] + kFaintPower;
    // A steady tone is alike at every lag, and is to count once.
    const float beyondChance = powerAt(withPast_[0], i) + powerAt(withPast_[1], i) +
                               powerAt(withPast_[2], i) - powerAt(withFuture_[1], i) -
                               powerAt(withFuture_[2], i) - squaredWeights_[i] * telling / weight;
    const float share = std::clamp(beyondChance / (wholeCoherenceAt(i) * weight * telling), -1.0F,
                                   i < kBassBins ? kMostShareInBass : 1);
    trusts[i] = weight * weight / (weight * weight + kTellingWeight * kTellingWeight);
    gains[i] = isProved ? trusts[i] * std::min(share * ratios_[i] / weight, kLargestGain) : 0;
  }
  const auto meanOf = [&](Count first, Count end, float expected) {
    return std::max(std::reduce(gains.data() + first, gains.data() + end, expected), 0.0F) /
           std::reduce(trusts.data() + first, trusts.data() + end, 1.0F);
  };
  // Where a bin has shown little, its band speaks for it, and the last band for all above.
  const float ofAll = meanOf(0, kBins, 0);
  float ofBand = 0;
  meanGain_ = ofAll;
  largestGain_ = 0;
  for (Count b = 0; b < kStageBands; ++b) {
    const Count first = framing_.firstBin[b];
    const Count end = framing_.firstBin[b + 1];
    const Count endOfKnown = std::clamp(kBins, first, end);
    if (first < kBins) ofBand = meanOf(first, endOfKnown, ofAll) + leastGain;
    largestGain_ = std::max<double>(largestGain_, ofBand);
    for (Count i = first; i < endOfKnown; ++i) {
      powers[i] += std::max(gains[i] + (1 - trusts[i]) * ofBand, ofBand / 2) * source.ringing()[i];
    }
    for (Count i = endOfKnown; i < end; ++i) powers[i] += ofBand * source.ringing()[i];
  }
  largestGain_ = std::min<double>(largestGain_, kMostOverMean * ofAll + leastGain);
}

}  // namespace crossconv

#include "dsp/stage/spill_finder.hpp"

#include <numeric>
#include <utility>

#include "dsp/simd/wide.hpp"

namespace crossconv {
namespace {

constexpr double kShortestSeconds = 0.0005;
constexpr double kLongestSeconds = 0.02;
// A residual more than 35 dB under the source earns a bin no more weight.
constexpr float kLeastResidual = 3e-4F;
// A source under about -110 dBFS says nothing.
constexpr float kFaintPower = 1e-14F;
constexpr float kKeptPerRound = 0.95F;
constexpr float kLargestVote = 4;
// In standard deviations.
constexpr float kFirstTap = 6.5F;
constexpr float kFewPartials = 3;
constexpr float kFurtherTap = 4.5F;
constexpr float kKeptTap = 2;
constexpr float kExplainedShare = 0.6F;
constexpr float kEarlyShare = 0.65F;
constexpr Count kYoungRounds = 30;
constexpr Count kNewTapsPerRound = 4;
// -12 dB. A louder copy is the same sound in both inputs, and meant.
constexpr float kLargestGain = 0.25F;
// Under 1, so that the two directions cannot ring together.
constexpr float kLargestGainSum = 0.9F;
constexpr float kQuietShare = 2 * kLargestGain * kLargestGain;
constexpr float kExplainedPerQuietBin = 0.7F;
constexpr float kLeastGain = 1e-4F;
// A path under -60 dB has gone, and would live on only by chance taps.
constexpr float kLeastPathGain = 1e-3F;

}  // namespace

SpillFinder::SpillFinder(const Framing& framing, Arena& arena)
    : framing_(framing),
      transform_(&FrameTransform::ofSize(framing.frameSamples)),
      shortestLag_(std::clamp(framing.samplesIn(kShortestSeconds), kStageBlockSamples,
                              framing.hopSamples / 2)),
      longestLag_(
          std::clamp(framing.samplesIn(kLongestSeconds), shortestLag_, framing.hopSamples - 1)),
      errorBins_(arena.take<float>(framing.frameSamples + 2)),
      weightBins_(arena.take<float>(framing.frameSamples + 2)),
      errors_(arena.take<float>(framing.frameSamples)),
      weights_(arena.take<float>(framing.frameSamples)),
      votes_(arena.take<float>(framing.frameSamples)) {}

void SpillFinder::reset() {
  for (float* bins : {errorBins_, weightBins_}) std::fill_n(bins, framing_.frameSamples + 2, 0.0F);
  for (float* lags : {errors_, weights_, votes_}) std::fill_n(lags, framing_.frameSamples, 0.0F);
}

CROSSCONV_WIDE void SpillFinder::observe(const ShortSpectrum& residual,
                                         const ShortSpectrum& source) {
  if (source.isSilent() || residual.isSilent()) return;
  hasObserved_ = true;
  const float* r = residual.bins();
  const float* s = source.bins();
  const float* rPowers = residual.binPowers();
  const float* sPowers = source.binPowers();
  float* __restrict errors = errorBins_;
  float* __restrict weights = weightBins_;
  int quietBins = 0;
  for (Count bin = kFirstStageBin; bin < framing_.hopSamples; ++bin) {
    const Count re = 2 * bin;
    const Count im = re + 1;
    // Turning every other bin over puts lag 0 in the middle of the frame.
    const auto sign = static_cast<float>(1 - 2 * (static_cast<int>(bin) & 1));
    const float weight = sign / (rPowers[bin] + kLeastResidual * sPowers[bin] + kFaintPower);
    errors[re] += weight * (r[re] * s[re] + r[im] * s[im]);
    errors[im] += weight * (r[im] * s[re] - r[re] * s[im]);
    weights[re] += weight * sPowers[bin];
    weights[im] = 0;
    quietBins += static_cast<int>(rPowers[bin] < kQuietShare * sPowers[bin]);
  }
  quietBins_ += 2 * static_cast<float>(quietBins);  // the inverse FFT counts each bin twice
}

CROSSCONV_WIDE void SpillFinder::gatherErrors(float* scratch) {
  if (!hasObserved_) return;
  transform_->inverse(scratch, errorBins_);
  std::fill_n(errorBins_, framing_.frameSamples + 2, 0.0F);
  const float perScatter = 1 / scatterOf(scratch);
  for (Count i = 0; i < framing_.frameSamples; ++i) {
    const float vote = std::min(std::max(scratch[i] * perScatter, -kLargestVote), kLargestVote);
    errors_[i] = kKeptPerRound * errors_[i] + scratch[i];
    votes_[i] = kKeptPerRound * votes_[i] + vote;
  }
  voteVariance_ = kKeptPerRound * kKeptPerRound * voteVariance_ + 1;
  quietBins_ *= kKeptPerRound;
}

void SpillFinder::gatherWeights(float* scratch) {
  if (!hasObserved_) return;
  transform_->inverse(scratch, weightBins_);
  std::fill_n(weightBins_, framing_.frameSamples + 2, 0.0F);
  for (Count i = 0; i < framing_.frameSamples; ++i) {
    weights_[i] = kKeptPerRound * weights_[i] + scratch[i];
  }
}

CROSSCONV_WIDE void SpillFinder::adjust(SpillPath& path) {
  path.settle();
  const float weight = weights_[framing_.hopSamples];
  if (!std::exchange(hasObserved_, false) || weight < 1) return;

  const float* errors = errors_ + framing_.hopSamples;
  if (path.isEmpty()) {
    rounds_ = 0;
    const Count lag = strongestLag(shortestLag_, longestLag_);
    if (isSpill(lag)) move(*path.at(lag), errors[lag] / weight);
    return;
  }
  for (SpillPath::Tap& tap : path) {
    if (tap.target != 0) move(tap, errors[tap.lag] / weight);
  }
  const float scatter = scatterOf(errors_);
  for (Count added = 0; added < kNewTapsPerRound; ++added) {
    const Count lag = strongestLag(shortestLag_, longestLag_);
    if (std::abs(errors[lag]) < std::max(kFurtherTap * scatter, kLeastGain * weight)) break;
    if (SpillPath::Tap* tap = path.at(lag)) move(*tap, errors[lag] / weight);
  }
  prune(path, std::max(kKeptTap * scatter / weight, kLeastGain));
}

/// The RMS near lag 0, where the window has not yet narrowed it.
float SpillFinder::scatterOf(const float* byLag) const {
  const Count count = framing_.frameSamples / 4;
  const float* first = byLag + framing_.hopSamples - count / 2;
  std::array<float, 8> sums{};
  for (Count i = 0; i < count; i += 8) {
    for (Count lane = 0; lane < 8; ++lane) sums[lane] += first[i + lane] * first[i + lane];
  }
  const float sum = std::accumulate(sums.begin(), sums.end(), 0.0F);
  return std::sqrt(sum / static_cast<float>(count) + ShortSpectrum::kLeastPower);
}

Count SpillFinder::strongestLag(Count first, Count last) const {
  const float* errors = errors_ + framing_.hopSamples;
  const float largest = largestOf(errors + first, last + 1 - first);
  while (std::abs(errors[first]) < largest) ++first;
  return first;
}

bool SpillFinder::isSpill(Count lag) const {
  const Count middle = framing_.hopSamples;
  const float error = std::abs(errors_[middle + lag]);
  const float gain = error / weights_[middle];
  if (std::abs(votes_[middle + lag]) < kFirstTap * std::sqrt(voteVariance_)) return false;
  // The first estimate of a gain is low. But a loud copy also leaves too few bins quiet.
  if (gain > kLargestGain || gain * error > kExplainedPerQuietBin * quietBins_) return false;
  // Some delay fits any two tones. A sound of few partials must be explained by it as a whole.
  const float scatter = scatterOf(errors_);
  const bool explainsMost = gain * scatterOf(weights_) > kExplainedShare * scatter;
  if (error < (explainsMost ? kFewPartials : kFirstTap) * scatter) return false;
  // A note that both play also matches a period earlier, before its cause. The window lowers that
  // match.
  const float early = std::abs(errors_[middle + strongestLag(-longestLag_, shortestLag_ - 1)]);
  return early < kEarlyShare * error;
}

/// Also takes the change out of the errors, as if the path had always had it.
void SpillFinder::move(SpillPath::Tap& tap, float change) {
  tap.target += change;
  for (Count i = tap.lag; i < framing_.frameSamples; ++i) {
    errors_[i] -= change * weights_[i - tap.lag];
  }
}

void SpillFinder::prune(SpillPath& path, float leastGain) {
  const bool hasGone = ++rounds_ > kYoungRounds && std::sqrt(path.powerGain()) < kLeastPathGain;
  if (hasGone) std::fill_n(votes_, framing_.frameSamples, 0.0F);
  float gainSum = 0;
  for (SpillPath::Tap& tap : path) {
    if (hasGone || std::abs(tap.target) < leastGain) move(tap, -tap.target);
    gainSum += std::abs(tap.target);
  }
  const float excess = std::max(gainSum / kLargestGainSum,
                                static_cast<float>(std::sqrt(path.powerGain())) / kLargestGain);
  if (excess <= 1) return;
  for (SpillPath::Tap& tap : path) move(tap, tap.target / excess - tap.target);
}

}  // namespace crossconv

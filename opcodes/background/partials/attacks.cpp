#include "background/partials/attacks.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <map>

#include "background/partials/prediction.hpp"

namespace crossconv {
namespace {

using Samples = std::vector<float>;

constexpr double kBlockSeconds = 0.001;
// An attack rises by 12 dB within three blocks, over a memory that outlasts the period of a low
// note, whose every pulse would otherwise count.
constexpr float kLeastRise = 4;
constexpr Count kRiseBlocks = 3;
constexpr Count kMemoryBlocks = 40;
// Nothing can come much too early in these.
constexpr Count kOpeningBlocks = 2;
// Against the sound's peak.
constexpr float kQuietestLevel = 2e-5F;
constexpr float kQuietestSurprise = 1e-3F;
// Against an attack's peak: where it has surely begun, and where it first stirs.
constexpr float kBegun = 0.1F;
constexpr float kStirs = 0.003F;
constexpr Count kSurpriseOrder = 8;
constexpr Count kSurpriseBlocks = 24;
constexpr Count kSeamOrder = 64;
constexpr Count kStirringSamples = 16;
constexpr Count kMostSeamSamples = 4096;

Samples blockPeaks(const Samples& samples, Count block) {
  const auto size = static_cast<Count>(samples.size());
  Samples peaks(divideRoundingUp(size, block));
  for (Count first = 0; first < size; first += block) {
    float peak = 0;
    for (Count n = first; n < std::min(first + block, size); ++n) {
      peak = std::max(peak, std::abs(samples[n]));
    }
    peaks[first / block] = peak;
  }
  return peaks;
}

// Takes from the samples `first` to `end` of `out` what the weights foretell of them.
void subtractForetold(float* out, const float* samples, Count first, Count end,
                      const std::vector<double>& weights) {
  for (Count lag = 1; lag <= static_cast<Count>(weights.size()); ++lag) {
    const auto weight = static_cast<float>(weights[lag - 1]);
    for (Count n = first; n < end; ++n) out[n] -= weight * samples[n - lag];
  }
}

// What the sound so far does not foretell. A new note stands out in it, even under a louder one.
Samples surpriseOf(const Samples& samples, Count stretch) {
  const auto size = static_cast<Count>(samples.size());
  Samples surprise = samples;
  for (Count first = stretch; first < size; first += stretch) {
    const auto past = samples.begin() + first;
    subtractForetold(surprise.data(), samples.data(), first, std::min(first + stretch, size),
                     fitPredictor({past - stretch / 2, past}, kSurpriseOrder));
  }
  return surprise;
}

// A predictor that was fitted between two pulses of a low note is surprised by the next. One that
// knows the whole memory is not.
bool staysASurprise(const Samples& samples, Count at, Count block) {
  const Count first = std::max<Count>(at - kMemoryBlocks * block, 0);
  const Count known = at - block - first;
  if (known <= kSurpriseOrder) return false;
  const float* past = samples.data() + first;
  const Count size = std::min(at + kRiseBlocks * block, static_cast<Count>(samples.size())) - first;
  Samples surprise(past, past + size);
  subtractForetold(surprise.data(), past, kSurpriseOrder, size,
                   fitPredictor({past, past + known}, kSurpriseOrder));
  const auto peakOf = [&](Count from, Count end) {
    return blockPeaks({surprise.begin() + from, surprise.begin() + end}, size).front();
  };
  return peakOf(known, size) > kLeastRise * peakOf(kSurpriseOrder, known);
}

std::vector<Count> risesOf(const Samples& samples, const Samples& peaks, Count block, float floor) {
  const auto blocks = static_cast<Count>(peaks.size());
  const auto peakOf = [&](Count first, Count last) {
    const auto at = [&](Count index) {
      return peaks.begin() + std::clamp<Count>(index, 0, blocks - 1);
    };
    return std::max(floor, *std::max_element(at(first), at(last) + 1));
  };
  const auto before = [&](Count index) {
    return peakOf(index - kMemoryBlocks, index - kRiseBlocks);
  };
  const auto rises = [&](Count index) {
    return peaks[index] > kLeastRise * peaks[std::max<Count>(index - kRiseBlocks, 0)] &&
           peaks[index] > kLeastRise * before(index);
  };
  const auto firstOver = [&](float level, Count from, Count end) {
    from = std::max<Count>(from, 0);
    while (from < end && std::abs(samples[from]) <= level) ++from;
    return from;
  };
  std::vector<Count> found;
  for (Count index = 1; index < blocks; ++index) {
    if (!rises(index)) continue;
    const Count first = index;
    while (index + 1 < blocks && rises(index + 1)) ++index;
    const float old = before(first);
    const float top = peakOf(first, index);
    const Count begun =
        firstOver(std::max(2 * old, kBegun * top), (first - kRiseBlocks + 1) * block,
                  static_cast<Count>(samples.size()) - 1);
    found.push_back(firstOver(std::max(1.5F * old, kStirs * top), begun - block, begun));
  }
  return found;
}

}  // namespace

std::vector<Count> findAttacks(const Samples& samples, double sampleRate, Count hopSamples) {
  const Count block = std::max<Count>(1, std::lround(kBlockSeconds * sampleRate));
  const Samples peaks = blockPeaks(samples, block);
  const float peak = *std::max_element(peaks.begin(), peaks.end());
  const std::vector<Count> rises = risesOf(samples, peaks, block, kQuietestLevel * peak);
  const Samples surprise = surpriseOf(samples, kSurpriseBlocks * block);

  std::map<Count, Count> byHop;
  for (const Count at :
       risesOf(surprise, blockPeaks(surprise, block), block, kQuietestSurprise * peak)) {
    const auto rise = std::lower_bound(rises.begin(), rises.end(), at - 2 * kRiseBlocks * block);
    const bool isNew = rise == rises.end() || *rise > at + kRiseBlocks * block;
    if (isNew && staysASurprise(samples, at, block)) byHop[at / hopSamples] = at;
  }
  // Of two in one hop, the later is the louder.
  for (const Count at : rises) byHop[at / hopSamples] = at;
  std::vector<Count> attacks;
  for (const auto& [hop, at] : byHop) {
    // On a frame, an attack would belong to the sound before it.
    const Count sample = at % hopSamples == 0 ? at - 1 : at;
    if (!attacks.empty() && attacks.back() / hopSamples == sample / hopSamples) attacks.pop_back();
    if (sample >= kOpeningBlocks * block) attacks.push_back(sample);
  }
  return attacks;
}

std::vector<Seam> seamsAt(const std::vector<Count>& attacks, const Samples& samples,
                          Count windowSamples) {
  const auto size = static_cast<Count>(samples.size());
  const Count reach = std::min(windowSamples, kMostSeamSamples);
  std::vector<Seam> seams;
  for (std::size_t n = 0; n < attacks.size(); ++n) {
    const Count at = attacks[n];
    const Count first = std::max(at - reach, n > 0 ? attacks[n - 1] : 0);
    const Count end = std::min(at + reach, n + 1 < attacks.size() ? attacks[n + 1] : size);
    const Count calm = std::max(at - kStirringSamples, (first + at) / 2);
    seams.push_back({at, calm,
                     continuationOf({samples.begin() + first, samples.begin() + calm}, kSeamOrder,
                                    windowSamples / 2 + at - calm),
                     continuationOf({samples.rend() - end, samples.rend() - at}, kSeamOrder,
                                    windowSamples / 2)});
  }
  return seams;
}

}  // namespace crossconv

#include "background/partials/pitch.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace crossconv {
namespace {

constexpr float kLowestHz = 24;
constexpr float kHighestHz = 12000;
// The highest harmonic that a strong partial is taken for.
constexpr Count kDivisors = 24;
// A fundamental an octave lower must explain this much more of the amplitudes.
constexpr float kCostOfAnOctave = 0.05F;
// Of the strongest amplitude.
constexpr float kStrongShare = 0.5F;
constexpr float kAudibleShare = 0.03F;
// Of a frame's power in harmonics, and of a sound's level in frames whose pitch lasts.
constexpr float kPitchedShare = 0.5F;
// A pitch lasts if it is still there after this time, which outlasts the usual window.
constexpr double kLastingSeconds = 0.05;
constexpr float kLastingSemitones = 1.8F;
constexpr double kSearchSeconds = 0.03;
// A note reaches this far to either side, with its vibrato.
constexpr double kNoteSemitones = 1.4;
constexpr double kNoteDeviations = 3;

struct Peak {
  float hz, amplitude;
};

float semitonesBetween(float a, float b) { return 12 * std::abs(std::log2(a / b)); }

// NOLINTNEXTLINE(bugprone-incorrect-roundings): x is positive, and lround is a call
float nearestWhole(float x) { return static_cast<float>(static_cast<int>(x + 0.5F)); }

// Without a comparison, so that the loops around it become vector code.
float positivePart(float x) { return (x + std::abs(x)) / 2; }

// In harmonics. The higher ones of a stiff string, or of a moving pitch, lie further off.
float toleranceAt(float harmonic) { return 0.25F - positivePart(0.22F - 0.02F * harmonic); }

// 1 on a harmonic, and 0 away from all.
float fitOf(float ratio) {
  const float off = (ratio - 1 - positivePart(nearestWhole(ratio) - 1)) / toleranceAt(ratio);
  return positivePart(1 - off * off);
}

// The same, but 0 on average for frequencies at random.
float evidenceOf(float ratio) {
  const float chance = 4 * toleranceAt(ratio) / 3;
  return (fitOf(ratio) - chance) / (1 - chance);
}

// Any few frequencies are near the harmonics of something low enough. A series has neighbours.
bool isSeries(const std::vector<Peak>& peaks, float hz, float strongest) {
  std::vector<float> harmonics;
  for (const Peak& peak : peaks) {
    if (peak.amplitude > kAudibleShare * strongest && fitOf(peak.hz / hz) > 0.5F) {
      harmonics.push_back(nearestWhole(peak.hz / hz));
    }
  }
  std::sort(harmonics.begin(), harmonics.end());
  const auto areNeighbours = [](float a, float b) { return b - a == 1 || b - a == 2; };
  return std::adjacent_find(harmonics.begin(), harmonics.end(), areNeighbours) != harmonics.end();
}

struct Guess {
  float hz = 0, score = 0;
};

void tryDivisorsOf(float hz, const std::vector<Peak>& peaks, float strongest, Guess& best) {
  std::array<float, kDivisors> scores{};
  for (const Peak& peak : peaks) {
    const float ratio = peak.hz / hz;
    for (int n = 0; n < kDivisors; ++n) {
      scores[n] += peak.amplitude * evidenceOf(ratio * static_cast<float>(n + 1));
    }
  }
  for (int n = 0; n < kDivisors; ++n) {
    const float guess = hz / static_cast<float>(n + 1);
    if (guess < kLowestHz || guess > kHighestHz || scores[n] <= best.score) continue;
    const float score = scores[n] * std::pow(1 - kCostOfAnOctave, std::log2(kHighestHz / guess));
    if (score > best.score && (n == 0 || isSeries(peaks, guess, strongest))) best = {guess, score};
  }
}

// A higher harmonic gives the fundamental more exactly, but the ear goes by the first few.
float refined(const std::vector<Peak>& peaks, float hz) {
  double sum = 0;
  double weights = 0;
  for (const Peak& peak : peaks) {
    const float harmonic = std::max(nearestWhole(peak.hz / hz), 1.0F);
    const double root = static_cast<double>(peak.amplitude) * std::min(harmonic, 3.0F);
    const double weight = root * root * fitOf(peak.hz / hz);
    sum += weight * peak.hz / harmonic;
    weights += weight;
  }
  return weights > 0 ? static_cast<float>(sum / weights) : hz;
}

std::vector<Peak> strongPeaks(const Partials& partials, Count channel, Count index) {
  const Partials::Frame& frame = partials.frame(channel, index);
  const Partials::Slots slots = partials.slots(channel, index);
  std::vector<Peak> peaks;
  peaks.reserve(frame.sounding);
  for (Count slot = 0; slot < frame.width; ++slot) {
    const Peak peak{slots.hz[slot], slots.amplitude[slot]};
    if (peak.amplitude >= frame.strongAmplitude && peak.amplitude > 0 && peak.hz >= kLowestHz) {
      peaks.push_back(peak);
    }
  }
  return peaks;
}

float bestGuess(const std::vector<Peak>& peaks) {
  const Peak strongest = *std::max_element(
      peaks.begin(), peaks.end(), [](Peak a, Peak b) { return a.amplitude < b.amplitude; });
  float lowestStrongHz = strongest.hz;
  for (const Peak& peak : peaks) {
    if (peak.amplitude > kStrongShare * strongest.amplitude) {
      lowestStrongHz = std::min(lowestStrongHz, peak.hz);
    }
  }
  Guess best;
  tryDivisorsOf(strongest.hz, peaks, strongest.amplitude, best);
  if (lowestStrongHz < strongest.hz)
    tryDivisorsOf(lowestStrongHz, peaks, strongest.amplitude, best);
  return best.hz;
}

Count louderChannel(const Partials& partials, Count index) {
  const Count last = partials.channelCount() - 1;
  return partials.frame(last, index).rms > partials.frame(0, index).rms ? last : 0;
}

// The louder channel decides on the note, and both on its tuning. With a `guess` of 0 it searches.
float pitchOfFrame(const Partials& partials, Count index, float guess = 0) {
  const Count channel = louderChannel(partials, index);
  const Partials::Frame& frame = partials.frame(channel, index);
  const Partials::Slots slots = partials.slots(channel, index);
  std::vector<Peak> peaks = strongPeaks(partials, channel, index);
  if (peaks.empty()) return 0;
  if (guess == 0) guess = bestGuess(peaks);
  if (guess == 0) return 0;
  const float hz = refined(peaks, refined(peaks, guess));

  // Neither an offset nor rumble counts against a pitch.
  std::array<float, Partials::kSlotGroup> harmonic{};
  std::array<float, Partials::kSlotGroup> whole{};
  for (Count first = 0; first < frame.width; first += Partials::kSlotGroup) {
    for (Count lane = 0; lane < Partials::kSlotGroup; ++lane) {
      const float at = slots.hz[first + lane];
      const float amplitude = slots.amplitude[first + lane];
      const float power = amplitude * amplitude * (0.25F + std::copysign(0.25F, at - kLowestHz));
      harmonic[lane] += power * evidenceOf(at / hz);
      whole[lane] += power;
    }
  }
  const float power = std::accumulate(whole.begin(), whole.end(), frame.residualPower);
  if (std::accumulate(harmonic.begin(), harmonic.end(), 0.0F) <= kPitchedShare * power) return 0;
  if (partials.channelCount() == 1) return hz;
  const std::vector<Peak> others = strongPeaks(partials, 1 - channel, index);
  peaks.insert(peaks.end(), others.begin(), others.end());
  return refined(peaks, hz);
}

// The search is costly, so the frames between two searches that agree take their word for it.
std::vector<float> pitchesOfFrames(const Partials& partials) {
  const Count last = partials.frameCount() - 1;
  const Count stride = std::max<Count>(std::lround(kSearchSeconds * partials.framesPerSecond()), 1);
  std::vector<float> frameHz(last + 1);
  frameHz[0] = pitchOfFrame(partials, 0);
  for (Count first = 0; first < last; first += stride) {
    const Count end = std::min(first + stride, last);
    const float from = frameHz[first];
    const float to = frameHz[end] = pitchOfFrame(partials, end);
    if (from == 0 && to == 0) continue;
    const bool agree = from > 0 && to > 0 && semitonesBetween(from, to) < 1;
    for (Count k = first + 1; k < end; ++k) {
      if (agree && frameHz[k - 1] > 0) frameHz[k] = pitchOfFrame(partials, k, frameHz[k - 1]);
      if (frameHz[k] == 0) frameHz[k] = pitchOfFrame(partials, k);
    }
  }
  return frameHz;
}

// A frame that has slipped to a harmonic or a subharmonic of its neighbours is brought back.
std::vector<float> withoutSlips(const std::vector<float>& frameHz, Count reach) {
  std::vector<float> mended = frameHz;
  const auto frames = static_cast<Count>(frameHz.size());
  std::vector<float> near;
  for (Count k = 0; k < frames; ++k) {
    if (frameHz[k] == 0) continue;
    near.clear();
    const Count stride = reach / 8 + 1;
    for (Count n = k - reach / stride * stride; n <= std::min(k + reach, frames - 1); n += stride) {
      if (n >= 0 && frameHz[n] > 0) near.push_back(frameHz[n]);
    }
    const auto middle = near.begin() + static_cast<Count>(near.size()) / 2;
    std::nth_element(near.begin(), middle, near.end());
    const float ratio = frameHz[k] / *middle;
    const float folded =
        ratio > 1 ? frameHz[k] / nearestWhole(ratio) : frameHz[k] * nearestWhole(1 / ratio);
    if (semitonesBetween(folded, *middle) < kLastingSemitones) mended[k] = folded;
  }
  return mended;
}

struct Heard {
  double semitones, level;
};

double medianOf(std::vector<Heard> heard) {
  std::sort(heard.begin(), heard.end(), [](Heard a, Heard b) { return a.semitones < b.semitones; });
  double above = 0;
  for (const Heard& moment : heard) above += moment.level / 2;
  for (const Heard& moment : heard) {
    above -= moment.level;
    if (above <= 0) return moment.semitones;
  }
  return heard.back().semitones;
}

// The middle note of a melody, and the centre of its vibrato. The stray frames at the ends of a
// steady note are left out.
double centreOf(const std::vector<Heard>& heard) {
  double centre = medianOf(heard);
  std::vector<Heard> distances = heard;
  for (Heard& moment : distances) moment.semitones = std::abs(moment.semitones - centre);
  const double reach = std::min(kNoteDeviations * medianOf(distances), kNoteSemitones);
  for (int round = 0; round < 3; ++round) {
    double sum = 0;
    double level = 0;
    for (const Heard& moment : heard) {
      if (std::abs(moment.semitones - centre) > reach) continue;
      sum += moment.level * moment.semitones;
      level += moment.level;
    }
    if (level > 0) centre = sum / level;
  }
  return centre;
}

}  // namespace

Pitch findPitch(const Partials& partials) {
  const Count frames = partials.frameCount();
  std::vector<double> levels(frames);
  for (Count k = 0; k < frames; ++k) {
    const Partials::Frame& frame = partials.frame(louderChannel(partials, k), k);
    levels[k] = std::sqrt(static_cast<double>(frame.rms) * frame.rms + frame.residualPower);
  }
  const Count lag = std::clamp<Count>(std::lround(kLastingSeconds * partials.framesPerSecond()), 1,
                                      std::max<Count>(frames / 3, 1));
  Pitch pitch{0, withoutSlips(pitchesOfFrames(partials), 2 * lag)};

  std::vector<Heard> heard;
  double pitchedLevel = 0;
  for (Count k = 0; k < frames; ++k) {
    const float hz = pitch.frameHz[k];
    const auto lastsUntil = [&](Count other) {
      return other >= 0 && other < frames && pitch.frameHz[other] > 0 &&
             semitonesBetween(hz, pitch.frameHz[other]) < kLastingSemitones;
    };
    if (hz == 0 || !(lastsUntil(k - lag) || lastsUntil(k + lag))) continue;
    heard.push_back({12 * std::log2(hz), levels[k]});
    pitchedLevel += levels[k];
  }
  if (pitchedLevel > kPitchedShare * std::accumulate(levels.begin(), levels.end(), 0.0)) {
    pitch.hz = std::exp2(centreOf(heard) / 12);
  }
  return pitch;
}

}  // namespace crossconv

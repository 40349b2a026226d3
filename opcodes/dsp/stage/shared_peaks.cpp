#include "dsp/stage/shared_peaks.hpp"

#include <functional>

#include "dsp/core/control.hpp"
#include "dsp/core/denormals.hpp"
#include "dsp/level/followers.hpp"

namespace crossconv {
namespace {

// Long enough to part the overtones of a low voice.
constexpr double kFrameSeconds = 0.085;
constexpr Count kTicksPerHop = 32;
constexpr Count kTicksPerStep = 4;
constexpr double kAverageSeconds = 0.5;
constexpr double kHighestHz = 12000;
// A peak's surroundings begin outside the window's main lobe.
constexpr Count kNearestBin = 2;
constexpr Count kFarthestBin = 16;
constexpr double kLeastProminence = 4;  // 6 dB, which noise does not reach in both inputs at once
constexpr double kFaintestPower = 1e-10;
constexpr double kLoudestSample = 1e6;  // keeps the powers within a float

constexpr double kDeepestDb = 18;
constexpr double kNarrowestHz = 40;
constexpr double kRelativeWidth = 0.08;
constexpr double kGlideSeconds = 0.05;
constexpr double kHoldSeconds = 3;
constexpr double kReleaseDbPerSecond = 6;
constexpr double kInaudibleShare = 1e-4;
constexpr double kInTuneBins = 0.02;
// A peak this close to the depth of its cut keeps that cut from being released.
constexpr double kSameDepthDb = 3;

}  // namespace

SharedPeaks::SharedPeaks(const Settings& settings, Arena& arena)
    : inverseFullScale_(1 / settings.fullScale),
      frameSamples_(
          std::clamp(nearestPowerOfTwo(static_cast<Count>(kFrameSeconds * settings.sampleRate)),
                     FrameTransform::kSmallestSize, FrameTransform::kLargestSize)),
      binCount_(std::min(frameSamples_ / 2,
                         static_cast<Count>(kHighestHz / settings.sampleRate * frameSamples_))),
      tickSamples_(frameSamples_ / 2 / kTicksPerHop),
      binHz_(settings.sampleRate / frameSamples_),
      hopSeconds_(0.5 / binHz_),
      averageShare_(shareOfStep(kAverageSeconds, 1 / hopSeconds_)),
      glideShare_(shareOfStep(kGlideSeconds, kTicksPerHop / hopSeconds_)),
      transform_(FrameTransform::ofSize(frameSamples_)),
      frame_(arena.take<float>(frameSamples_)),
      spectrum_(arena.take<float>(frameSamples_ + 2)) {
  for (Input& input : inputs_)
    input = {arena.take<float>(frameSamples_), arena.take<float>(binCount_)};
}

void SharedPeaks::start() {
  position_ = 0;
  for (const Input& input : inputs_) {
    std::fill_n(input.ring, frameSamples_, 0.0F);
    std::fill_n(input.power, binCount_, 0.0F);
  }
  takeFrame(inputs_[0]);  // the step at position 0, which no tick has run
  cuts_ = {};
  isRunning_ = true;
}

void SharedPeaks::process(SoundOut out, SoundIn wet, const double* first, const double* second,
                          double amount, Count count) {
  const FlushDenormals flush;
  amount = within(amount, 0, 1, 0);
  if (amount > 0 && !isRunning_) start();
  Count done = 0;
  while (isRunning_ && done < count) {
    const Count size = std::min(count - done, tickSamples_ - (position_ & (tickSamples_ - 1)));
    record(inputs_[0], first + done, size);
    record(inputs_[1], second + done, size);
    filter(out + done, wet + done, size);
    done += size;
    position_ = (position_ + size) & (frameSamples_ - 1);
    if ((position_ & (tickSamples_ - 1)) == 0) tick(amount);
  }
  eachChannel(out, wet, [&](double* to, const double* from, int /*channel*/) {
    guard_.copy(to + done, from + done, count - done);
  });
}

void SharedPeaks::record(const Input& input, const double* samples, Count count) {
  for (Count i = 0; i < count; ++i) {
    input.ring[position_ + i] =
        std::clamp(guard_(samples[i]) * inverseFullScale_, -kLoudestSample, kLoudestSample);
  }
}

double SharedPeaks::Cut::next(double sample, int channel) {
  const double scaled = inGain * sample;
  const double band = scaled + state1[channel];
  state1[channel] = state2[channel] + feedback1 * band;
  state2[channel] = feedback2 * band - scaled;
  if (channel == 0) share += shareStep;
  return sample - share * band;
}

void SharedPeaks::filter(SoundOut out, SoundIn wet, Count count) {
  // All cuts take each sample in turn, so that the processor can overlap their recursions.
  for (Count i = 0; i < count; ++i) {
    eachChannel(out, wet, [&](double* to, const double* from, int channel) {
      double sample = guard_(from[i]);
      for (Cut& cut : cuts_) sample = cut.next(sample, channel);
      to[i] = sample;
    });
  }
}

void SharedPeaks::tick(double amount) {
  const Count index = position_ / tickSamples_ % kTicksPerHop;
  if (index % kTicksPerStep == 0) analyse(index / kTicksPerStep, amount);
  for (Cut& cut : cuts_) glide(cut);
  isRunning_ = amount > 0 || std::any_of(cuts_.begin(), cuts_.end(), [](const Cut& cut) {
                 return cut.share > 0 || cut.wantedShare > 0;
               });
}

void SharedPeaks::analyse(Count step, double amount) {
  switch (step) {
    case 0:
    case 3:
      return takeFrame(inputs_[step / 3]);
    case 1:
    case 4:
      return transform_.forward(spectrum_, frame_);
    case 2:
    case 5:
      return average(inputs_[step / 3]);
    case 6:
      return findPeaks();
    default:
      return steerCuts(amount);
  }
}

void SharedPeaks::takeFrame(const Input& input) {
  const float* window = transform_.window();
  const Count older = frameSamples_ - position_;
  std::transform(window, window + older, input.ring + position_, frame_, std::multiplies());
  std::transform(window + older, window + frameSamples_, input.ring, frame_ + older,
                 std::multiplies());
}

void SharedPeaks::average(const Input& input) {
  const float share = averageShare_;
  for (Count bin = 0; bin < binCount_; ++bin) {
    const float real = spectrum_[2 * bin];
    const float imaginary = spectrum_[2 * bin + 1];
    input.power[bin] += share * (real * real + imaginary * imaginary - input.power[bin]);
  }
}

/// The ratio of a bin's power to the mean of its surroundings.
double SharedPeaks::prominence(const Input& input, Count bin) const {
  // The same reach on both sides, or a mere slope would count.
  const Count reach = std::min({kFarthestBin, bin, binCount_ - 1 - bin});
  double sum = 0;
  for (Count away = kNearestBin; away <= reach; ++away)
    sum += input.power[bin - away] + input.power[bin + away];
  return input.power[bin] / (sum / (2 * (reach - kNearestBin + 1)) + kFaintestPower);
}

void SharedPeaks::findPeaks() {
  const auto product = [this](Count bin) {
    return static_cast<double>(inputs_[0].power[bin]) * inputs_[1].power[bin] + kTinyPower;
  };
  double strongest = 0;
  for (Count bin = kNearestBin; bin < binCount_; ++bin)
    strongest = std::max(strongest, product(bin));
  // Cutting a peak to under this would change the tone and leave the highest one as it is.
  const double goal = strongest * std::pow(10, -kDeepestDb / 10);

  peaks_ = {};
  for (Count bin = kNearestBin; bin + kNearestBin < binCount_; ++bin) {
    const double power = product(bin);
    if (power <= std::max(goal, peaks_.back().power)) continue;
    if (power <= product(bin - 1) || power < product(bin + 1)) continue;
    const double one = prominence(inputs_[0], bin) / kLeastProminence;
    const double other = prominence(inputs_[1], bin) / kLeastProminence;
    if (std::min(one, other) <= 1) continue;

    // The top of a parabola through three levels.
    const double rise = std::log(power / product(bin - 1));
    const double fall = std::log(power / product(bin + 1));
    peaks_.back() = {bin + (rise - fall) / (2 * (rise + fall) + kTinyPower), power,
                     std::min(one * other, power / goal)};
    for (int i = kCuts - 1; i > 0 && peaks_[i].power > peaks_[i - 1].power; --i)
      std::swap(peaks_[i], peaks_[i - 1]);
  }
}

void SharedPeaks::steerCuts(double amount) {
  for (Cut& cut : cuts_) {
    cut.heldSeconds += hopSeconds_;
    if (cut.heldSeconds > kHoldSeconds)
      cut.heldDb = std::max(0.0, cut.heldDb - kReleaseDbPerSecond * hopSeconds_);
  }
  for (const Peak& peak : peaks_) {
    if (peak.power > 0) assign(peak.bin, 10 * std::log10(peak.excess));
  }
  for (Cut& cut : cuts_) cut.wantedShare = 1 - std::pow(10, -amount * cut.heldDb / 20);
}

void SharedPeaks::assign(double bin, double depthDb) {
  const auto distance = [bin](const Cut& cut) {
    return cut.heldDb > 0 ? std::abs(cut.wantedBin - bin) : HUGE_VAL;
  };
  Cut* cut = &*std::min_element(cuts_.begin(), cuts_.end(), [&](const Cut& a, const Cut& b) {
    return distance(a) < distance(b);
  });
  if (distance(*cut) > widthInBins(bin) / 4) {
    cut = &*std::min_element(cuts_.begin(), cuts_.end(),
                             [](const Cut& a, const Cut& b) { return a.heldDb < b.heldDb; });
    if (cut->heldDb >= depthDb) return;
    // The shallowest cut gives way. It fades out first, as a sweep to the new place would be heard.
    cut->heldDb = 0;
    if (cut->share > 0) return;
    *cut = {};
    cut->bin = bin;
    tune(*cut);
  }
  if (depthDb < cut->heldDb - kSameDepthDb) return;
  cut->wantedBin = bin;
  cut->heldDb = std::max(cut->heldDb, depthDb);
  cut->heldSeconds = 0;
}

void SharedPeaks::glide(Cut& cut) const {
  if (cut.wantedShare == 0 && cut.share < kInaudibleShare) cut.share = 0;
  cut.shareStep = (cut.wantedShare - cut.share) * glideShare_ / tickSamples_;
  if (std::abs(cut.wantedBin - cut.bin) < kInTuneBins) return;
  approach(cut.bin, cut.wantedBin, glideShare_);
  tune(cut);
}

void SharedPeaks::tune(Cut& cut) const {
  const double halfWidth = kPi * widthInBins(cut.bin) / frameSamples_;
  cut.inGain = halfWidth / (1 + halfWidth);
  cut.feedback1 = 2 * (1 - cut.inGain) * std::cos(2 * kPi * cut.bin / frameSamples_);
  cut.feedback2 = 2 * cut.inGain - 1;
}

double SharedPeaks::widthInBins(double bin) const {
  return std::max(kNarrowestHz / binHz_, kRelativeWidth * bin);
}

}  // namespace crossconv

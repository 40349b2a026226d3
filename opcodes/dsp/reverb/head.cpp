#include "dsp/reverb/head.hpp"

#include <algorithm>

#include "dsp/core/ramp.hpp"
#include "dsp/reverb/head_speeds.hpp"

namespace crossconv {

namespace {

constexpr Count kTurnsBetweenVersions = 2;

}  // namespace

Head::Head(const std::vector<std::vector<double>>& versions, double sampleRate, Count turn) {
  for (const std::vector<double>& samples : versions) {
    versions_.push_back({std::make_unique<FixedConvolver>(samples, sampleRate, turn)});
    turn += kTurnsBetweenVersions;
  }
}

void Head::process(double* out, const double* input, double decay, Count count) {
  if (versions_.size() == 1) return versions_.front().convolver->process(out, input, count);
  const auto shares = headSharesAt(decay);
  std::fill_n(out, count, 0.0);
  for (std::size_t index = 0; index < versions_.size(); ++index) {
    Version& version = versions_[index];
    const double share = shares[index];
    const double before = started_ ? version.share : share;
    version.share = share;
    if (share > 0 || before > 0) version.unusedSamples = -count;
    if (version.unusedSamples > version.convolver->hiddenSamples()) continue;
    version.unusedSamples += count;

    const Ramp gain{before, (share - before) / static_cast<double>(count)};
    double part[kReverbBlock];
    withRamps(
        [&](auto gains) {
          for (Count n = 0; n < count; ++n) part[n] = gains[n] * input[n];
        },
        gain);
    version.convolver->process(part, part, count);
    for (Count n = 0; n < count; ++n) out[n] += part[n];
  }
  started_ = true;
}

}  // namespace crossconv

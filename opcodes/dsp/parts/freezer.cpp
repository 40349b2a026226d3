#include "dsp/parts/freezer.hpp"

namespace crossconv {
namespace {

/// Short whatever the fade time, so that an attack at the front stays one.
constexpr double kFadeInSeconds = 0.001;

}  // namespace

Freezer::Freezer(const Clock& clock, Arena& arena)
    : clock_(clock),
      longest_(clock.wholePeriods(kLongestSeconds)),
      ringSamples_(longest_ + clock.periodSamples),
      ring_(arena.take<float>(ringSamples_)),
      snapshot_(arena.take<float>(longest_)),
      ramper_(clock) {}

void Freezer::process(double* out, const double* in, const Controls& controls) {
  const Count count = clock_.periodSamples;
  if (controls.forgets) {
    heard_ = kept_ = round_ = 0;
    ramper_.to(amount_ = 0);
  }
  const bool wasFrozen = isFrozen_;
  isFrozen_ = controls.freezes && heard_ > 0 && (wasFrozen || controls.segmentStarts);
  if (isFrozen_ && !wasFrozen) {
    const Count wanted = controls.keepsWholeSegment ? segment_ : controls.lengthSamples;
    kept_ = std::min({wanted, heard_, longest_}) / count * count;
    copied_ = 0;
  }
  heard_ += count;
  segment_ = (controls.segmentStarts ? 0 : segment_) + count;
  record(in);

  if (controls.segmentStarts) {
    position_ = 0;
    round_ = std::min(kept_, controls.lengthSamples);
    fadeOutSamples_ =
        std::min(controls.fadeSeconds * clock_.sampleRate, static_cast<double>(round_) / 2);
  }
  // A freeze begins on a segment's border, where the convolver cuts anyway. Its end is crossfaded.
  amount_ = isFrozen_ ? 1 : std::max(amount_ - clock_.periodSeconds() / controls.fadeSeconds, 0.0);
  if (isFrozen_) ramper_.to(1);
  const Ramp amount = ramper_.to(amount_);
  for (Count i = 0; i < count; ++i) out[i] = tame(in[i]) * (1 - amount[i]);
  if (!amount.staysAt(0)) {
    const EdgeFades fades(static_cast<double>(round_), kFadeInSeconds * clock_.sampleRate,
                          fadeOutSamples_);
    for (Count i = 0; i < std::min(count, round_ - position_); ++i) {
      out[i] += snapshot_[position_ + i] * fades(position_ + i) * amount[i];
    }
  }
  position_ += count;
}

/// The past is copied at the speed of playing: no period pays for the whole copy, and the reader
/// cannot overtake it.
void Freezer::record(const double* in) {
  const Count count = clock_.periodSamples;
  for (Count i = 0; i < count; ++i) ring_[ringPlace_ + i] = static_cast<float>(tame(in[i]));
  if (copied_ < kept_) {
    std::copy_n(ring_ + (ringPlace_ + ringSamples_ - kept_) % ringSamples_, count,
                snapshot_ + copied_);
    copied_ += count;
  }
  ringPlace_ = (ringPlace_ + count) % ringSamples_;
}

}  // namespace crossconv

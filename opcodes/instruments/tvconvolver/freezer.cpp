#include "instruments/tvconvolver/freezer.hpp"

namespace crossconv {
namespace {

/// Short whatever the fade time, so that an attack at the front stays one.
constexpr double kFadeInSeconds = 0.001;
constexpr Count kCopiedPeriods = 64;

}  // namespace

Freezer::Freezer(const Clock& clock, Arena& arena)
    : clock_(clock),
      longest_(clock.wholePeriods(kLongestSeconds)),
      ringSamples_(longest_ + clock.periodSamples),
      ring_{arena.take<float>(ringSamples_), arena.take<float>(ringSamples_)},
      snapshot_{arena.take<float>(longest_), arena.take<float>(longest_)},
      earlier_{arena.take<float>(longest_), arena.take<float>(longest_)},
      ramper_(clock) {}

void Freezer::process(SoundOut out, SoundIn in, const Controls& controls) {
  const Count count = clock_.periodSamples;
  if (controls.forgets) {
    heard_ = kept_ = round_ = 0;
    ramper_.to(amount_ = 0);
    isFrozen_ = false;
  }
  const bool wasFrozen = isFrozen_;
  isFrozen_ = controls.freezes && (wasFrozen || (heard_ > 0 && controls.segmentStarts));
  if (isFrozen_ && !wasFrozen) {
    const Count wanted = controls.keepsWholeSegment ? segment_ : controls.lengthSamples;
    kept_ = std::min({wanted, heard_, longest_}) / count * count;
    origin_ = ringPlace_ + ringSamples_ - kept_;
    exchangeSnapshots();
    copied_ = 0;
    ++snapshots_;
  }
  heard_ += count;
  segment_ = (controls.segmentStarts ? 0 : segment_) + count;
  record(in);

  if (std::exchange(isRestored_, false) || controls.segmentStarts) {
    position_ = 0;
    round_ = std::min(kept_, controls.lengthSamples);
    fadeOutSamples_ =
        std::min(controls.fadeSeconds * clock_.sampleRate, static_cast<double>(round_) / 2);
  }
  // A freeze begins on a segment's border, where the convolver cuts anyway. Its end is crossfaded.
  amount_ = isFrozen_ ? 1 : std::max(amount_ - clock_.periodSeconds() / controls.fadeSeconds, 0.0);
  if (isFrozen_) ramper_.to(1);
  const Ramp amount = ramper_.to(amount_);
  eachChannel(out, in, [&](double* to, const double* from, int channel) {
    for (Count i = 0; i < count; ++i) to[i] = tame(from[i]) * (1 - amount[i]);
    if (amount.staysAt(0)) return;
    const float* snapshot = channel == 0 ? snapshot_.mid : snapshot_.side;
    const EdgeFades fades(static_cast<double>(round_), kFadeInSeconds * clock_.sampleRate,
                          fadeOutSamples_);
    for (Count i = 0; i < std::min(count, round_ - position_); ++i) {
      to[i] += snapshot[position_ + i] * fades(position_ + i) * amount[i];
    }
  });
  position_ += count;
}

void Freezer::restore(LeftRight<const float> sound, Count count) {
  exchangeSnapshots();
  copied_ = std::min(count, longest_);
  storeChannels(snapshot_, sound, copied_);
  freezeOnSnapshot();
}

bool Freezer::undo() {
  if ((isFrozen_ ? earlierSamples_ : copied_) == 0) return false;
  if (isFrozen_) exchangeSnapshots();
  freezeOnSnapshot();
  return true;
}

void Freezer::exchangeSnapshots() {
  std::swap(snapshot_, earlier_);
  std::swap(copied_, earlierSamples_);
}

void Freezer::freezeOnSnapshot() {
  kept_ = copied_;
  ++snapshots_;
  isFrozen_ = isRestored_ = true;
}

/// The past is copied bit by bit: no period pays for the whole copy, and the reader cannot overtake
/// it.
void Freezer::record(SoundIn in) {
  const Count count = clock_.periodSamples;
  storeSamples(ring_ + ringPlace_, in, count);
  for (Count n = 0; n < kCopiedPeriods && copied_ < kept_; ++n, copied_ += count) {
    const Count from = (origin_ + copied_) % ringSamples_;
    std::copy_n(ring_.mid + from, count, snapshot_.mid + copied_);
    std::copy_n(ring_.side + from, count, snapshot_.side + copied_);
  }
  ringPlace_ = (ringPlace_ + count) % ringSamples_;
}

}  // namespace crossconv

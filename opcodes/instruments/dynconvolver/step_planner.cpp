#include "instruments/dynconvolver/step_planner.hpp"

namespace crossconv {
namespace {

constexpr double kNever = 1e9;
/// A host's beat jitters, and may come just before the last take has ended.
constexpr double kLateSeconds = 0.025;
/// The fade that ends a take early.
constexpr double kCutSeconds = 0.02;
/// A detector fires just after the attack, so such a take reaches back by this much.
constexpr double kReachSeconds = 0.004;
constexpr double kGiveUpSeconds = 0.1;
/// From one crest of a low tone to the next.
constexpr double kCrestSeconds = 0.02;

}  // namespace

StepPlanner::StepPlanner(const Clock& clock, Arena& arena)
    : clock_(clock),
      phrasing_(clock.periodsPerSecond()),
      isOverFloor_(clock, kCrestSeconds),
      sinceBeatSeconds_(kNever),
      crossfadeSamples_(static_cast<double>(clock.periodSamples)),
      leftReach_(kReachSeconds * clock.sampleRate, arena),
      rightReach_(kReachSeconds * clock.sampleRate, arena) {}

void StepPlanner::reset() {
  leftReach_.reset();
  rightReach_.reset();
}

void StepPlanner::process(const Channel& left, const Channel& right, const Controls& controls) {
  const Count count = clock_.periodSamples;
  const double peak =
      std::max(peakOf(left.in, count), right.in != nullptr ? peakOf(right.in, count) : 0);
  phrasing_.hear(peak * peak, isOverFloor_.next(peak > controls.floor));
  const bool sounds = phrasing_.sounds() && phrasing_.hasBody();
  isAsked_ = (isAsked_ || controls.updates) && !controls.panic;
  position_ = std::min(position_ + count, end_);
  const bool isAllowed = !controls.holds || inUse_ == kNone;
  const bool isRestored = std::exchange(isRestored_, false);
  const bool starts = fitsNow(sounds, controls) && !isRestored && position_ == end_ &&
                      !controls.panic && (isAsked_ || isAllowed);

  // A take that began on the last of a sound makes way for the next. On the beat, rests belong.
  const bool isFine = sounds || starts || isWorthy_ || controls.startsOnBeat;
  quietSeconds_ = isFine ? 0 : quietSeconds_ + clock_.periodSeconds();
  if (starts) start(controls);
  const bool isUnwanted = inUse_ != spare_ && !isAllowed && !isByHand_;
  const bool isCut = isAsked_ || isUnwanted || quietSeconds_ > kGiveUpSeconds;
  if (controls.panic) {
    end_ = position_;
    for (Buffer& buffer : buffers_) buffer.writtenSamples = 1;
  } else if (isCut && !starts) {
    end_ = std::min(end_, position_ + clock_.wholePeriods(kCutSeconds));
  }

  const double energy = record(left, leftReach_);
  if (right.in != nullptr) {
    energy_ += (energy + record(right, rightReach_)) / 2;
  } else if (recording() != kNone) {
    energy_ += energy;
    recordStep(right.tables[spare_] + position_, left.tables[spare_] + position_, count);
  }
  judge(sounds, controls.isSure);
  shareOut(isCut, controls);
  loading_ = isRestored || (position_ == 0 && end_ > 0) ? spare_ : kNone;
}

void StepPlanner::restore(const Channel& left, const Channel& right, LeftRight<const float> sound,
                          Count count) {
  inUse_ = spare_ = inUse_ == 0 ? 1 : 0;
  double* const table = left.tables[inUse_];
  std::copy_n(sound.left, count, table);
  std::copy_n(sound.right, count, right.tables[inUse_]);
  buffers_[inUse_] = {1, count};
  energy_ = dotProduct(table, table, count);
  position_ = end_ = 0;
  ++responses_;
  isRestored_ = true;
}

bool StepPlanner::fitsNow(bool sounds, const Controls& controls) {
  sinceBeatSeconds_ = controls.beat ? 0 : sinceBeatSeconds_ + clock_.periodSeconds();
  if (controls.startsOnTransient) {
    return controls.attack && (!controls.startsOnBeat || sinceBeatSeconds_ < kNever);
  }
  return controls.startsOnBeat ? sinceBeatSeconds_ < kLateSeconds : sounds;
}

/// A take's length and envelope are fixed here.
void StepPlanner::start(const Controls& controls) {
  sinceBeatSeconds_ = kNever;
  spare_ = inUse_ == 0 ? 1 : 0;
  position_ = 0;
  end_ = clock_.wholePeriods(controls.lengthSeconds);
  const auto fade = [this](double seconds) {
    return std::min(seconds * clock_.sampleRate, static_cast<double>(end_) / 2);
  };
  crossfadeSamples_ = std::max(fade(controls.crossfadeSeconds), 1.0);
  envelope_ = {static_cast<double>(end_), fade(controls.fadeInSeconds),
               fade(controls.fadeOutSeconds)};
  reachesBack_ = controls.startsOnTransient;
  isByHand_ = std::exchange(isAsked_, false);
  isWorthy_ = false;
  energy_ = 0;
  soundingSamples_ = 0;
}

double StepPlanner::record(const Channel& channel, Delay& reach) {
  const Count count = clock_.periodSamples;
  Block now;
  std::transform(channel.in, channel.in + count, now.begin(), tame);
  Block earlier = now;
  reach.pass(earlier.data(), count);
  if (recording() == kNone) return 0;
  double* const take = channel.tables[spare_] + position_;
  recordStep(take, (reachesBack_ ? earlier : now).data(), count);
  const EdgeFades cut(static_cast<double>(end_), 0, kCutSeconds * clock_.sampleRate);
  const auto fade = [&](Count i) { return std::min(envelope_(position_ + i), cut(position_ + i)); };
  if (fade(0) < 1 || fade(count - 1) < 1) {
    for (Count i = 0; i < count; ++i) take[i] *= fade(i);
  }
  buffers_[spare_].writtenSamples = position_ + count;
  return dotProduct(take, take, count);
}

/// A take is worth having once it has an attack, has sounded for a quarter of its length, or has a
/// tenth of the energy of the response that it would replace.
void StepPlanner::judge(bool sounds, bool isSure) {
  if (!sounds) return;
  soundingSamples_ += clock_.periodSamples;
  isWorthy_ |=
      (phrasing_.rises() && isSure) || 4 * soundingSamples_ > end_ || energy_ > usedEnergy_ / 10;
}

/// The verdict must leave time for the crossfade. Until then both buffers are played through.
void StepPlanner::shareOut(bool isCut, const Controls& controls) {
  const auto count = static_cast<double>(clock_.periodSamples);
  const auto left = static_cast<double>(end_ - position_);
  const bool isOnTrial = inUse_ != spare_ && !isCut && left >= crossfadeSamples_;
  const bool jumps = inUse_ == kNone || controls.panic;
  if (controls.panic) {
    inUse_ = kNone;
    usedEnergy_ = 0;
  } else if (isOnTrial && isWorthy_ &&
             (!controls.waitsForTake || left < crossfadeSamples_ + count)) {
    inUse_ = spare_;
    ++responses_;
  }
  if (inUse_ == spare_) usedEnergy_ = energy_;

  for (const int index : {0, 1}) {
    double& share = buffers_[index].share;
    const bool isWanted =
        index == inUse_ || (index == spare_ && isOnTrial && !controls.waitsForTake);
    if (jumps) {
      share = isWanted ? 1 : 0;
    } else if (isWanted) {
      share = std::min(share + count / crossfadeSamples_, 1.0);
    } else {
      // It is down to 0 by the end of the running take, because the next may need that buffer.
      share -=
          std::min(share, count * std::max(1 / crossfadeSamples_, share / std::max(left, count)));
    }
  }
}

}  // namespace crossconv

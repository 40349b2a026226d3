#include "instruments/liveconvolver/take_recorder.hpp"

namespace crossconv {
namespace {

/// A response that comes later than this would sound as an echo.
constexpr double kLateSeconds = 0.5;
constexpr double kYouthSeconds = 0.3;
constexpr double kDwarfing = 4;  // 12 dB

}  // namespace

TakeRecorder::TakeRecorder(const Clock& clock, Arena& arena)
    : clock_(clock),
      ringSamples_(clock.wholePeriods(kLongestSeconds + kLongestLookbackSeconds)),
      ring_{arena.take<float>(ringSamples_), arena.take<float>(ringSamples_)},
      place_(-clock.periodSamples),
      sincePanic_(ringSamples_),
      sounded_(clock, 0.02),
      young_(clock, kYouthSeconds) {}

std::pair<double, double> TakeRecorder::ringSpan() const {
  const auto size = static_cast<double>(ringSamples_);
  return {static_cast<double>(place_) / size,
          static_cast<double>(place_ + clock_.periodSamples) / size};
}

Take* TakeRecorder::process(TakeStore& store, SoundIn in, const Controls& controls) {
  const Count count = clock_.periodSamples;
  place_ = (place_ + count) % ringSamples_;
  storeSamples(ring_ + place_, in, count);
  sincePanic_ = controls.panic ? 0 : sincePanic_ + count;

  const Opening opening = watchOpening(controls);
  const bool pedalMoves = std::exchange(pedalWasDown_, controls.pedal) != controls.pedal;
  review(store, controls.verdict);
  const bool isDwarfed = judge(store, controls);
  Take* const running = store.recording;
  bool isIdle = running == nullptr || running->isComplete();
  endEarly(running, controls, pedalMoves);

  // Never in place of a response that somebody chose.
  const bool opens =
      store.current == openingTake_ && !controls.pedal && (opening.isFirst || opening.isLate);
  if (opens && opening.isLate) {
    if (openingTake_ != nullptr) openingTake_->cutTo(openingTake_->arrived);
    cameLate_ = true;
  }
  const bool isTriggered =
      controls.beat || isDwarfed || (controls.attack.starts && (isIdle || isUnheard_));
  const bool isAutomatic = opens || (isTriggered && !controls.takeWaits);
  if (!controls.panic && (controls.pedal ? pedalMoves : isAutomatic)) {
    start(store, controls);
    openingTake_ = opens ? store.recording : nullptr;
    isIdle = false;
    isByPedal_ = controls.pedal;
    isByTransient_ = !controls.pedal && !opens && !controls.beat;
    young_.next(true);
    hasRisen_ = controls.attack.risenLevel > 0;
    isChallenged_ = false;
    takeLevel_ = 0;
  }
  // Silence must not replace the response, but a pedal or the clock may come in a pause.
  const bool beganOnSound = isByTransient_ || openingTake_ != nullptr;
  return handOver(store.recording, isIdle, beganOnSound || controls.recordedSounds);
}

/// A response that somebody chose always stands.
void TakeRecorder::review(TakeStore& store, Verdict verdict) {
  if (verdict.stands || isByPedal_ || store.current != store.recording) {
    store.standing = store.current;
  }
  if (!verdict.goesBack || store.standing == store.current) return;
  if (store.standing == nullptr || !store.standing->sounds) {
    // With nothing to go back to, the player's first sound is still to come.
    recordedHeard_ = false;
    return;
  }
  store.recording->cutTo(store.recording->copied);
  store.choose(store.standing);
}

/// Goes back from a take that was only a sound's end. Gives whether a far louder attack has come.
bool TakeRecorder::judge(TakeStore& store, const Controls& controls) {
  const bool sounds = sounded_.next(controls.recordedSounds);
  const bool isYoung = young_.next(false);
  Take* const take = store.recording;
  if (!isByTransient_ || take->isComplete()) return false;
  hasRisen_ |= controls.attack.risenLevel > 0;
  isChallenged_ |= controls.attack.starts;
  takeLevel_ = std::max(takeLevel_, controls.attack.earlierLevel);
  if (isYoung && !sounds && !hasRisen_ && store.current == take && take->sounds) {
    take->cutTo(take->copied);
    store.undo();
  }
  return isChallenged_ && controls.attack.risenLevel > kDwarfing * takeLevel_;
}

Take* TakeRecorder::handOver(Take* take, bool isIdle, bool maySound) {
  // What the pedal has reached back for counts too.
  const bool pedalHasSound = isByPedal_ && take->sounds;
  endedSilent_ = isByPedal_ && isUnheard_ && isIdle && !pedalHasSound;
  isUnheard_ &= !endedSilent_;
  const bool isDue = !isIdle && maySound;
  if (!isUnheard_ || !(isDue || pedalHasSound)) return nullptr;
  isUnheard_ = false;
  return take;
}

void TakeRecorder::endEarly(Take* running, const Controls& controls, bool pedalMoves) {
  if (controls.panic) {
    if (running != nullptr) running->cutTo(running->copied);
    openingTake_ = nullptr;
    isUnheard_ = cameLate_ = false;
  } else if (pedalMoves && !controls.pedal && running != nullptr) {
    running->cutTo(running->arrived + clock_.samplesIn(controls.fadeOutSeconds));
  }
}

/// The first take cannot wait for a transient: a swell has none, and what is played before a take
/// is never heard. It starts with either player's first sound, and again if the response is late.
TakeRecorder::Opening TakeRecorder::watchOpening(const Controls& controls) {
  const bool wasSilent = !playedHeard_ && !recordedHeard_;
  const bool recordedWasHeard = recordedHeard_;
  playedHeard_ = (playedHeard_ || controls.playedSounds) && !controls.panic;
  recordedHeard_ = (recordedHeard_ || controls.recordedSounds) && !controls.panic;
  waitedSeconds_ = playedHeard_ ? waitedSeconds_ + clock_.periodSeconds() : 0;
  if (!controls.startsByItself) return {false, false};
  return {wasSilent && (playedHeard_ || recordedHeard_),
          !recordedWasHeard && recordedHeard_ && waitedSeconds_ > kLateSeconds};
}

void TakeRecorder::start(TakeStore& store, const Controls& controls) {
  // Nothing from before a panic may return.
  const Count lookback = std::min(clock_.wholePeriods(controls.lookbackSeconds), sincePanic_);
  store.recording = store.create(
      ring_, ringSamples_, (place_ - lookback + ringSamples_) % ringSamples_,
      controls.pedal ? store.longest() : clock_.samplesIn(controls.lengthSeconds), lookback);
  isUnheard_ = true;
}

}  // namespace crossconv

#include "instruments/mimic/voices.hpp"

namespace crossconv {
namespace {

using State = Note::State;

/// Parking fades a player out in 20 ms, after any crossfade that it is in.
constexpr double kFadeSeconds = 0.045;
constexpr double kGone = 0.001;

}  // namespace

NoteEnvelope::Steps::Steps(const Clock& clock, const Shape& shape)
    : attack(clock.periodSeconds() / shape.attackSeconds),
      decay(std::pow(kGone, clock.periodSeconds() / shape.decaySeconds)),
      sustain(shape.sustain),
      release(std::pow(kGone, clock.periodSeconds() / shape.releaseSeconds)),
      fadePeriods(static_cast<Count>(std::ceil(kFadeSeconds * clock.periodsPerSecond()))) {}

double NoteEnvelope::next(State& state, const Steps& steps) {
  if (state == State::free) return 0;
  if (state == State::fading) {
    if (++fadedPeriods_ >= steps.fadePeriods) {
      state = State::free;
      *this = {};
    }
  } else if (state == State::released) {
    level_ *= steps.release;
    if (level_ < kGone) state = State::fading;
  } else if (isRising_) {
    level_ = std::min(level_ + steps.attack, 1.0);
    isRising_ = level_ < 1;
  } else {
    level_ = steps.sustain + (level_ - steps.sustain) * steps.decay;
  }
  return level_;
}

Voice::Voice(const Clock& clock, Arena& arena)
    : clock_(clock),
      bend_(clock),
      player_({clock.sampleRate}, arena),
      ramper_(clock),
      left_(arena.take<double>(clock.periodSamples)),
      right_(arena.take<double>(clock.periodSamples)) {}

void Voice::addTo(double* left, double* right, Note& note, double bendSemitones,
                  const Controls& controls, const NoteEnvelope::Steps& steps) {
  const bool plays = note.state >= State::released;
  const double semitones =
      std::clamp(controls.semitones + bend_.next(bendSemitones) + note.number, -96.0, 96.0);
  Colour colour = controls.colour;
  colour.darkenDb *= 1 - note.velocity;
  player_.process(
      left_, right_,
      {controls.partials, plays ? controls.seekSeconds : kParkedSeconds, plays ? controls.speed : 0,
       std::exp2(semitones / 12), controls.waveform, colour, controls.ceiling, true},
      clock_.periodSamples);
  const Ramp gain = ramper_.to(envelope_.next(note.state, steps) * note.gain);
  for (Count i = 0; i < clock_.periodSamples; ++i) {
    left[i] += left_[i] * gain[i];
    right[i] += right_[i] * gain[i];
  }
  if (note.state != State::free) return;
  // Replaced partials can be deleted only when no player holds them.
  player_.release();
  // The next note starts on its own channel's bend.
  bend_ = Glide(clock_);
}

double Voices::advance(double& phase, double hz) const {
  const double next = phase + hz * clock_.periodSeconds();
  return std::exchange(phase, next - std::floor(next));
}

void Voices::process(double* left, double* right, Keyboard& keyboard, const Controls& controls) {
  const double vibrato = vibrato_.next(controls.vibratoCents) / 100;
  const Ramp tremolo = tremolo_.next(controls.tremolo);
  const double vibratoPhase = advance(vibratoPhase_, controls.vibratoHz);
  const double tremoloPhase = advance(tremoloPhase_, controls.tremoloHz);
  std::fill_n(left, clock_.periodSamples, 0.0);
  std::fill_n(right, clock_.periodSamples, 0.0);
  // The first period parks the free voices, as only a parked player ramps into a snapshot.
  const bool parks = !std::exchange(hasStarted_, true);
  if (!parks && !keyboard.isSounding()) return;

  Voice::Controls shared = controls.voice;
  shared.semitones += vibrato * std::sin(2 * kPi * vibratoPhase);
  const NoteEnvelope::Steps steps(clock_, controls.envelope);
  for (Count index = 0; index < Keyboard::kVoices; ++index) {
    Note& note = keyboard.notes[index];
    if (!parks && note.state == State::free) continue;
    voices_[index].addTo(left, right, note, keyboard.wheels().semitones(note.channel), shared,
                         steps);
  }

  if (tremolo.staysAt(0)) return;
  const double step = controls.tremoloHz / clock_.sampleRate;
  for (Count i = 0; i < clock_.periodSamples; ++i) {
    const double swing = std::sin(kPi * (tremoloPhase + step * static_cast<double>(i)));
    const double gain = 1 - swing * swing * tremolo[i];
    left[i] *= gain;
    right[i] *= gain;
  }
}

}  // namespace crossconv

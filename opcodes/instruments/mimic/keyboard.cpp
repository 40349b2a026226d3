#include "instruments/mimic/keyboard.hpp"

#include <tuple>

namespace crossconv {
namespace {

using State = Note::State;

constexpr int kNoteOff = 128, kNoteOn = 144;

double velocityOf(const MidiMessage& key) { return std::min(key.value / 127.0, 1.0); }

}  // namespace

double Keyboard::process(MidiMessages messages, const Controls& controls) {
  const State keyUp = controls.pedalIsDown ? State::pedalled : State::released;
  double strongest = 0;
  wheels_.setRange(controls.bendSemitones);
  for (const MidiMessage& message : messages) {
    wheels_.hear(message);
    const bool isControl = message.status == MidiMessage::kControlChange;
    if (message.status == kNoteOn && message.value > 0) {
      const double velocity = velocityOf(message);
      const double gain = 1 - controls.sensitivity * (1 - velocity * velocity);
      end(message, State::released);
      start(message, gain);
      ++strikesOf(message.channel)[message.number & 127];
      strongest = std::max(strongest, gain);
    } else if (message.status == kNoteOn || message.status == kNoteOff) {
      lift(message, keyUp);
    } else if (message.isController(MidiMessage::kAllSoundOff)) {
      move(State::released, State::held, State::fading, message.channel);
      strikesOf(message.channel) = {};
    } else if (isControl && message.number >= MidiMessage::kAllNotesOff) {
      // The four mode messages that follow All Notes Off imply it.
      move(State::held, State::held, keyUp, message.channel);
      strikesOf(message.channel) = {};
    }
  }
  if (pedalUp_.rises(!controls.pedalIsDown)) {
    move(State::pedalled, State::pedalled, State::released);
  }
  if (controls.letsGo) move(State::pedalled, State::held, State::released);
  if (controls.drops) move(State::released, State::held, State::fading);
  if (controls.letsGo || controls.drops) strikes_ = {};
  return strongest;
}

bool Keyboard::isSounding() const {
  return std::any_of(notes.begin(), notes.end(),
                     [](const Note& note) { return note.state != State::free; });
}

/// A key that was struck again has given its earlier note up already, so that one's end is unheard.
void Keyboard::lift(const MidiMessage& key, State state) {
  std::uint8_t& strikes = strikesOf(key.channel)[key.number & 127];
  if (strikes > 0) --strikes;
  if (strikes == 0) end(key, state);
}

void Keyboard::start(const MidiMessage& key, double gain) {
  Note* spare = nullptr;
  Note* weakest = nullptr;
  Count sounding = 0;
  for (Note& note : notes) {
    if (note.state == State::free) spare = &note;
    if (note.state < State::released) continue;
    ++sounding;
    if (weakest == nullptr ||
        std::tie(note.state, note.order) < std::tie(weakest->state, weakest->order)) {
      weakest = &note;
    }
  }
  if (spare == nullptr) return;
  if (sounding >= kPolyphony) weakest->state = State::fading;
  *spare = {State::held, key.channel, key.number, velocityOf(key), gain, ++notesPlayed_};
}

void Keyboard::end(const MidiMessage& key, State state) {
  for (Note& note : notes) {
    if (note.state >= State::pedalled && note.number == key.number && note.channel == key.channel) {
      note.state = state;
    }
  }
}

void Keyboard::move(State lowest, State highest, State state, std::optional<int> channel) {
  for (Note& note : notes) {
    if (channel && note.channel != *channel) continue;
    if (note.state >= lowest && note.state <= highest) note.state = state;
  }
}

}  // namespace crossconv

#include <doctest/doctest.h>

#include "instruments/mimic/voices.hpp"

namespace crossconv::test {
namespace {

using State = Note::State;

double send(Keyboard& keyboard, MidiMessage message, bool pedalIsDown = false) {
  return keyboard.process({&message, 1}, {1, 2, pedalIsDown, false, false});
}

MidiMessage key(int number, int velocity, int channel = 1) {
  return {144, channel, number, velocity};
}

State stateOf(const Keyboard& keyboard, int number) {
  for (const Note& note : keyboard.notes) {
    if (note.number == number) return note.state;
  }
  return State::free;
}

TEST_CASE("the pedal holds a note that its own channel has released") {
  Keyboard keyboard;
  CHECK_EQ(send(keyboard, key(60, 64)), doctest::Approx(64.0 * 64 / 127 / 127));
  send(keyboard, key(60, 0, 2));
  CHECK(stateOf(keyboard, 60) == State::held);
  send(keyboard, key(60, 0), true);
  CHECK(stateOf(keyboard, 60) == State::pedalled);
  send(keyboard, {});
  CHECK(stateOf(keyboard, 60) == State::released);
}

TEST_CASE("a released note is stolen before the oldest, and a full pool takes no more") {
  Keyboard keyboard;
  for (int number = 1; number <= Keyboard::kPolyphony; ++number) send(keyboard, key(number, 99));
  send(keyboard, key(9, 0));
  send(keyboard, key(17, 99));
  CHECK(stateOf(keyboard, 9) == State::fading);
  CHECK(stateOf(keyboard, 1) == State::held);
  send(keyboard, key(18, 99));
  CHECK(stateOf(keyboard, 1) == State::fading);
  for (int number = 19; number <= 33; ++number) send(keyboard, key(number, 99));
  CHECK(stateOf(keyboard, 32) == State::held);
  CHECK(stateOf(keyboard, 33) == State::free);
}

TEST_CASE("All Notes Off and the mode messages lift their channel's keys, and leave the pedal") {
  for (int controller = 123; controller <= 127; ++controller) {
    Keyboard keyboard;
    send(keyboard, key(60, 99));
    send(keyboard, key(62, 99, 2));
    send(keyboard, {176, 1, controller, 0}, true);
    CHECK(stateOf(keyboard, 60) == State::pedalled);
    CHECK(stateOf(keyboard, 62) == State::held);
    send(keyboard, {176, 2, controller, 0});
    CHECK(stateOf(keyboard, 62) == State::released);
  }
}

TEST_CASE("All Sound Off and Reset All Controllers act on their own channel") {
  Keyboard keyboard;
  send(keyboard, key(60, 99));
  send(keyboard, {224, 1, 0, 0});
  for (const int controller : {120, 121}) send(keyboard, {176, 2, controller, 0});
  CHECK_EQ(keyboard.wheels().semitones(1), -2);
  for (const int controller : {121, 122}) send(keyboard, {176, 1, controller, 0});
  CHECK_EQ(keyboard.wheels().semitones(1), 0);
  CHECK(stateOf(keyboard, 60) == State::held);
  send(keyboard, {176, 1, 120, 0}, true);
  CHECK(stateOf(keyboard, 60) == State::fading);
}

TEST_CASE("letting go releases every note, and a panic fades it") {
  Keyboard keyboard;
  CHECK_FALSE(keyboard.isSounding());
  send(keyboard, key(60, 99));
  keyboard.process({}, {1, 2, true, true, false});
  CHECK(stateOf(keyboard, 60) == State::released);
  keyboard.process({}, {1, 2, true, false, true});
  CHECK(stateOf(keyboard, 60) == State::fading);
  CHECK(keyboard.isSounding());
}

TEST_CASE("a note's envelope keeps its times, and frees the voice") {
  const NoteEnvelope::Steps steps({32000, 32}, {0.125, 0.1, 0.5, 0.2});
  NoteEnvelope envelope;
  State state = State::held;
  const auto after = [&](int milliseconds) {
    while (--milliseconds > 0) envelope.next(state, steps);
    return envelope.next(state, steps);
  };
  CHECK_EQ(after(125), doctest::Approx(1));
  CHECK_EQ(after(100), doctest::Approx(0.5005));
  state = State::released;
  CHECK_EQ(after(100), doctest::Approx(0.5005 / std::sqrt(1000)));
  after(100);
  CHECK(state == State::fading);
  CHECK_EQ(after(45), 0);
  CHECK(state == State::free);
}

}  // namespace
}  // namespace crossconv::test

#include <doctest/doctest.h>

#include <string>

#include "instruments/hybridverb/room_choice.hpp"

namespace crossconv::test {
namespace {

RoomChoice playing(const char* path) {
  RoomChoice choice;
  choice.order(path);
  choice.hearEntered();
  return choice;
}

TEST_CASE("a room is missing until one is ordered, and again if that is refused") {
  RoomChoice choice;
  choice.order("");
  CHECK(choice.clears(false));
  CHECK(choice.isMissing());
  choice.order("bad.wav");
  CHECK_FALSE(choice.clears(false));
  CHECK_FALSE(choice.isMissing());
  choice.hearRefused();
  CHECK(choice.clears(false));
  CHECK(choice.isMissing());
}

TEST_CASE("a refused room gives way to the last good one") {
  RoomChoice choice = playing("good.wav");
  choice.order("bad.wav");
  CHECK(choice.hearFitting(true));
  CHECK_FALSE(choice.hearFitting(true));
  CHECK_FALSE(choice.takesOrders());
  choice.hearFitting(false);
  choice.hearRefused();
  CHECK_EQ(std::string(choice.ordered()), "good.wav");
  CHECK(choice.wasRefused());
  CHECK_FALSE(choice.isMissing());
  CHECK(choice.takesOrders());
}

TEST_CASE("the same room again, or a panic, clears the reverb for one period") {
  RoomChoice choice = playing("good.wav");
  choice.order("good.wav");
  CHECK(choice.clears(false));
  CHECK_FALSE(choice.hasRoom());
  CHECK_FALSE(choice.clears(false));
  CHECK(choice.clears(true));
  CHECK_FALSE(choice.isMissing());
}

}  // namespace
}  // namespace crossconv::test

#include "instruments/mimic/wheels.hpp"

namespace crossconv {
namespace {

constexpr int kPitchBend = 224;
constexpr int kDataCoarse = 6, kDataFine = 38;
constexpr int kUnregisteredFine = 98, kUnregisteredCoarse = 99;
constexpr int kRegisteredFine = 100, kRegisteredCoarse = 101;
constexpr int kBendRange = 0, kZone = 6;
/// What MPE gives a new zone.
constexpr double kManagerRange = 2, kMemberRange = 48;

}  // namespace

void Wheels::hear(const MidiMessage& message) {
  const int index = indexOf(message.channel);
  if (message.status == kPitchBend) {
    channels_[index].wheel = (128 * message.value + message.number) / 8192.0 - 1;
  } else if (message.status == MidiMessage::kControlChange) {
    hearController(index, message.number, message.value & 127);
  }
}

void Wheels::setRange(double semitones) {
  if (std::exchange(range_, semitones) == semitones) return;
  for (Channel& channel : channels_) {
    if (!channel.manager) channel.range.reset();
  }
}

double Wheels::semitones(int channel) const {
  const auto bendOf = [this](const Channel& one) { return one.wheel * one.range.value_or(range_); };
  const Channel& own = channels_[indexOf(channel)];
  return bendOf(own) + (own.manager ? bendOf(channels_[*own.manager]) : 0);
}

void Wheels::hearController(int index, int controller, int value) {
  Channel& channel = channels_[index];
  switch (controller) {
    case kRegisteredCoarse:
      channel.parameter = 128 * value + channel.parameter % 128;
      break;
    case kRegisteredFine:
      channel.parameter = channel.parameter / 128 * 128 + value;
      break;
    case MidiMessage::kResetControllers:
      channel.wheel = 0;
      [[fallthrough]];
    case kUnregisteredCoarse:
    case kUnregisteredFine:
      channel.parameter = kNoParameter;
      break;
    case kDataCoarse:
      if (channel.parameter == kBendRange) shareRange(index, value);
      if (channel.parameter == kZone) configureZone(index, value);
      break;
    case kDataFine:
      if (channel.parameter != kBendRange) break;
      shareRange(index, std::floor(channel.range.value_or(range_)) + std::min(value, 99) / 100.0);
      break;
    default:
      break;
  }
}

/// The members of a zone have one range.
void Wheels::shareRange(int index, double semitones) {
  channels_[index].range = semitones;
  for (Channel& channel : channels_) {
    if (channel.manager && channel.manager == channels_[index].manager) channel.range = semitones;
  }
}

/// The lower zone grows up from the first channel, and the upper one down from the last.
void Wheels::configureZone(int manager, int members) {
  if (manager != 0 && manager != kChannels - 1) return;
  for (int index = 0; index < kChannels; ++index) {
    Channel& channel = channels_[index];
    if (members > 0 && index == manager) {
      channel = {0, kManagerRange, channel.parameter, {}};
    } else if (members > 0 && std::abs(index - manager) <= members) {
      channel = {0, kMemberRange, kNoParameter, manager};
    } else if (channel.manager == manager) {
      channel = {};
    }
  }
}

}  // namespace crossconv

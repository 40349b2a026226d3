#pragma once

#include <array>
#include <optional>

#include "instruments/shared/pedals.hpp"

namespace crossconv {

/// The pitch wheel of each MIDI channel, with the ranges and the MPE zones that a keyboard sends.
class Wheels {
 public:
  void hear(const MidiMessage& message);
  /// The reach of a wheel until its channel is sent one. A change overrules what was sent.
  void setRange(double semitones);

  /// Channels count from 1.
  [[nodiscard]] double semitones(int channel) const;

 private:
  static constexpr int kChannels = 16;
  static constexpr int kNoParameter = 16383;

  struct Channel {
    /// From -1 to 1.
    double wheel = 0;
    std::optional<double> range;
    /// The registered parameter that data entry sets.
    int parameter = kNoParameter;
    /// In an MPE zone: the index of the channel whose wheel moves all of its members.
    std::optional<int> manager;
  };

  static int indexOf(int channel) { return (channel - 1) & (kChannels - 1); }
  void hearController(int index, int controller, int value);
  void shareRange(int index, double semitones);
  void configureZone(int manager, int members);

  std::array<Channel, kChannels> channels_{};
  double range_ = 0;
};

}  // namespace crossconv

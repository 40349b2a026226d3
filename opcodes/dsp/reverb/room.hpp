#pragma once

#include <array>
#include <memory>
#include <vector>

#include "dsp/reverb/block_glide.hpp"
#include "dsp/reverb/head.hpp"

namespace crossconv {

using StereoBlock = std::array<std::array<double, kReverbBlock>, 2>;
using StereoGains = std::array<double, 2>;

/// One response between a mix of the two inputs and a mix into the two outputs.
struct Path {
  StereoGains from{};
  StereoGains to{};
  Head head;
  /// Null if the head is the whole response.
  std::unique_ptr<Tail> tail;
  /// Since anything went in or came out. A path that has died away costs nothing.
  Count quietSamples = kOpenEnded;

  [[nodiscard]] bool isAsleep() const {
    return quietSamples > head.measured().hiddenSamples() + (tail ? tail->hiddenSamples() : 0);
  }
};

/// How a room is played in one block.
struct RoomControls {
  TailControls tail;
  Ramp input, early, late;
};

/// A room that is ready to play. It is built and destroyed off the audio thread.
class Room {
 public:
  struct Traits {
    bool hasCombs = false;
    /// It was measured with one loudspeaker, so there is a case for mixing its input to mono.
    bool hasOneSource = false;
  };

  Room(std::vector<Path> paths, Traits traits) : paths_(std::move(paths)), traits_(traits) {}

  void play(StereoBlock& out, const StereoBlock& in, const RoomControls& controls, Count count);

  [[nodiscard]] bool isAsleep() const;
  /// It is worked out again only for other controls.
  double ringSeconds(const TailControls& controls);
  [[nodiscard]] Traits traits() const { return traits_; }

 private:
  std::vector<Path> paths_;
  Traits traits_;
  TailControls rungWith_{0};
  double ringSeconds_ = 0;
};

}  // namespace crossconv

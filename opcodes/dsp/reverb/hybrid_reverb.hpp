#pragma once

#include "dsp/core/control.hpp"
#include "dsp/reverb/pre_delay.hpp"
#include "dsp/reverb/room.hpp"
#include "dsp/simd/input_guard.hpp"

namespace crossconv {

/// Plays into the newest room, while earlier ones ring out.
///
/// Real-time contract: only the constructor allocates. Rooms come in and go out by pointer, and the
/// caller makes and destroys them elsewhere.
class HybridReverb {
 public:
  /// All within the ranges of the opcode's manual.
  struct Controls {
    TailControls tail;
    double preDelaySeconds = 0;
    double early = 1, late = 1, width = 1, dry = 0;
    /// Of the input to a stereo or B-format room.
    double inputWidth = 1;
    double shelfDb = 0, shelfHz = 200;
    bool shelvesOnlyCombs = false;
  };

  /// From any numbers. A feedback or a cutoff of 0 is fitted to the room.
  static TailControls tailOf(double decay, double damping, bool freezes, double feedback,
                             double cutoffHz) {
    return {within(decay, 0.25, 4, 1), within(damping, 0, 1, 0), freezes ? 1.0 : 0.0,
            feedback > 0 ? within(feedback, 0.01, 0.99, 0) : 0,
            cutoffHz > 0 ? within(cutoffHz, 100, 1e5, 0) : 0};
  }

  HybridReverb(double sampleRate, double fullScale);

  /// Takes the room if there is a place for it. If not, the oldest fades out: ask again.
  bool enter(std::unique_ptr<Room>& room);
  /// An earlier room that has died away, or null.
  std::unique_ptr<Room> takeSpentRoom();
  /// Fades out every room within milliseconds. Nothing sounds until the next one enters.
  void leaveAll();

  /// The outputs may be the inputs.
  void process(double* outLeft, double* outRight, const double* left, const double* right,
               const Controls& controls, Count count);

  /// For how long the rooms may ring after the input, at the present controls.
  [[nodiscard]] double ringSeconds(const Controls& controls) const;
  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  struct Place {
    std::unique_ptr<Room> room;
    Count age = 0;
    BlockGlide input;
    /// Falls from 1 to 0 while the room is faded out.
    double presence = 1;
    bool takesInput = false, isLeaving = false;
    BlockGlide shelfBoost{};
    StereoGains shelfState{};
    bool isNew = true;
  };

  void playRooms(StereoBlock& wet, const StereoBlock& in, const Controls& controls, Count count);
  void addFaded(StereoBlock& wet, const StereoBlock& room, Place& place, Count count) const;
  Ramp nextShelfTuning(double hz, double share, Count count);
  static void shelve(StereoBlock& room, StereoGains& state, Ramp boost, Ramp tuning, Count count);
  [[nodiscard]] double shareOfGlide(double seconds, Count count) const;

  double sampleRate_;
  double fullScale_;
  InputGuard guard_;
  PreDelay preDelay_;
  std::array<Place, 4> places_;
  BlockGlide decay_, damping_, freeze_, early_, late_, width_, inputWidth_, dry_, shelfPitch_;
  bool started_ = false;
};

}  // namespace crossconv

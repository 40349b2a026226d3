#pragma once

#include <array>

#include "dsp/stage/phrasing.hpp"
#include "instruments/shared/convolver/stereo.hpp"

namespace crossconv {

/// A response that is renewed step by step. Each take goes into the one of two buffers that is not
/// in use, and replaces the other only once it has proved to hold sound.
class StepPlanner {
 public:
  using Settings = Clock;
  static constexpr int kNone = -1;

  struct Controls {
    double lengthSeconds, fadeInSeconds, fadeOutSeconds, crossfadeSeconds, floor;
    bool startsOnBeat, startsOnTransient, waitsForTake;
    bool holds, updates, beat, panic;
    bool attack = false, isSure = true;
  };

  struct Buffer {
    /// How much of the sound played goes to it, from 0 to 1.
    double share = 0;
    /// Never 0, which the convolver would take as the whole table.
    Count writtenSamples = 1;
  };

  struct Channel {
    std::array<double*, 2> tables;  ///< which hold the longest take
    const double* in;
  };

  StepPlanner(const Clock& clock, Arena& arena);
  void reset();

  /// Records into one table of each channel. A right channel without an input gets a copy of the
  /// left, so that stereo can begin at any time.
  void process(const Channel& left, const Channel& right, const Controls& controls);

  [[nodiscard]] const Buffer& buffer(int index) const { return buffers_[index]; }
  /// The buffer that has just been written to, or kNone.
  [[nodiscard]] int recording() const { return position_ < end_ ? spare_ : kNone; }
  /// The buffer that the convolver is to load from this period on, or kNone.
  [[nodiscard]] int loading() const { return loading_; }
  /// The buffer of the response, or kNone.
  [[nodiscard]] int inUse() const { return inUse_; }
  /// How many responses there have been.
  [[nodiscard]] Count responses() const { return responses_; }

  /// Before `process`. Makes these samples the response, and ends a running take.
  void restore(const Channel& left, const Channel& right, LeftRight<const float> sound,
               Count count);

 private:
  bool fitsNow(bool sounds, const Controls& controls);
  void start(const Controls& controls);
  /// Gives the energy of what it wrote.
  double record(const Channel& channel, Delay& reach);
  void judge(bool sounds, bool isSure);
  void shareOut(bool isCut, const Controls& controls);

  Clock clock_;
  Phrasing phrasing_;
  Hold isOverFloor_;
  double sinceBeatSeconds_;
  std::array<Buffer, 2> buffers_;
  int inUse_ = kNone;
  int spare_ = 0;
  int loading_ = kNone;
  Count responses_ = 0;
  bool isRestored_ = false;
  double usedEnergy_ = 0;
  bool isAsked_ = false;

  // The running take.
  Count position_ = 0, end_ = 0;
  EdgeFades envelope_{0, 0, 0};
  bool reachesBack_ = false, isByHand_ = false, isWorthy_ = false;
  double crossfadeSamples_, energy_ = 0, quietSeconds_ = 0;
  Count soundingSamples_ = 0;

  Delay leftReach_, rightReach_;
};

}  // namespace crossconv

#pragma once

#include "dsp/engine/band.hpp"

namespace crossconv {

/// One event's share of one band.
///
/// Blocks are counted from the band's beginning. Once block t of both segments is in, job t sums
/// the products of the spectra (p, q) with p + q = t and min(p, q) < heads, and adds the result to
/// the output. A silent block has no spectrum, and a spectrum is given back after its last product.
class Lane {
 public:
  /// `eventTime` is when the event's first product is heard. Returns null if the band is full.
  static Lane* open(Band& band, OverlapBuffer& output, Count eventTime);
  /// Gives back the lane and all it holds.
  void discard();

  /// The segments' lengths, counted from the event's start. They may only shrink, and not below
  /// what has been written.
  void setLengths(Count aSamples, Count bSamples);
  /// Takes the next samples of both segments. Null stands for zeros, or a segment that has ended.
  void advance(const float* a, const float* b, Count count);
  /// Treats all of `a` so far as silence.
  void forgetA();
  [[nodiscard]] bool isDone() const { return stage_ == Stage::idle && block_ >= jobCount_; }

  /// The same event's lane in the band below.
  Lane* below = nullptr;

 private:
  struct Side {
    float** slots = nullptr;
    float* filling = nullptr;
    Count blockCount = kOpenEnded;
    Count oldestHead = 0;
    Count oldestInRing = 0;
    bool headsSound = false;
  };
  enum class Stage { transformA, transformB, multiply, transformBack, idle };

  Lane(Band& band, OverlapBuffer& output, Count eventTime, float** slots);

  void append(Side& side, const Side& other, const float* samples, Count count);
  template <class Visit>
  void forEachHeld(Side& side, Count lastHead, Count lastInRing, Visit visit);
  void giveBackSpent();
  void giveBackAll(Side& side);

  void startJob();
  void enter(Stage stage);
  void work(Count budget);
  void runStep();
  [[nodiscard]] Count stepCost() const;
  [[nodiscard]] float* newestSpectrum(const Side& side) const;
  Count gatherPairs();

  Band* band_;
  Destination destination_;
  Count eventTime_;
  Side a_;
  Side b_;
  Count block_ = 0;
  Count filled_ = 0;
  Count jobCount_ = kOpenEnded;

  Stage stage_ = Stage::idle;
  Count step_ = 0;
  Count pairCount_ = 0;
  Count binsPerStep_ = 0;
  Count jobCost_ = 0;
  Count spent_ = 0;
  float* sum_ = nullptr;
};

}  // namespace crossconv

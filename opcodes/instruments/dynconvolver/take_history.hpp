#pragma once

#include <array>
#include <utility>

#include "dsp/core/mid_side.hpp"
#include "instruments/shared/clock.hpp"

namespace crossconv {

/// Copies of the take in use, of the one before, and of the last that stood. The convolvers' two
/// buffers cannot serve, as the next take is already going into the older one.
class TakeHistory {
 public:
  using Settings = Clock;

  struct Copy {
    LeftRight<float> sound;
    Count samples;
  };

  TakeHistory(const Clock& clock, Arena& arena) {
    const Count longest = clock.wholePeriods(kLongestSeconds);
    for (Copy& copy : copies_) copy = {{arena.take<float>(longest), arena.take<float>(longest)}, 0};
  }
  void reset() {}

  /// Brings the newest copy up to `samples`. One that `begins` replaces none of the others.
  void write(LeftRight<const double> take, Count samples, bool begins) {
    if (begins) {
      for (newest_ = copies_.data();
           newest_ == inUse_ || newest_ == earlier_ || newest_ == standing_;)
        ++newest_;
      newest_->samples = 0;
    }
    const Count first = std::exchange(newest_->samples, std::max(newest_->samples, samples));
    recordStep(newest_->sound.left + first, take.left + first, samples - first);
    recordStep(newest_->sound.right + first, take.right + first, samples - first);
  }

  void useNewest() { use(newest_); }
  void useNone() { use(nullptr); }

  /// The take before, which changes places with the one in use. Null if there is none.
  const Copy* undo() {
    if (earlier_ == nullptr) return nullptr;
    std::swap(inUse_, earlier_);
    return inUse_;
  }

  void letStand() { standing_ = inUse_; }
  /// The last take that stood, unless that is in use. Null if there is none.
  const Copy* goBack() {
    if (standing_ == nullptr || standing_ == inUse_) return nullptr;
    use(standing_);
    return inUse_;
  }

 private:
  void use(Copy* copy) {
    if (inUse_ != nullptr) earlier_ = inUse_;
    inUse_ = copy;
  }

  std::array<Copy, 4> copies_;
  Copy *newest_ = nullptr, *inUse_ = nullptr, *earlier_ = nullptr, *standing_ = nullptr;
};

}  // namespace crossconv

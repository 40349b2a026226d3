#pragma once

#include <vector>

#include "dsp/core/numbers.hpp"
#include "dsp/engine/overlap_buffer.hpp"
#include "dsp/simd/kernels.hpp"

struct fftwf_plan_s;

namespace crossconv {

/// Where a block's output goes: to `buffer` from `time` on, but not past the event's end, so that
/// rounding noise never outlasts an event.
struct Destination {
  OverlapBuffer* buffer;
  Count time;
  Count eventEnd;
};

/// Turns blocks of S real samples into spectra of S complex bins, whose product is the blocks'
/// linear convolution, in steps of a few microseconds.
///
/// Sample n is multiplied by exp(i pi n / 2S) before a complex FFT of size S. Products are then
/// taken modulo x^S - i, so the first S samples of a convolution come back as real parts and the
/// rest as imaginary parts: no zero padding, and no special bin at 0 Hz. A large block is a matrix,
/// transformed a few columns at a time and then row by row. Its bins stay in that order.
///
/// One immutable instance of each size serves the whole process.
class BlockTransform {
 public:
  static constexpr Count kSmallestSize = 32;
  static constexpr Count kLargestSize = 65536;
  static constexpr Count kLargestStepPoints = 2048;
  static constexpr Count kScratchFloats = 4 * kLargestStepPoints;

  /// The first call makes the plans of every size.
  static const BlockTransform& ofSize(Count size);

  explicit BlockTransform(Count size);
  BlockTransform(const BlockTransform&) = delete;
  BlockTransform& operator=(const BlockTransform&) = delete;

  /// Steps in either direction. They cost about the same, and run in order.
  [[nodiscard]] Count stepCount() const { return columnSteps_ + rows_; }

  /// Puts samples, or zeros if there are none, into a block of 2S floats.
  void write(float* block, Count offset, const float* samples, Count count) const;
  void forwardStep(Count step, float* block, float* scratch) const;
  /// Uses up the spectrum, and adds its 2S samples to the destination.
  void inverseStep(Count step, float* spectrum, float* scratch, const Destination& to) const;

 private:
  struct Plans {
    fftwf_plan_s* row = nullptr;
    fftwf_plan_s* columns = nullptr;
  };

  [[nodiscard]] Plans makePlans(int sign) const;
  [[nodiscard]] Phasors phasorsIn(const std::vector<float>& table) const;
  void gatherColumns(float* out, const float* block, Count firstColumn) const;
  void emit(const float* points, Count first, Count count, float* scratch,
            const Destination& to) const;

  Count size_;
  Count rowPoints_;
  Count rows_;
  Count columnsPerStep_;
  Count columnSteps_;
  std::vector<float> twists_;
  std::vector<float> twiddles_;
  Plans forward_;
  Plans inverse_;
};

}  // namespace crossconv

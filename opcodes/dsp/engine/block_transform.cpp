#include "dsp/engine/block_transform.hpp"

#include <fftw3.h>

#include <algorithm>
#include <complex>
#include <deque>

#include "dsp/core/fftw_planner.hpp"

namespace crossconv {
namespace {

constexpr Count kHalfScratch = BlockTransform::kScratchFloats / 2;

// Measuring would make renders differ from run to run, and buffered plans allocate as they run.
constexpr unsigned kPlanFlags = FFTW_ESTIMATE | FFTW_NO_BUFFERING | FFTW_DESTROY_INPUT;

fftwf_complex* asComplex(float* interleaved) {
  return reinterpret_cast<fftwf_complex*>(interleaved);
}

void run(fftwf_plan plan, float* in, float* out) {
  fftwf_execute_dft(plan, asComplex(in), asComplex(out));
}

// Cosines, then sines, of `rows` rows of angles. Row r advances by firstStep + r * stepPerRow.
std::vector<float> phasorTable(Count rows, Count columns, double firstStep, double stepPerRow) {
  std::vector<float> table(2 * rows * columns);
  for (Count row = 0; row < rows; ++row) {
    const auto turn = std::polar(1.0, firstStep + static_cast<double>(row) * stepPerRow);
    std::complex<double> phasor = 1;
    for (Count n = row * columns; n < (row + 1) * columns; ++n, phasor *= turn) {
      table[n] = static_cast<float>(phasor.real());
      table[rows * columns + n] = static_cast<float>(phasor.imag());
    }
  }
  return table;
}

}  // namespace

const BlockTransform& BlockTransform::ofSize(Count size) {
  // Never destroyed: a host may exit while its audio thread still runs.
  static const auto* const transforms = [] {
    auto* made = new std::deque<BlockTransform>;
    for (Count each = kSmallestSize; each <= kLargestSize; each *= 2) made->emplace_back(each);
    return made;
  }();
  return (*transforms)[floorLog2(size / kSmallestSize)];
}

BlockTransform::BlockTransform(Count size)
    : size_(size),
      rowPoints_(size <= kLargestStepPoints ? size : kLargestStepPoints / 2),
      rows_(size / rowPoints_),
      columnsPerStep_(kLargestStepPoints / rows_),
      columnSteps_(rows_ > 1 ? rowPoints_ / columnsPerStep_ : 0),
      twists_(phasorTable(1, size, kPi / 2 / static_cast<double>(size), 0)),
      twiddles_(phasorTable(rows_, rowPoints_, 0, -2 * kPi / static_cast<double>(size))),
      forward_(makePlans(FFTW_FORWARD)),
      inverse_(makePlans(FFTW_BACKWARD)) {}

BlockTransform::Plans BlockTransform::makePlans(int sign) const {
  const std::lock_guard lock(fftwPlannerMutex());
  float* scratch = fftwf_alloc_real(kScratchFloats);
  fftwf_complex* in = asComplex(scratch);
  fftwf_complex* out = asComplex(scratch + kHalfScratch);
  Plans plans;
  plans.row = fftwf_plan_dft_1d(static_cast<int>(rowPoints_), in, out, sign, kPlanFlags);
  if (rows_ > 1) {
    const int rows = static_cast<int>(rows_);
    const int columns = static_cast<int>(columnsPerStep_);
    plans.columns = fftwf_plan_many_dft(1, &rows, columns, in, nullptr, columns, 1, out, nullptr,
                                        columns, 1, sign, kPlanFlags);
  }
  fftwf_free(scratch);
  return plans;
}

Phasors BlockTransform::phasorsIn(const std::vector<float>& table) const {
  return {table.data(), table.data() + size_};
}

void BlockTransform::write(float* block, Count offset, const float* samples, Count count) const {
  if (samples == nullptr) {
    std::fill_n(block + 2 * offset, 2 * count, 0.0F);
  } else {
    kernels().twist(block + 2 * offset, samples, phasorsIn(twists_).from(offset), count);
  }
}

// Rows lie a power of two apart and would evict each other from the cache if read in place.
void BlockTransform::gatherColumns(float* out, const float* block, Count firstColumn) const {
  for (Count row = 0; row < rows_; ++row) {
    std::copy_n(block + 2 * (row * rowPoints_ + firstColumn), 2 * columnsPerStep_,
                out + 2 * row * columnsPerStep_);
  }
}

void BlockTransform::forwardStep(Count step, float* block, float* scratch) const {
  if (step >= columnSteps_) {
    float* row = block + 2 * (step - columnSteps_) * rowPoints_;
    run(forward_.row, row, scratch);
    std::copy_n(scratch, 2 * rowPoints_, row);
    return;
  }
  const Count firstColumn = step * columnsPerStep_;
  float* transformed = scratch + kHalfScratch;
  gatherColumns(scratch, block, firstColumn);
  run(forward_.columns, scratch, transformed);
  for (Count row = 0; row < rows_; ++row) {
    const Count first = row * rowPoints_ + firstColumn;
    kernels().rotate(block + 2 * first, transformed + 2 * row * columnsPerStep_,
                     phasorsIn(twiddles_).from(first), 1, columnsPerStep_);
  }
}

void BlockTransform::inverseStep(Count step, float* spectrum, float* scratch,
                                 const Destination& to) const {
  if (step < rows_) {
    const Count first = step * rowPoints_;
    run(inverse_.row, spectrum + 2 * first, scratch);
    if (rows_ == 1) {
      emit(scratch, 0, size_, spectrum, to);
    } else {
      kernels().rotate(spectrum + 2 * first, scratch, phasorsIn(twiddles_).from(first), -1,
                       rowPoints_);
    }
    return;
  }
  const Count firstColumn = (step - rows_) * columnsPerStep_;
  float* transformed = scratch + kHalfScratch;
  gatherColumns(scratch, spectrum, firstColumn);
  run(inverse_.columns, scratch, transformed);
  for (Count row = 0; row < rows_; ++row) {
    emit(transformed + 2 * row * columnsPerStep_, row * rowPoints_ + firstColumn, columnsPerStep_,
         scratch, to);
  }
}

void BlockTransform::emit(const float* points, Count first, Count count, float* scratch,
                          const Destination& to) const {
  kernels().untwist(scratch, scratch + count, points, phasorsIn(twists_).from(first),
                    1 / static_cast<float>(size_), count);
  for (Count half = 0; half < 2; ++half) {
    const Count time = to.time + half * size_ + first;
    const Count audible = std::min(count, to.eventEnd - time);
    if (audible > 0) to.buffer->add(time, scratch + half * count, audible);
  }
}

}  // namespace crossconv

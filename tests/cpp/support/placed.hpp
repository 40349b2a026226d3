#pragma once

#include <cstring>
#include <memory>

#include "dsp/core/placement.hpp"

namespace crossconv::test {

/// A processor in as much memory as it asks for. The memory is dirty: a float that is read before
/// it is written is NaN, and such a pointer is wild.
template <class Processor>
class Placed {
 public:
  explicit Placed(const typename Processor::Settings& settings) {
    const std::size_t bytes = bytesToPlace<Processor>(settings);
    memory_.reset(new char[bytes]);
    std::memset(memory_.get(), 0xFF, bytes);
    processor_ = place<Processor>(settings, memory_.get(), bytes);
  }

  Processor* operator->() const { return processor_; }

 private:
  std::unique_ptr<char[]> memory_;
  Processor* processor_;
};

}  // namespace crossconv::test

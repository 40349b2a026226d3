#pragma once

// For *.simd.cpp files only. They must not call inline functions from other headers either: the
// linker keeps one copy of each, and it could be the one that this processor cannot run.

#include <cstring>

#include "dsp/core/numbers.hpp"

namespace crossconv::CROSSCONV_SIMD_NAMESPACE {

#if defined(__AVX512F__)
constexpr Count kWidth = 16;
constexpr const char* kInstructionSetName = "avx512";
#elif defined(__AVX2__)
constexpr Count kWidth = 8;
constexpr const char* kInstructionSetName = "avx2";
#elif defined(__aarch64__)
constexpr Count kWidth = 4;
constexpr const char* kInstructionSetName = "neon";
#else
constexpr Count kWidth = 4;
constexpr const char* kInstructionSetName = "generic";
#endif

using Vector = float __attribute__((vector_size(kWidth * sizeof(float))));

inline Vector load(const float* from) {
  Vector vector;
  std::memcpy(&vector, from, sizeof vector);
  return vector;
}

inline void store(float* to, Vector vector) { std::memcpy(to, &vector, sizeof vector); }

}  // namespace crossconv::CROSSCONV_SIMD_NAMESPACE

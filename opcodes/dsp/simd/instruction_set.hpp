#pragma once

namespace crossconv {

/// Every *.simd.cpp file is compiled once for each of these that the target has, inside the
/// namespace of that name. `generic` is the target's baseline: SSE2 on x86-64, NEON on arm64.
enum class InstructionSet { generic, avx2, avx512 };

/// The best one that this processor runs, capped by the variable CROSSCONV_SIMD.
InstructionSet instructionSet();

}  // namespace crossconv

// Declares the constant `name`, defined in a *.simd.cpp file, and selects among its versions.
#ifdef CROSSCONV_X86_KERNELS
#define CROSSCONV_DECLARE_SIMD(Type, name) \
  namespace generic {                      \
  extern const Type name;                  \
  }                                        \
  namespace avx2 {                         \
  extern const Type name;                  \
  }                                        \
  namespace avx512 {                       \
  extern const Type name;                  \
  }
#define CROSSCONV_SELECT_SIMD(name)                          \
  (instructionSet() == InstructionSet::avx512 ? avx512::name \
   : instructionSet() == InstructionSet::avx2 ? avx2::name   \
                                              : generic::name)
#else
#define CROSSCONV_DECLARE_SIMD(Type, name) \
  namespace generic {                      \
  extern const Type name;                  \
  }
#define CROSSCONV_SELECT_SIMD(name) generic::name
#endif

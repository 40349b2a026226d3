#include "dsp/simd/instruction_set.hpp"

#include <cstdlib>
#include <string_view>

namespace crossconv {
namespace {

InstructionSet detect() {
#ifdef CROSSCONV_X86_KERNELS
  const char* variable = std::getenv("CROSSCONV_SIMD");
  const std::string_view cap = variable != nullptr ? variable : "";
  const bool runsAvx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
  if (!runsAvx2 || cap == "generic") return InstructionSet::generic;
  const bool runsAvx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq") &&
                          __builtin_cpu_supports("avx512vl");
  return !runsAvx512 || cap == "avx2" ? InstructionSet::avx2 : InstructionSet::avx512;
#else
  return InstructionSet::generic;
#endif
}

}  // namespace

InstructionSet instructionSet() {
  static const InstructionSet chosen = detect();
  return chosen;
}

}  // namespace crossconv

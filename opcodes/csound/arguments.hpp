#pragma once

#include <array>

#include "csound/compat.hpp"
#include "dsp/core/printf_format.hpp"

namespace crossconv {

/// Checks an opcode's init-time arguments, and keeps the first complaint. A value that fails comes
/// back as the lowest allowed one, so that checking can go on.
class Arguments {
 public:
  explicit Arguments(const char* opcodeName) : opcodeName_(opcodeName) {}

  Count whole(const char* name, double value, Count lowest, Count highest);
  Count powerOfTwo(const char* name, double value, Count highest);
  double number(const char* name, double value, double lowest, double highest);
  /// A table of 1 to `longest` samples.
  compat::Table table(CSOUND* csound, const char* name, double number, Count longest);
  void complain(const char* format, ...) __attribute__((format(CROSSCONV_PRINTF, 2, 3)));

  [[nodiscard]] bool failed() const { return complaint_[0] != '\0'; }
  /// Raises the init error.
  int report(CSOUND* csound) const;

 private:
  const char* opcodeName_;
  std::array<char, 256> complaint_{};
};

}  // namespace crossconv

#include "csound/arguments.hpp"

#include <climits>
#include <cmath>
#include <cstdarg>
#include <cstdio>

namespace crossconv {
namespace {

bool isWholeIn(double value, Count lowest, Count highest) {
  return value >= static_cast<double>(lowest) && value <= static_cast<double>(highest) &&
         value == std::floor(value);
}

}  // namespace

Count Arguments::whole(const char* name, double value, Count lowest, Count highest) {
  if (isWholeIn(value, lowest, highest)) return static_cast<Count>(value);
  complain("%s must be a whole number from %td to %td, not %.15g", name, lowest, highest, value);
  return lowest;
}

Count Arguments::powerOfTwo(const char* name, double value, Count highest) {
  if (isWholeIn(value, 1, highest) && isPowerOfTwo(static_cast<Count>(value))) {
    return static_cast<Count>(value);
  }
  complain("%s must be a power of two from 1 to %td, not %.15g", name, highest, value);
  return 1;
}

double Arguments::number(const char* name, double value, double lowest, double highest) {
  if (value >= lowest && value <= highest) return value;
  complain("%s must be from %.15g to %.15g, not %.15g", name, lowest, highest, value);
  return lowest;
}

compat::Table Arguments::table(CSOUND* csound, const char* name, double number, Count longest) {
  const bool mayExist = number >= 1 && number <= INT_MAX;
  const auto found =
      mayExist ? compat::findTable(csound, static_cast<int>(number)) : compat::Table{};
  if (found.samples == nullptr) {
    complain("%s must be the number of an existing table, not %.15g", name, number);
  } else if (found.length < 1 || found.length > longest) {
    complain("%s must be a table of 1 to %td samples, not %td", name, longest, found.length);
  }
  return found;
}

void Arguments::complain(const char* format, ...) {
  if (failed()) return;
  va_list values;
  va_start(values, format);
  std::vsnprintf(complaint_.data(), complaint_.size(), format, values);
  va_end(values);
}

int Arguments::report(CSOUND* csound) const {
  return csound->InitError(csound, "%s: %s", opcodeName_, complaint_.data());
}

}  // namespace crossconv

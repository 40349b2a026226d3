#include "instruments/shared/indicators.hpp"

#include <cstdarg>
#include <string_view>

namespace crossconv {

void Caption::show(const char* format, ...) {
  va_list values;
  va_start(values, format);
  std::vsnprintf(cell_.letters.data(), cell_.letters.size(), format, values);
  va_end(values);
  desk_.panel.tell(cell_);
}

void Caption::showFailure(const char* format, ...) {
  std::array<char, 2 * Cell::kCaptionBytes> text;
  va_list values;
  va_start(values, format);
  std::vsnprintf(text.data(), text.size(), format, values);
  va_end(values);
  show("%s", text.data());
  desk_.host.complain(text.data());
}

const char* fileNameOf(const char* path) {
  const std::size_t slash = std::string_view(path).find_last_of("/\\");
  return slash == std::string_view::npos ? path : path + slash + 1;
}

}  // namespace crossconv

#include "background/sound/bytes.hpp"

#include <algorithm>

#ifdef _WIN32
#define fseeko _fseeki64
#define ftello _ftelli64
#endif

namespace crossconv {

Bytes::Bytes(OpenFile file) : file_(std::move(file)) {
  if (fseeko(file_.get(), 0, SEEK_END) == 0) size_ = ftello(file_.get());
}

Offset Bytes::copy(Offset from, Offset count, char* to) const {
  const std::lock_guard lock(mutex_);
  if (from >= size_ || fseeko(file_.get(), from, SEEK_SET) != 0) return 0;
  return static_cast<Offset>(std::fread(to, 1, count, file_.get()));
}

std::string Bytes::at(Offset from, Offset count) const {
  std::string text(count, '\0');
  text.resize(copy(from, count, text.data()));
  return text;
}

bool Bytes::has(Offset from, std::string_view mark) const {
  return at(from, static_cast<Offset>(mark.size())) == mark;
}

Offset Bytes::find(Offset from, std::string_view mark) const {
  constexpr Offset kStep = 4096;
  for (; from < size_; from += kStep) {
    const std::size_t found = at(from, kStep + static_cast<Offset>(mark.size())).find(mark);
    if (found != std::string::npos) return from + static_cast<Offset>(found);
  }
  return size_;
}

Offset Bytes::number(Offset from, int bytes, bool isBigEndian) const {
  std::string digits = at(from, bytes);
  digits.resize(bytes);
  if (!isBigEndian) std::reverse(digits.begin(), digits.end());
  std::uint64_t value = 0;
  for (const unsigned char digit : digits) value = value << 8 | digit;
  return static_cast<Offset>(std::min(value, std::uint64_t{1} << 62));
}

}  // namespace crossconv

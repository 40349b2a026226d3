#pragma once

#include <cstdint>
#include <cstdio>
#include <memory>
#include <mutex>
#include <string>
#include <string_view>

namespace crossconv {

using Offset = std::int64_t;
using OpenFile = std::unique_ptr<std::FILE, int (*)(std::FILE*)>;

/// A file's content, which any thread may read at any place.
class Bytes {
 public:
  explicit Bytes(OpenFile file);

  [[nodiscard]] Offset size() const { return size_; }
  /// These two give less than `count` at the end of the file.
  Offset copy(Offset from, Offset count, char* to) const;
  [[nodiscard]] std::string at(Offset from, Offset count) const;
  [[nodiscard]] bool has(Offset from, std::string_view mark) const;
  /// The next place of `mark`, or size().
  [[nodiscard]] Offset find(Offset from, std::string_view mark) const;
  /// 0 beyond the end. At most 2^62, so that adding an offset cannot overflow.
  [[nodiscard]] Offset number(Offset from, int bytes, bool isBigEndian = true) const;

 private:
  OpenFile file_;
  Offset size_ = 0;
  mutable std::mutex mutex_;
};

}  // namespace crossconv

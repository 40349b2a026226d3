#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <string>
#include <vector>

namespace crossconv {

/// Csound's lists of folders SFDIR and SSDIR. Either may be null.
using SearchFolders = std::array<const char*, 2>;

/// A UTF-8 path that the audio thread can set without allocating.
class FileName {
 public:
  FileName() = default;
  explicit FileName(SearchFolders searchFolders);

  void set(const char* path);
  [[nodiscard]] bool is(const char* path) const;

  /// The regular file of that name. Like Csound, it looks in the working folder, and then in the
  /// search folders from the last to the first. Throws if there is none.
  [[nodiscard]] std::filesystem::path find() const;
  /// Has `write` fill a temporary file, which then takes this name. Throws, and keeps an old file
  /// whole, on failure.
  void replace(const std::function<void(const std::filesystem::path&)>& write) const;
  /// Throws if there is no name, or too long a one.
  [[nodiscard]] std::filesystem::path asGiven() const;

 private:
  std::vector<std::string> searchFolders_;
  std::array<char, 4096> path_{};
  bool tooLong_ = false;
};

}  // namespace crossconv

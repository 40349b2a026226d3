#pragma once

#include <array>
#include <filesystem>
#include <functional>
#include <string>

namespace crossconv {

/// A UTF-8 path that the audio thread can set without allocating.
class FileName {
 public:
  /// `searchFolders` is a list like Csound's SSDIR, or null.
  explicit FileName(const char* searchFolders)
      : searchFolders_(searchFolders != nullptr ? searchFolders : "") {}

  void set(const char* path);
  [[nodiscard]] bool is(const char* path) const;

  /// The regular file of that name, in the working folder or a search folder. Throws if there is
  /// none.
  [[nodiscard]] std::filesystem::path find() const;
  /// Has `write` fill a temporary file, which then takes this name. Throws, and keeps an old file
  /// whole, on failure.
  void replace(const std::function<void(const std::filesystem::path&)>& write) const;

 private:
  [[nodiscard]] std::filesystem::path asGiven() const;

  std::string searchFolders_;
  std::array<char, 4096> path_{};
  bool tooLong_ = false;
};

}  // namespace crossconv

#include "background/file_name.hpp"

#ifdef _WIN32
#include <windows.h>
#endif

#include <algorithm>
#include <cstring>
#include <random>
#include <stdexcept>

namespace crossconv {
namespace {

namespace fs = std::filesystem;

#ifdef _WIN32
constexpr const char* kFolderSeparators = ";";

// An orchestra's text is UTF-8, but Csound's command line and environment, and so its search
// folders, are in the system's code page.
fs::path pathOf(const char* text) {
  const bool isUtf8 = MultiByteToWideChar(CP_UTF8, MB_ERR_INVALID_CHARS, text, -1, nullptr, 0) > 0;
  std::wstring wide(std::strlen(text) + 1, L'\0');
  MultiByteToWideChar(isUtf8 ? CP_UTF8 : CP_ACP, 0, text, -1, wide.data(),
                      static_cast<int>(wide.size()));
  return wide.c_str();
}
#else
constexpr const char* kFolderSeparators = ";:";

fs::path pathOf(const char* text) { return text; }
#endif

}  // namespace

FileName::FileName(SearchFolders searchFolders) {
  for (const char* list : searchFolders) {
    while (list != nullptr && *list != '\0') {
      const std::size_t length = std::strcspn(list, kFolderSeparators);
      if (length > 0) searchFolders_.emplace(searchFolders_.begin(), list, length);
      list += std::max<std::size_t>(length, 1);
    }
  }
}

void FileName::set(const char* path) {
  if (path == nullptr) path = "";
  const std::size_t length = std::min(std::strlen(path), path_.size() - 1);
  tooLong_ = path[length] != '\0';
  std::memcpy(path_.data(), path, length);
  path_[length] = '\0';
}

bool FileName::is(const char* path) const {
  return std::strncmp(path != nullptr ? path : "", path_.data(), path_.size() - 1) == 0;
}

fs::path FileName::asGiven() const {
  if (tooLong_) throw std::runtime_error("the file's path is longer than 4095 bytes");
  if (path_[0] == '\0') throw std::runtime_error("no file is chosen");
  return pathOf(path_.data());
}

fs::path FileName::find() const {
  fs::path given = asGiven();
  std::error_code ignored;
  if (fs::is_regular_file(given, ignored)) return given;
  for (const std::string& folder : searchFolders_) {
    fs::path found = pathOf(folder.c_str()) / given;
    if (fs::is_regular_file(found, ignored)) return found;
  }
  const char* fault = fs::exists(given, ignored) ? " is not a file" : " does not exist";
  throw std::runtime_error(given.u8string() + fault);
}

void FileName::replace(const std::function<void(const fs::path&)>& write) const {
  const fs::path target = asGiven();
  fs::path temporary = target;
  temporary += "." + std::to_string(std::random_device()()) + ".part";
  std::error_code failure;
  try {
    if (fs::exists(target, failure) && !fs::is_regular_file(target, failure)) {
      throw std::runtime_error("it is not a file");
    }
    write(temporary);
    fs::rename(temporary, target, failure);
    if (failure) throw std::runtime_error(failure.message());
  } catch (const std::exception& cause) {
    fs::remove(temporary, failure);
    throw std::runtime_error("cannot write " + target.u8string() + ": " + cause.what());
  }
}

}  // namespace crossconv

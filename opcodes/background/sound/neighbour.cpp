#include "background/sound/neighbour.hpp"

#include <stdexcept>

namespace crossconv {
namespace {

namespace fs = std::filesystem;

/// In lower case, and with each number at one width, so that 9 comes before 10.
std::string sortKeyOf(const std::string& name) {
  constexpr std::size_t kDigits = 20;
  std::string key;
  for (std::size_t at = 0; at < name.size();) {
    const std::size_t digits = std::min(name.find_first_not_of("0123456789", at), name.size()) - at;
    if (digits > 0) {
      key.append(kDigits - std::min(digits, kDigits), '0').append(name, at, digits);
      at += digits;
    } else {
      const char letter = name[at++];
      key += letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    }
  }
  return key;
}

}  // namespace

void FindNeighbour::run() {
  const fs::path start = fs::absolute(file.find());
  const auto isSound = [this](const fs::directory_entry& entry) {
    const std::string key = sortKeyOf("*" + entry.path().extension().u8string());
    const auto matches = [&](const std::string& pattern) { return sortKeyOf(pattern) == key; };
    std::error_code ignored;
    return entry.path().filename().u8string()[0] != '.' && entry.is_regular_file(ignored) &&
           std::any_of(patterns_.begin(), patterns_.end(), matches);
  };
  std::vector<std::pair<std::string, fs::path>> files;
  Count place = 0;
  const std::pair own(sortKeyOf(start.filename().u8string()), start);
  for (const fs::directory_entry& entry : fs::directory_iterator(start.parent_path())) {
    if (entry.path() == start || !isSound(entry)) continue;
    files.emplace_back(sortKeyOf(entry.path().filename().u8string()), entry.path());
    place += files.back() < own ? 1 : 0;
  }
  if (files.empty()) throw std::runtime_error("its folder has no other sound file");
  files.push_back(own);
  std::sort(files.begin(), files.end());
  const auto count = static_cast<Count>(files.size());
  found = files[(place + steps % count + count) % count].second.u8string();
}

}  // namespace crossconv

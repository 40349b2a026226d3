#pragma once

#include <filesystem>

#include "background/sound/bytes.hpp"

namespace crossconv {

struct Converted {
  /// A nameless AU file of floats, which goes when it is closed. Null on failure.
  std::unique_ptr<Bytes> sound;
  bool isInstalled = true;
  bool hasComplained = false;
};

/// Has the program ffmpeg decode the first sound track of a local file.
Converted convertWithFfmpeg(const std::filesystem::path& path);

}  // namespace crossconv

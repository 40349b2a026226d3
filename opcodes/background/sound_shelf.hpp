#pragma once

#include <array>
#include <cstdint>
#include <filesystem>

#include "background/sound_file.hpp"
#include "background/task.hpp"

namespace crossconv {

/// Names a sound by its content, as "sound-" and 16 hex digits. It does not allocate.
class SoundName {
 public:
  using Text = std::array<char, 32>;

  explicit SoundName(double sampleRate);
  void add(const float* samples, Count count);
  [[nodiscard]] Text text() const;
  /// A name comes out of a stored session, and must not lead out of the folder.
  static bool isOne(const char* text);

 private:
  void mix(std::uint64_t word);

  std::uint64_t hash_ = 0;
};

/// Where plugins keep their sounds. Empty if the user has no home.
std::filesystem::path userSoundFolder();

/// A folder of files NAME.wav, which are never changed. Shelves one sound, or fetches one.
struct SoundShelf : Task {
  /// Left and right. A file has one channel if they are the same.
  static constexpr int kChannels = 2;

  SoundShelf(std::filesystem::path place, double rate, Count most);

  void run() override;

  std::filesystem::path folder;
  double sampleRate;
  Count mostFrames;

  bool fetches = false;
  SoundName::Text name{};
  /// What is to be shelved, interleaved.
  std::vector<float> samples;
  Count frames = 0;
  /// At `sampleRate`.
  Sound fetched;

 private:
  void fetch(const std::filesystem::path& path);
  void shelve(const std::filesystem::path& path);
  /// Gives the number of channels that `samples` then has.
  int foldIfMono();
};

}  // namespace crossconv

#pragma once

#include <array>
#include <cstdint>
#include <filesystem>
#include <memory>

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

/// The place in memory of one kept sound, for a host whose projects hold their sounds themselves.
/// Any thread but the audio thread may use it.
class SoundPocket {
 public:
  struct Content {
    std::string name;
    Sound sound;
  };

  /// Null while it is empty.
  [[nodiscard]] std::shared_ptr<const Content> get() const { return std::atomic_load(&content_); }
  void put(std::shared_ptr<const Content> content) {
    std::atomic_store(&content_, std::move(content));
  }

 private:
  std::shared_ptr<const Content> content_;
};

/// Shelves one sound, or fetches one. It uses the pocket if there is one, and otherwise a folder of
/// files NAME.wav, which are never changed.
struct SoundShelf : Task {
  /// Left and right. A file has one channel if they are the same.
  static constexpr int kChannels = 2;

  SoundShelf(SoundPocket* own, std::filesystem::path place, double rate, Count most);

  void run() override;

  SoundPocket* pocket;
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
  [[nodiscard]] std::filesystem::path path() const;
  [[nodiscard]] Sound readFile() const;
  [[nodiscard]] Sound readPocket() const;
  void fetch();
  void writeFile();
  void fillPocket();
  /// Gives the number of channels that `samples` then has.
  int foldIfMono();
};

}  // namespace crossconv

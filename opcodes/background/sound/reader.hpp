#pragma once

#include <filesystem>
#include <stdexcept>

#include "background/sound/pieces.hpp"
#include "dsp/core/numbers.hpp"

namespace crossconv {

class Decoder;

/// An open sound file of any format that libsndfile or ffmpeg knows, told by its content alone.
class SoundFile {
 public:
  /// Throws a message for the user, which calls the file `name`, if it holds no usable sound.
  SoundFile(const std::filesystem::path& path, std::string name);

  [[nodiscard]] std::runtime_error failure(const std::string& fault) const;
  /// Adds a line to `warnings`, unless it is there.
  void warn(const std::string& fault);

  int sampleRate = 0, channels = 0;
  Offset frames = 0;
  bool markedBFormat = false;
  /// What was mended or left out. Reading may add to them.
  std::vector<std::string> warnings;

 private:
  friend class SoundReader;

  void convert(const std::filesystem::path& path, const std::string& refusal);
  void measure(Piece& piece);

  std::string name_;
  std::unique_ptr<Bytes> bytes_;
  Pieces pieces_;
};

/// One pass through a file, in little memory.
class SoundReader {
 public:
  static constexpr Count kBlockFrames = 4096;

  explicit SoundReader(SoundFile& file, Offset firstFrame = 0);
  ~SoundReader();

  /// Up to kBlockFrames of interleaved, finite samples; none at the end. Throws at damage.
  const std::vector<double>& next();

 private:
  bool openNextPiece();

  SoundFile& file_;
  std::unique_ptr<Decoder> decoder_;
  std::size_t nextPiece_ = 0;
  Offset toSkip_, left_ = 0;
  std::vector<double> block_;
};

/// Finds out whether a file's channels cancel in their mix, as when one side is inverted.
class MixCheck {
 public:
  explicit MixCheck(SoundFile& file) : file_(file), energies_(file.channels) {}

  void add(const std::vector<double>& block);
  /// The channel that must stand for the mix, with a warning, or -1 if the mix will do.
  int soleChannel();

 private:
  SoundFile& file_;
  std::vector<double> energies_;
  double energyOfSum_ = 0;
};

}  // namespace crossconv

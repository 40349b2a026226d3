// The sound reader in C, for python/crossconv/files/audio_reader.py. A call that fails returns null
// or -2, and leaves its cause in crossconvSoundError().

#include <algorithm>
#include <array>

#include "background/sound/reader.hpp"
#include "csound/compat.hpp"

using crossconv::Offset;
using crossconv::SoundFile;
using crossconv::SoundReader;

namespace {

// Not a string, as MinGW frees a thread's variables before it runs their destructors.
thread_local std::array<char, 8192> lastError;
constexpr Offset kFailed = -2;

template <class Result, class Work>
Result attempt(Result onFailure, Work work) {
  try {
    return work();
  } catch (const std::exception& failure) {
    std::snprintf(lastError.data(), lastError.size(), "%s", failure.what());
    return onFailure;
  }
}

}  // namespace

extern "C" {

PUBLIC const char* crossconvSoundError() { return lastError.data(); }

/// `shape` gets the rate, the channels, the frames, and the most frames in a block.
PUBLIC SoundFile* crossconvSoundOpen(const char* path, Offset* shape) {
  return attempt<SoundFile*>(nullptr, [&] {
    auto* file = new SoundFile(std::filesystem::u8path(path), path);
    const Offset values[] = {file->sampleRate, file->channels, file->frames,
                             SoundReader::kBlockFrames};
    std::copy(std::begin(values), std::end(values), shape);
    return file;
  });
}

PUBLIC void crossconvSoundClose(SoundFile* file) { delete file; }

/// Null after the last.
PUBLIC const char* crossconvSoundWarning(const SoundFile* file, std::size_t index) {
  return index < file->warnings.size() ? file->warnings[index].c_str() : nullptr;
}

PUBLIC Offset crossconvSoundSoleChannel(SoundFile* file) {
  return attempt(kFailed, [&] {
    crossconv::MixCheck check(*file);
    for (SoundReader reader(*file);;) {
      const std::vector<double>& block = reader.next();
      if (block.empty()) return check.soleChannel();
      check.add(block);
    }
  });
}

PUBLIC SoundReader* crossconvSoundBegin(SoundFile* file) {
  return attempt<SoundReader*>(nullptr, [&] { return new SoundReader(*file); });
}

/// Copies the next block, and gives the number of its samples.
PUBLIC Offset crossconvSoundNext(SoundReader* reader, double* samples) {
  return attempt(kFailed, [&] {
    const std::vector<double>& block = reader->next();
    return std::copy(block.begin(), block.end(), samples) - samples;
  });
}

PUBLIC void crossconvSoundEnd(SoundReader* reader) { delete reader; }
}

#include "background/sound_file.hpp"

#include <sndfile.h>
#ifndef _WIN32
#include <fcntl.h>
#endif

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <string>
#include <system_error>

namespace crossconv {
namespace {

constexpr Count kFramesPerRead = 4096;
constexpr int kMostChannels = 64;
constexpr int kLowestRate = 1000;
constexpr int kHighestRate = 768000;
constexpr int kMpegFormat = 0x230000;  // SF_FORMAT_MPEG, which libsndfile 1.0 lacks

using File = std::unique_ptr<SNDFILE, int (*)(SNDFILE*)>;

File openFile(const std::filesystem::path& path, int mode, SF_INFO& info) {
#ifdef _WIN32
  return {sf_wchar_open(path.c_str(), mode, &info), sf_close};
#else
  // Given a name, libsndfile refuses one of over 1023 bytes, takes "-" for the standard input, and
  // plays anything called .au or .vox as noise.
  const int access = mode == SFM_READ ? O_RDONLY : O_WRONLY | O_CREAT | O_TRUNC;
  const int descriptor = open(path.c_str(), access | O_CLOEXEC, 0666);
  if (descriptor < 0) {
    const std::string cause = std::generic_category().message(errno);
    if (mode != SFM_READ) throw std::runtime_error(cause);
    throw std::runtime_error("cannot read " + path.filename().u8string() + ": " + cause);
  }
  return {sf_open_fd(descriptor, mode, &info, SF_TRUE), sf_close};
#endif
}

// A seek in an MP3 is followed by a gap, and some formats cannot seek at all.
bool skip(SNDFILE* file, const SF_INFO& info, Count frames, std::vector<float>& block) {
  if (info.seekable != 0 && (info.format & SF_FORMAT_TYPEMASK) != kMpegFormat) {
    return sf_seek(file, frames, SEEK_SET) >= 0;
  }
  while (frames > 0) {
    const Count read = sf_readf_float(file, block.data(), std::min(frames, kFramesPerRead));
    if (read <= 0) return false;
    frames -= read;
  }
  return true;
}

}  // namespace

Sound readSound(const std::filesystem::path& path, double longestSeconds, double startSeconds) {
  const auto fail = [&](const std::string& fault) {
    return std::runtime_error(path.filename().u8string() + " " + fault);
  };
  if (std::filesystem::file_size(path) == 0) throw fail("is empty");
  SF_INFO info{};
  const File file = openFile(path, SFM_READ, info);
  if (!file) throw fail(std::string("cannot be read as sound: ") + sf_strerror(nullptr));
  if (info.channels > kMostChannels) throw fail("has more than 64 channels");
  if (info.samplerate < kLowestRate || info.samplerate > kHighestRate) {
    throw fail("has a sample rate outside 1000 to 768000 Hz");
  }

  Sound sound;
  sound.sampleRate = info.samplerate;
  sound.channels.resize(info.channels);
  sound.markedBFormat =
      sf_command(file.get(), SFC_WAVEX_GET_AMBISONIC, nullptr, 0) == SF_AMBISONIC_B_FORMAT;
  const auto mostFrames = static_cast<Count>(std::ceil(longestSeconds * sound.sampleRate - 1e-6));
  std::vector<float> block(kFramesPerRead * info.channels);
  const double start = std::round(startSeconds * sound.sampleRate);
  if (start > 0 && (start >= static_cast<double>(info.frames) ||
                    !skip(file.get(), info, static_cast<Count>(start), block))) {
    throw fail("ends before the region, which is empty");
  }
  // The header's length is not trusted: a file may be cut short.
  while (!sound.wasCut) {
    const Count read = sf_readf_float(file.get(), block.data(), kFramesPerRead);
    if (sf_error(file.get()) != SF_ERR_NO_ERROR) throw fail("is truncated or damaged");
    if (read <= 0) break;
    const Count kept = std::min(read, mostFrames - sound.frames());
    sound.wasCut = kept < read;
    for (Count n = 0; n < kept * info.channels; ++n) {
      sound.channels[n % info.channels].push_back(harmless(block[n]));
    }
  }
  if (sound.frames() == 0) throw fail("holds no samples");
  return sound;
}

std::vector<float> mixToMono(const Sound& sound) {
  std::vector<float> mix(sound.frames());
  for (Count n = 0; n < sound.frames(); ++n) {
    double sum = 0;  // in double, so that equal channels mix to exactly themselves
    for (const std::vector<float>& channel : sound.channels) sum += channel[n];
    mix[n] = static_cast<float>(sum / static_cast<double>(sound.channels.size()));
  }
  return mix;
}

void writeSound(const std::filesystem::path& path, const float* samples, Count frames,
                double sampleRate) {
  SF_INFO info{};
  info.samplerate = static_cast<int>(std::lround(sampleRate));
  info.channels = 1;
  info.format = SF_FORMAT_WAV | SF_FORMAT_FLOAT;
  File file = openFile(path, SFM_WRITE, info);
  if (!file || sf_writef_float(file.get(), samples, frames) != frames) {
    throw std::runtime_error(sf_strerror(file.get()));
  }
  if (const int failure = sf_close(file.release())) {
    throw std::runtime_error(sf_error_number(failure));
  }
}

}  // namespace crossconv

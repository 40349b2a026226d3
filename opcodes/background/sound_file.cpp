#include "background/sound_file.hpp"

#include <sndfile.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <stdexcept>
#include <string>

namespace crossconv {
namespace {

constexpr Count kFramesPerRead = 4096;
constexpr int kMostChannels = 64;
constexpr int kLowestRate = 1000;
constexpr int kHighestRate = 768000;

using File = std::unique_ptr<SNDFILE, int (*)(SNDFILE*)>;

File openFile(const std::filesystem::path& path, int mode, SF_INFO& info) {
#ifdef _WIN32
  return {sf_wchar_open(path.c_str(), mode, &info), sf_close};
#else
  // To libsndfile, a bare "-" is the standard input.
  return {sf_open(std::filesystem::absolute(path).c_str(), mode, &info), sf_close};
#endif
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
                    sf_seek(file.get(), static_cast<sf_count_t>(start), SEEK_SET) < 0)) {
    throw fail("ends before the region, which is empty");
  }
  // The header's length is not trusted: a file may be cut short.
  while (!sound.wasCut) {
    const Count read = sf_readf_float(file.get(), block.data(), kFramesPerRead);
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
  const float share = 1 / static_cast<float>(sound.channels.size());
  for (const std::vector<float>& channel : sound.channels) {
    for (Count n = 0; n < sound.frames(); ++n) mix[n] += share * channel[n];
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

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

#include "background/sound/reader.hpp"

namespace crossconv {
namespace {

using File = std::unique_ptr<SNDFILE, int (*)(SNDFILE*)>;

File createFile(const std::filesystem::path& path, SF_INFO& info) {
#ifdef _WIN32
  return {sf_wchar_open(path.c_str(), SFM_WRITE, &info), sf_close};
#else
  // Given a name, libsndfile refuses one of over 1023 bytes.
  const int descriptor = open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
  if (descriptor < 0) throw std::runtime_error(std::generic_category().message(errno));
  return {sf_open_fd(descriptor, SFM_WRITE, &info, SF_TRUE), sf_close};
#endif
}

std::vector<float> meanOf(const Sound& sound) {
  std::vector<float> mix(sound.frames());
  for (Count n = 0; n < sound.frames(); ++n) {
    double sum = 0;  // in double, so that equal channels mix to exactly themselves
    for (const std::vector<float>& channel : sound.channels) sum += channel[n];
    mix[n] = static_cast<float>(sum / static_cast<double>(sound.channels.size()));
  }
  return mix;
}

std::vector<float> sideOf(const Sound& sound) {
  std::vector<float> side(sound.frames());
  for (Count n = 0; n < sound.frames(); ++n)
    side[n] = (sound.channels[0][n] - sound.channels[1][n]) / 2;
  return side;
}

}  // namespace

Sound readSound(const std::filesystem::path& path, double longestSeconds, double startSeconds,
                Channels wanted) {
  SoundFile file(path, path.filename().u8string());
  Sound sound;
  sound.sampleRate = file.sampleRate;
  sound.channels.resize(file.channels);
  sound.markedBFormat = file.markedBFormat;
  const auto mostFrames = static_cast<Count>(std::ceil(longestSeconds * sound.sampleRate - 1e-6));
  const double start = std::round(startSeconds * sound.sampleRate);
  if (start >= static_cast<double>(file.frames)) {
    throw file.failure("ends before the region, which is empty");
  }
  SoundReader reader(file, start > 0 ? static_cast<Offset>(start) : 0);
  MixCheck check(file);
  while (!sound.wasCut) {
    const std::vector<double>& block = reader.next();
    if (block.empty()) break;
    check.add(block);
    const auto read = static_cast<Count>(block.size()) / file.channels;
    const Count kept = std::min(read, mostFrames - sound.frames());
    sound.wasCut = kept < read;
    for (Count n = 0; n < kept * file.channels; ++n) {
      sound.channels[n % file.channels].push_back(harmless(block[n]));
    }
  }
  if (sound.frames() == 0) throw file.failure("holds no samples");
  if (wanted != Channels::all) {
    const int sole = check.soleChannel();
    if (wanted == Channels::mixedAndSide && sole < 0 && file.channels == 2) {
      sound.channels = {meanOf(sound), sideOf(sound)};
    } else {
      sound.channels = {sole < 0 ? meanOf(sound) : sound.channels[sole]};
    }
  }
  for (const std::string& line : file.warnings) sound.warning = joined(sound.warning, line);
  return sound;
}

void writeSound(const std::filesystem::path& path, const float* samples, Count frames,
                double sampleRate, int channels) {
  SF_INFO info{};
  info.samplerate = static_cast<int>(std::lround(sampleRate));
  info.channels = channels;
  info.format = SF_FORMAT_WAV | SF_FORMAT_FLOAT;
  File file = createFile(path, info);
  if (!file || sf_writef_float(file.get(), samples, frames) != frames) {
    throw std::runtime_error(sf_strerror(file.get()));
  }
  if (const int failure = sf_close(file.release())) {
    throw std::runtime_error(sf_error_number(failure));
  }
}

}  // namespace crossconv

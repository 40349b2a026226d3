#pragma once

#include <algorithm>
#include <stdexcept>

#include "background/file_name.hpp"
#include "background/resample.hpp"
#include "background/sound_file.hpp"
#include "background/task.hpp"

namespace crossconv {

/// Reads one channel of a sound file, or its mix, at a given rate.
struct LoadSound : Task {
  LoadSound(const char* searchFolders, double rate, Count frames)
      : file(searchFolders), sampleRate(rate), mostFrames(frames) {}

  void run() override {
    const Sound sound =
        readSound(file.find(), static_cast<double>(mostFrames) / sampleRate, startSeconds);
    wasCut = sound.wasCut;
    const std::size_t chosen = std::min(channel, sound.channels.size());
    samples = resample(chosen == 0 ? mixToMono(sound) : sound.channels[chosen - 1],
                       sound.sampleRate, sampleRate);
    samples.resize(std::min<std::size_t>(samples.size(), mostFrames));
  }

  FileName file;
  double sampleRate;
  Count mostFrames;
  double startSeconds = 0;
  /// Counted from 1; 0 is the mix.
  std::size_t channel = 0;
  std::vector<float> samples;
  bool wasCut = false;
};

/// Writes the first `frames` of `samples` as a mono file.
struct SaveSound : Task {
  SaveSound(double rate, Count mostFrames) : sampleRate(rate), samples(mostFrames) {}

  void run() override {
    if (frames == 0) throw std::runtime_error("there is nothing to save");
    file.replace(
        [this](const auto& path) { writeSound(path, samples.data(), frames, sampleRate); });
  }

  FileName file{nullptr};
  double sampleRate;
  std::vector<float> samples;
  Count frames = 0;
};

}  // namespace crossconv

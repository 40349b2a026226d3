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
  LoadSound(SearchFolders searchFolders, double rate, Count frames)
      : file(searchFolders), sampleRate(rate), mostFrames(frames) {}

  void run() override {
    const Channels mix = keepsSide ? Channels::mixedAndSide : Channels::mixed;
    const Sound sound = readSound(file.find(), static_cast<double>(mostFrames) / sampleRate,
                                  startSeconds, channel == 0 ? mix : Channels::all);
    wasCut = sound.wasCut;
    warning = sound.warning;
    report = joined(warning, wasCut ? "only the start of the file fits" : "");
    const std::size_t chosen = std::clamp<std::size_t>(channel, 1, sound.channels.size());
    samples = resample(sound.channels[chosen - 1], sound.sampleRate, sampleRate);
    samples.resize(std::min<std::size_t>(samples.size(), mostFrames));
    side.clear();
    if (channel == 0 && sound.channels.size() == 2) {
      side = resample(sound.channels[1], sound.sampleRate, sampleRate);
    }
  }

  FileName file;
  double sampleRate;
  Count mostFrames;
  double startSeconds = 0;
  /// Counted from 1; 0 is the mix.
  std::size_t channel = 0;
  bool keepsSide = false;
  std::vector<float> samples;
  /// Empty unless it is asked for, and the file is stereo.
  std::vector<float> side;
  bool wasCut = false;
  /// The reader's warning, alone and with a word on `wasCut`.
  std::string warning, report;
};

/// Writes the first `frames` of `samples`, which are interleaved.
struct SaveSound : Task {
  SaveSound(double rate, Count mostSamples) : sampleRate(rate), samples(mostSamples) {}

  void run() override {
    if (frames == 0) throw std::runtime_error("there is nothing to save");
    file.replace([this](const auto& path) {
      writeSound(path, samples.data(), frames, sampleRate, channels);
    });
  }

  FileName file;
  double sampleRate;
  std::vector<float> samples;
  Count frames = 0;
  int channels = 1;
};

}  // namespace crossconv

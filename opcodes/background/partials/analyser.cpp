#include "background/partials/analyser.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace crossconv {
namespace {

constexpr const char* kEmptyRegion = "the region is empty";

Count longestFrames(const Analyser::Table& table) {
  return std::min<Count>(table.frames, std::lround(kLongestAnalysisSeconds * table.sampleRate));
}

}  // namespace

Analyser::Analyser(Table source)
    : regionCopy(longestFrames(source) * source.channels), table_(source) {}

Count Analyser::chooseTableRegion() {
  const auto frameAt = [this](double seconds) {
    return std::lround(std::min(seconds * table_->sampleRate, static_cast<double>(table_->frames)));
  };
  const Count first = frameAt(startSeconds);
  const Count frames = std::max<Count>(0, frameAt(endSeconds) - first);
  regionFrames_ = std::min(frames, longestFrames(*table_));
  wasCut = regionFrames_ < frames;
  regionStart = first * table_->channels;
  return regionFrames_ * table_->channels;
}

Sound Analyser::soundOfTable() const {
  if (regionFrames_ == 0) throw std::runtime_error(kEmptyRegion);
  Sound sound;
  sound.sampleRate = table_->sampleRate;
  for (Count channel = 0; channel < table_->channels; ++channel) {
    std::vector<float>& samples = sound.channels.emplace_back(regionFrames_);
    for (Count n = 0; n < regionFrames_; ++n)
      samples[n] = regionCopy[n * table_->channels + channel];
  }
  return sound;
}

Sound Analyser::soundOfFile() {
  const std::filesystem::path path = file.find();
  const double seconds = endSeconds - startSeconds;
  if (seconds <= 0) throw std::runtime_error(kEmptyRegion);
  Sound sound = readSound(path, std::min(seconds, kLongestAnalysisSeconds), startSeconds);
  wasCut = sound.wasCut && seconds > kLongestAnalysisSeconds;
  return sound;
}

void Analyser::run() {
  Sound sound = table_ ? soundOfTable() : soundOfFile();
  warning = sound.warning;
  report = joined(warning, wasCut ? "only the first 60 s are analysed" : "");
  if (sound.channels.size() > 2) sound.channels.resize(2);
  if (sound.channels.front() == sound.channels.back()) sound.channels.resize(1);
  partials = analyse(sound, settings, abandoned());
}

}  // namespace crossconv

#include "instruments/mimic/source_file.hpp"

#include "background/resample.hpp"

namespace crossconv {

void SourceFile::Load::run() {
  loaded = {};
  const Sound sound = readSound(file.find(), kLongestSourceSeconds, startSeconds);
  const auto channel = [&](std::size_t index) {
    std::vector<float> samples = resample(sound.channels[index], sound.sampleRate, sampleRate);
    const auto most = static_cast<std::size_t>(std::ceil(kLongestSourceSeconds * sampleRate));
    samples.resize(std::min(samples.size(), most));
    loaded.outline.add(samples);
    return samples;
  };
  loaded.left = channel(0);
  loaded.right = sound.channels.size() > 1 ? channel(1) : loaded.left;
  loaded.path = file.asGiven().u8string();
  loaded.span = {startSeconds, static_cast<double>(loaded.left.size()) / sampleRate, sound.wasCut};
}

bool SourceFile::follow() {
  const double start = start_.next();
  isWanted_ |= analyse_.isPressed();
  isWanted_ |= std::exchange(startSeconds_, start) != start;
  if (!isLoading_ && (isWanted_ || file_.hasChanged())) {
    file_.accept();
    isWanted_ = false;
    isLoading_ = !file_.isEmpty();
    if (isLoading_) {
      message_.show("Reading the file...");
      loader_->file.set(file_.path());
      loader_->startSeconds = start;
      loader_.start();
    }
  }
  if (!isLoading_ || !loader_.await()) return false;

  isLoading_ = false;
  if (loader_->failed()) {
    message_.showRefusal(loader_->error());
    return false;
  }
  // The worker frees the old one.
  std::swap(sound_, loader_->loaded);
  return true;
}

}  // namespace crossconv

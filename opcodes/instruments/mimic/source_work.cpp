#include "instruments/mimic/source_work.hpp"

#include <stdexcept>

#include "background/resample.hpp"
#include "instruments/mimic/built_in_source.hpp"

namespace crossconv {

void SourceWork::run() {
  try {
    work();
  } catch (const std::runtime_error&) {
    if (!mayWiden || order.choice.tied() == Choice().tied()) throw;
    order.choice = {};
    work();
  }
}

void SourceWork::work() {
  sound = {};
  isNewSound = !good_ || !file.is(good_->path.c_str()) || good_->reading != order.reading ||
               good_->startSeconds != order.choice.startSeconds;
  std::optional<Recording> fresh;
  if (isNewSound) fresh = read();
  const Recording& recording = fresh ? *fresh : *good_;
  const SourceRegion region(recording.span, order.choice.endSeconds, order.choice.selectFrom,
                            order.choice.selectTo);
  try {
    partials = analyse(regionOf(recording, region), order.settings, abandoned());
  } catch (const std::runtime_error& cause) {
    if (recording.path.empty()) throw;
    throw std::runtime_error(file.asGiven().filename().u8string() + ": " + cause.what());
  }
  moment = findHeldMoment(*partials);
  isCut = region.isCut;
  warning = recording.sound.warning;
  if (fresh) good_ = std::move(fresh);
}

SourceWork::Recording SourceWork::read() {
  const bool isBuiltIn = file.is("");
  const double start = order.choice.startSeconds;
  Sound own = isBuiltIn ? builtInSource() : readSound(file.find(), kLongestSourceSeconds, start);
  if (own.channels.size() > 2) own.channels.resize(2);
  const auto channel = [&](std::size_t index) {
    std::vector<float> samples = resample(own.channels[index], own.sampleRate, sampleRate_);
    const auto most = static_cast<std::size_t>(std::ceil(kLongestSourceSeconds * sampleRate_));
    samples.resize(std::min(samples.size(), most));
    sound.outline.add(samples);
    return samples;
  };
  sound.left = channel(0);
  sound.right = own.channels.size() > 1 ? channel(1) : sound.left;
  sound.path = isBuiltIn ? "" : file.asGiven().u8string();
  sound.span = {start, static_cast<double>(sound.left.size()) / sampleRate_, own.wasCut};
  return {sound.path, start, order.reading, std::move(own), sound.span};
}

Sound SourceWork::regionOf(const Recording& recording, const SourceRegion& region) {
  const Sound& whole = recording.sound;
  const double rate = whole.sampleRate;
  const Count first = std::lround((recording.startSeconds + region.fromSeconds) * rate) -
                      std::lround(recording.startSeconds * rate);
  const double frames = std::ceil((region.toSeconds - region.fromSeconds) * rate - 1e-6);
  const Count end = std::min(first + static_cast<Count>(frames), whole.frames());
  if (end <= first) throw std::runtime_error("the region is empty");
  Sound part;
  part.sampleRate = rate;
  for (const std::vector<float>& channel : whole.channels) {
    part.channels.emplace_back(channel.begin() + first, channel.begin() + end);
  }
  if (part.channels.front() == part.channels.back()) part.channels.resize(1);
  return part;
}

}  // namespace crossconv

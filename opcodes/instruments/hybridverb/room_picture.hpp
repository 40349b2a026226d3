#pragma once

#include "background/sound_tasks.hpp"
#include "instruments/shared/indicators.hpp"
#include "instruments/shared/outline.hpp"

namespace crossconv {

/// The room's file against its own peak, and its head on top. The file is read only to be shown.
class RoomPicture {
 public:
  explicit RoomPicture(Desk& desk) : desk_(desk) {}

  void renew(double headSeconds) {
    headSamples_ = headSeconds * desk_.clock.sampleRate;
    isStale_ = true;
  }

  /// A bar in each step.
  void draw(const char* path) {
    if (room_->isBusy()) return;
    if (std::exchange(isStale_, false)) {
      room_->file.set(path);
      room_.start();
      bar_ = 0;
      return;
    }
    if (bar_ == kPicturePoints || room_->failed()) return;
    if (bar_ == 0) {
      caption_.show("%.2f s of the file with its head in amber",
                    room_->frames / desk_.clock.sampleRate);
    }
    const auto heightUpTo = [&](double end) {
      return heightOf(room_->outline.peakOfBar(bar_, room_->frames, end) / room_->peak);
    };
    layers_[0][bar_] = heightUpTo(room_->frames);
    layers_[1][bar_] = heightUpTo(room_->onset + headSamples_);
    ++bar_;
  }

 private:
  static constexpr double kShownSeconds = 8;

  struct OutlineRoom : LoadSound {
    using LoadSound::LoadSound;

    void run() override {
      LoadSound::run();
      frames = static_cast<double>(samples.size());
      outline = {};
      outline.add(std::exchange(samples, {}));
      peak = std::max(outline.peak(0, frames), 1e-20);
      // The head starts within 20 dB of the peak, as in the reverb.
      onset = outline.firstReaching(0.1 * peak);
    }

    Outline outline;
    double frames = 0, peak = 0, onset = 0;
  };

  Desk& desk_;
  std::vector<Bars>& layers_ = desk_.panel["response_display"].layers;
  Caption caption_{desk_, "response_caption"};
  Job<OutlineRoom> room_{desk_, desk_.host.settings.searchFolders, desk_.clock.sampleRate,
                         desk_.clock.samplesIn(kShownSeconds)};
  bool isStale_ = false;
  double headSamples_ = 0;
  Count bar_ = kPicturePoints;
};

}  // namespace crossconv

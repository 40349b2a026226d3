#include "background/partials/file_limits.hpp"

#include <algorithm>
#include <cmath>
#include <stdexcept>

#include "dsp/partials/partials.hpp"

namespace crossconv {
namespace {

constexpr Count kMostPlaces = 100'000'000;
constexpr int kDecimalsOfSeconds = 7;

void requireChannel(const Tracks& tracks, Count channel) {
  if (channel >= static_cast<Count>(tracks.channels.size())) {
    throw std::runtime_error("a mono sound has no channel 2");
  }
}

}  // namespace

double secondsOf(Count frame, const Tracks& tracks) {
  return static_cast<double>(frame * tracks.hopSamples) / tracks.sampleRate;
}

std::string timeOf(double seconds) {
  return textOf(seconds, std::chars_format::fixed, kDecimalsOfSeconds);
}

bool isSinesAlone(const Tracks& tracks) {
  return tracks.attacks[0].empty() && tracks.attacks[1].empty() && tracks.residual[0].empty() &&
         tracks.residual[1].empty();
}

void requireSound(const Tracks& tracks) {
  for (std::size_t channel = 0; channel < tracks.channels.size(); ++channel) {
    if (!tracks.channels[channel].empty() || !tracks.residual[channel].empty()) return;
  }
  throw std::runtime_error("the file holds no partials");
}

void requireAtMost(Count most, Count count, const char* things) {
  if (count > most) throw std::runtime_error("there are more than " + textOf(most) + " " + things);
}

// A few long partials can keep every frame of Partials as wide as the fullest, so a short file
// could ask for any amount of memory.
void checkSize(const Tracks& tracks) {
  const Count frames = tracks.frameCount();
  requireAtMost(kMostFrames, frames, "frames");
  Count points = 0;
  Count places = 0;
  for (const std::vector<Track>& channel : tracks.channels) {
    std::vector<Count> sounding(frames);
    std::vector<Count> fading(frames + 2);
    for (const auto& [first, run] : channel) {
      const auto count = static_cast<Count>(run.size());
      for (Count k = first; k < first + count; ++k) ++sounding[k];
      ++fading[first];
      ++fading[first + count + 1];
      points += count;
    }
    Count widest = 0;
    for (Count k = 0; k < frames; ++k) {
      if (sounding[k] > kMostPartials) {
        throw std::runtime_error("more than " + textOf(kMostPartials) + " partials sound at " +
                                 timeOf(secondsOf(k, tracks)) + " s");
      }
      widest = std::max(widest, sounding[k] + fading[k + 1]);
    }
    places += frames * divideRoundingUp(widest, Partials::kSlotGroup) * Partials::kSlotGroup;
  }
  for (const std::vector<float>& levels : tracks.residual) {
    points += std::count_if(levels.begin(), levels.end(), [](float level) { return level > 0; });
    const auto isTooLoud = [](float level) { return level > kLargestValue; };
    if (std::any_of(levels.begin(), levels.end(), isTooLoud))
      throw std::runtime_error("the sound is far too loud");
  }
  requireAtMost(kMostPoints, points, "points");
  if (places > kMostPlaces) {
    throw std::runtime_error("so many partials at once, in so many frames, need too much memory");
  }
}

void setResidual(Tracks& tracks, Count channel, Count frame, Count band, float level) {
  requireChannel(tracks, channel);
  if (frame < 0 || frame >= tracks.frameCount())
    throw std::runtime_error("there is noise outside the sound");
  if (level == 0) return;
  tracks.residual[channel].resize(tracks.frameCount() * kNoiseBands);
  tracks.residual[channel][frame * kNoiseBands + band] = level;
}

void addAttack(Tracks& tracks, Count channel, double seconds) {
  requireChannel(tracks, channel);
  const double sample = std::round(seconds * tracks.sampleRate);
  if (sample < 0 || sample > static_cast<double>(tracks.lengthSamples)) {
    throw std::runtime_error("there is an attack outside the sound");
  }
  tracks.attacks[channel].push_back(static_cast<Count>(sample));
}

void orderAttacks(Tracks& tracks) {
  const auto shareAHop = [&](Count a, Count b) {
    return a / tracks.hopSamples == b / tracks.hopSamples;
  };
  for (std::vector<Count>& attacks : tracks.attacks) {
    std::sort(attacks.begin(), attacks.end());
    const auto twin = std::adjacent_find(attacks.begin(), attacks.end(), shareAHop);
    if (twin != attacks.end()) {
      throw std::runtime_error("there are two attacks in the hop after " +
                               timeOf(secondsOf(*twin / tracks.hopSamples, tracks)) + " s");
    }
  }
}

}  // namespace crossconv

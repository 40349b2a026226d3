#include "dsp/reverb/room.hpp"

#include <algorithm>
#include <utility>

namespace crossconv {
namespace {

constexpr double kInaudible = 1e-9;

bool sounds(const double* samples, Count count) {
  return std::any_of(samples, samples + count, [](double x) { return std::abs(x) > kInaudible; });
}

}  // namespace

void Room::play(StereoBlock& out, const StereoBlock& in, const RoomControls& controls,
                Count count) {
  for (auto& side : out) std::fill_n(side.begin(), count, 0.0);
  for (Path& path : paths_) {
    double input[kReverbBlock];
    const auto feed = [&, from = path.from](auto gain) {
      for (Count n = 0; n < count; ++n)
        input[n] = gain[n] * (from[0] * in[0][n] + from[1] * in[1][n]);
    };
    withRamps(feed, controls.input);
    if (sounds(input, count)) path.quietSamples = -count;
    if (path.isAsleep()) continue;

    double head[kReverbBlock];
    double tail[kReverbBlock];
    path.head.process(head, input, controls.tail.decay, count);
    if (path.tail) {
      path.tail->process(tail, input, controls.tail, count);
    } else {
      std::fill_n(tail, count, 0.0);
    }
    path.quietSamples = sounds(tail, count) ? 0 : path.quietSamples + count;
    const auto add = [&, to = path.to](auto early, auto late) {
      for (Count n = 0; n < count; ++n) {
        const double wet = early[n] * head[n] + late[n] * tail[n];
        out[0][n] += to[0] * wet;
        out[1][n] += to[1] * wet;
      }
    };
    withRamps(add, controls.early, controls.late);
  }
}

bool Room::isAsleep() const {
  return std::all_of(paths_.begin(), paths_.end(),
                     [](const Path& path) { return path.isAsleep(); });
}

double Room::ringSeconds(const TailControls& controls) {
  if (std::exchange(rungWith_, controls).tied() == controls.tied()) return ringSeconds_;
  double longest = 0;
  for (const Path& path : paths_) {
    const double tailSeconds = path.tail ? path.tail->ringSeconds(controls) : 0;
    longest = std::max({longest, path.head.measured().ringSeconds(controls), tailSeconds});
  }
  return ringSeconds_ = longest;
}

}  // namespace crossconv

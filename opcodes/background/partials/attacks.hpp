#pragma once

#include <vector>

#include "dsp/core/numbers.hpp"

namespace crossconv {

/// The samples at which a sound begins or changes abruptly, in order. At most one lies in a hop.
std::vector<Count> findAttacks(const std::vector<float>& samples, double sampleRate,
                               Count hopSamples);

/// A window that reaches across an attack would spread it over the frames before. So it is shown
/// how the sound on its own side would have gone on.
struct Seam {
  Count sample;
  /// An attack stirs before it is found, and a continuation of that would ring. So this is earlier.
  Count onwardStart;
  /// Half a window each: the earlier sound from `onwardStart` on, and the later one back from
  /// `sample`. Without the second, a later window sees the earlier sound as it is.
  std::vector<float> onward, backward;
};

std::vector<Seam> seamsAt(const std::vector<Count>& attacks, const std::vector<float>& samples,
                          Count windowSamples);

}  // namespace crossconv

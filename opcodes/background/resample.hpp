#pragma once

#include <vector>

namespace crossconv {

/// The same sound, with the same amplitude and timing, at another rate. It is flat to 90 % of the
/// lower Nyquist frequency, and aliases lie below -90 dB.
///
/// Written here because a resampling library would be one more file to install beside a plugin.
std::vector<float> resample(std::vector<float> samples, double fromRate, double toRate);

}  // namespace crossconv

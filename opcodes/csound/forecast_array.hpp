#pragma once

// A level's forecast as the array that an orchestra passes on.

#include "csound/arguments.hpp"
#include "dsp/level/forecast.hpp"

namespace crossconv {

constexpr Count kForecastSize = 4;

inline void writeForecast(ARRAYDAT& array, const Forecast& forecast) {
  const std::array<double, kForecastSize> fields{forecast.rawPower, forecast.excessPower,
                                                 forecast.duePower, forecast.activity};
  std::copy_n(fields.begin(), std::min(compat::valuesOf(array).length, kForecastSize), array.data);
}

/// An array of another size forecasts silence.
inline Forecast readForecast(const ARRAYDAT& array) {
  if (compat::valuesOf(array).length != kForecastSize) return {};
  return Forecast{array.data[0], array.data[1], array.data[2], array.data[3]}.bounded();
}

}  // namespace crossconv

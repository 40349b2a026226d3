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
  const auto field = [&](int index) { return within(array.data[index], 0, 1e100, 0); };
  return {field(0), field(1), field(2), field(3)};
}

}  // namespace crossconv

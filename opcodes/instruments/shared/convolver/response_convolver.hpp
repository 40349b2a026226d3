#pragma once

#include "dsp/convolvers/liveconv.hpp"
#include "dsp/level/forecast.hpp"
#include "instruments/shared/convolver/players.hpp"

namespace crossconv {

/// Plays a sound through a response, which it reads in the step in which that is written.
class ResponseConvolver {
 public:
  /// The state of the response in one step.
  struct Response {
    /// 1 loads it from its start, and -1 unloads it.
    int update;
    Count lengthSamples;
    bool isBeingRecorded;
  };

  ResponseConvolver(Desk& desk, const Players& players, Count tableSamples);

  /// Where the response is to be written.
  [[nodiscard]] LeftRight<double> tables() const { return {tables_[0], tables_[1]}; }

  Signal convolve(const Signal& in, const Response& response);
  Forecast forecast(const Signal& in, const Response& response);

 private:
  [[nodiscard]] Count lengthOf(const Response& response) const {
    return lengthOrLongest(static_cast<double>(response.lengthSamples), tableSamples_);
  }

  const Desk& desk_;
  const Stereo& stereo_;
  Count tableSamples_;
  double* tables_[2];
  Liveconv* convolvers_[2];
  ResponseForecast& forecast_;
};

}  // namespace crossconv

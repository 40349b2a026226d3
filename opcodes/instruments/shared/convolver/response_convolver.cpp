#include "instruments/shared/convolver/response_convolver.hpp"

namespace crossconv {
namespace {

/// The longest take with the longest delay still has frames of the usual length.
constexpr Count kMostForecastFrames = 2560;

}  // namespace

ResponseConvolver::ResponseConvolver(Desk& desk, const Players& players, Count tableSamples)
    : desk_(desk),
      stereo_(players.stereo()),
      tableSamples_(tableSamples),
      forecast_(desk.make<ResponseForecast>(
          {desk.clock.sampleRate, 1, kStepSamples, tableSamples, kMostForecastFrames})) {
  for (const int side : {0, 1}) {
    tables_[side] = desk.table(tableSamples);
    convolvers_[side] = &desk.make<Liveconv>({1, tableSamples, kStepSamples, kStepSamples});
  }
}

Signal ResponseConvolver::convolve(const Signal& in, const Response& response) {
  const ChannelPair played = stereo_.split(in);
  return stereo_.convolve({response.update, desk_.panicDrops}, [&](int side, double* out, Cue cue) {
    Liveconv& convolver = *convolvers_[side];
    if (cue.drops) convolver.clear();
    if (cue.start != 0) {
      convolver.request(cue.start > 0 ? Liveconv::Request::load : Liveconv::Request::unload);
    }
    convolver.setResponseLength(lengthOf(response));
    convolver.process(out, played[side].data(), tables_[side], kStepSamples);
  });
}

Forecast ResponseConvolver::forecast(const Signal& in, const Response& response) {
  if (desk_.panicDrops) forecast_.clear();
  if (response.update > 0) forecast_.load();
  if (response.update < 0) forecast_.unload();
  return forecast_.process(powerOf(in).data(), {tables_[0], stereo_.runs ? tables_[1] : nullptr},
                           lengthOf(response), response.isBeingRecorded, kStepSamples);
}

}  // namespace crossconv

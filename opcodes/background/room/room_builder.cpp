#include "background/room/room_builder.hpp"

#include <functional>

#include "background/room/tail_fit.hpp"
#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

// Far more than is used, since a response may be padded with silence.
constexpr double kLongestFileSeconds = 120;
// A shorter remainder is too little to measure, and stays in the head.
constexpr double kShortestTailSeconds = 0.06;

struct Parts {
  std::vector<double> head;
  std::function<std::unique_ptr<Tail>()> makeTail = [] { return nullptr; };
};

Parts split(const std::vector<double>& response, Count direct, const RoomBuilder::Order& order,
            double sampleRate, unsigned seed, const std::atomic<bool>& abandoned) {
  const Count headSamples = std::lround(order.headSeconds * sampleRate) + 1;
  const Count headEnd = direct + headSamples;
  if (static_cast<double>(response.size()) < headEnd + kShortestTailSeconds * sampleRate) {
    return {response};
  }
  if (order.mode == TailMode::convolution) {
    std::vector<double> late = response;
    std::fill_n(late.begin(), headEnd, 0.0);
    return {{response.begin(), response.begin() + headEnd},
            [=] { return std::make_unique<FixedConvolver>(late, sampleRate); }};
  }
  const TailFit fit(response, sampleRate, headEnd, headSamples);
  if (order.mode == TailMode::combs) {
    return {fit.head(), [design = fit.combs()] { return std::make_unique<CombTail>(design); }};
  }
  return {fit.head(), [design = fit.network(seed, abandoned)] {
            return std::make_unique<NetworkTail>(design);
          }};
}

}  // namespace

void RoomBuilder::run() {
  spent.reset();
  if (!order) return;
  built.reset();
  const FlushDenormals flush;
  const std::filesystem::path found = file.find();
  const Response response = responseOf(readSound(found, kLongestFileSeconds),
                                       found.filename().u8string(), order->layout, sampleRate);
  std::vector<Path> paths;
  for (const Response::Channel& channel : response.channels) {
    const Parts parts = split(channel.samples, response.directSample, *order, sampleRate,
                              paths.size() + 1, abandoned());
    const auto addPath = [&](StereoGains from, StereoGains to) {
      paths.push_back(
          {from, to, std::make_unique<FixedConvolver>(parts.head, sampleRate), parts.makeTail()});
    };
    addPath(channel.from, channel.to);
    if (response.isMono) addPath({0.5, -0.5}, {1, -1});
  }
  built = std::make_unique<Room>(std::move(paths), order->mode == TailMode::combs);
  description = response.description;
}

}  // namespace crossconv

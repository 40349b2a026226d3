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

// Channels are of one length, and the right one of a pair follows its left.
std::vector<TailFit> prepareFits(const Response& response, Count headEnd, double sampleRate) {
  std::vector<TailFit> fits;
  fits.reserve(response.channels.size());
  for (std::size_t n = 0; n < response.channels.size(); ++n) {
    const Response::Channel& channel = response.channels[n];
    fits.emplace_back(channel.samples, sampleRate, headEnd, headEnd - response.directSample, n + 1,
                      channel.isRight ? &fits[n - 1] : nullptr);
    if (!channel.isRight) continue;
    std::vector<double> sum = response.channels[n - 1].samples;
    std::transform(sum.begin(), sum.end(), channel.samples.begin(), sum.begin(), std::plus<>());
    TailFit::pairUp(fits[n - 1], fits[n], sum);
  }
  return fits;
}

std::vector<Parts> split(const Response& response, const RoomBuilder::Order& order,
                         double sampleRate, const std::atomic<bool>& abandoned) {
  const Count headEnd = response.directSample + std::lround(order.headSeconds * sampleRate) + 1;
  const auto length = static_cast<double>(response.channels.front().samples.size());
  std::vector<Parts> parts;
  if (length < headEnd + kShortestTailSeconds * sampleRate) {
    for (const Response::Channel& channel : response.channels) parts.push_back({channel.samples});
  } else if (order.mode == TailMode::convolution) {
    for (const Response::Channel& channel : response.channels) {
      std::vector<double> late = channel.samples;
      std::fill_n(late.begin(), headEnd, 0.0);
      parts.push_back({{channel.samples.begin(), channel.samples.begin() + headEnd},
                       [=] { return std::make_unique<FixedConvolver>(late, sampleRate); }});
    }
  } else {
    for (const TailFit& fit : prepareFits(response, headEnd, sampleRate)) {
      parts.push_back({fit.head()});
      if (order.mode == TailMode::combs) {
        parts.back().makeTail = [design = fit.combs()] {
          return std::make_unique<CombTail>(design);
        };
      } else {
        parts.back().makeTail = [design = fit.network(abandoned)] {
          return std::make_unique<NetworkTail>(design);
        };
      }
    }
  }
  return parts;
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
  const std::vector<Parts> allParts = split(response, *order, sampleRate, abandoned());
  for (std::size_t n = 0; n < allParts.size(); ++n) {
    const Response::Channel& channel = response.channels[n];
    const Parts& parts = allParts[n];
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

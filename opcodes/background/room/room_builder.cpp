#include "background/room/room_builder.hpp"

#include <algorithm>
#include <cstdio>
#include <functional>
#include <numeric>

#include "background/room/misfit.hpp"
#include "background/room/pair_fit.hpp"
#include "dsp/core/denormals.hpp"

namespace crossconv {
namespace {

// Far more than is used, since a response may be padded with silence.
constexpr double kLongestFileSeconds = 120;
// A shorter remainder is too little to measure, and stays in the head.
constexpr double kShortestTailSeconds = 0.06;
constexpr double kLongestGapSeconds = 1;
// As a share of all energy. Less, after a gap, is a click in the noise of a dry room.
constexpr double kFaintestReverb = 1e-3;
// Likewise, of what a reversed room begins with.
constexpr double kFaintestEnd = 1e-6;

struct Parts {
  std::vector<std::vector<double>> heads;
  std::function<std::unique_ptr<Tail>(Count turn)> makeTail = [](Count /*turn*/) {
    return nullptr;
  };
  double misfitDb = 0;
};

bool hasTail(const Response& response, Count headEnd, double sampleRate) {
  const auto length = static_cast<double>(response.channels.front().samples.size());
  return length >= static_cast<double>(headEnd) + kShortestTailSeconds * sampleRate;
}

// The direct sound, unless the head would end in a gap before the reverb: a tail can only fall.
Count decayStart(const Response& response, Count headSamples, double sampleRate) {
  const Count width = std::lround(0.02 * sampleRate);
  const Count first = response.directSample + headSamples;
  std::vector<double> windows(std::lround(kLongestGapSeconds * sampleRate) / width);
  double energy = 0;
  for (const Response::Channel& channel : response.channels) {
    energy = std::inner_product(channel.samples.begin(), channel.samples.end(),
                                channel.samples.begin(), energy);
    const Count end = std::min(static_cast<Count>(channel.samples.size()),
                               first + width * static_cast<Count>(windows.size()));
    for (Count n = first; n < end; ++n) {
      windows[(n - first) / width] += channel.samples[n] * channel.samples[n];
    }
  }
  // The last quiet window before the loudest, since the gap may follow early reflections.
  const auto loudest = std::max_element(windows.begin(), windows.end());
  if (std::accumulate(loudest, windows.end(), 0.0) < kFaintestReverb * energy) {
    return response.directSample;
  }
  const auto quiet = std::find_if(std::make_reverse_iterator(loudest), windows.rend(),
                                  [&](double window) { return window < 0.1 * *loudest; });
  const Count start = first + width * (windows.rend() - quiet);
  const bool hasGap = quiet != windows.rend() && hasTail(response, start + headSamples, sampleRate);
  return hasGap ? start : response.directSample;
}

std::vector<Parts> convolved(const Response& response, Count headEnd, double sampleRate) {
  std::vector<Parts> parts;
  for (const Response::Channel& channel : response.channels) {
    std::vector<double> late = channel.samples;
    std::fill_n(late.begin(), headEnd, 0.0);
    parts.push_back(
        {{std::vector(channel.samples.begin(), channel.samples.begin() + headEnd)},
         [=](Count turn) { return std::make_unique<FixedConvolver>(late, sampleRate, turn); }});
  }
  return parts;
}

// Channels are of one length, and the right one of a pair follows its left.
std::vector<Parts> withNetworks(const Response& response, const std::vector<TailFit>& fits,
                                const std::atomic<bool>& abandoned) {
  std::vector<Parts> parts;
  const auto add = [&](TailFit::Network network) {
    auto heads = fits[parts.size()].fitHeads(network.design);
    parts.push_back({std::move(heads),
                     [design = network.design](Count /*turn*/) {
                       return std::make_unique<NetworkTail>(design);
                     },
                     network.misfitDb});
  };
  for (std::size_t n = 0; n < fits.size(); n = parts.size()) {
    if (n + 1 == fits.size() || !response.channels[n + 1].isRight) {
      add(fits[n].network(abandoned));
      continue;
    }
    std::vector<double> sum = response.channels[n].samples;
    std::transform(sum.begin(), sum.end(), response.channels[n + 1].samples.begin(), sum.begin(),
                   std::plus<>());
    for (const auto& side : PairFit(fits[n], fits[n + 1], sum).networks(abandoned)) {
      add(side);
    }
  }
  return parts;
}

// A tail that does not fit is noted in the response's description.
std::vector<Parts> split(Response& response, const RoomBuilder::Order& order, double sampleRate,
                         const std::atomic<bool>& abandoned) {
  const Count headSamples = std::lround(order.headSeconds * sampleRate) + 1;
  const Count headEnd = decayStart(response, headSamples, sampleRate) + headSamples;
  std::vector<Parts> parts;
  if (!hasTail(response, headEnd, sampleRate)) {
    for (const Response::Channel& channel : response.channels) parts.push_back({{channel.samples}});
    return parts;
  }
  if (order.mode == TailMode::convolution) return convolved(response, headEnd, sampleRate);

  std::vector<TailFit> fits;
  fits.reserve(response.channels.size());
  for (const Response::Channel& channel : response.channels) {
    fits.emplace_back(channel.samples, sampleRate, headEnd, headSamples, fits.size() + 1,
                      channel.isRight ? &fits.back() : nullptr);
  }
  if (order.mode == TailMode::combs) {
    for (const TailFit& fit : fits) {
      parts.push_back({fit.headsOfCombs(), [design = fit.combs()](Count /*turn*/) {
                         return std::make_unique<CombTail>(design);
                       }});
    }
    return parts;
  }

  parts = withNetworks(response, fits, abandoned);
  double misfitDb = 0;
  for (const Parts& part : parts) misfitDb += part.misfitDb / static_cast<double>(parts.size());
  if (misfitDb <= kMostMisfitDb) return parts;
  const bool convolves = order.mode == TailMode::automatic;
  char note[128];
  std::snprintf(note, sizeof note, "the fitted tail is %.1f dB off, %s", misfitDb,
                convolves ? "so the whole file is convolved and its decay cannot be played"
                          : "and only convolution will sound like the file");
  response.description += std::string(kMisfitMark) + note;
  return convolves ? convolved(response, headEnd, sampleRate) : parts;
}

// A room that was padded with silence would otherwise be heard only after all of that.
void dropFaintEnd(Response& response) {
  std::vector<double> powers(response.channels.front().samples.size());
  for (const Response::Channel& channel : response.channels) {
    for (std::size_t n = 0; n < powers.size(); ++n) powers[n] += std::pow(channel.samples[n], 2);
  }
  double spare = kFaintestEnd * std::accumulate(powers.begin(), powers.end(), 0.0);
  while (powers.size() > 1 && (spare -= powers.back()) > 0) powers.pop_back();
  for (Response::Channel& channel : response.channels) channel.samples.resize(powers.size());
}

// No recursive tail can swell, so all is convolved. The head, now at the end, is still the head.
std::vector<Parts> reversed(const Response& response, double headSeconds, double sampleRate) {
  std::vector<Parts> parts;
  for (const Response::Channel& channel : response.channels) {
    std::vector<double> head(channel.samples.rbegin(), channel.samples.rend());
    const auto swellEnd =
        head.end() - std::min(static_cast<Count>(head.size()),
                              response.directSample + 1 + std::lround(headSeconds * sampleRate));
    const std::vector<double> swell(head.begin(), swellEnd);
    std::fill(head.begin(), swellEnd, 0.0);
    parts.push_back({{std::move(head)}});
    if (swell.empty()) continue;
    parts.back().makeTail = [=](Count turn) {
      return std::make_unique<FixedConvolver>(swell, sampleRate, turn);
    };
  }
  return parts;
}

}  // namespace

Response RoomBuilder::responseFor(const Order& wanted, std::optional<Sound>& fresh) const {
  const auto shaped = [&](Sound sound, const std::string& name) {
    sound.sampleRate /= wanted.size;
    Response response = responseOf(std::move(sound), name, wanted.layout, sampleRate);
    if (wanted.isReversed) dropFaintEnd(response);
    return response;
  };
  if (wanted.builtIn != nullptr) return shaped(generateRoom(*wanted.builtIn), "");
  const std::string name = file.asGiven().filename().u8string();
  if (!wanted.reading) return shaped(readSound(file.find(), kLongestFileSeconds), name);
  if (wanted.reading == goodReading_ && file.is(goodPath_.c_str())) return shaped(goodSound_, name);
  return shaped(fresh.emplace(readSound(file.find(), kLongestFileSeconds)), name);
}

void RoomBuilder::run() {
  spent.reset();
  if (!order) return;
  built.reset();
  const FlushDenormals flush;
  const Order wanted = *order;
  std::optional<Sound> fresh;
  Response response = responseFor(wanted, fresh);
  std::vector<Path> paths;
  const std::vector<Parts> allParts = wanted.isReversed
                                          ? reversed(response, wanted.headSeconds, sampleRate)
                                          : split(response, wanted, sampleRate, abandoned());
  for (std::size_t n = 0; n < allParts.size(); ++n) {
    const Response::Channel& channel = response.channels[n];
    const Parts& parts = allParts[n];
    const auto addPath = [&](StereoGains from, StereoGains to) {
      const auto turn = static_cast<Count>(paths.size());
      paths.push_back({from, to, Head(parts.heads, sampleRate, turn), parts.makeTail(turn)});
    };
    addPath(channel.from, channel.to);
    if (channel.servesSide) addPath({0.5, -0.5}, {channel.to[0], -channel.to[1]});
  }
  built = std::make_unique<Room>(
      std::move(paths), Room::Traits{wanted.mode == TailMode::combs, response.hasOneSource});
  description = response.description;
  review(response);
  goodPath_ = wanted.builtIn != nullptr ? "" : file.asGiven().u8string();
  goodReading_ = wanted.reading;
  if (fresh) goodSound_ = std::move(*fresh);
}

}  // namespace crossconv

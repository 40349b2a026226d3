#include "background/room/response.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

#include "background/resample.hpp"

namespace crossconv {
namespace {

using Samples = std::vector<float>;

constexpr double kLongestResponseSeconds = 30;
constexpr float kSilenceBelowPeak = 1e-7F;
// ISO 3382: the response starts where it first comes within 20 dB of its peak.
constexpr float kDirectBelowPeak = 0.1F;
constexpr double kLoudnessCutoffHz = 16000;
constexpr StereoGains kLeft = {1, 0}, kMiddle = {0.5, 0.5}, kRight = {0, 1};

float peakOf(const Samples& samples) {
  float peak = 0;
  for (const float sample : samples) peak = std::max(peak, std::abs(sample));
  return peak;
}

float peakOf(const Sound& sound) {
  float peak = 0;
  for (const Samples& channel : sound.channels) peak = std::max(peak, peakOf(channel));
  return peak;
}

Count firstAbove(const Sound& sound, float level) {
  Count first = sound.frames();
  for (const Samples& channel : sound.channels) {
    const auto isAbove = [&](float sample) { return std::abs(sample) >= level; };
    first = std::find_if(channel.begin(), channel.begin() + first, isAbove) - channel.begin();
  }
  return first;
}

void trimEnd(Sound& sound, float level) {
  Count end = 0;
  for (const Samples& channel : sound.channels) {
    const auto isAbove = [&](float sample) { return std::abs(sample) >= level; };
    end = std::max<Count>(end,
                          channel.rend() - std::find_if(channel.rbegin(), channel.rend(), isAbove));
  }
  const Count longest = std::lround(kLongestResponseSeconds * sound.sampleRate);
  sound.wasCut = end > longest;
  for (Samples& channel : sound.channels) channel.resize(std::min(end, longest));
}

double product(const Samples& a, const Samples& b, Count first, Count end) {
  double sum = 0;
  end = std::min(end, static_cast<Count>(a.size()));
  for (Count n = first; n < end; ++n) sum += static_cast<double>(a[n]) * b[n];
  return sum;
}

// True stereo is symmetric: the fourth channel mirrors the first, and the third the second. A
// B-format microphone hears the direct sound at one point, so there its directions are copies of W.
FourChannels detectLayout(const Sound& sound, Count direct) {
  if (sound.markedBFormat) return FourChannels::bFormat;
  const std::vector<Samples>& channels = sound.channels;
  const Count directEnd = direct + std::lround(0.003 * sound.sampleRate) + 1;
  const Count lateStart = direct + std::lround(0.05 * sound.sampleRate);
  std::array<double, 4> early{};
  std::array<double, 4> late{};
  std::array<double, 4> likeFirst{};
  for (std::size_t n = 0; n < 4; ++n) {
    early[n] = product(channels[n], channels[n], 0, directEnd);
    late[n] = product(channels[n], channels[n], lateStart, sound.frames());
    likeFirst[n] =
        std::pow(product(channels[0], channels[n], 0, directEnd), 2) / (early[0] + 1e-60);
  }
  // A source near the horizon hardly reaches the height: the third channel in AmbiX, the fourth
  // in FuMa.
  if (likeFirst[3] > 0.5 * early[3] && early[3] > 4 * early[2] + 0.1 * early[0] &&
      late[3] < 0.6 * late[0]) {
    return FourChannels::ambix;
  }
  const bool isOnePoint = likeFirst[1] + likeFirst[2] > 0.3 * (early[1] + early[2]);
  const bool isLopsided = std::max(late[1], late[2]) > 3 * std::min(late[1], late[2]);
  const bool isBFormat = isLopsided || (isOnePoint && early[3] < 0.5 * early[0]);
  return isBFormat ? FourChannels::bFormat : FourChannels::trueStereo;
}

// Leaves 1, 2 or 4 channels. Returns what the user should know of those that it drops.
std::string dropUnusedChannels(Sound& sound, FourChannels& layout) {
  std::vector<Samples>& channels = sound.channels;
  const std::size_t count = channels.size();
  const bool isChosenLayout = count == 4 && layout != FourChannels::detect;
  if (!isChosenLayout && std::equal(channels.begin() + 1, channels.end(), channels.begin())) {
    channels.resize(1);
    return "";
  }
  if (count == 2 || count == 4) return "";
  // Ambisonics of any order has a square number of channels, and starts with the first order.
  const auto root = static_cast<std::size_t>(std::lround(std::sqrt(count)));
  const bool isAmbisonic = root * root == count;
  if (isAmbisonic && layout == FourChannels::detect) {
    layout = sound.markedBFormat ? FourChannels::bFormat : FourChannels::ambix;
  }
  channels.resize(isAmbisonic ? 4 : 2);
  return "; the first " + std::to_string(channels.size()) + " of " + std::to_string(count) +
         " channels are used";
}

struct Source {
  Samples samples;
  StereoGains from;
  StereoGains to;
  bool isRight = false, servesSide = false;
};

void addPair(std::vector<Source>& sources, Samples left, Samples right, StereoGains from) {
  if (left == right) {
    sources.push_back({std::move(left), from, {1, 1}});
    return;
  }
  sources.push_back({std::move(left), from, {1, 0}});
  sources.push_back({std::move(right), from, {0, 1}, true});
}

std::vector<Source> decode(Sound& sound, FourChannels layout, Response& response) {
  std::vector<Samples>& channels = sound.channels;
  std::vector<Source> sources;
  if (channels.size() <= 2 && channels.front() == channels.back()) {
    response.hasOneSource = channels.size() == 2;
    response.description = response.hasOneSource ? "stereo" : "mono";
    sources.push_back({std::move(channels[0]), kMiddle, {1, 1}, false, true});
  } else if (channels.size() == 2) {
    response.description = "stereo";
    response.hasOneSource = true;
    // With one side silent, the other must hear both inputs.
    const auto [softer, louder] = std::minmax({peakOf(channels[0]), peakOf(channels[1])});
    const bool hasBoth = softer >= kSilenceBelowPeak * louder;
    sources.push_back({std::move(channels[0]), hasBoth ? kLeft : kMiddle, kLeft});
    sources.push_back({std::move(channels[1]), hasBoth ? kRight : kMiddle, kRight, true});
  } else if (layout == FourChannels::trueStereo) {
    response.description = "true stereo";
    addPair(sources, std::move(channels[0]), std::move(channels[1]), {1, 0});
    addPair(sources, std::move(channels[2]), std::move(channels[3]), {0, 1});
  } else {
    // Cardioids to the left and the right. FuMa stores W 3 dB down.
    const bool isAmbix = layout == FourChannels::ambix;
    const double side = isAmbix ? 1 : std::sqrt(0.5);
    response.description = isAmbix ? "B-format (AmbiX)" : "B-format (FuMa)";
    response.hasOneSource = true;
    sources.push_back({std::move(channels[0]), kMiddle, {1, 1}, false, true});
    sources.push_back({std::move(channels[isAmbix ? 1 : 2]), kMiddle, {side, -side}, false, true});
  }
  return sources;
}

// The mean power gain over the audible band: 1 for a single click, at any sample rate.
double powerGain(const Samples& samples, double sampleRate) {
  const double tuning = std::tan(kPi * std::min(kLoudnessCutoffHz / sampleRate, 0.49));
  const auto lowpassedEnergy = [tuning](const Samples& input) {
    double band = 0;
    double low = 0;
    double energy = 0;
    for (std::size_t n = 0; n < input.size() + 256; ++n) {
      const double x = n < input.size() ? input[n] : 0;
      const double bandNow = (band + tuning * (x - low)) / (1 + tuning * (tuning + std::sqrt(2.0)));
      const double lowNow = low + tuning * bandNow;
      band = 2 * bandNow - band;
      low = 2 * lowNow - low;
      energy += lowNow * lowNow;
    }
    return energy;
  };
  return lowpassedEnergy(samples) / lowpassedEnergy({1});
}

bool decays(const Samples& samples, Count direct) {
  const auto end = static_cast<Count>(samples.size());
  const Count third = (end - direct) / 3;
  return product(samples, samples, direct + third, end) <= 0.3 * product(samples, samples, 0, end);
}

}  // namespace

Response responseOf(Sound sound, const std::string& name, FourChannels layout, double sampleRate) {
  const std::string unusedNote = dropUnusedChannels(sound, layout);
  trimEnd(sound, std::max(kSilenceBelowPeak * peakOf(sound), 1e-20F));
  const float peak = peakOf(sound);
  if (peak == 0) throw std::runtime_error(name + " is silent");
  const Count direct = firstAbove(sound, kDirectBelowPeak * peak);
  if (sound.channels.size() == 4 && layout == FourChannels::detect) {
    layout = detectLayout(sound, direct);
  }

  Response response;
  std::vector<Source> sources = decode(sound, layout, response);
  response.description += unusedNote;
  double power = 0;
  for (const Source& source : sources) {
    const double shares = (source.to[0] * source.to[0] + source.to[1] * source.to[1]) / 2;
    power += shares * powerGain(source.samples, sound.sampleRate);
  }
  if (power < 1e-6 * peak * peak) throw std::runtime_error(name + " is silent where it is used");
  if (!decays(sources.front().samples, direct)) response.description += "; it is no decaying room";
  if (sound.wasCut) response.description += "; only its first 30 s are used";
  if (!sound.warning.empty()) response.description += std::string(kWarningMark) + sound.warning;

  // At a higher rate, more taps add up.
  const double gain = sound.sampleRate / sampleRate / std::sqrt(power);
  bool sounds = false;
  for (Source& source : sources) {
    const bool followsLeft =
        std::exchange(sounds, peakOf(source.samples) >= kSilenceBelowPeak * peak);
    if (!sounds) continue;
    const Samples taps = resample(std::move(source.samples), sound.sampleRate, sampleRate);
    response.channels.push_back({{taps.begin(), taps.end()},
                                 source.from,
                                 source.to,
                                 source.isRight && followsLeft,
                                 source.servesSide});
    for (double& tap : response.channels.back().samples) tap *= gain;
  }
  response.directSample = std::lround(static_cast<double>(direct) * sampleRate / sound.sampleRate);
  return response;
}

}  // namespace crossconv

#include "dsp/partials/partials.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace crossconv {
namespace {

constexpr Count kMostStrongPartials = 32;
constexpr float kWeakestStrongShare = 0.005F;
constexpr double kAttackSeconds = 0.0001;
constexpr float kNegligiblePowerShare = 1e-3F;

// The lowest free slot for each track, which keeps the frames narrow.
std::vector<Count> chooseSlots(const std::vector<Track>& tracks) {
  std::vector<std::size_t> byStart(tracks.size());
  std::iota(byStart.begin(), byStart.end(), 0);
  const auto startsFirst = [&](std::size_t a, std::size_t b) {
    return tracks[a].firstFrame < tracks[b].firstFrame;
  };
  if (!std::is_sorted(byStart.begin(), byStart.end(), startsFirst)) {
    std::stable_sort(byStart.begin(), byStart.end(), startsFirst);
  }
  std::vector<Count> slots(tracks.size());
  std::vector<Count> firstFreeFrames(Partials::kMostSlots);
  Count frame = -1;
  Count slot = 0;
  for (const std::size_t index : byStart) {
    const Track& track = tracks[index];
    if (std::exchange(frame, track.firstFrame) != track.firstFrame) slot = 0;
    while (slot < Partials::kMostSlots && firstFreeFrames[slot] > frame) ++slot;
    if (slot == Partials::kMostSlots) throw std::runtime_error("too many partials at once");
    slots[index] = slot;
    firstFreeFrames[slot] = frame + static_cast<Count>(track.points.size()) + 2;
  }
  return slots;
}

// The strong amplitude changes little from frame to frame, so few need to be ranked to find it.
void summarise(Partials::Frame& frame, const float* amplitudes, float lastStrongAmplitude) {
  std::vector<float> ranked(frame.width + 1);
  const auto gatherAbove = [&](float least) {
    Count count = 0;
    for (Count slot = 0; slot < frame.width; ++slot) {
      ranked[count] = amplitudes[slot];
      count += amplitudes[slot] > least ? 1 : 0;
    }
    return count;
  };
  frame.sounding = std::count_if(amplitudes, amplitudes + frame.width,
                                 [](float amplitude) { return amplitude > 0; });
  if (frame.sounding == 0) return;
  frame.rms =
      std::sqrt(std::inner_product(amplitudes, amplitudes + frame.width, amplitudes, 0.0F) / 2);
  Count count = gatherAbove(0.92F * lastStrongAmplitude);
  if (count <= kMostStrongPartials) count = gatherAbove(0);
  frame.strongAmplitude =
      kWeakestStrongShare * *std::max_element(ranked.data(), ranked.data() + count);
  if (count <= kMostStrongPartials) return;
  std::nth_element(ranked.data(), &ranked[kMostStrongPartials], ranked.data() + count,
                   std::greater<>());
  frame.strongAmplitude = std::max(frame.strongAmplitude, ranked[kMostStrongPartials]);
}

float highestAudibleHz(const Partials::Slots& slots, const Partials::Frame& frame) {
  std::vector<std::pair<float, float>> powers;
  for (Count slot = 0; slot < frame.width; ++slot) {
    powers.emplace_back(slots.hz[slot], slots.amplitude[slot] * slots.amplitude[slot] / 2);
  }
  std::sort(powers.begin(), powers.end(), std::greater<>());
  float spare = kNegligiblePowerShare * frame.rms * frame.rms;
  for (const auto& [hz, power] : powers) {
    spare -= power;
    if (spare < 0) return hz;
  }
  return 0;
}

}  // namespace

Partials::Partials(const Tracks& tracks)
    : outline_{tracks.sampleRate, tracks.hopSamples, tracks.lengthSamples, {},
               tracks.attacks,    tracks.residual} {
  for (const std::vector<Track>& channel : tracks.channels) {
    channels_.push_back(layOut(channel));
    markAttacksAndResidual(channelCount() - 1);
  }
}

void Partials::markAttacksAndResidual(Count channel) {
  std::vector<Frame>& frames = channels_[channel].frames;
  const auto hop = static_cast<double>(hopSamples());
  openingHz_ = std::max(openingHz_, highestAudibleHz(slots(channel, 1), frames[1]));
  for (const Count sample : outline_.attacks[channel]) {
    const Count k = sample / hopSamples();
    frames[k].attack = static_cast<float>(static_cast<double>(sample % hopSamples()) / hop);
    frames[k].attackHz = highestAudibleHz(slots(channel, k + 1), frames[k + 1]);
  }
  for (Count k = 0; k < frameCount() && residual(channel, 0) != nullptr; ++k) {
    const float* levels = residual(channel, k);
    frames[k].residualPower = std::inner_product(levels, levels + kNoiseBands, levels, 0.0F);
  }
}

// The sharpest step ends at the attack, and a longer one reaches equally far to either side.
Blend Partials::stepOf(const Frame& from, double longerSeconds) const {
  const double shortest = std::max(kAttackSeconds, 1 / sampleRate()) * framesPerSecond();
  const double width = std::min(shortest + longerSeconds * framesPerSecond(), 1.0);
  const double start = std::clamp(from.attack - (shortest + width) / 2, 0.0, 1 - width);
  return {static_cast<float>(start), static_cast<float>(start + width), true};
}

void Partials::setEnvelope(Count channel, Count index, const Envelope& envelope) {
  std::vector<Envelope>& envelopes = channels_[channel].envelopes;
  channels_[channel].frames[index].envelope = static_cast<std::int32_t>(envelopes.size());
  envelopes.push_back(envelope);
}

Partials::Channel Partials::layOut(const std::vector<Track>& tracks) const {
  Channel channel;
  const Count lastFrame = frameCount() - 1;
  channel.frames.resize(frameCount());
  channel.placements.reserve(tracks.size());
  const std::vector<Count> slots = chooseSlots(tracks);
  for (std::size_t index = 0; index < tracks.size(); ++index) {
    const Placement placed{slots[index], tracks[index].firstFrame,
                           static_cast<Count>(tracks[index].points.size())};
    channel.placements.push_back(placed);
    const Count width = (placed.slot / kSlotGroup + 1) * kSlotGroup;
    const Count end = std::min(lastFrame, placed.firstFrame + placed.frames);
    for (Count k = std::max<Count>(0, placed.firstFrame - 1); k < end; ++k) {
      channel.frames[k].stepWidth = std::max(channel.frames[k].stepWidth, width);
    }
  }
  std::size_t size = 0;
  for (Count k = 0; k <= lastFrame; ++k) {
    Frame& frame = channel.frames[k];
    frame.width = std::max(frame.stepWidth, channel.frames[std::max<Count>(0, k - 1)].stepWidth);
    frame.offset = size;
    size += 3 * frame.width;
  }
  channel.values.resize(size);

  for (std::size_t index = 0; index < tracks.size(); ++index) {
    const auto [slot, first, count] = channel.placements[index];
    if (count == 0) continue;
    for (Count k = std::max<Count>(0, first - 1); k <= std::min(lastFrame, first + count); ++k) {
      const Count inside = std::clamp<Count>(k - first, 0, count - 1);
      Point point = tracks[index].points[inside];
      if (const Count outside = k - first - inside) {
        const double phase =
            point.phase + static_cast<double>(outside) * point.hz / framesPerSecond();
        point = {point.hz, 0, static_cast<float>(phase - std::floor(phase))};
      }
      const Frame& frame = channel.frames[k];
      float* values = channel.values.data() + frame.offset + slot;
      values[0] = point.hz;
      values[frame.width] = point.amplitude;
      values[2 * frame.width] = point.phase;
    }
  }
  float strongAmplitude = 0;
  for (Frame& frame : channel.frames) {
    summarise(frame, channel.values.data() + frame.offset + frame.width, strongAmplitude);
    strongAmplitude = frame.strongAmplitude;
  }
  return channel;
}

void Partials::scale(Count channel, const std::vector<double>& gains) {
  const double* gain = gains.data();
  for (Frame& frame : channels_[channel].frames) {
    const auto factor = static_cast<float>(*gain++);
    float* amplitudes = channels_[channel].values.data() + frame.offset + frame.width;
    for (Count slot = 0; slot < frame.width; ++slot) amplitudes[slot] *= factor;
    frame.rms *= factor;
    frame.strongAmplitude *= factor;
    frame.residualPower *= factor * factor;
    if (factor == 0) frame.sounding = 0;
  }
  std::vector<float>& levels = outline_.residual[channel];
  for (std::size_t n = 0; n < levels.size(); ++n)
    levels[n] *= static_cast<float>(gains[n / kNoiseBands]);
}

Tracks Partials::tracks() const {
  Tracks result = outline_;
  for (Count channel = 0; channel < channelCount(); ++channel) {
    std::vector<Track>& found = result.channels.emplace_back();
    for (const auto& [slot, first, count] : channels_[channel].placements) {
      found.push_back({first, {}});
      for (Count k = first; k < first + count; ++k) {
        const Slots at = slots(channel, k);
        found.back().points.push_back({at.hz[slot], at.amplitude[slot], at.phase[slot]});
      }
    }
  }
  return result;
}

}  // namespace crossconv

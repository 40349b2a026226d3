#include "background/partials/description.hpp"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "dsp/partials/colour.hpp"

namespace crossconv {
namespace {

// Above its last partial, an envelope falls this fast.
constexpr float kFallDbPerPoint = 3;
constexpr Count kMostHarmonics = 1024;
// While pitch and level stay, one envelope serves for this long.
constexpr double kSteadySeconds = 0.02;

/// An amplitude's bits and then its slot. Positive floats are in the order of their bits, so the
/// greatest is the strongest partial, found with no branch.
using Top = std::uint64_t;

struct Node {
  float point, db;
};

float pointOf(float hz) { return 12 * std::log2(hz / Envelope::kLowestHz); }

// The strongest partial around each harmonic, for the noise between two says nothing of formants.
// Where harmonics lie closer than the envelope's points, the strongest stands for all.
std::vector<Node> nodesOf(const Partials::Slots& slots, Count width, float spacingHz) {
  const float highestHz = Envelope::kLowestHz * std::exp2((Envelope::kPoints - 1) / 12.0F);
  const Count last = std::min<Count>(std::lround(highestHz / spacingHz) + 1, kMostHarmonics);
  std::vector<Top> tops(last + 1);
  for (Count slot = 0; slot < width; ++slot) {
    const float amplitude = std::abs(slots.amplitude[slot]);
    std::uint32_t bits = 0;
    std::memcpy(&bits, &amplitude, sizeof bits);
    Top& top = tops[std::min((static_cast<Count>(2 * slots.hz[slot] / spacingHz) + 1) / 2, last)];
    top = std::max(top, Top{bits} << 32U | static_cast<Top>(slot));
  }
  std::vector<Node> nodes;
  nodes.reserve(Envelope::kPoints);
  for (Count harmonic = 1; harmonic <= last;) {
    const Count end = std::min(harmonic + 1 + harmonic / 16, last + 1);
    const Top top = *std::max_element(tops.begin() + harmonic, tops.begin() + end);
    if (const auto slot = static_cast<std::uint32_t>(top); top >> 32U != 0) {
      nodes.push_back({pointOf(slots.hz[slot]),
                       static_cast<float>(kDbPerDoubling) * std::log2(slots.amplitude[slot])});
    }
    harmonic = end;
  }
  return nodes;
}

Envelope envelopeThrough(const std::vector<Node>& nodes, float spacingHz) {
  Envelope envelope{{}, pointOf(spacingHz)};
  if (nodes.empty()) return envelope;
  const float topDb =
      std::max_element(nodes.begin(), nodes.end(), [](Node a, Node b) { return a.db < b.db; })->db;
  auto next = nodes.begin();
  for (Count index = 0; index < Envelope::kPoints; ++index) {
    const auto point = static_cast<float>(index);
    while (next != nodes.end() && next->point < point) ++next;
    float db = nodes.front().db;
    if (next == nodes.end()) {
      db = nodes.back().db - kFallDbPerPoint * std::max(point - nodes.back().point - 1, 0.0F);
    } else if (next != nodes.begin()) {
      const Node last = next[-1];
      db = last.db + (next->db - last.db) * (point - last.point) / (next->point - last.point);
    }
    const float depthDb = std::clamp(topDb - db, 0.0F, Envelope::kDeepestDb);
    envelope.stepsDown[index] = static_cast<std::uint8_t>(depthDb / Envelope::kDbPerStep);
  }
  return envelope;
}

bool isLikeTheLast(const Partials& partials, Count channel, Count index) {
  const auto areNear = [](float a, float b, float share) { return std::abs(a - b) <= share * a; };
  const Partials::Frame& last = partials.frame(channel, index - 1);
  const std::vector<float>& hz = partials.pitch().frameHz;
  return last.sounding > 0 && !last.hasAttack() && areNear(hz[index - 1], hz[index], 0.005F) &&
         areNear(last.rms, partials.frame(channel, index).rms, 0.2F);
}

}  // namespace

void describe(Partials& partials, Pitch found) {
  partials.setPitch(std::move(found));
  const Pitch& pitch = partials.pitch();
  const Count stride = std::max<Count>(std::lround(kSteadySeconds * partials.framesPerSecond()), 1);
  for (Count channel = 0; channel < partials.channelCount(); ++channel) {
    for (Count k = 0; k < partials.frameCount(); ++k) {
      const Partials::Frame& frame = partials.frame(channel, k);
      if (frame.sounding == 0) continue;
      if (k % stride != 0 && isLikeTheLast(partials, channel, k)) {
        partials.repeatEnvelope(channel, k);
        continue;
      }
      const float spacingHz =
          pitch.hz > 0 && pitch.frameHz[k] > 0 ? pitch.frameHz[k] : partials.spacingHz();
      const std::vector<Node> nodes = nodesOf(partials.slots(channel, k), frame.width, spacingHz);
      partials.setEnvelope(channel, k, envelopeThrough(nodes, spacingHz));
    }
  }
}

}  // namespace crossconv

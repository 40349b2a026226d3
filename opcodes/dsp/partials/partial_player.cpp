#include "dsp/partials/partial_player.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/core/denormals.hpp"
#include "dsp/core/ramp.hpp"

namespace crossconv {
namespace {

constexpr double kCrossfadeSeconds = 0.02;
constexpr double kEdgeSeconds = 0.003;

}  // namespace

PartialPlayer::PartialPlayer(const Settings& settings, Arena& arena)
    : settings_(settings), layers_{Layer(arena), Layer(arena)} {}

void PartialPlayer::Layer::use(const Partials* next) {
  if (next != nullptr) ++next->users;
  if (partials != nullptr) --partials->users;
  partials = next;
  for (OscillatorBank& bank : banks) bank.restart();
}

void PartialPlayer::release() {
  for (Layer& layer : layers_) layer.use(nullptr);
}

// A change that comes during a crossfade waits for its end.
void PartialPlayer::follow(const Controls& controls) {
  if (progress_ < 1) return;
  const Layer& old = layers_[front_];
  Layer& next = layers_[1 - front_];
  if (next.partials != nullptr) next.use(nullptr);
  const bool jumps = !started_ || controls.seekSeconds != seekSeconds_;
  if (!jumps && controls.partials == old.partials && controls.waveform == old.waveform) return;

  next.use(controls.partials);
  if (next.partials != nullptr) next.gain = next.partials->gainWithin(controls.ceiling);
  next.waveform = controls.waveform;
  next.seconds = jumps ? controls.seekSeconds : old.seconds;
  next.inside =
      next.partials != nullptr && next.seconds >= 0 && next.seconds <= next.partials->seconds() ? 1
                                                                                                : 0;
  seekSeconds_ = controls.seekSeconds;
  front_ = 1 - front_;
  // After silence there is nothing to cross from. A sound played from its beginning has its own
  // attack; anywhere else it starts with the short ramp of an edge.
  const bool isAttack = next.seconds == 0 && controls.speed > 0;
  if (started_ && old.inside == 0 && !isAttack) next.inside = 0;
  next.riseSeconds = kEdgeSeconds;
  if (isAttack && controls.softensAttacks && next.partials != nullptr) {
    next.inside = 0;
    next.riseSeconds = 1 / settings_.sampleRate +
                       softeningSeconds(next.partials->openingHz() * controls.pitchRatio);
  }
  progress_ = old.inside == 0 ? 1 : 0;
  started_ = true;
}

void PartialPlayer::process(double* left, double* right, const Controls& controls, Count count) {
  const FlushDenormals flush;
  std::fill_n(left, count, 0.0);
  std::fill_n(right, count, 0.0);
  for (Count done = 0; done < count; done += kBankBlock) {
    const Count n = std::min(kBankBlock, count - done);
    follow(controls);
    addLayer(layers_[front_], left + done, right + done, controls, true, n);
    if (progress_ >= 1) continue;
    addLayer(layers_[1 - front_], left + done, right + done, controls, false, n);
    progress_ += static_cast<double>(n) / (kCrossfadeSeconds * settings_.sampleRate);
  }
}

void PartialPlayer::addLayer(Layer& layer, double* left, double* right, const Controls& controls,
                             bool fadesIn, Count count) const {
  if (layer.partials == nullptr) return;
  const Partials& partials = *layer.partials;
  const double period = 1 / settings_.sampleRate;
  const double start = layer.seconds;
  layer.seconds += controls.speed * period * static_cast<double>(count);
  const auto isInside = [&](double seconds) {
    return seconds >= 0 && seconds <= partials.seconds();
  };
  if (layer.inside == 0 && !isInside(start) && !isInside(layer.seconds)) return;

  double gains[kBankBlock];
  const bool isSteady = progress_ >= 1 && layer.inside == 1 && isInside(layer.seconds);
  const double gain = partials.gainWithin(controls.ceiling);
  const Ramp ramp{layer.gain, (gain - layer.gain) / static_cast<double>(count)};
  layer.gain = gain;
  for (Count n = 0; n < count; ++n) gains[n] = settings_.fullScale * ramp[n];
  for (Count n = 0; !isSteady && n < count; ++n) {
    const double elapsed = period * static_cast<double>(n);
    const double edge =
        period / (isInside(start + controls.speed * elapsed) ? layer.riseSeconds : -kEdgeSeconds);
    layer.inside = std::clamp(layer.inside + edge, 0.0, 1.0);
    const double faded = smoothStep(progress_ + elapsed / kCrossfadeSeconds);
    gains[n] *= smoothStep(layer.inside) * (fadesIn ? faded : 1 - faded);
  }

  float samples[kBankBlock];
  for (Count side = 0; side < 2; ++side) {
    if (side < partials.channelCount()) {
      std::fill_n(samples, count, 0.0F);
      layer.banks[side].addTo(samples, partials, side, start * partials.framesPerSecond(),
                              {settings_.sampleRate, controls.speed, controls.pitchRatio,
                               controls.colour, controls.softensAttacks},
                              Overtones::of(layer.waveform), count);
    }
    double* out = side == 0 ? left : right;
    for (Count n = 0; n < count; ++n) out[n] += gains[n] * samples[n];
  }
}

}  // namespace crossconv

#include "instruments/liveconvolver/lfo.hpp"

#include <random>

#include "dsp/core/control.hpp"

namespace crossconv {
namespace {

/// The same for the same cycle, so that a loop in a host repeats its steps.
double randomStep(double cycle, int seed) {
  const auto place = static_cast<std::uint64_t>(within(std::abs(cycle), 0, 1e9, 0));
  // The square keeps the steps of a linear generator from being evenly spaced.
  std::minstd_rand random(static_cast<std::uint32_t>(place * place * 7919 + place * 3 + seed));
  random.discard(3);
  return 2 * static_cast<double>(random()) / std::minstd_rand::max() - 1;
}

}  // namespace

double Lfo::value(Shape shape) const {
  const double cycle = std::floor(cycles_);
  const double phase = within(cycles_ - cycle, 0, 1, 0);
  switch (shape) {
    case Shape::sine:
      return std::sin(2 * kPi * phase);
    case Shape::triangle:
      return phase < 0.75 ? 1 - std::abs(4 * phase - 1) : 4 * phase - 4;
    case Shape::sawUp:
      return 2 * phase - 1;
    case Shape::sawDown:
      return 1 - 2 * phase;
    case Shape::square:
      return phase < 0.5 ? 1 : -1;
    default:
      return randomStep(cycle, seed_);
  }
}

void Modulation::add(Target target, double wave, double depth) {
  const double swing = depth * wave;
  const double rise = (depth + swing) / 2;
  const double dip = depth - rise;
  const bool isHigh = wave > 1 - depth;
  switch (target) {
    case Target::inputLevel:
      inputDip += dip * (1 - inputDip);
      break;
    case Target::wetLevel:
      wetDip += dip * (1 - wetDip);
      break;
    case Target::highpass:
      highpassOctaves += 5 * swing;
      break;
    case Target::lowpass:
      lowpassOctaves += 5 * swing;
      break;
    case Target::shift:
      shiftHz += 20 * swing;
      break;
    case Target::record:
      records |= isHigh;
      break;
    case Target::length:
      lengthOctaves += 2 * swing;
      break;
    case Target::trim:
      trimPercent += 95 * rise;
      break;
    case Target::delay:
      delaySeconds += 2.5 * rise;
      break;
    case Target::pitch:
      semitones += 24 * swing;
      break;
    case Target::reverse:
      reverses |= isHigh;
      break;
  }
}

}  // namespace crossconv

#include "dsp/reverb/hybrid_reverb.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "dsp/core/denormals.hpp"
#include "dsp/reverb/octaves.hpp"

namespace crossconv {
namespace {

// Time constants. The tail's is long, because its filters change in steps of a block.
constexpr double kTailGlideSeconds = 0.06;
constexpr double kGainGlideSeconds = 0.015;

constexpr double kLeavingSeconds = 0.03;

// With denormals flushed, a one-pole filter stops just above them, and never reaches zero.
constexpr double kSilentShelf = 1e-30;

StereoBlock narrowed(const StereoBlock& in, Ramp width, Count count) {
  StereoBlock out;
  for (Count n = 0; n < count; ++n) {
    const double mid = (in[0][n] + in[1][n]) / 2;
    const double side = width[n] * (in[0][n] - in[1][n]) / 2;
    out[0][n] = mid + side;
    out[1][n] = mid - side;
  }
  return out;
}

}  // namespace

HybridReverb::HybridReverb(double sampleRate, double fullScale)
    : sampleRate_(sampleRate), fullScale_(fullScale), preDelay_(sampleRate) {}

bool HybridReverb::enter(std::unique_ptr<Room>& room) {
  const auto isYounger = [](const Place& a, const Place& b) {
    return a.room && (!b.room || a.age < b.age);
  };
  Place& oldest = *std::max_element(places_.begin(), places_.end(), isYounger);
  if (oldest.room) {
    oldest.isLeaving = true;
    return false;
  }
  for (Place& place : places_) {
    place.takesInput = false;
    // A room that was never heard is not to catch the start of the next one's sound.
    if (place.room && place.room->isAsleep()) place.input = BlockGlide();
    ++place.age;
  }
  oldest = {std::move(room), 0, BlockGlide(), 1, true};
  return true;
}

std::unique_ptr<Room> HybridReverb::takeSpentRoom() {
  for (Place& place : places_) {
    if (!place.room) continue;
    const bool hasRungOut = !place.takesInput && place.room->isAsleep();
    if (hasRungOut || place.presence == 0) return std::move(place.room);
  }
  return nullptr;
}

void HybridReverb::leaveAll() {
  for (Place& place : places_) place.isLeaving = true;
  preDelay_.forget();
}

double HybridReverb::ringSeconds(const Controls& controls) const {
  double longest = 0;
  for (const Place& place : places_) {
    if (place.room) longest = std::max(longest, place.room->ringSeconds(controls.tail));
  }
  return controls.preDelaySeconds + longest;
}

// The first block starts on its controls, so that a render has no fade-in.
double HybridReverb::shareOfGlide(double seconds, Count count) const {
  const double blockSeconds = static_cast<double>(count) / sampleRate_;
  return started_ ? blockSeconds / (seconds + blockSeconds) : 1;
}

void HybridReverb::process(double* outLeft, double* outRight, const double* left,
                           const double* right, const Controls& controls, Count count) {
  const FlushDenormals flush;
  for (Count done = 0; done < count; done += kReverbBlock) {
    const Count n = std::min(kReverbBlock, count - done);
    StereoBlock direct;
    for (std::size_t side = 0; side < 2; ++side) {
      float finite[kReverbBlock];
      guard_.import(finite, (side == 0 ? left : right) + done, n);
      kernels().exportSamples(direct[side].data(), finite, 1 / fullScale_, n);
    }
    StereoBlock wet;
    for (auto& side : wet) std::fill_n(side.begin(), n, 0.0);
    playRooms(wet, preDelay_.process(direct, controls.preDelaySeconds, n), controls, n);

    const double share = shareOfGlide(kGainGlideSeconds, n);
    const Ramp width = width_.towards(controls.width, share, n);
    const Ramp dry = dry_.towards(controls.dry, share, n);
    const auto mix = [&, scale = fullScale_](auto widths, auto dries) {
      for (Count i = 0; i < n; ++i) {
        const double widening = (widths[i] - 1) * (wet[0][i] - wet[1][i]) / 2;
        outLeft[done + i] = scale * (wet[0][i] + widening + dries[i] * direct[0][i]);
        outRight[done + i] = scale * (wet[1][i] - widening + dries[i] * direct[1][i]);
      }
    };
    if (width.staysAt(1) && dry.staysAt(0) && fullScale_ == 1) {
      std::copy_n(wet[0].begin(), n, outLeft + done);
      std::copy_n(wet[1].begin(), n, outRight + done);
    } else {
      withRamps(mix, width, dry);
    }
    started_ = true;
  }
}

void HybridReverb::playRooms(StereoBlock& wet, const StereoBlock& in, const Controls& controls,
                             Count count) {
  const double tailShare = shareOfGlide(kTailGlideSeconds, count);
  const double share = shareOfGlide(kGainGlideSeconds, count);
  // The loss in a loop is in proportion to one over the decay, so that is what glides.
  decay_.towards(1 / controls.tail.decay, tailShare, count);
  damping_.towards(controls.tail.damping, tailShare, count);
  freeze_.towards(controls.tail.freeze, tailShare, count);
  RoomControls played{controls.tail,
                      {},
                      early_.towards(controls.early, share, count),
                      late_.towards(controls.late, share, count)};
  played.tail.decay = 1 / decay_.value();
  played.tail.damping = damping_.value();
  played.tail.freeze = freeze_.value();
  const Ramp inputWidth = inputWidth_.towards(controls.inputWidth, share, count);
  const double boost = controls.shelfDb == 0 ? 0 : amplitudeOfDb(controls.shelfDb) - 1;
  std::optional<Ramp> tuning;

  for (Place& place : places_) {
    if (!place.room || place.presence == 0) continue;
    const Room::Traits traits = place.room->traits();
    played.input = place.input.towards(place.takesInput ? 1 : 0, share, count);
    StereoBlock room;
    if (traits.hasOneSource && !inputWidth.staysAt(1)) {
      place.room->play(room, narrowed(in, inputWidth, count), played, count);
    } else {
      place.room->play(room, in, played, count);
    }

    const Ramp shelf =
        place.shelfBoost.towards(traits.hasCombs || !controls.shelvesOnlyCombs ? boost : 0,
                                 std::exchange(place.isNew, false) ? 1 : share, count);
    if (!shelf.staysAt(0)) {
      if (!tuning) tuning = nextShelfTuning(controls.shelfHz, tailShare, count);
      shelve(room, place.shelfState, shelf, *tuning, count);
    }

    addFaded(wet, room, place, count);
  }
  if (!tuning) shelfPitch_ = BlockGlide();
}

void HybridReverb::addFaded(StereoBlock& wet, const StereoBlock& room, Place& place,
                            Count count) const {
  const double before = smoothStep(place.presence);
  const auto samples = static_cast<double>(count);
  if (place.isLeaving) {
    place.presence = std::max(0.0, place.presence - samples / (kLeavingSeconds * sampleRate_));
  }
  const auto add = [&](auto gain) {
    for (std::size_t side = 0; side < 2; ++side) {
      for (Count n = 0; n < count; ++n) wet[side][n] += gain[n] * room[side][n];
    }
  };
  withRamps(add, Ramp{before, (smoothStep(place.presence) - before) / samples});
}

Ramp HybridReverb::nextShelfTuning(double hz, double share, Count count) {
  const auto tuningAt = [this](double pitch) {
    return 1 - std::exp(-2 * kPi * std::exp2(pitch) / sampleRate_);
  };
  const bool wasIdle = shelfPitch_.value() == 0;
  const double from =
      tuningAt(shelfPitch_.towards(std::log2(hz), wasIdle ? 1 : share, count).start);
  return {from, (tuningAt(shelfPitch_.value()) - from) / static_cast<double>(count)};
}

// Browne's first-order low shelf.
void HybridReverb::shelve(StereoBlock& room, StereoGains& state, Ramp boost, Ramp tuning,
                          Count count) {
  for (std::size_t side = 0; side < 2; ++side) {
    double low = state[side];
    for (Count n = 0; n < count; ++n) {
      low += tuning[n] * (room[side][n] - low);
      room[side][n] += boost[n] * low;
    }
    state[side] = std::abs(low) < kSilentShelf ? 0 : low;
  }
}

}  // namespace crossconv

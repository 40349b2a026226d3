#include "dsp/partials/recoloured_frames.hpp"

#include <algorithm>
#include <cmath>

#include "dsp/partials/bank_kernels.hpp"

namespace crossconv {
namespace {

// Deep in a valley of the envelope lies mostly noise, which must not take over.
constexpr float kMostChangeDb = 36;
// Smaller moves are not worth working the frames out again.
constexpr float kLeastSemitones = 0.05F;
constexpr float kLeastFormants = 0.004F;
constexpr float kLeastDarkenDb = 0.02F;

}  // namespace

RecolouredFrames::RecolouredFrames(Arena& arena)
    : kept_{Kept{arena.take<float>(Partials::kMostSlots)},
            Kept{arena.take<float>(Partials::kMostSlots)}} {}

bool RecolouredFrames::choose(const Colour& colour, double pitchRatio) {
  const bool movesFormants = colour.formants > 0 && pitchRatio != 1;
  if (!movesFormants && colour.darkenDb == 0) return false;
  const auto formants = static_cast<float>(colour.formants);
  const auto darkenDb = static_cast<float>(colour.darkenDb);
  const float semitones = movesFormants ? 12 * std::log2(static_cast<float>(pitchRatio)) : 0;
  if (std::abs(semitones - semitones_) > kLeastSemitones ||
      std::abs(formants - formants_) > kLeastFormants ||
      std::abs(darkenDb - darkenDb_) > kLeastDarkenDb) {
    formants_ = formants;
    semitones_ = semitones;
    darkenDb_ = darkenDb;
    forget();
  }
  return true;
}

const float* RecolouredFrames::amplitudes(const Partials& partials, Count channel, Count frame) {
  Kept& kept = kept_[frame % 2];
  if (kept.frame != frame) recolour(kept.amplitudes, partials, channel, frame);
  kept.frame = frame;
  return kept.amplitudes;
}

// A partial takes on the level that the envelope has where it will sound.
void RecolouredFrames::recolour(float* out, const Partials& partials, Count channel,
                                Count frame) const {
  const Partials::Slots slots = partials.slots(channel, frame);
  const Count width = partials.frame(channel, frame).width;
  const Envelope* envelope = partials.envelope(channel, frame);
  if (envelope == nullptr) {
    std::copy_n(slots.amplitude, width, out);
    return;
  }
  const float shift = formants_ * semitones_;
  const auto steps = static_cast<Count>(std::floor(shift));
  const float fraction = shift - std::floor(shift);
  const auto dbAt = [&](Count point) {
    return envelope->db(std::clamp<Count>(point, 0, Envelope::kPoints - 1));
  };
  std::array<float, Envelope::kPoints> changesDb{};
  for (Count point = 0; point < Envelope::kPoints; ++point) {
    const float there = (1 - fraction) * dbAt(point + steps) + fraction * dbAt(point + steps + 1);
    const float octaves = std::max(static_cast<float>(point) - envelope->pitchPoint, 0.0F) / 12;
    changesDb[point] = std::max(there - envelope->db(point), -kMostChangeDb) - darkenDb_ * octaves;
  }
  bankKernels().recolour(out, slots, width, changesDb.data(), kMostChangeDb);
}

}  // namespace crossconv

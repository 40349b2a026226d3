#pragma once

#include "dsp/stage/short_spectrum.hpp"

namespace crossconv {

/// Looks for proof that a microphone hears another sound through a room, and in which bands.
///
/// The output is made of the players, so it rises and falls with them and shares their notes: that
/// proves nothing. But only through a room can the microphone be more like a sound's past than
/// its future. So each bin's coherence is measured both ways, one and two hops apart.
class LeakFinder {
 public:
  explicit LeakFinder(const Framing& framing);

  /// Once a hop.
  void observe(const ShortSpectrum& microphone, const ShortSpectrum& source);

  [[nodiscard]] bool hasProof() const { return provenHops_ > 0; }
  /// The most that a leak's power gain may be taken for.
  [[nodiscard]] const PerBand& mostGains() const { return mostGains_; }

 private:
  static constexpr Count kBins = 192;  // up to about 4.5 kHz
  static constexpr Count kFrames = 3;
  using Row = std::array<float, kBins>;

  struct Bins {
    Row real{}, imaginary{}, powers{};

    void take(const ShortSpectrum& spectrum, Count count);
  };

  /// Sums of the cross spectrum, and of its power.
  struct Coherence : Bins {
    void add(const Bins& microphone, const Bins& source, float kept);
    [[nodiscard]] float score(Count bin) const;
  };

  void judge(const Row& heardPowers);

  Framing framing_;
  float keptPerHop_;
  std::array<Bins, kFrames> heard_, source_;  ///< rings
  std::array<Coherence, kFrames - 1> withPast_, withFuture_;
  Count hops_ = 0;
  Count provenHops_ = 0;
  PerBand mostGains_{};
};

}  // namespace crossconv

#pragma once

#include "dsp/core/arena.hpp"
#include "dsp/core/mid_side.hpp"
#include "dsp/core/numbers.hpp"
#include "dsp/core/sample_guard.hpp"
#include "dsp/stage/hindsight.hpp"
#include "dsp/stage/phrasing.hpp"

namespace crossconv {

/// Two live signals convolve to silence as soon as one player stops. This lets that player's last
/// sound stand in for as long as the other goes on. It works in whole periods.
class PauseFiller {
 public:
  struct Settings {
    double sampleRate = 48000;
    double fullScale = 1;
    Count periodSamples = 1;
    Count longestSegment = 1;
    bool mayHaveSides = false;
    /// -70 dBFS. Behind a gate it can be lower.
    double silentPower = 1e-7;
  };

  struct Controls {
    Count segmentSamples;
    bool segmentStarts;
    bool enabled;
    /// Drops all that was heard.
    bool forget;
    std::array<Verdict, 2> verdicts{};
  };

  PauseFiller(const Settings& settings, Arena& arena);
  void reset() {}

  /// One period. Either output may be either input.
  void process(SoundOut out1, SoundOut out2, SoundIn in1, SoundIn in2, const Controls& controls,
               Count count);

  /// Whether an output is its player alone. Even a fading stand-in may be far louder.
  [[nodiscard]] bool isLive(int player) const { return players_[player].amount == 0; }
  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  static constexpr double kPeakSeconds = 1.5;

  /// Where a much softer phrase begins, and the gain for all before it.
  struct Drop {
    Count place = 0;
    double gain = 1;

    [[nodiscard]] double gainAt(Count other) const { return other < place ? gain : 1; }
  };

  /// What a player's ring holds.
  struct Collection {
    Count written = 0;
    Count oldest = 0;
    Count phraseFirst = 0;
    Drop drop{};
    double phrasePower = 0, lastPhrasePower = 0;
    bool phraseIsOwn = false;
    double energy = 0, time = 0;  ///< averages while it sounds
  };

  struct Player : Collection {
    Phrasing phrasing;
    SoundOut period{nullptr};
    bool hasSide = false;
    double power = 0, quickPower = 0;
    double loudestLately = 0;
    double wantedGain = 0;
    double amount = 0;

    /// The body of each sound, without gaps and faint ends.
    MidSide<float> ring{nullptr};
    Collection standing{};  ///< as it was when it last stood
    double gate = 0;

    /// The last segment's worth of it, which is played over and over.
    Count roundFirst = 0;
    Count roundSamples = 0;
    Drop roundDrop{};
    Count position = 0;
  };

  void listen(Player& player, SoundIn in, Count count);
  void timePause(Player& player, const Player& other) const;
  static void chooseGain(Player& player, const Player& other);
  void followPhrase(Player& player, const Player& other, bool hasBody) const;
  void collect(Player& player, const Player& other, Count count) const;
  void review(Player& player, Verdict verdict) const;
  void standIn(SoundOut out, Player& player, const Controls& controls, Count count) const;

  Count ringSamples_, briefSamples_;
  double periodsPerSecond_, silentPower_, inverseFullPower_, fadeSamples_;
  double quickShare_, gateShare_, amountShare_;
  double shortRelease_, meanShare_;
  SampleGuard guard_;
  Player players_[2]{{{}, Phrasing(periodsPerSecond_, kPeakSeconds)},
                     {{}, Phrasing(periodsPerSecond_, kPeakSeconds)}};
};

}  // namespace crossconv

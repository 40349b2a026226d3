#include "dsp/stage/pause_filler.hpp"

#include <utility>

#include "dsp/core/denormals.hpp"
#include "dsp/stage/spill_path.hpp"

namespace crossconv {
namespace {

constexpr double kBriefSeconds = 0.5;
// Ratios of power.
constexpr double kLouderThanOther = 25;  // 14 dB
constexpr double kBodyOverSilence = 10;
constexpr double kBodyBelowLoudest = 0.06;  // -12 dB
constexpr double kMostOverOther = 4;        // 6 dB
constexpr double kMuchSofter = 0.1;         // -10 dB
constexpr double kInaudibleGain = 0.001;

}  // namespace

PauseFiller::PauseFiller(const Settings& settings, Arena& arena)
    // Room for one round to play while the next is collected.
    : ringSamples_(2 * settings.longestSegment + settings.periodSamples),
      briefSamples_(static_cast<Count>(kBriefSeconds * settings.sampleRate)),
      periodsPerSecond_(settings.sampleRate / static_cast<double>(settings.periodSamples)),
      silentPower_(settings.silentPower),
      inverseFullPower_(1 / (settings.fullScale * settings.fullScale)),
      fadeSamples_(std::max(0.002 * settings.sampleRate, 1.0)),
      quickShare_(shareOfStep(0.005, periodsPerSecond_)),
      gateShare_(shareOfStep(0.0015, periodsPerSecond_)),
      amountShare_(shareOfStep(0.015, periodsPerSecond_)),
      shortRelease_(shareOfStep(0.5, periodsPerSecond_)),
      meanShare_(shareOfStep(1, periodsPerSecond_)) {
  for (Player& player : players_) {
    player.period = arena.take<double>(settings.periodSamples);
    player.ring = arena.take<float>(ringSamples_);
    if (!settings.mayHaveSides) continue;
    player.period.side = arena.take<double>(settings.periodSamples);
    player.ring.side = arena.take<float>(ringSamples_);
  }
}

void PauseFiller::process(SoundOut out1, SoundOut out2, SoundIn in1, SoundIn in2,
                          const Controls& controls, Count count) {
  if (count == 0) return;
  const FlushDenormals flush;
  auto& [first, second] = players_;
  listen(first, in1, count);
  listen(second, in2, count);
  timePause(first, second);
  timePause(second, first);
  for (const int index : {0, 1}) {
    Player& player = players_[index];
    chooseGain(player, players_[1 - index]);
    collect(player, players_[1 - index], count);
    if (controls.forget) {
      player.oldest = player.drop.place = player.phraseFirst = player.written;
      player.roundSamples = 0;
      player.standing = player;
    }
    review(player, controls.verdicts[index]);
    standIn(index == 0 ? out1 : out2, player, controls, count);
  }
}

void PauseFiller::listen(Player& player, SoundIn in, Count count) {
  player.hasSide = in.side != nullptr;
  double energy = 0;
  eachChannel(player.period, in, [&](double* to, const double* from, int /*channel*/) {
    energy += guard_.copy(to, from, count);
  });
  player.power = energy * inverseFullPower_ / static_cast<double>(count);
  approach(player.quickPower, player.power, quickShare_);
  holdPeak(player.loudestLately, player.quickPower, shortRelease_);
}

/// Quiet is far under the player's own last note. A pause keeps that note's peak, so that it does
/// not make hum loud, unless the other has gone on far more softly too.
void PauseFiller::timePause(Player& player, const Player& other) const {
  Phrasing& phrasing = player.phrasing;
  phrasing.hear(player.power,
                player.quickPower > std::max(Phrasing::kQuietShare * phrasing.peak(), silentPower_),
                phrasing.pauses() && phrasing.peak() < kLouderThanOther * other.loudestLately);
}

/// If both stop at about the same time, neither ever sounds into the other's pause. A stand-in is
/// no louder than the other has lately been in this pause, so it cannot burst out of a decay.
void PauseFiller::chooseGain(Player& player, const Player& other) {
  if (!player.phrasing.pauses() || other.phrasing.pauses()) {
    player.wantedGain = 0;
  } else if (other.phrasing.sounds()) {
    const auto matching = [&](double power) {
      return std::min(
          std::sqrt(kMostOverOther * power * player.time / (player.energy + kTinyPower)), 1.0);
    };
    player.wantedGain =
        std::clamp(player.wantedGain, matching(other.quickPower), matching(other.loudestLately));
  }
}

/// After a phrase that is much softer than those before it, they are turned down to it. A brief one
/// far under the other player may be spill that has yet to be found, and counts only with the next.
void PauseFiller::followPhrase(Player& player, const Player& other, bool hasBody) const {
  const double power = player.phrasing.power();
  if (hasBody) {
    player.phrasePower = std::max(player.phrasePower, power);
    player.phraseIsOwn |= power > kLargestSpillShare * other.phrasing.peak();
  }
  if (!player.phrasing.pauses()) {
    approach(player.energy, power, meanShare_);
    approach(player.time, 1, meanShare_);
  } else if (player.phrasePower > 0) {
    if (player.phrasePower < kMuchSofter * player.lastPhrasePower) {
      if (!player.phraseIsOwn && player.written - player.phraseFirst < briefSamples_) return;
      const double softer = player.phrasePower / player.lastPhrasePower;
      player.oldest = std::exchange(player.drop, {player.phraseFirst, std::sqrt(softer)}).place;
      player.energy *= softer;
    }
    player.lastPhrasePower = std::exchange(player.phrasePower, 0);
    player.phraseFirst = player.written;
    player.phraseIsOwn = false;
  }
}

void PauseFiller::collect(Player& player, const Player& other, Count count) const {
  const bool hasBody = player.phrasing.hasBody(kBodyBelowLoudest) &&
                       player.phrasing.power() > kBodyOverSilence * silentPower_;
  followPhrase(player, other, hasBody);
  const double before = player.gate;
  approach(player.gate, hasBody ? 1 : 0, gateShare_);
  if (player.gate < kInaudibleGain) return;
  const double step = (player.gate - before) / static_cast<double>(count);
  for (Count done = 0; done < count;) {
    const Count place = (player.written + done) % ringSamples_;
    const Count size = std::min(count - done, ringSamples_ - place);
    const auto write = [&](float* ring, const double* period) {
      for (Count i = done; i < done + size; ++i) {
        ring[place + i - done] =
            static_cast<float>(period[i] * (before + step * static_cast<double>(i + 1)));
      }
    };
    write(player.ring.mid, player.period.mid);
    if (player.hasSide) {
      write(player.ring.side, player.period.side);
    } else if (player.ring.side != nullptr) {
      std::fill_n(player.ring.side + place, size, 0.0F);
    }
    done += size;
  }
  player.written += count;
}

void PauseFiller::review(Player& player, Verdict verdict) const {
  if (verdict.stands) player.standing = player;
  // The ring may have run over some of it since, or over all.
  const Count oldest = std::max(player.standing.oldest, player.written - ringSamples_);
  if (!verdict.goesBack || player.standing.written <= oldest) return;
  static_cast<Collection&>(player) = player.standing;
  player.oldest = oldest;
}

/// Each round waits for the start of a segment, so that a single hit acts as a response and does
/// not turn into a roll. Its second half is not worth a segment: in a hit it is only the decay.
void PauseFiller::standIn(SoundOut out, Player& player, const Controls& controls,
                          Count count) const {
  if (controls.segmentStarts && 2 * player.position >= player.roundSamples) {
    player.roundSamples = std::min(controls.segmentSamples, player.written - player.oldest);
    player.roundFirst = player.written - player.roundSamples;
    player.roundDrop = {player.drop.place - player.roundFirst, player.drop.gain};
    player.position = 0;
  }
  const double before = player.amount;
  const double wanted = controls.enabled ? player.wantedGain : 0;
  approach(player.amount, wanted, amountShare_);
  if (wanted == 0 && player.amount < kInaudibleGain) player.amount = 0;

  const Count left = before + player.amount > 0 ? player.roundSamples - player.position : 0;
  const double step = (player.amount - before) / static_cast<double>(count);
  const SoundIn live{player.period.mid, player.hasSide ? player.period.side : nullptr};
  eachChannel(out, live, [&](double* to, const double* from, int channel) {
    std::copy_n(from, count, to);
    const float* ring = channel == 0 ? player.ring.mid : player.ring.side;
    Count place = (player.roundFirst + player.position) % ringSamples_;
    for (Count i = 0; i < std::min(count, left); ++i) {
      const auto toEdge = static_cast<double>(std::min(player.position + i + 1, left - i));
      to[i] += ring[place] * std::min(toEdge / fadeSamples_, 1.0) *
               player.roundDrop.gainAt(player.position + i) *
               (before + step * static_cast<double>(i + 1));
      if (++place == ringSamples_) place = 0;
    }
  });
  player.position += count;
}

}  // namespace crossconv

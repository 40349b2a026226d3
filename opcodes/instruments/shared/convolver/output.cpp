#include "instruments/shared/convolver/output.hpp"

namespace crossconv {

Treble::Treble(Desk& desk, const Players& players)
    : players_(players),
      whiten_(desk, "whiten"),
      keeper_(desk.make<TrebleKeeper>({desk.clock.sampleRate, kStepSamples})) {}

void Treble::keep(Signal& wet, const Block& a, const Block& b) {
  // Without whitening the convolution is plain.
  constexpr double kFullFromWhiten = 0.2;
  constexpr Count kBand = 8;  // from 2400 Hz
  const double strength = std::min(whiten_() / kFullFromWhiten, 1.0);
  // A take keeps its rating, whatever its player has played since.
  for (const int index : {0, 1}) {
    const Player& player = players_[index];
    if (isSilent((index == 0 ? a : b).data(), kStepSamples) && !player.verdict.goesBack) continue;
    noisiness_[index] = player.presence->noisiness()[kBand];
  }
  const double noise = std::max(noisiness_[0], noisiness_[1]);
  keeper_.process(wet, wet, a.data(), b.data(), 30 * strength * (1 - noise),
                  strength * std::max(12.0, 30 * whiten_()), kStepSamples);
}

Level::Level(Desk& desk, const Players& players)
    : players_(players),
      peakCut_(desk, "peak_cut"),
      highpass_(desk, "highpass_hz"),
      fullHighpass_(desk, "full_highpass_hz"),
      lowpass_(desk, "lowpass_hz"),
      shift_(desk, "shift_hz"),
      isAutomatic_(desk, "auto_level"),
      peaks_(desk.make<SharedPeaks>({desk.clock.sampleRate, 1})),
      tone_(desk.make<ToneStage>()),
      gain_(desk.make<ForecastGain>({desk.clock.sampleRate, 1, kStepSamples})) {}

void Level::keep(Signal& wet, const Forecast& forecast, const ToneMoves& by) {
  peaks_.process(wet, wet, players_[0].microphone.mid.data(), players_[1].microphone.mid.data(),
                 peakCut_(), kStepSamples);
  // A response's partials can lift the loudspeakers' return by 30 dB, and howl under the playing.
  // The least of shifts moves the return off them.
  constexpr double kHallShiftHz = 1;
  const double shiftHz = shift_() == 0 && players_.hearLoudspeakers() ? kHallShiftHz : shift_();
  tone_.process(wet, wet,
                {by.trebleGain,
                 fullHighpass_.moved(std::max(highpass_(), fullHighpass_()), by.highpassOctaves),
                 lowpass_.moved(lowpass_(), by.lowpassOctaves), shiftHz + by.shiftHz});
  // Switched off, the gain stays where it was: the bare convolution may be 60 dB louder.
  gain_.process(wet, wet, forecast.bounded(), isAutomatic_() < 0.5, kStepSamples);
}

Mix::Mix(Desk& desk, const Players& players, int playersInDry)
    : players_(players),
      playersInDry_(playersInDry),
      wet_(desk, "wet"),
      dry_(desk, "dry"),
      width_(desk, "width"),
      ownDry_{{desk, "dry_1"}, {desk, "dry_2"}},
      pans_{{desk, "pan_1"}, {desk, "pan_2"}},
      wetStage_(desk.make<MixStage>()),
      dryStage_(desk.make<DryStage>()) {}

ChannelPair Mix::operator()(const Signal& wet, double wetLevel, Count dryDelaySamples) {
  ChannelPair out;
  wetStage_.process(out[0].data(), out[1].data(), wet,
                    {wet_() * wetLevel, width_(), {players_[0].blips, players_[1].blips}});
  const auto dry = [&](int index) -> DryStage::Player {
    return {players_[index].microphone, ownDry_[index]() + (index < playersInDry_ ? dry_() : 0),
            pans_[index]()};
  };
  dryStage_.addTo(out[0].data(), out[1].data(), {dry(0), dry(1)}, dryDelaySamples);
  return out;
}

}  // namespace crossconv

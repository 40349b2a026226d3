#pragma once

#include <array>

#include "dsp/core/control.hpp"
#include "dsp/core/mid_side.hpp"
#include "dsp/core/sample_guard.hpp"
#include "dsp/level/envelope_event.hpp"

namespace crossconv {

/// What a convolver's inputs tell about its output in one period, before any spectrum is known.
/// Full scale is 1. The forecasts of convolvers whose outputs are summed add up, field by field.
struct Forecast {
  /// The output's power if either input had a flat spectrum.
  double rawPower = 0;
  /// The same, with each event's part divided by the power gain that would suit that event.
  double excessPower = 0;
  /// The power that the events should have, each with its own gain, leaving out the very young.
  double duePower = 0;
  /// From 0 while only tails ring, to 1 while sound goes in.
  double activity = 0;

  /// The power that the output should have. The loudest events choose the gain, so that a new one
  /// does not move the tails that cover it. But they may not bury a softer event for long.
  [[nodiscard]] double wantedPower() const;

  Forecast& operator+=(const Forecast& other) {
    rawPower += other.rawPower;
    excessPower += other.excessPower;
    duePower += other.duePower;
    activity += other.activity;
    return *this;
  }

  /// Each field finite, and none negative.
  [[nodiscard]] Forecast bounded() const {
    const auto bound = [](double field) { return within(field, 0, 1e100, 0); };
    return {bound(rawPower), bound(excessPower), bound(duePower), bound(activity)};
  }
};

/// The envelopes of the events that a convolver has sounding.
class EventEnvelopes {
 public:
  struct Settings {
    double sampleRate = 48000;
    double fullScale = 1;
    Count periodSamples = 1;
    Count longestSegment = 1;
    /// Long segments get longer frames, which bounds the work of a frame.
    Count mostFrames = 2048;
  };

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 protected:
  /// A signal's energy of late, held against its recent peak.
  struct Activity {
    double recent = 0;
    double loudest = 0;

    /// 1 down to this share of the peak, and 0 in silence.
    [[nodiscard]] double above(double share) const;
  };

  struct Event : EnvelopeEvent {
    Activity response{};
    double inputTime = 0, responseTime = 0;
    double alone = 0;  ///< nears 1 while the response sounds on in a pause of the input
    double stretch = 1;
    double liveEnergy = 0;
    double spentEnergy = 0;
    double thrift = 1;
    double aToCome = 0, bToCome = 0;  ///< the energy that a growing segment will yet get, at least
    Count responseSamples = 0;
  };

  EventEnvelopes(const Settings& settings, Arena& arena);

  /// If all are in use, the oldest gives way.
  Event& startEvent();
  double energyOf(const double* samples, Count count, double fullScale);
  /// Takes a sound to go on for `seconds`, so that its first instant is not given all of the
  /// energy.
  void expectMore(double& toCome, double periodEnergy, double seconds) const;
  /// Adds the output of an event that should have `dueEnergy` in all.
  void add(Forecast& forecast, Event& event, double frameEnergy, double dueEnergy,
           double mostLift) const;
  void follow(Activity& activity, double energy) const;
  [[nodiscard]] double frameSeconds() const {
    return static_cast<double>(periodsPerFrame_) / periodsPerSecond_;
  }

  Settings settings_;
  std::array<Event, 16> events_;
  Activity input_;
  double periodsPerSecond_;
  double quickShare_, shortShare_, releaseShare_, peakShare_;

 private:
  Count periodsPerFrame_;
  SampleGuard guard_;
};

/// The forecast for `Tvconv` and `Laivconv`: each pair of segments should have the energy that lies
/// midway, in dB, between theirs.
class SegmentForecast : public EventEnvelopes {
 public:
  struct Input {
    const double* samples;
    /// 1 for a player, 0 for a recording that is replayed. The output never gets much louder than
    /// the players, so a loop through loudspeakers and a frozen sound dies away.
    double liveShare;
  };

  SegmentForecast(const Settings& settings, Arena& arena) : EventEnvelopes(settings, arena) {}
  void reset() { clear(); }
  void clear();

  /// One period. A segment starts on `restart`, and when the last one has `length` samples.
  Forecast process(Input a, Input b, Count length, bool restart, Count count);

 private:
  Event* growing_ = nullptr;
  Count position_ = 0;
};

/// The forecast for `Liveconv`: each response is scaled by its own energy, so the output should
/// have the energy of the input.
class ResponseForecast : public EventEnvelopes {
 public:
  /// The right one is null in mono.
  using Tables = LeftRight<const double>;

  ResponseForecast(const Settings& settings, Arena& arena) : EventEnvelopes(settings, arena) {}
  void reset() {}

  /// As in `Liveconv`, but at once.
  void load();
  void unload();
  void clear();

  /// One period. `length` is that of the latest load, which `isLive` while a player records it.
  Forecast process(const double* in, Tables tables, Count length, bool isLive, Count count);

 private:
  double meanEnergy(Tables tables, Count first, Count count);
  void followStretch(Event& event, double inputEnergy, double responseEnergy, bool isLive) const;
};

}  // namespace crossconv

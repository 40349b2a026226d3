#include "dsp/level/forecast.hpp"

#include "dsp/core/denormals.hpp"
#include "dsp/level/followers.hpp"

namespace crossconv {
namespace {

constexpr double kFrameSeconds = 0.004;
constexpr double kYouthSeconds = 0.25;
constexpr double kSegmentGoesOnSeconds = 0.011;
constexpr double kResponseGoesOnSeconds = 0.028;
constexpr double kQuickSeconds = 0.005;
constexpr double kShortSeconds = 0.03;
constexpr double kReleaseSeconds = 0.5;
// Soft playing after loud is a pause only for so long.
constexpr double kPeakSeconds = 0.2;
// Ratios of power.
constexpr double kLeastOfDue = 0.8;   // -1 dB
constexpr double kMostOverLive = 2;   // 3 dB
constexpr double kMostThrift = 0.25;  // -6 dB
constexpr double kMostLift = 8;       // 9 dB
constexpr double kCreditToLift = 1.5;
constexpr double kMostByLevel = 4;  // 6 dB
constexpr double kMostStretch = 20;
constexpr double kBodyBelowPeak = 0.5;     // -3 dB
constexpr double kPauseBelowPeak = 0.003;  // -25 dB

}  // namespace

double Forecast::wantedPower() const {
  const double byTheLoudest = excessPower > 0 ? rawPower * (rawPower / excessPower) : 0;
  return std::max(byTheLoudest, kLeastOfDue * duePower);
}

EventEnvelopes::EventEnvelopes(const Settings& settings, Arena& arena)
    : settings_(settings),
      periodsPerSecond_(settings.sampleRate / static_cast<double>(settings.periodSamples)),
      quickShare_(shareOfStep(kQuickSeconds, periodsPerSecond_)),
      shortShare_(shareOfStep(kShortSeconds, periodsPerSecond_)),
      releaseShare_(shareOfStep(kReleaseSeconds, periodsPerSecond_)),
      peakShare_(shareOfStep(kPeakSeconds, periodsPerSecond_)) {
  const Count periods = divideRoundingUp(settings.longestSegment, settings.periodSamples) + 1;
  periodsPerFrame_ = std::max<Count>(std::lround(kFrameSeconds * periodsPerSecond_),
                                     divideRoundingUp(periods, settings.mostFrames));
  for (Event& event : events_) {
    event = {{divideRoundingUp(periods, periodsPerFrame_), periodsPerFrame_, arena}};
  }
}

EventEnvelopes::Event& EventEnvelopes::startEvent() {
  Event& event = *std::max_element(events_.begin(), events_.end(), [](auto& one, auto& other) {
    return one.isSounding() && (!other.isSounding() || one.periods() < other.periods());
  });
  event = Event{static_cast<const EnvelopeEvent&>(event)};
  event.start();
  return event;
}

double EventEnvelopes::energyOf(const double* samples, Count count, double fullScale) {
  return guard_.energyOf(samples, count) / (fullScale * fullScale);
}

void EventEnvelopes::expectMore(double& toCome, double periodEnergy, double seconds) const {
  approach(toCome, periodEnergy * seconds * periodsPerSecond_, quickShare_);
}

void EventEnvelopes::add(Forecast& forecast, Event& event, double frameEnergy, double dueEnergy,
                         double mostLift) const {
  // While an event grows, its gain is a guess: too high for a hit, and too low for a swell, whose
  // sound comes when the playing is over. So what it has spent is held against its due.
  const double credit = dueEnergy / (event.spentEnergy + kTinyPower);
  if (event.bGrows()) event.thrift = std::clamp(credit * credit * credit, kMostThrift, 1.0);
  if (!event.bGrows() && event.aGrows()) approach(event.thrift, 1, releaseShare_);
  const double surplus = credit / kCreditToLift;
  const double powerGain = event.thrift * std::clamp(surplus * surplus * surplus, 1.0, mostLift) *
                           dueEnergy /
                           ((event.aTotal() + event.aToCome) * (event.bTotal() + event.bToCome));
  const double periodEnergy = frameEnergy / static_cast<double>(periodsPerFrame_);
  event.spentEnergy += periodEnergy * powerGain;

  const double power = periodEnergy / static_cast<double>(settings_.periodSamples);
  const double age = static_cast<double>(event.periods()) / (kYouthSeconds * periodsPerSecond_);
  forecast.rawPower += power;
  forecast.excessPower += power / std::max(powerGain, kTinyPower);
  forecast.duePower += power * powerGain * std::min(age, 1.0);
}

void EventEnvelopes::follow(Activity& activity, double energy) const {
  approach(activity.recent, energy, shortShare_);
  holdPeak(activity.loudest, activity.recent, peakShare_);
}

double EventEnvelopes::Activity::above(double share) const {
  return std::min(recent / (share * loudest + kTinyPower), 1.0);
}

void SegmentForecast::clear() {
  for (Event& event : events_) event.stop();
  growing_ = &startEvent();
}

Forecast SegmentForecast::process(Input a, Input b, Count length, bool restart, Count count) {
  const FlushDenormals flush;
  if (restart || position_ >= length) {
    position_ = restart ? 0 : position_ % length;
    growing_->closeA();
    growing_->closeB();
    growing_ = &startEvent();
  }
  position_ += count;
  const double aEnergy = energyOf(a.samples, count, settings_.fullScale);
  const double bEnergy = energyOf(b.samples, count, settings_.fullScale);
  growing_->liveEnergy += aEnergy * a.liveShare + bEnergy * b.liveShare;

  Forecast forecast;
  for (Event& event : events_) {
    if (!event.isSounding()) continue;
    const double frameEnergy = event.advance(aEnergy, bEnergy);
    expectMore(event.aToCome, event.aGrows() ? aEnergy : 0, kSegmentGoesOnSeconds);
    expectMore(event.bToCome, event.bGrows() ? bEnergy : 0, kSegmentGoesOnSeconds);
    if (frameEnergy <= kTinyPower) continue;
    const double midway = std::sqrt(event.aTotal() * event.bTotal());
    // A lift is for what is being played now, and ends 3 dB above that.
    const double playedNow = std::sqrt(event.aToCome * event.bToCome) / kSegmentGoesOnSeconds;
    const double heardNow = frameEnergy / (midway * frameSeconds());
    add(forecast, event, frameEnergy, std::min(midway, kMostOverLive * event.liveEnergy),
        std::clamp(2 * playedNow / heardNow, 1.0, kMostLift));
  }
  follow(input_, aEnergy + bEnergy);
  forecast.activity = input_.above(kPauseBelowPeak);
  return forecast;
}

void ResponseForecast::load() {
  unload();
  startEvent();
}

void ResponseForecast::unload() {
  for (Event& event : events_) event.closeA();
}

void ResponseForecast::clear() {
  for (Event& event : events_) event.forgetA();
}

/// While a take is recorded, its player counts too: a hit through it should last at its own level,
/// and not be spread thin. So the energy goes by how much longer the take has sounded, as far as it
/// has been louder too, or sounds on alone.
void ResponseForecast::followStretch(Event& event, double inputEnergy, double responseEnergy,
                                     bool isLive) const {
  if (!event.aGrows()) return;
  const double playing = input_.above(kBodyBelowPeak);
  if (!event.bGrows() || !isLive) {
    // It ends as later playing outweighs that during the take.
    const double earlier = event.aTotal() / (event.aTotal() + inputEnergy + kTinyPower);
    event.stretch = 1 + (event.stretch - 1) * (earlier * earlier) * (earlier * earlier);
    return;
  }
  follow(event.response, responseEnergy);
  event.inputTime += playing;
  event.responseTime += event.response.above(kBodyBelowPeak / 5);
  approach(event.alone, 1 - input_.above(kPauseBelowPeak), releaseShare_);
  const double longer = event.responseTime / (event.inputTime + 1);
  const double larger = event.bTotal() / (event.aTotal() + kTinyPower);
  event.stretch =
      std::max({std::min({2 * longer - 1, larger * larger + 2 * event.alone, kMostStretch}),
                std::min(std::sqrt(larger), kMostByLevel), 1.0});
}

double ResponseForecast::meanEnergy(Tables tables, Count first, Count count) {
  const double left = energyOf(tables.left + first, count, 1);
  return tables.right != nullptr ? (left + energyOf(tables.right + first, count, 1)) / 2 : left;
}

Forecast ResponseForecast::process(const double* in, Tables tables, Count length, bool isLive,
                                   Count count) {
  const FlushDenormals flush;
  const double inputEnergy = energyOf(in, count, settings_.fullScale);
  Forecast forecast;
  follow(input_, inputEnergy);
  forecast.activity = input_.above(kPauseBelowPeak);
  for (Event& event : events_) {
    if (!event.isSounding()) continue;
    if (event.aGrows()) event.responseSamples = length;
    const Count position = event.periods() * settings_.periodSamples;
    const Count left = event.responseSamples - position;
    if (left <= 0) event.closeB();
    const double responseEnergy =
        event.bGrows() ? meanEnergy(tables, position, std::min(left, count)) : 0;
    followStretch(event, inputEnergy, responseEnergy, isLive);
    expectMore(event.bToCome, responseEnergy, kResponseGoesOnSeconds);
    const double frameEnergy = event.advance(inputEnergy, responseEnergy);
    if (frameEnergy <= kTinyPower) continue;
    // A response that is all attack has not gone on as expected.
    const double known = event.bTotal() / (event.bTotal() + event.bToCome);
    add(forecast, event, frameEnergy, event.stretch * event.aTotal(),
        event.bGrows() ? std::max(kMostLift * known * known, 1.0) : 1);
    if (responseEnergy > 0 && event.aGrows()) forecast.activity = 1;
  }
  return forecast;
}

}  // namespace crossconv

#include "instruments/dynconvolver/steps.hpp"

#include "dsp/simd/wide.hpp"

namespace crossconv {

void Steps::record(const Signal& recorded, bool attack, bool isSure, const Beat& beat) {
  const ChannelPair in = stereo_.split(recorded);
  const LeftRight<double> a = buffers_[0].convolver.tables(), b = buffers_[1].convolver.tables();
  const StepPlanner::Channel left{{a.left, b.left}, in[0].data()};
  const StepPlanner::Channel right{{a.right, b.right}, stereo_.runs ? in[1].data() : nullptr};

  followHistory();  // a step late, as to read what has only just been written is slow
  restore(left, right);
  const bool holds = hold_.isOn();
  if (holds || verdict_.stands || !hasResponse()) history_.letStand();
  if (const TakeHistory::Copy* take = recall()) {
    planner_.restore(left, right, {take->sound.left, take->sound.right}, take->samples);
    responsesSeen_ = planner_.responses();
  }
  seconds_ = stepSeconds(beat.seconds);
  planner_.process(left, right,
                   {seconds_, fadeIn_(), fadeOut_(), crossfade_(), floor_.gain(),
                    wholeBeats_.isOn(), onTransient_.isOn(), waits_.isOn(), holds,
                    update_.isPressed(), beat.strikes, desk_.panicDrops, attack, isSure});
  keep(holds);
  show();
}

CROSSCONV_WIDE std::pair<Signal, Forecast> Steps::play(const Signal& played) {
  const auto through = [&](int index) -> std::pair<Signal, Forecast> {
    Buffer& buffer = buffers_[index];
    const auto [share, writtenSamples] = planner_.buffer(index);
    // Two takes are unrelated, so the crossfade keeps the power.
    const Signal in = played * buffer.gain.to(share == 1 ? 1 : std::sin(share * kPi / 2));
    const ResponseConvolver::Response response{planner_.loading() == index, writtenSamples,
                                               planner_.recording() == index};
    return {buffer.convolver.convolve(in, response), buffer.convolver.forecast(in, response)};
  };
  auto sum = through(0);
  const auto [wet, forecast] = through(1);
  sum.first += wet;
  sum.second += forecast;
  return sum;
}

double Steps::stepSeconds(double beatSeconds) const {
  if (!wholeBeats_.isOn()) return length_();
  // Triggers that come faster than the beat set the unit.
  const double unit = within(beatSeconds, 0.01, 1000, 1) * std::min(beats_(), 1.0);
  const double units = std::min(std::round(length_() / unit), std::floor(kLongestSeconds / unit));
  return std::min(std::max(units, 1.0) * unit, kLongestSeconds);
}

void Steps::restore(const StepPlanner::Channel& left, const StepPlanner::Channel& right) {
  if (const auto text = keptHold_.takeBrought()) hold_.set(std::strcmp(text->data(), "on") == 0);
  if (const Sound* sound = keptTake_.arrival()) {
    planner_.restore(left, right, channelsOf(*sound), sound->frames());
    keptTake_.accept(planner_.responses());
    if (planner_.inUse() != StepPlanner::kNone) remember(planner_.inUse(), true);
  }
}

const TakeHistory::Copy* Steps::recall() {
  const bool undoes = undo_.isPressed();
  if (desk_.panicDrops) return nullptr;
  if (!undoes) return verdict_.goesBack ? history_.goBack() : nullptr;
  const TakeHistory::Copy* take = history_.undo();
  if (take != nullptr) hold_.set(true);
  return take;
}

void Steps::remember(int index, bool begins) {
  const auto [left, right] = buffers_[index].convolver.tables();
  history_.write({left, right}, planner_.buffer(index).writtenSamples, begins);
}

void Steps::followHistory() {
  if (const int index = planner_.recording(); index != StepPlanner::kNone) {
    remember(index, planner_.loading() == index);
  }
  if (std::exchange(responsesSeen_, planner_.responses()) != planner_.responses()) {
    history_.useNewest();
  }
  if (planner_.inUse() == StepPlanner::kNone) history_.useNone();
}

void Steps::keep(bool holds) {
  keptHold_.set(holds ? "on" : "off");
  const int index = planner_.inUse();
  if (index == StepPlanner::kNone) return keptTake_.keepNothing();
  if (index == planner_.recording()) return;
  const auto [left, right] = buffers_[index].convolver.tables();
  keptTake_.keep(planner_.responses(), planner_.buffer(index).writtenSamples,
                 LeftRight<const double>{left, right});
}

void Steps::show() {
  const bool redraws = redraw_.next();
  for (const int index : {0, 1}) {
    const auto [share, writtenSamples] = planner_.buffer(index);
    buffers_[index].lamp.show(share > 0);
    if (redraws) {
      buffers_[index].meter.show(std::min(desk_.clock.secondsOf(writtenSamples) / seconds_, 1.0));
    }
  }
}

}  // namespace crossconv

#include "instruments/liveconvolver/takes.hpp"

namespace crossconv {

ResponseConvolver::Response Takes::record(const Signal& source, const Attack& attack, bool beat,
                                          const Modulation& by) {
  store_.choose(recorder_.process(
      store_, source,
      {length_.moved(length_(), by.lengthOctaves), lookback_(), fadeOut_(), onTransient_.isOn(),
       sounds(0), sounds(1), record_.isDown() || by.records, beat && onBeat_.isOn(),
       writer_.isWaiting(), desk_.panicDrops, attack, players_[1].verdict}));
  if (recorder_.endedSilent()) library_.tellOfSilence();
  library_.recallAndLoad();
  store_.fill();
  library_.save();

  const ResponseWriter::Tables tables{tables_.left,
                                      players_.stereo().runs ? tables_.right : nullptr};
  const int update = writer_.process(tables, store_, shape(by), desk_.panicDrops);
  const bool isRecording = store_.recording != nullptr && !store_.recording->isComplete();
  lamp_.show(isRecording);
  pictures_.drawRing(source, recorder_.ringSpan(), isRecording);
  pictures_.drawResponse(tables, update != 0, writer_.lengthSamples());
  return {update, writer_.lengthSamples(), isRecording};
}

bool Takes::sounds(int player) {
  return peakOf(players_[player].sound.mid.data(), kStepSamples) > floor_.gain();
}

ResponseWriter::Shape Takes::shape(const Modulation& by) const {
  const Clock& clock = desk_.clock;
  return {std::exp2(transpose_.inRange(transpose_() + by.semitones) / 12),
          reverse_.isOn() != by.reverses,
          1 - trim_.inRange(trim_() + by.trimPercent) / 100,
          clock.samplesIn(longDelay_.inRange(std::max(delay_(), longDelay_()) + by.delaySeconds)),
          clock.samplesIn(fadeIn_()),
          clock.samplesIn(fadeOut_()),
          players_.stereo().isOn ? kSideKept : 0};
}

}  // namespace crossconv

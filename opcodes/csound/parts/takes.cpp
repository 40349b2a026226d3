// liveconvolver's takes: recorded, kept, shaped into a response, and drawn.

#include "csound/parts/part.hpp"
#include "csound/parts/sound_pins.hpp"
#include "csound/parts/take_library.hpp"
#include "dsp/parts/response_writer.hpp"
#include "dsp/parts/take_recorder.hpp"

namespace crossconv {
namespace {

struct TakesPins {
  MYFLT *update, *lengthSamples, *isRecording, *cameLate;
  SoundPins source;
  MYFLT *played, *recorded, *transient, *beat, *response, *rightResponse, *pictures[3];
};

/// The ring buffer with its takes on top, and the newest response as it is loaded.
class TakePictures {
 public:
  TakePictures(const Binder& binder, const TakesPins& pins)
      : csound_(binder.csound),
        clock_(binder.clock),
        ring_(binder.table(pins.pictures[0], kPicturePoints)),
        taken_(binder.table(pins.pictures[1], kPicturePoints)),
        response_(binder.table(pins.pictures[2], kPicturePoints)),
        caption_(binder, "response_caption") {}

  bool drawRing(SoundIn source, std::pair<double, double> span, bool isRecording) {
    double* const ring = ring_.find(csound_);
    double* const taken = taken_.find(csound_);
    if (ring == nullptr || taken == nullptr) return false;
    const double peak = peakOf(source, clock_.periodSamples);
    ringBrush_.draw(ring, peak, span.first, span.second);
    takenBrush_.draw(taken, isRecording ? peak : 0, span.first, span.second);
    const Count present =
        static_cast<Count>(std::ceil(span.second * kPicturePoints)) % kPicturePoints;
    ring[present] = taken[present] = 0;
    return true;
  }

  /// The width is the length that the response was expected to have.
  bool drawResponse(ResponseWriter::Tables tables, bool isNew, Count length) {
    if (std::exchange(length_, length) != length) {
      caption_.show("%.2f s", static_cast<double>(length) / clock_.sampleRate);
    }
    if (!isNew && position_ >= std::min(length, width_)) return true;
    double* const picture = response_.find(csound_);
    if (picture == nullptr) return false;
    if (isNew) {
      std::fill_n(picture, kPicturePoints, 0.0);
      responseBrush_ = {};
      width_ = length;
      position_ = 0;
    }
    const Count first = std::exchange(position_, position_ + clock_.periodSamples);
    if (width_ == 0) return true;
    const auto width = static_cast<double>(width_);
    double peak = peakOf(tables.left + first, clock_.periodSamples);
    if (tables.right != nullptr)
      peak = std::max(peak, peakOf(tables.right + first, clock_.periodSamples));
    responseBrush_.draw(picture, peak, static_cast<double>(first) / width,
                        static_cast<double>(position_) / width);
    return true;
  }

 private:
  CSOUND* csound_;
  Clock clock_;
  PlayedTable ring_, taken_, response_;
  PictureBrush ringBrush_, takenBrush_, responseBrush_;
  Caption caption_;
  Count length_ = 0, width_ = 0, position_ = 0;
};

struct TakesPart {
  static constexpr const char* kName = "xctakes";
  using Pins = TakesPins;

  TakesPart(const Binder& binder, const Pins& pins, Arena& arena)
      : csound(binder.csound),
        desk(binder.desk),
        clock(binder.clock),
        response(binder.table(pins.response, ResponseWriter::tableSamples(clock))),
        rightResponse(binder.table(pins.rightResponse, response.length)),
        length(binder, "length_seconds", 0.05, kLongestSeconds),
        lookback(binder, "lookback_seconds", 0, TakeRecorder::kLongestLookbackSeconds),
        floor(binder, "low_threshold_2_db", -80, 0),
        transpose(binder, "transpose", -24, 24),
        trim(binder, "trim_percent", 0, 95),
        delay(binder, "delay_seconds", 0, 1),
        longDelay(binder, "long_delay_seconds", 0, ResponseWriter::kLongestDelaySeconds),
        fadeIn(binder, "fade_in_seconds", 0, 1),
        fadeOut(binder, "fade_out_seconds", 0.005, 1),
        reverse(binder, "reverse"),
        onTransient(binder, "transients_2"),
        onBeat(binder, "beat_records"),
        record(binder, "record", 1),
        lamp(binder, "recording_light"),
        store(clock, binder.isOffline(), arena),
        recorder(clock, arena),
        library(binder, binder.isOffline()),
        writer(clock),
        pictures(binder, pins) {}
  void reset() { recorder.reset(); }
  void begin(CSOUND* instance) { library.begin(instance, store); }
  void deinit() { library.end(); }

  bool sounds(const double* samples) { return peakOf(samples, clock.periodSamples) > floor.gain(); }

  ResponseWriter::Shape shape() {
    const Modulation& by = desk.modulation;
    const double delaySeconds = std::max(delay(), longDelay()) + by.delaySeconds;
    return {std::exp2(std::clamp(transpose() + by.semitones, -24.0, 24.0) / 12),
            reverse.isOn() != by.reverses,
            1 - std::min(trim() + by.trimPercent, 95.0) / 100,
            clock.samplesIn(std::min(delaySeconds, ResponseWriter::kLongestDelaySeconds)),
            clock.samplesIn(fadeIn()),
            clock.samplesIn(fadeOut()),
            desk.stereo.isOn ? kSideKept : 0};
  }

  bool perform(const Pins& pins) {
    const ResponseWriter::Tables tables{response.find(csound),
                                        desk.stereo.runs ? rightResponse.find(csound) : nullptr};
    if (tables.left == nullptr || (desk.stereo.runs && tables.right == nullptr)) return false;
    const double seconds = moved(length(), desk.modulation.lengthOctaves, 0.05, kLongestSeconds);
    record.read();
    store.choose(recorder.process(
        store, pins.source.on(desk),
        {seconds, lookback(), fadeOut(), onTransient.isOn(), sounds(pins.played),
         sounds(pins.recorded), record.isDown() || desk.modulation.records, *pins.transient > 0,
         *pins.beat > 0 && onBeat.isOn(), writer.isWaiting(), desk.panicDrops}));
    library.recallAndLoad(store);
    store.fill();
    library.save(store);
    const int update = writer.process(tables, store, shape(), desk.panicDrops);

    const bool isRecording = store.recording != nullptr && !store.recording->isComplete();
    lamp.show(isRecording);
    *pins.update = update;
    *pins.lengthSamples = static_cast<MYFLT>(writer.lengthSamples());
    *pins.isRecording = isRecording ? 1 : 0;
    *pins.cameLate = recorder.cameLate() ? 1 : 0;
    return pictures.drawRing(pins.source.on(desk), recorder.ringSpan(), isRecording) &&
           pictures.drawResponse(tables, update != 0, writer.lengthSamples());
  }

  CSOUND* csound;
  const Desk& desk;
  Clock clock;
  PlayedTable response, rightResponse;
  Knob length, lookback, floor, transpose, trim, delay, longDelay, fadeIn, fadeOut;
  Switch reverse, onTransient, onBeat;
  Button record;
  Lamp lamp;
  TakeStore store;
  TakeRecorder recorder;
  TakeLibrary library;
  ResponseWriter writer;
  TakePictures pictures;
};

const Registration kTakes(entryOf<PartOpcode<TakesPart>>("xctakes", "kkkk", "aaaakkiiiii"));

}  // namespace
}  // namespace crossconv

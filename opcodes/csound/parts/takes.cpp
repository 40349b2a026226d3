// liveconvolver's takes: recorded, kept, shaped into a response, and drawn.

#include "csound/parts/part.hpp"
#include "csound/parts/take_library.hpp"
#include "dsp/parts/response_writer.hpp"
#include "dsp/parts/take_recorder.hpp"

namespace crossconv {
namespace {

struct TakesPins {
  MYFLT *update, *lengthSamples, *isRecording, *cameLate;
  MYFLT *source, *played, *recorded, *transient, *beat, *response, *pictures[3];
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

  bool drawRing(const double* source, std::pair<double, double> span, bool isRecording) {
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
  bool drawResponse(const double* table, bool isNew, Count length) {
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
    responseBrush_.draw(picture, peakOf(table + first, clock_.periodSamples),
                        static_cast<double>(first) / width, static_cast<double>(position_) / width);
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
        length(binder, "length_seconds", 0.05, kLongestSeconds),
        lookback(binder, "lookback_seconds", 0, TakeRecorder::kLongestLookbackSeconds),
        floor(binder, "low_threshold_2_db", -80, 0),
        transpose(binder, "transpose", -24, 24),
        trim(binder, "trim_percent", 0, 95),
        delay(binder, "delay_seconds", 0, ResponseWriter::kLongestDelaySeconds),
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
    return {std::exp2(transpose() / 12),
            reverse.isOn(),
            1 - trim() / 100,
            clock.samplesIn(delay()),
            clock.samplesIn(fadeIn()),
            clock.samplesIn(fadeOut())};
  }

  bool perform(const Pins& pins) {
    double* const table = response.find(csound);
    if (table == nullptr) return false;
    record.read();
    store.choose(
        recorder.process(store, pins.source,
                         {length(), lookback(), fadeOut(), onTransient.isOn(), sounds(pins.played),
                          sounds(pins.recorded), record.isDown(), *pins.transient > 0,
                          *pins.beat > 0 && onBeat.isOn(), writer.isWaiting(), desk.panicDrops}));
    library.recallAndLoad(store);
    store.fill();
    library.save(store);
    const int update = writer.process(table, store, shape(), desk.panicDrops);

    const bool isRecording = store.recording != nullptr && !store.recording->isComplete();
    lamp.show(isRecording);
    *pins.update = update;
    *pins.lengthSamples = static_cast<MYFLT>(writer.lengthSamples());
    *pins.isRecording = isRecording ? 1 : 0;
    *pins.cameLate = recorder.cameLate() ? 1 : 0;
    return pictures.drawRing(pins.source, recorder.ringSpan(), isRecording) &&
           pictures.drawResponse(table, update != 0, writer.lengthSamples());
  }

  CSOUND* csound;
  const Desk& desk;
  Clock clock;
  PlayedTable response;
  Knob length, lookback, floor, transpose, trim, delay, fadeIn, fadeOut;
  Switch reverse, onTransient, onBeat;
  Button record;
  Lamp lamp;
  TakeStore store;
  TakeRecorder recorder;
  TakeLibrary library;
  ResponseWriter writer;
  TakePictures pictures;
};

const Registration kTakes(entryOf<PartOpcode<TakesPart>>("xctakes", "kkkk", "aaakkiiii"));

}  // namespace
}  // namespace crossconv

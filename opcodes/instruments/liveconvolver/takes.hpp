#pragma once

#include "instruments/liveconvolver/lfo.hpp"
#include "instruments/liveconvolver/take_library.hpp"
#include "instruments/liveconvolver/take_pictures.hpp"
#include "instruments/liveconvolver/take_recorder.hpp"
#include "instruments/shared/convolver/response_convolver.hpp"

namespace crossconv {

/// The groups Recording and Response: records and keeps takes, and shapes one into the response.
class Takes {
 public:
  Takes(Desk& desk, const Players& players, ResponseWriter::Tables tables)
      : desk_(desk), players_(players), tables_(tables) {}

  /// Once a step. Writes the response, and gives its state.
  ResponseConvolver::Response record(const Signal& source, const Attack& attack, bool beat,
                                     const Modulation& by);

  /// From when a first response has come long after the sound played.
  [[nodiscard]] bool cameLate() const { return recorder_.cameLate(); }
  [[nodiscard]] double ringSeconds() const {
    return std::max(length_(), desk_.clock.secondsOf(writer_.lengthSamples()));
  }

 private:
  bool sounds(int player);
  [[nodiscard]] ResponseWriter::Shape shape(const Modulation& by) const;

  Desk& desk_;
  const Players& players_;
  ResponseWriter::Tables tables_;
  Knob length_{desk_, "length_seconds"}, lookback_{desk_, "lookback_seconds"};
  Knob floor_{desk_, "low_threshold_2_db"};
  Knob onTransient_{desk_, "transients_2"}, onBeat_{desk_, "beat_records"};
  Knob reverse_{desk_, "reverse"}, transpose_{desk_, "transpose"}, trim_{desk_, "trim_percent"};
  Knob delay_{desk_, "delay_seconds"}, longDelay_{desk_, "long_delay_seconds"};
  Knob fadeIn_{desk_, "fade_in_seconds"}, fadeOut_{desk_, "fade_out_seconds"};
  Button record_{desk_, "record", "pedal_1_cc"};
  Lamp lamp_{desk_, "recording_light"};
  TakeStore& store_ = desk_.make<TakeStore>({desk_.clock, desk_.host.settings.isOffline});
  TakeRecorder& recorder_ = desk_.make<TakeRecorder>();
  TakeLibrary library_{desk_, store_, players_.stereo()};
  ResponseWriter writer_{desk_.clock};
  TakePictures pictures_{desk_};
};

}  // namespace crossconv

#pragma once

#include "instruments/dynconvolver/cross_filter.hpp"
#include "instruments/shared/convolver/output.hpp"
#include "instruments/shared/convolver/segment_stages.hpp"

namespace crossconv {

/// The Cross-filter group. It has a level stage of its own, and rests while its knob is at 0.
class CrossBlend {
 public:
  CrossBlend(Desk& desk, const Players& players)
      : desk_(desk), stereo_(players.stereo()), level_(desk, players) {}

  void blend(Signal& wet, const Signal& played, const Signal& recorded) {
    const Ramp angle = angle_.next(blend_() * kPi / 2);
    const bool isHeard = !angle.staysAt(0);
    // A panic lasts longer than the frames ring.
    Signal crossed = filter(played, recorded, isHeard && !desk_.panicDrops);
    if (!isHeard) return;
    level_.keep(crossed, forecast_(played, recorded, false));
    eachChannel(wet, crossed, [&](double* to, const double* from, int /*channel*/) {
      for (Count i = 0; i < kStepSamples; ++i) {
        to[i] = to[i] * std::cos(angle[i]) + from[i] * std::sin(angle[i]);
      }
    });
  }

 private:
  Signal filter(const Signal& played, const Signal& recorded, bool isOn) {
    const ChannelPair a = stereo_.split(played), b = stereo_.split(recorded);
    ChannelPair out;
    filters_[0]->process(out[0].data(), a[0].data(), b[0].data(), isOn);
    // In mono it only keeps its frames in step.
    filters_[1]->process(out[1].data(), a[1].data(), (stereo_.runs ? b[1] : kSilence).data(),
                         isOn && stereo_.runs && !stereo_.drains);
    return stereo_.join(out);
  }

  Desk& desk_;
  const Stereo& stereo_;
  Level level_;
  Knob blend_{desk_, "cross_filter"};
  SmoothGain angle_{desk_.clock};
  CrossFilter* filters_[2]{&desk_.make<CrossFilter>(), &desk_.make<CrossFilter>()};
  SegmentLevel forecast_{desk_, filters_[0]->frameSamples()};
};

}  // namespace crossconv

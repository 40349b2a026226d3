// mimic's source: loaded, analysed, replayed and drawn.

#include "csound/parts/part.hpp"
#include "csound/parts/source_file.hpp"
#include "dsp/parts/replay.hpp"

namespace crossconv {
namespace {

/// The file's peaks with the selected region on top.
class SourcePicture {
 public:
  SourcePicture(const Binder& binder, const MYFLT* whole, const MYFLT* selected)
      : csound_(binder.csound),
        sampleRate_(binder.clock.sampleRate),
        whole_(binder.table(whole, kPicturePoints)),
        selected_(binder.table(selected, kPicturePoints)),
        from_(binder, "select_from", 0, 1),
        to_(binder, "select_to", 0, 1),
        caption_(binder, "source_caption") {}

  void renew() { seconds_ = NAN; }

  /// A bar in each period. False if a table has gone.
  bool draw(const SourceSound& sound, double seconds) {
    double* const whole = whole_.find(csound_);
    double* const selected = selected_.find(csound_);
    if (whole == nullptr || selected == nullptr) return false;
    if (std::exchange(seconds_, seconds) != seconds) {
      caption_.show("%.2f s of %s", seconds, fileNameOf(sound.path.c_str()));
      staleBars_ = kPicturePoints;
    }
    bar_ = (bar_ + 1) % kPicturePoints;
    if (staleBars_ > 0) {
      --staleBars_;
      const double width = seconds * sampleRate_;
      whole[bar_] = heightOf(sound.outline.peakOfBar(bar_, width, width));
    }
    const double share = (static_cast<double>(bar_) + 0.5) / kPicturePoints;
    selected[bar_] = share >= from_() && share <= to_() ? whole[bar_] : 0;
    return true;
  }

 private:
  CSOUND* csound_;
  double sampleRate_;
  PlayedTable whole_, selected_;
  Knob from_, to_;
  Caption caption_;
  double seconds_ = 0;
  Count bar_ = 0, staleBars_ = 0;
};

struct SourcePart : Stateless {
  static constexpr const char* kName = "xcsource";
  struct Pins {
    MYFLT *left, *right, *isAnalysed, *set, *pictures[2];
  };

  SourcePart(const Binder& binder, const Pins& pins, Arena& /*arena*/)
      : desk(binder.desk),
        end(binder, "end_seconds", 0, 7200),
        from(binder, "select_from", 0, 1),
        to(binder, "select_to", 0, 1),
        button(binder, "replay"),
        file(binder),
        analysis(binder, pins.set),
        replay(binder.clock),
        picture(binder, pins.pictures[0], pins.pictures[1]) {}

  void begin(CSOUND* csound) {
    file.begin(csound);
    analysis.begin(csound);
  }
  void deinit() {
    file.end();
    analysis.end();
  }

  bool perform(const Pins& pins) {
    const bool isNew = file.follow();
    const SourceSound& sound = file.sound();
    const SourceRegion region(sound.span, end.next(), from.next(), to.next());
    *pins.isAnalysed = analysis.follow(sound, region, isNew) ? 1 : 0;

    button.read();
    replay.process(pins.left, pins.right,
                   {sound.left.data(), sound.right.data(), static_cast<Count>(sound.left.size())},
                   {button.isPressed(), desk.panicDrops || file.isLoading(), region.fromSeconds,
                    region.toSeconds});
    if (isNew) picture.renew();
    return !desk.windowIsOpen() || picture.draw(sound, region.shownSeconds);
  }

  const Desk& desk;
  SettledKnob end, from, to;
  Button button;
  SourceFile file;
  SourceAnalysis analysis;
  Replay replay;
  SourcePicture picture;
};

const Registration kSource(entryOf<PartOpcode<SourcePart>>("xcsource", "aak", "iii"));

}  // namespace
}  // namespace crossconv

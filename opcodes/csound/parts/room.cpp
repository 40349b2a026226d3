// What stands around hybridverb's reverb: its input, its file, its window and its mix.

#include "background/room/room_builder.hpp"
#include "background/sound_tasks.hpp"
#include "csound/hosted_task.hpp"
#include "csound/parts/part.hpp"
#include "dsp/parts/outline.hpp"
#include "dsp/parts/room_choice.hpp"

namespace crossconv {
namespace {

/// The opcodes before and after the reverb share it. Each begins by making it anew.
RoomChoice& choiceOf(const Binder& binder) {
  constexpr const char* kVariable = "crossconv::room";
  binder.csound->CreateGlobalVariable(binder.csound, kVariable, sizeof(RoomChoice));
  void* memory = binder.csound->QueryGlobalVariable(binder.csound, kVariable);
  if (memory == nullptr) throw std::bad_alloc();
  return *new (memory) RoomChoice;
}

struct StereoPart : Stateless {
  static constexpr const char* kName = "xcstereo";
  struct Pins {
    MYFLT *out[2], *in[2];
  };

  StereoPart(const Binder& binder, const Pins& /*pins*/, Arena& /*arena*/)
      : desk(binder.desk),
        count(binder.clock.periodSamples),
        knob(binder, "input_db", -60, 24),
        gain(binder.clock),
        meters{Meter(binder, "input_meter_left"), Meter(binder, "input_meter_right")} {}

  void perform(const Pins& pins) {
    const Ramp ramp = gain.next(knob.gain());
    for (const int side : {0, 1}) {
      const double* in = pins.in[side];
      double* out = pins.out[side];
      // A period with a wild sample is silenced whole: the rest of it is not to be trusted.
      double sum = 0;
      for (Count i = 0; i < count; ++i) sum += std::abs(in[i]);
      if (sum <= 1e6 * static_cast<double>(count)) {
        for (Count i = 0; i < count; ++i) out[i] = in[i] * ramp[i];
      } else {
        std::fill_n(out, count, 0.0);
      }
      meters[side].show(out);
      desk.hear(out, count);
    }
  }

  Desk& desk;
  Count count;
  Knob knob;
  SmoothGain gain;
  Meter meters[2];
};

struct RoomPart : Stateless {
  static constexpr const char* kName = "xcroom";
  struct Pins {
    STRINGDAT* path;
    MYFLT *clear, *freeze, *headSeconds;
  };

  RoomPart(const Binder& binder, const Pins& pins, Arena& /*arena*/)
      : desk(binder.desk),
        choice(choiceOf(binder)),
        file(binder, "room_file"),
        reload(binder, "reload"),
        freeze(binder, "freeze", 1),
        letGo(binder, "let_go"),
        head(binder, "head_seconds", 0.02, 2),
        holding(binder.channel("holding")) {
    compat::reserveString(binder.csound, *pins.path, RoomChoice::kPathBytes);
  }

  void perform(const Pins& pins) {
    reload.read();
    wantsReload |= reload.isPressed();
    if (choice.takesOrders() && !desk.panicDrops && (wantsReload || file.hasChanged())) {
      wantsReload = false;
      file.accept();
      choice.order(file.path());
    }
    if (std::strcmp(pins.path->data, choice.ordered()) != 0) {
      compat::overwriteString(*pins.path, choice.ordered());
    }
    *pins.clear = choice.clears(desk.panicDrops) ? 1 : 0;
    // A render sets "let_go" to end a freeze that would last for ever.
    *holding = *pins.freeze = freeze.read() && !letGo.isOn() ? 1 : 0;
    *pins.headSeconds = head.next();
  }

  const Desk& desk;
  RoomChoice& choice;
  FileButton file;
  Button reload;
  Latch freeze;
  Switch letGo;
  SettledKnob head;
  MYFLT* holding;
  bool wantsReload = false;
};

struct OutlineRoom : LoadSound {
  using LoadSound::LoadSound;

  void run() override {
    LoadSound::run();
    frames = static_cast<double>(samples.size());
    outline = {};
    outline.add(std::exchange(samples, {}));
    peak = std::max(outline.peak(0, frames), 1e-20);
    // The head starts within 20 dB of the peak, as in the reverb.
    onset = outline.firstReaching(0.1 * peak);
  }

  Outline outline;
  double frames = 0, peak = 0, onset = 0;
};

/// The room's file against its own peak, and its head on top. The file is read only to be shown.
class RoomPicture {
 public:
  RoomPicture(const Binder& binder, const MYFLT* whole, const MYFLT* head)
      : csound_(binder.csound),
        clock_(binder.clock),
        isOffline_(binder.isOffline()),
        whole_(binder.table(whole, kPicturePoints)),
        head_(binder.table(head, kPicturePoints)),
        caption_(binder, "response_caption") {}

  void begin() {
    constexpr double kShownSeconds = 8;
    task_.make(csound_, isOffline_, searchFoldersOf(csound_), clock_.sampleRate,
               clock_.samplesIn(kShownSeconds));
  }
  void end() { task_.release(); }

  void renew(double headSeconds) {
    headSamples_ = headSeconds * clock_.sampleRate;
    isStale_ = true;
  }

  /// A bar in each period. False if a table has gone.
  bool draw(const char* path) {
    if (task_->isBusy()) return true;
    if (std::exchange(isStale_, false)) {
      task_->file.set(path);
      task_.start();
      bar_ = 0;
      return true;
    }
    if (bar_ == kPicturePoints || task_->failed()) return true;
    double* const whole = whole_.find(csound_);
    double* const head = head_.find(csound_);
    if (whole == nullptr || head == nullptr) return false;
    const OutlineRoom& room = *task_;
    if (bar_ == 0) {
      caption_.show("%.2f s of the file with its head in amber", room.frames / clock_.sampleRate);
    }
    const auto heightUpTo = [&](double end) {
      return heightOf(room.outline.peakOfBar(bar_, room.frames, end) / room.peak);
    };
    whole[bar_] = heightUpTo(room.frames);
    head[bar_] = heightUpTo(room.onset + headSamples_);
    ++bar_;
    return true;
  }

 private:
  CSOUND* csound_;
  Clock clock_;
  bool isOffline_;
  PlayedTable whole_, head_;
  Caption caption_;
  HostedTask<OutlineRoom> task_{};
  bool isStale_ = false;
  double headSamples_ = 0;
  Count bar_ = kPicturePoints;
};

struct RoomNewsPart : Stateless {
  static constexpr const char* kName = "xcroomnews";
  struct Pins {
    MYFLT *waits, *isMissing, *status;
    STRINGDAT* report;
    MYFLT *ringSeconds, *freeze, *headSeconds, *pictures[2];
  };

  RoomNewsPart(const Binder& binder, const Pins& pins, Arena& /*arena*/)
      : desk(binder.desk),
        choice(choiceOf(binder)),
        message(binder),
        roomCaption(binder, "room_caption"),
        ringCaption(binder, "ring_caption"),
        patience(binder),
        picture(binder, pins.pictures[0], pins.pictures[1]) {}

  void begin(CSOUND* /*csound*/) {
    picture.begin();
    message.show("Load the impulse response of a room. Until then the sound passes unchanged.");
  }
  void deinit() { picture.end(); }

  bool perform(const Pins& pins) {
    const auto is = [&](Status status) { return *pins.status == static_cast<MYFLT>(status); };
    const char* report = pins.report->data != nullptr ? pins.report->data : "";
    // A refusal stays in view while the last good room is fitted again.
    if (choice.hearFitting(is(Status::busy)) && !choice.wasRefused()) {
      message.show("Fitting the room...");
    } else if (is(Status::done)) {
      choice.hearEntered();
      showRoom(report);
      picture.renew(within(*pins.headSeconds, 0, 2, 0));
    } else if (is(Status::failed)) {
      choice.hearRefused();
      message.showRefusal(report);
    }
    // A room that is sounding would run on while we wait.
    *pins.waits = patience.waits(is(Status::busy) && !choice.hasRoom()) ? 1 : 0;
    *pins.isMissing = choice.isMissing() ? 1 : 0;
    if (!desk.windowIsOpen()) return true;
    showRing(*pins.freeze > 0 ? -1 : std::round(10 * *pins.ringSeconds));
    return picture.draw(choice.playing());
  }

  // The report may end with a warning about the file, and then with one about the fit.
  void showRoom(std::string_view report) {
    const auto after = [](std::string_view text, std::string_view mark) {
      const std::size_t at = text.find(mark);
      return text.substr(at == std::string_view::npos ? text.size() : at + mark.size());
    };
    const std::string_view ofFile = report.substr(0, report.find(kMisfitMark));
    const std::string_view warning = after(ofFile, kWarningMark);
    const std::string_view misfit = after(report, kMisfitMark);
    roomCaption.show("%s: %.*s", fileNameOf(choice.playing()), static_cast<int>(ofFile.size()),
                     ofFile.data());
    if (choice.wasRefused()) return;
    if (warning.empty() && misfit.empty()) return message.show(" ");
    const char* between = warning.empty() ? "Poor fit: " : ". Poor fit: ";
    Desk::Text text;
    std::snprintf(text.data(), text.size(), "%.*s%s%.*s", static_cast<int>(warning.size()),
                  warning.data(), misfit.empty() ? "" : between, static_cast<int>(misfit.size()),
                  misfit.data());
    message.showFailure(text.data());
  }

  void showRing(double tenths) {
    if (std::exchange(shownTenths, tenths) == tenths) return;
    ringCaption.show(tenths < 0 ? "Frozen" : "Rings for %.1f s", tenths / 10);
  }

  const Desk& desk;
  RoomChoice& choice;
  MessageLine message;
  Caption roomCaption, ringCaption;
  Patience patience;
  RoomPicture picture;
  double shownTenths = 0;
};

struct RoomMixPart : Stateless {
  static constexpr const char* kName = "xcroommix";
  struct Pins {
    MYFLT *left, *right, *wetLeft, *wetRight, *dryLeft, *dryRight, *isMissing;
  };

  RoomMixPart(const Binder& binder, const Pins& /*pins*/, Arena& /*arena*/)
      : count(binder.clock.periodSamples),
        wetKnob(binder, "wet", 0, 1),
        dryKnob(binder, "dry", 0, 1),
        wetGain(binder.clock),
        dryGain(binder.clock) {}

  void perform(const Pins& pins) {
    // A room has unit energy, so a full-scale click comes out at up to full scale, and up to 3 dB
    // more on one side. Half of that stays clear of the limiter, and halving rounds nothing.
    constexpr double kHeadroom = 0.5;
    const Ramp wet = wetGain.next(kHeadroom * wetKnob());
    const Ramp dry = dryGain.next(*pins.isMissing > 0 ? 1 : dryKnob());
    for (Count i = 0; i < count; ++i) {
      const double left = pins.wetLeft[i] * wet[i] + pins.dryLeft[i] * dry[i];
      pins.right[i] = pins.wetRight[i] * wet[i] + pins.dryRight[i] * dry[i];
      pins.left[i] = left;
    }
  }

  Count count;
  Knob wetKnob, dryKnob;
  SmoothGain wetGain, dryGain;
};

const Registration kStereo(entryOf<PartOpcode<StereoPart>>("xcstereo", "aa", "aa"));
const Registration kRoom(entryOf<PartOpcode<RoomPart>>("xcroom", "Skkk", ""));
const Registration kNews(entryOf<PartOpcode<RoomNewsPart>>("xcroomnews", "kk", "kSkkkii"));
const Registration kMix(entryOf<PartOpcode<RoomMixPart>>("xcroommix", "aa", "aaaak"));

}  // namespace
}  // namespace crossconv

// The desk, and the opcodes that connect it to MIDI, to Cabbage and to the caller.

#include <stdexcept>

#include "csound/parts/part.hpp"
#include "dsp/parts/beat_clock.hpp"

namespace crossconv {

Desk& Desk::of(CSOUND* csound) {
  constexpr const char* kVariable = "crossconv::desk";
  csound->CreateGlobalVariable(csound, kVariable, sizeof(Desk));
  auto* desk = static_cast<Desk*>(csound->QueryGlobalVariable(csound, kVariable));
  if (desk == nullptr) throw std::bad_alloc();
  const Binder binder{csound, *desk, {}};
  desk->editorChannel = binder.channel("IS_EDITOR_OPEN");
  desk->sessionMark = binder.stringChannel("window_restored");
  return *desk;
}

Desk::News& Desk::newsOf(const char* widget, const char* identifier) {
  for (News& slot : news) {
    if (slot.widget[0] == '\0') {
      std::snprintf(slot.widget.data(), slot.widget.size(), "%s", widget);
      std::snprintf(slot.identifier.data(), slot.identifier.size(), "%s", identifier);
    }
    if (std::strcmp(slot.widget.data(), widget) == 0 &&
        std::strcmp(slot.identifier.data(), identifier) == 0) {
      return slot;
    }
  }
  throw std::length_error("the window has too many displays");
}

const Desk::News* Desk::takeNews() {
  const bool isOpen = windowIsOpen();
  if (!hasUrgentNews && !(hasNews && isOpen)) return nullptr;
  for (News& slot : news) {
    if ((slot.isUrgent || isOpen) && std::exchange(slot.isFresh, false)) return &slot;
  }
  hasUrgentNews = false;
  hasNews &= !isOpen;
  return nullptr;
}

int numberFrom(const MYFLT* argument, int highest) {
  for (int number = 1; number <= highest; ++number) {
    if (*argument == number) return number;
  }
  throw std::out_of_range("inumber must be from 1 to " + std::to_string(highest));
}

namespace {

struct MidiPart : Stateless {
  static constexpr const char* kName = "xcmidi";
  struct Pins {
    MYFLT *status, *channel, *number, *value;
  };

  MidiPart(const Binder& binder, const Pins& /*pins*/, Arena& /*arena*/) : desk(binder.desk) {}

  void perform(const Pins& pins) {
    const auto byte = [](const MYFLT* value) {
      return static_cast<int>(within(*value, 0, 255, 0));
    };
    if (byte(pins.status) == 0 || desk.arrivingCount == Desk::kMostMessages) return;
    desk.messages[desk.arrivingCount++] = {byte(pins.status), byte(pins.channel), byte(pins.number),
                                           byte(pins.value)};
  }

  Desk& desk;
};

struct DeskPart : Stateless {
  static constexpr const char* kName = "xcdesk";
  struct Pins {
    MYFLT *drops, *isInCabbage;
  };

  DeskPart(const Binder& binder, const Pins& pins, Arena& /*arena*/)
      : desk(binder.desk),
        button(binder, "panic"),
        controller(binder, "panic_cc", 0, 127),
        panic(binder.clock),
        sessionArrives(binder.channel("session_arrives")),
        playingBegins(binder.channel("playing_begins")),
        hostPlays(binder.channel("IS_PLAYING")) {
    desk.isInCabbage = *pins.isInCabbage != 0;
  }

  void perform(const Pins& pins) {
    desk.messageCount = std::exchange(desk.arrivingCount, 0);
    const auto state = panic.next(foot.next(controller.whole(), desk.midi()) || button.isOn());
    desk.panicFade = 1 - state.gain;
    desk.panicDrops = state.drops;
    *pins.drops = state.drops ? 1 : 0;

    desk.isFirstPeriod = !std::exchange(hasBegun, true);
    desk.sessionArrives = false;
    ++desk.restingPeriods;
    if (desk.isFirstPeriod || desk.sessionMark->data[0] != '\0') {
      desk.sessionMark->data[0] = '\0';
      desk.beginRestoring();
    }
    *sessionArrives = desk.sessionArrives ? 1 : 0;
    const bool isPlayed = *hostPlays > 0 || desk.messageCount > 0;
    *playingBegins = playing.rises(std::exchange(desk.isPlayed, isPlayed) || isPlayed) ? 1 : 0;
  }

  Desk& desk;
  Switch button;
  Knob controller;
  FootSwitch foot;
  Panic panic;
  MYFLT *sessionArrives, *playingBegins;
  const MYFLT* hostPlays;
  Edge playing;
  bool hasBegun = false;
};

struct NewsPart : Stateless {
  static constexpr const char* kName = "xcnews";
  struct Pins {
    MYFLT* kind;
    STRINGDAT *widget, *identifier, *text;
    MYFLT* value;
  };

  NewsPart(const Binder& binder, const Pins& pins, Arena& /*arena*/) : desk(binder.desk) {
    for (STRINGDAT* string : {pins.widget, pins.identifier, pins.text}) {
      compat::reserveString(binder.csound, *string, Desk::kTextBytes);
    }
  }

  void perform(const Pins& pins) {
    const Desk::News* news = desk.takeNews();
    *pins.kind = 0;
    if (news == nullptr) return;
    compat::overwriteString(*pins.widget, news->widget.data());
    compat::overwriteString(*pins.identifier, news->identifier.data());
    compat::overwriteString(*pins.text, news->text.data());
    *pins.value = news->value;
    *pins.kind = std::strcmp(news->identifier.data(), "value") == 0 ? 1 : 2;
  }

  Desk& desk;
};

struct TimingPart : Stateless {
  static constexpr const char* kName = "xctiming";
  struct Pins {
    MYFLT *latencySamples, *tailSeconds;
  };

  TimingPart(const Binder& binder, const Pins& /*pins*/, Arena& /*arena*/)
      : latency(binder.channel("latency_samples")), tail(binder.channel("tail_seconds")) {}

  void perform(const Pins& pins) {
    *latency = *pins.latencySamples;
    // It never shrinks: what began under a longer setting may still be sounding.
    *tail = longestTail = std::max(longestTail, *pins.tailSeconds);
  }

  MYFLT *latency, *tail;
  double longestTail = 0;
};

struct BeatPart : Stateless {
  static constexpr const char* kName = "xcbeat";
  struct Pins {
    MYFLT *trigger, *beatSeconds;
  };

  BeatPart(const Binder& binder, const Pins& /*pins*/, Arena& /*arena*/)
      : desk(binder.desk),
        follows(binder, "host_sync"),
        triplets(binder, "triplets"),
        ownTempo(binder, "tempo_bpm", 30, 300),
        beats(binder, "beats", 0.25, 16),
        hostTempo(binder.channel("HOST_BPM")),
        hostPlays(binder.channel("IS_PLAYING")),
        hostPosition(binder.channel("HOST_PPQ_POS")),
        lamp(binder, "beat_light"),
        clock(binder.clock) {}

  void perform(const Pins& pins) {
    // A host that has no tempo to tell shows as 1 bpm.
    const bool hasHost = follows.isOn() && *hostTempo > 1;
    const double seconds = 60 / (hasHost ? *hostTempo : ownTempo());
    const double unit = triplets.isOn() ? 2.0 / 3 : 1;
    const bool strikes =
        clock.next({seconds, beats() * unit, hasHost && *hostPlays > 0, *hostPosition});
    lamp.show(strikes);
    *pins.trigger = strikes ? 1 : 0;
    *pins.beatSeconds = seconds * unit;
    desk.beatPosition = clock.position();
  }

  Desk& desk;
  Switch follows, triplets;
  Knob ownTempo, beats;
  const MYFLT *hostTempo, *hostPlays, *hostPosition;
  Lamp lamp;
  BeatClock clock;
};

const Registration kMidi(entryOf<PartOpcode<MidiPart>>("xcmidi", "", "kkkk"));
const Registration kDesk(entryOf<PartOpcode<DeskPart>>("xcdesk", "k", "o"));
const Registration kNews(entryOf<PartOpcode<NewsPart>>("xcnews", "kSSSk", ""));
const Registration kTiming(entryOf<PartOpcode<TimingPart>>("xctiming", "", "kk"));
const Registration kBeat(entryOf<PartOpcode<BeatPart>>("xcbeat", "kk", ""));

}  // namespace
}  // namespace crossconv

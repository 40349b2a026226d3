// Plays single parts of the instruments, without the stages that would hide their exact samples.
// tests/support/parts.py is the other half.

#include <functional>
#include <map>

#include "instruments/catalogue.hpp"
#include "instruments/dynconvolver/steps.hpp"
#include "instruments/laivconv/cutter.hpp"
#include "instruments/liveconvolver/takes.hpp"
#include "instruments/shared/convolver/listener.hpp"
#include "instruments/tvconvolver/freeze.hpp"

namespace crossconv {
namespace {

using Flow = std::function<InputChannels(const InputChannels&)>;

Block flag(bool isSet) { return {isSet ? 1.0 : 0.0}; }

Signal mono(const Block& samples) {
  Signal sound(false);
  sound.mid = samples;
  return sound;
}

struct TakesFlow {
  InputChannels operator()(const InputChannels& in) {
    auto& [one, two] = players.hear(in);
    const auto response =
        takes.record(two.sound, listener.hears(two), metronome.next().strikes, {});
    return {convolver.convolve(one.sound, response).mid};
  }

  Desk& desk;
  Metronome metronome{desk};
  Players players{desk};
  Listener listener{desk, 2};
  ResponseConvolver convolver{desk, players, ResponseWriter::tableSamples(desk.clock)};
  Takes takes{desk, players, convolver.tables()};
};

/// Input 3 stands for the transient detector.
struct StepsFlow {
  InputChannels operator()(const InputChannels& in) {
    steps.record(mono(in[1]), judge.next(in[1].data(), in[2] != kSilence).starts, true,
                 metronome.next());
    return {steps.play(mono(in[0])).first.mid};
  }

  Desk& desk;
  Metronome metronome{desk};
  Players players{desk};
  AttackJudge judge{desk};
  Steps steps{desk, players};
};

/// Input 3 cuts. Gives the starts, and both inputs after the block's delay.
struct CutterFlow {
  InputChannels operator()(const InputChannels& in) {
    Signal one = mono(in[0]), two = mono(in[1]);
    const Segment segment = cutter.next(in[2] != kSilence, false);
    cutter.delayByBlock(one, two);
    return {flag(segment.starts), one.mid, two.mid};
  }

  Desk& desk;
  Cutter cutter{desk};
};

/// Input 2 starts a segment of 30 steps. Gives the sound, and whether it is frozen.
struct FreezeFlow {
  InputChannels operator()(const InputChannels& in) {
    Signal sound = mono(in[0]);
    const bool starts = freeze.restarts(false) || in[1] != kSilence;
    const bool isFrozen = freeze.hold(sound, {starts, 30 * kStepSamples});
    return {sound.mid, flag(isFrozen)};
  }

  Desk& desk;
  Freeze freeze{desk, 1};
};

/// Gives the beat, the latch `freeze_1`, and Panic.
struct SwitchesFlow {
  InputChannels operator()(const InputChannels& /*in*/) {
    return {flag(metronome.next().strikes), flag(latch.isOn()), flag(desk.panicDrops)};
  }

  Desk& desk;
  Metronome metronome{desk};
  Latch latch{desk, "freeze_1", "pedal_1_cc"};
};

template <class Part>
Flow flowOf(Desk& desk) {
  return [part = std::shared_ptr<Part>(new Part{desk})](const InputChannels& in) {
    return (*part)(in);
  };
}

const std::map<std::string, std::pair<const char*, Flow (*)(Desk&)>> kParts{
    {"takes", {"liveconvolver", flowOf<TakesFlow>}},
    {"steps", {"dynconvolver", flowOf<StepsFlow>}},
    {"cutter", {"laivconv", flowOf<CutterFlow>}},
    {"freeze", {"tvconvolver", flowOf<FreezeFlow>}},
    {"switches", {"tvconvolver", flowOf<SwitchesFlow>}}};

}  // namespace

struct OwnHost {
  OwnHost(double sampleRate, bool isOffline) { host.settings = {sampleRate, isOffline}; }
  Host host;
};

struct Bare : private OwnHost, Instrument {
  Bare(const char* part, double sampleRate, bool isOffline)
      : OwnHost(sampleRate, isOffline),
        Instrument(modelNamed(kParts.at(part).first).window, host),
        flow(kParts.at(part).second(desk)) {}

  ChannelPair process(const InputChannels& in) override {
    out = flow(in);
    return {};
  }

  Flow flow;
  InputChannels out{};
  std::vector<MidiMessage> midi;
  Situation situation;
};

#define EXPORT extern "C" __attribute__((visibility("default")))

EXPORT Bare* partOpen(const char* part, double sampleRate, bool isOffline) {
  return new Bare(part, sampleRate, isOffline);
}
EXPORT void partClose(Bare* bare) { delete bare; }
EXPORT void partSet(Bare* bare, const char* name, double value) { bare->panel()[name].set(value); }
EXPORT void partSetText(Bare* bare, const char* name, const char* text) {
  bare->panel()[name].setText(text);
}
EXPORT double partGet(Bare* bare, const char* name) { return bare->panel()[name].value; }
EXPORT const char* partGetText(Bare* bare, const char* name) { return bare->panel()[name].text(); }
EXPORT const double* partBars(Bare* bare, const char* name, int layer) {
  return bare->panel()[name].layers[layer].data();
}
EXPORT void partTransport(Bare* bare, double bpm, bool isPlaying, double position) {
  bare->situation.transport = {bpm, isPlaying, position};
}
EXPORT void partMidi(Bare* bare, int status, int number, int value) {
  bare->midi.push_back({status & 0xF0, 1 + status % 16, number, value});
}

EXPORT void partPlay(Bare* bare, InputChannels* steps, int count) {
  for (InputChannels* step = steps; step < steps + count; ++step) {
    bare->situation.midi = {bare->midi.data(), static_cast<Count>(bare->midi.size())};
    bare->step(*step, bare->situation);
    bare->midi.clear();
    *step = bare->out;
  }
}

}  // namespace crossconv

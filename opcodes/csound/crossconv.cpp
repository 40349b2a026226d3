// crossconv, which plays an instrument, and the two opcodes that talk to it.

#include <numeric>

#include "csound/hosted_task.hpp"
#include "csound/instrument/orchestra_host.hpp"
#include "csound/opcode.hpp"
#include "csound/registry.hpp"

namespace crossconv {
namespace {

constexpr const char* kName = "crossconv";
constexpr const char* kMidiName = "crossconvmidi";
constexpr const char* kNewsName = "crossconvnews";

const char* textOf(const STRINGDAT* string) { return string->data != nullptr ? string->data : ""; }

/// Holds the instrument that plays under a prefix, or null. May throw.
OrchestraHost*& seatOf(CSOUND* csound, const STRINGDAT* prefix) {
  return instanceVariable<OrchestraHost>(
      csound, ("crossconv::seat:" + std::string(textOf(prefix))).c_str());
}

template <class Work>
int attempt(CSOUND* csound, const char* name, Work work) {
  try {
    work();
  } catch (const std::exception& failure) {
    return csound->InitError(csound, "%s: %s", name, failure.what());
  }
  return OK;
}

template <std::size_t kInputs>
struct CrossconvOpcode : Opcode {
  static constexpr int kAccess = compat::kUsesChannels;

  MYFLT* out[2];
  STRINGDAT *instrument, *prefix;
  MYFLT* in[4];

  OrchestraHost** seat;
  OrchestraHost* host;
  Count ksmps;
  /// Null unless the orchestra tells what goes to the loudspeakers.
  const MYFLT* loudspeakers[2];
  /// The step that is being filled, and the last one's sound. Output sample n belongs to input
  /// sample n - `delay`, which is the least that lets every period end on samples that are ready.
  InputChannels filling;
  ChannelPair heard, ready;
  Count filled, played, delay;

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    arguments.number("sr", compat::sampleRate(csound, h), 1000, 400000);
    if (arguments.failed()) return arguments.report(csound);
    ksmps = period().ksmps;
    delay = kStepSamples - std::gcd(ksmps, kStepSamples);
    filling = {};
    ready = {};
    filled = 0;
    played = kStepSamples - delay;
    return attempt(csound, kName, [&] {
      const ChannelNames channels{csound, textOf(prefix)};
      findLoudspeakers(channels);
      const Model& model = modelNamed(textOf(instrument));
      auto made = std::make_unique<OrchestraHost>(channels, h, model, delay);
      seat = &seatOf(csound, prefix);
      OrchestraHost* const kept = made.get();
      adoptTask(csound, std::move(made));
      host = *seat = kept;
    });
  }

  void findLoudspeakers(const ChannelNames& channels) {
    const bool areTold = channels.has("loudspeaker_left");
    for (const int side : {0, 1}) {
      const char* name = side == 0 ? "loudspeaker_left" : "loudspeaker_right";
      loudspeakers[side] =
          areTold ? static_cast<MYFLT*>(channels.find(name, CSOUND_AUDIO_CHANNEL)) : nullptr;
    }
  }

  int perform(CSOUND* csound) {
    if (host == nullptr) return failUninitialised(csound, kName);
    const Period now = period();
    if (now.ksmps != ksmps) return failLateSetksmps(csound, kName);
    const double fullScale = csound->Get0dBFS(csound);
    host->beginPeriod();
    if (delay != 0) host->noteTaps();

    // Samples are written only after they have been read, as an output may be an input.
    Count written = 0;
    for (Count read = 0; read < ksmps;) {
      const Count count = std::min(ksmps - read, kStepSamples - filled);
      take(now, read, count, 1 / fullScale);
      read += count;
      written += give(written, read - written, fullScale);
      if (filled < kStepSamples) continue;
      ready = host->step(filling, loudspeakers[0] != nullptr ? &heard : nullptr);
      filled = played = 0;
      written += give(written, read - written, fullScale);
    }
    for (MYFLT* channel : out) now.silenceTheRest(channel);
    return OK;
  }

  void take(const Period& now, Count first, Count count, double gain) {
    for (std::size_t channel = 0; channel < kInputs; ++channel) {
      double* const to = filling[channel].data() + filled;
      for (Count i = 0; i < count; ++i) to[i] = in[channel][first + i] * gain;
      if (now.count == now.ksmps) continue;
      for (Count i = 0; i < count; ++i) {
        if (first + i < now.first || first + i >= now.first + now.count) to[i] = 0;
      }
    }
    for (int side = 0; side < 2 && loudspeakers[side] != nullptr; ++side) {
      for (Count i = 0; i < count; ++i)
        heard[side][filled + i] = loudspeakers[side][first + i] * gain;
    }
    filled += count;
  }

  Count give(Count first, Count most, double gain) {
    const Count count = std::min(most, kStepSamples - played);
    for (const int side : {0, 1}) {
      for (Count i = 0; i < count; ++i) out[side][first + i] = ready[side][played + i] * gain;
    }
    played += count;
    return count;
  }

  void deinit() {
    if (host == nullptr) return;
    if (*seat == host) *seat = nullptr;
    std::exchange(host, nullptr)->abandon();
  }
};

struct MidiOpcode : Opcode {
  static constexpr int kAccess = compat::kUsesChannels;

  STRINGDAT* prefix;
  MYFLT *status, *channel, *number, *value;

  OrchestraHost** seat;

  int init(CSOUND* csound) {
    return attempt(csound, kMidiName, [&] { seat = &seatOf(csound, prefix); });
  }

  int perform(CSOUND* csound) {
    if (seat == nullptr) return failUninitialised(csound, kMidiName);
    if (*seat != nullptr) (*seat)->midi().add({*status, *channel, *number, *value});
    return OK;
  }
};

struct NewsOpcode : Opcode {
  static constexpr int kAccess = compat::kUsesChannels;

  MYFLT* kind;
  STRINGDAT *widget, *identifier, *text;
  MYFLT* value;
  STRINGDAT *prefix, *file;

  OrchestraHost** seat;

  int init(CSOUND* csound) {
    for (STRINGDAT* string : {widget, identifier, text}) {
      compat::reserveString(csound, *string, Cell::kCaptionBytes);
    }
    return attempt(csound, kNewsName, [&] { seat = &seatOf(csound, prefix); });
  }

  int perform(CSOUND* csound) {
    if (seat == nullptr) return failUninitialised(csound, kNewsName);
    const auto item = *seat != nullptr ? (*seat)->takeNews(textOf(file)) : CabbageNews::Item{};
    *kind = item.kind;
    if (item.kind == CabbageNews::Item::none) return OK;
    compat::overwriteString(*widget, item.widget);
    compat::overwriteString(*identifier, item.identifier);
    compat::overwriteString(*text, item.text);
    *value = item.number;
    return OK;
  }
};

const Registration kSynth(entryOf<CrossconvOpcode<0>>(kName, "aa", "SS"));
const Registration kTwoInputs(entryOf<CrossconvOpcode<2>>(kName, "aa", "SSaa"));
const Registration kFourInputs(entryOf<CrossconvOpcode<4>>(kName, "aa", "SSaaaa"));
const Registration kMidi(entryOf<MidiOpcode>(kMidiName, "", "Skkkk"));
const Registration kNews(entryOf<NewsOpcode>(kNewsName, "kSSSk", "SS"));

}  // namespace
}  // namespace crossconv

#include "csound/live/live_stage.hpp"

#include "csound/host_api.hpp"

namespace crossconv {
namespace {

using Kind = JournalEntry::Kind;

/// More wait for the next step, as Csound and the instruments have room for 1024.
constexpr Count kMessagesPerStep = 256;

/// Csound's MIDI callback has no argument of ours.
thread_local LiveStage* performing = nullptr;

std::size_t sizeOfMessage(std::uint8_t status) { return status >= 0xC0 && status < 0xE0 ? 2 : 3; }

Count wholeSteps(Count frames) { return frames - frames % LiveStage::kStepFrames; }

}  // namespace

LiveStage::MidiTable::MidiTable(const ChannelNames& channels, const std::string& name)
    : count(channels.number(name)),
      messages(compat::findTable(channels.csound,
                                 static_cast<int>(*channels.number(name + "_table")))) {}

LiveStage::LiveStage(const Wiring& given)
    : wiring(given),
      fullScale_(wiring.csound->Get0dBFS(wiring.csound)),
      gain_(
          static_cast<MYFLT*>(ChannelNames{wiring.csound}.find("live_gain", CSOUND_AUDIO_CHANNEL))),
      heardTable_({wiring.csound}, "live_heard"),
      sentTable_({wiring.csound}, "live_sent") {}

void LiveStage::step(Frames& frames) {
  double* spin = wiring.spin;
  for (Frame& frame : frames) {
    for (Count input = 0; input < wiring.inputCount; ++input) *spin++ = frame[input] * fullScale_;
    std::fill_n(&frame[kMostInputs], kOutputs, 0.0F);
  }
  if (perform()) finishStep(frames);
}

void LiveStage::stepOnDriver() {
  if (!perform()) return;
  Frames frames{};
  const double* spin = wiring.spin;
  for (Frame& frame : frames) {
    for (Count input = 0; input < wiring.inputCount; ++input) {
      frame[input] = static_cast<float>(*spin++ / fullScale_);
    }
  }
  finishStep(frames);
}

bool LiveStage::perform() {
  if (status != Status::playing) return false;
  const Count frame = frame_;
  mailbox.deliver(frame, journal);
  shapeFade();
  handOverSent();
  // A replay hears what was sent too.
  heardAllowance_ = kMessagesPerStep * (wiring.isReplay != 0 ? 3 : 1);
  performing = this;
  const Timekeeper::Step step(wiring.isReplay != 0 ? static_cast<Timekeeper&>(replaying) : noting_,
                              frame);
  if (wiring.performPeriod(wiring.csound) == 0) return true;
  status = Status::stopped;
  return false;
}

void LiveStage::shapeFade() {
  const Count frame = frame_;
  const Count soonest = wholeSteps(frame + wiring.fadeFrames + kStepFrames - 1);
  const Count end = std::min<Count>(wiring.endFrame, isToFade ? soonest : kNever);
  if (end < endFrame_) {
    endFrame_ = end;
    journal.add({frame, Kind::ends, 0, static_cast<double>(end)});
  }
  // A last part of a step is silent: it would depend on input that is not recorded.
  const Count left = wholeSteps(endFrame_) - frame - 1;
  for (Count i = 0; i < kStepFrames; ++i) {
    gain_[i] = static_cast<double>(std::clamp<Count>(left - i, 0, wiring.fadeFrames)) /
               static_cast<double>(wiring.fadeFrames);
  }
}

void LiveStage::handOverSent() {
  const Count count = sent.count();
  sentTaken_ = std::max(sentTaken_, count - sent.size());
  const Count taken = std::min(count - sentTaken_, kMessagesPerStep);
  for (Count n = 0; n < taken; ++n) sentTable_.messages.samples[n] = sent[sentTaken_++];
  *sentTable_.count = static_cast<MYFLT>(taken);
}

void LiveStage::finishStep(Frames& frames) {
  const double* spout = wiring.spout;
  for (Frame& frame : frames) {
    for (Count side = 0; side < kOutputs; ++side) {
      frame[kMostInputs + side] = static_cast<float>(*spout++ / fullScale_);
    }
    if (tape.size() > 0) tape.add(frame);
  }
  const Count first = frame_, next = first + kStepFrames;
  const auto note = [this](const MidiTable& table, Kind kind, Count frame) {
    const Count count = std::min(static_cast<Count>(*table.count), table.messages.length);
    for (Count n = 0; n < count; ++n) journal.add({frame, kind, 0, table.messages.samples[n]});
  };
  note(heardTable_, Kind::heard, first);
  // stage.orc comes after the instruments, so they get these in the next step.
  note(sentTable_, Kind::sent, next);
  frame_ = next;
  // The fade must leave the driver's buffers before they are closed.
  if (next >= endFrame_ + wiring.drainFrames) status = Status::finished;
}

void LiveStage::hear(const std::uint8_t* bytes, std::size_t size) {
  if (size == 0 || bytes[0] < 0x80 || bytes[0] >= 0xF0 || size < sizeOfMessage(bytes[0])) return;
  const std::uint8_t last = bytes[sizeOfMessage(bytes[0]) - 1];
  if (bytes[1] < 0x80 && last < 0x80 && heard_.count() - heardTaken_ < heard_.size()) {
    heard_.add({bytes[0], bytes[1], last});
  }
}

int LiveStage::readMidi(std::uint8_t* buffer, int room) {
  std::uint8_t* end = buffer;
  for (; heardAllowance_ > 0 && heardTaken_ < heard_.count() && end + 3 <= buffer + room;
       --heardAllowance_) {
    const auto& message = heard_[heardTaken_++];
    end = std::copy_n(message.begin(), sizeOfMessage(message[0]), end);
  }
  return static_cast<int>(end - buffer);
}

/// Null if a channel has another type, or the memory is short.
CROSSCONV_HOST_API LiveStage* crossconvStageCreate(const LiveStage::Wiring* wiring,
                                                   const char* const* slots, int count,
                                                   int firstText) {
  try {
    auto stage = std::make_unique<LiveStage>(*wiring);
    for (int index = 0; index < count; ++index) {
      stage->mailbox.addSlot({wiring->csound}, slots[index], index >= firstText);
    }
    return stage.release();
  } catch (const std::exception&) {
    return nullptr;
  }
}

CROSSCONV_HOST_API void crossconvStageDestroy(LiveStage* stage) { delete stage; }

CROSSCONV_HOST_API int crossconvStageReadMidi(CSOUND* /*csound*/, void* /*device*/,
                                              std::uint8_t* buffer, int room) {
  return performing != nullptr ? performing->readMidi(buffer, room) : 0;
}

CROSSCONV_HOST_API void crossconvStagePlay(LiveStage* stage, LiveStage::Frames* steps,
                                           std::int64_t count) {
  std::for_each(steps, steps + count, [stage](LiveStage::Frames& frames) { stage->step(frames); });
}

/// Gives 0 while it plays on.
CROSSCONV_HOST_API int crossconvStageStepOnDriver(LiveStage* stage) {
  stage->stepOnDriver();
  return static_cast<int>(stage->status.load());
}

CROSSCONV_HOST_API void crossconvStagePlayOnDriver(LiveStage* stage) {
  while (stage->status == LiveStage::Status::playing) stage->stepOnDriver();
}

CROSSCONV_HOST_API void crossconvStagePost(LiveStage* stage, int slot, double number,
                                           const char* text) {
  stage->mailbox.post(slot, number, text);
}

CROSSCONV_HOST_API int crossconvStageIsWaiting(LiveStage* stage, int slot) {
  return stage->mailbox.isWaiting(slot) ? 1 : 0;
}

CROSSCONV_HOST_API void crossconvStageHear(LiveStage* stage, const std::uint8_t* bytes, int size) {
  stage->hear(bytes, size);
}

CROSSCONV_HOST_API void crossconvStageExpect(LiveStage* stage, std::int64_t askedFrame,
                                             const char* work, std::int64_t arrivedFrame) {
  stage->replaying.expect(askedFrame, work, arrivedFrame);
}

CROSSCONV_HOST_API void crossconvStageKeepFrom(LiveStage* stage, std::int64_t frame) {
  stage->keptFrame = frame;
}

CROSSCONV_HOST_API void crossconvStageSend(LiveStage* stage, int bytes) { stage->sent.add(bytes); }
CROSSCONV_HOST_API void crossconvStageFade(LiveStage* stage) { stage->isToFade = true; }

CROSSCONV_HOST_API void crossconvStageStop(LiveStage* stage) {
  auto expected = LiveStage::Status::playing;
  stage->status.compare_exchange_strong(expected, LiveStage::Status::stopped);
}

CROSSCONV_HOST_API int crossconvStageStatus(LiveStage* stage) {
  return static_cast<int>(stage->status.load());
}

CROSSCONV_HOST_API std::int64_t crossconvStageFrames(LiveStage* stage) { return stage->frames(); }
CROSSCONV_HOST_API std::int64_t crossconvStageEntries(LiveStage* stage) {
  return stage->journal.count();
}
CROSSCONV_HOST_API const void* crossconvStageJournal(LiveStage* stage) {
  return &stage->journal[0];
}
CROSSCONV_HOST_API const void* crossconvStageTape(LiveStage* stage) { return &stage->tape[0]; }

}  // namespace crossconv

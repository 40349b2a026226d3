// Performs `crossconv live` inside JACK's callback, with its sound and MIDI. The caller hands in
// JACK's functions, so it is not linked. python/crossconv/live/jack_client.py is the other half.

#include <new>
#include <numeric>

#include "csound/host_api.hpp"
#include "csound/live/live_stage.hpp"

namespace crossconv {

class JackBridge {
 public:
  struct MidiEvent {
    std::uint32_t time;
    std::size_t size;
    const std::uint8_t* bytes;
  };
  struct Latency {
    std::uint32_t least, most;
  };
  struct Wiring {
    void* (*portBuffer)(void* port, std::uint32_t frames);
    std::uint32_t (*countEvents)(void* buffer);
    int (*getEvent)(MidiEvent* event, void* buffer, std::uint32_t index);
    void (*getLatency)(void* port, int direction, Latency* latency);
    void (*setLatency)(void* port, int direction, Latency* latency);
    std::uint32_t (*periodStart)(void* client);
    void* client;
    LiveStage* stage;
    std::array<void*, LiveStage::kMostInputs> inputs;
    std::array<void*, LiveStage::kOutputs> outputs;
    void* midi;
  };

  explicit JackBridge(const Wiring& wiring) : wiring_(wiring), stage_(*wiring.stage) {}

  void process(std::uint32_t frames) {
    const std::uint32_t start = wiring_.periodStart(wiring_.client);
    const bool isInTurn = std::exchange(nextStart_, start + frames) == start;
    const bool wasFreewheeling = std::exchange(wasFreewheeling_, isFreewheeling);
    if (std::exchange(periodFrames_, frames) != frames) {
      followPeriod();
    } else if (!isInTurn && !wasFreewheeling && !wasFreewheeling_) {
      ++gaps;
    }
    // No clock runs then, so a recorder can be waited for.
    while (isFreewheeling && stage_.tapeIsShort() && stage_.status == LiveStage::Status::playing) {
      std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
    void* const midi = wiring_.portBuffer(wiring_.midi, frames);
    const std::uint32_t events = wiring_.countEvents(midi);
    std::uint32_t event = 0;
    // Samples are written only after they have been read, as an output may be cabled to an input.
    Count written = 0;
    for (Count read = 0; read < frames;) {
      const Count count = std::min<Count>(frames - read, kStep - filled_);
      take(read, count);
      read += count;
      for (MidiEvent next{}; event < events; ++event) {
        if (wiring_.getEvent(&next, midi, event) != 0) continue;
        if (next.time >= read && read < frames) break;
        stage_.hear(next.bytes, next.size);
      }
      written += give(written, read - written);
      if (filled_ < kStep) continue;
      ready_ = filling_;
      stage_.step(ready_);
      filled_ = played_ = 0;
      written += give(written, read - written);
    }
  }

  /// Passes the latency of the ports on one side to those on the other, with ours added.
  void tellLatency(int direction) const {
    constexpr int kCapture = 0;
    std::vector<void*> from(wiring_.inputs.begin(), wiring_.inputs.begin() + inputCount());
    std::vector<void*> to(wiring_.outputs.begin(), wiring_.outputs.end());
    if (inputCount() == 0) from.push_back(wiring_.midi);
    if (direction != kCapture) std::swap(from, to);
    Latency all{UINT32_MAX, 0};
    for (void* port : from) {
      Latency one{};
      wiring_.getLatency(port, direction, &one);
      all = {std::min(all.least, one.least), std::max(all.most, one.most)};
    }
    const std::uint32_t own = ownLatency;
    all = {all.least + own, all.most + own};
    for (void* port : to) wiring_.setLatency(port, direction, &all);
  }

  /// PipeWire tells of no xrun when a client is late, but that client then misses a period.
  std::atomic<int> xruns = 0, gaps = 0;
  std::atomic<bool> isFreewheeling = false;
  std::atomic<std::uint32_t> ownLatency = 0;

 private:
  static constexpr Count kStep = LiveStage::kStepFrames;

  [[nodiscard]] Count inputCount() const { return stage_.wiring.inputCount; }

  /// The delay is the least that lets every period end on samples that are ready: none, if the
  /// period is a whole number of steps.
  void followPeriod() {
    filled_ = 0;
    played_ = std::gcd<Count>(periodFrames_, kStep);
    ready_ = {};
  }

  [[nodiscard]] float* samplesOf(void* port) const {
    return static_cast<float*>(wiring_.portBuffer(port, periodFrames_));
  }

  void take(Count first, Count count) {
    for (Count input = 0; input < inputCount(); ++input) {
      const float* port = samplesOf(wiring_.inputs[input]) + first;
      for (Count i = 0; i < count; ++i) filling_[filled_ + i][input] = port[i];
    }
    filled_ += count;
  }

  Count give(Count first, Count most) {
    const Count count = std::min(most, kStep - played_);
    for (Count side = 0; side < LiveStage::kOutputs && count > 0; ++side) {
      float* port = samplesOf(wiring_.outputs[side]) + first;
      for (Count i = 0; i < count; ++i)
        port[i] = ready_[played_ + i][LiveStage::kMostInputs + side];
    }
    played_ += count;
    return count;
  }

  Wiring wiring_;
  LiveStage& stage_;
  LiveStage::Frames filling_{}, ready_{};
  Count filled_ = 0, played_ = 0;
  std::uint32_t periodFrames_ = 0, nextStart_ = 0;
  bool wasFreewheeling_ = false;
};

CROSSCONV_HOST_API JackBridge* crossconvBridgeCreate(const JackBridge::Wiring* wiring) {
  return new (std::nothrow) JackBridge(*wiring);
}

CROSSCONV_HOST_API int crossconvBridgeOnProcess(std::uint32_t frames, JackBridge* bridge) {
  bridge->process(frames);
  return 0;
}

CROSSCONV_HOST_API int crossconvBridgeOnXrun(JackBridge* bridge) {
  if (!bridge->isFreewheeling) ++bridge->xruns;
  return 0;
}

CROSSCONV_HOST_API void crossconvBridgeOnFreewheel(int begins, JackBridge* bridge) {
  bridge->isFreewheeling = begins != 0;
}

CROSSCONV_HOST_API void crossconvBridgeOnLatency(int direction, JackBridge* bridge) {
  bridge->tellLatency(direction);
}

CROSSCONV_HOST_API void crossconvBridgeSetLatency(JackBridge* bridge, int frames) {
  bridge->ownLatency = frames;
}

CROSSCONV_HOST_API int crossconvBridgeXruns(JackBridge* bridge) {
  return std::max<int>(bridge->xruns, bridge->gaps);
}

CROSSCONV_HOST_API void crossconvBridgeDestroy(JackBridge* bridge) { delete bridge; }

}  // namespace crossconv

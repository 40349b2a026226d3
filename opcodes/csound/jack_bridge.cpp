// Carries the sound of `crossconv live` between JACK's thread and Csound's. Csound's own driver
// fixes its queue when it opens, so a longer period silences it, and a restart would lose all that
// an instrument has recorded or frozen. The caller hands in both libraries' functions, so neither
// is linked. python/crossconv/live/jack_client.py is the other half.

#include <algorithm>
#include <array>
#include <atomic>
#include <chrono>
#include <cstdint>
#include <new>
#include <thread>

#ifdef _WIN32
#define CROSSCONV_BRIDGE_API extern "C" __declspec(dllexport)
#else
#define CROSSCONV_BRIDGE_API extern "C" __attribute__((visibility("default")))
#endif

namespace crossconv {

class JackBridge {
 public:
  static constexpr int kMostInputs = 4, kOutputs = 2;

  struct Wiring {
    float* (*portBuffer)(void* port, std::uint32_t frames);
    std::array<void*, kMostInputs> inputs;
    std::array<void*, kOutputs> outputs;
    int (*performPeriod)(void* csound);
    void* csound;
    double* spin;
    const double* spout;
    int inputCount, ksmps, sampleRate, leastQueueFrames;
  };

  explicit JackBridge(const Wiring& wiring) : wiring_(wiring) {}

  /// In JACK's thread. The output is the input of one queue's length ago, once performed.
  void exchange(std::uint32_t frames) {
    periodFrames_ = frames;
    const std::int64_t period = frames, captured = captured_;
    const std::int64_t wholePeriod = (period + wiring_.ksmps - 1) / wiring_.ksmps * wiring_.ksmps;
    const auto queue = std::max<std::int64_t>(wiring_.leastQueueFrames, 2 * wholePeriod);
    played_ = std::max(played_, captured - queue);
    const bool isFilling = captured - played_ < queue;
    const bool plays = !isFilling && performed_ >= played_ + period;
    for (int channel = 0; channel < kOutputs; ++channel) {
      float* port = wiring_.portBuffer(wiring_.outputs[channel], frames);
      for (std::int64_t n = 0; n < period; ++n) port[n] = plays ? at(played_ + n).out[channel] : 0;
    }
    if (plays) {
      played_ += period;
    } else if (!isFilling || queue + period > kRingFrames) {
      ++dropouts;  // The input is dropped too, or the delay would grow.
      return;
    }
    for (int channel = 0; channel < wiring_.inputCount; ++channel) {
      const float* port = wiring_.portBuffer(wiring_.inputs[channel], frames);
      for (std::int64_t n = 0; n < period; ++n) at(captured + n).in[channel] = port[n];
    }
    captured_ = captured + period;
  }

  /// In Csound's thread, until the score ends or `isStopped`.
  void perform() {
    while (!isStopped) {
      const std::int64_t first = performed_;
      if (captured_ < first + wiring_.ksmps) {
        // Polled, since waking a thread portably would take a lock in JACK's.
        std::this_thread::sleep_for(
            std::chrono::duration<double>(periodFrames_ / 4.0 / wiring_.sampleRate));
        continue;
      }
      double* spin = wiring_.spin;
      for (int n = 0; n < wiring_.ksmps; ++n) {
        spin = std::copy_n(at(first + n).in.begin(), wiring_.inputCount, spin);
      }
      if (wiring_.performPeriod(wiring_.csound) != 0) return;
      const double* spout = wiring_.spout;
      for (int n = 0; n < wiring_.ksmps; ++n) {
        for (float& sample : at(first + n).out) sample = static_cast<float>(*spout++);
      }
      performed_ = first + wiring_.ksmps;
    }
  }

  std::atomic<int> dropouts{0};
  std::atomic<bool> isStopped{false};

 private:
  static constexpr std::int64_t kRingFrames = 1 << 16;

  struct Frame {
    std::array<float, kMostInputs> in;
    std::array<float, kOutputs> out;
  };

  Frame& at(std::int64_t frame) { return ring_[frame % kRingFrames]; }

  Wiring wiring_;
  std::array<Frame, kRingFrames> ring_{};
  std::atomic<std::int64_t> captured_{0}, performed_{0};
  std::atomic<std::uint32_t> periodFrames_{256};
  std::int64_t played_ = 0;
};

CROSSCONV_BRIDGE_API JackBridge* crossconvBridgeCreate(const JackBridge::Wiring* wiring) {
  return new (std::nothrow) JackBridge(*wiring);
}

CROSSCONV_BRIDGE_API int crossconvBridgeExchange(std::uint32_t frames, JackBridge* bridge) {
  bridge->exchange(frames);
  return 0;
}

CROSSCONV_BRIDGE_API void crossconvBridgePerform(JackBridge* bridge) { bridge->perform(); }
CROSSCONV_BRIDGE_API void crossconvBridgeStop(JackBridge* bridge) { bridge->isStopped = true; }
CROSSCONV_BRIDGE_API int crossconvBridgeDropouts(JackBridge* bridge) { return bridge->dropouts; }
CROSSCONV_BRIDGE_API void crossconvBridgeDestroy(JackBridge* bridge) { delete bridge; }

}  // namespace crossconv

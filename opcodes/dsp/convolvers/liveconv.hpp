#pragma once

#include "dsp/engine/engine.hpp"
#include "dsp/simd/input_guard.hpp"

namespace crossconv {

/// Convolution with a table that is read just in time, and may be loaded again while it plays.
class Liveconv {
 public:
  struct Settings {
    /// A power of two: the delay, except that 1 means none.
    Count blockSamples = 1;
    Count tableSamples = 1;
    /// Requests to load come at least this far apart, but for the first two.
    Count periodSamples = 1;
    /// A power of two that divides the count of every call. From 32 on, it saves the direct form.
    Count callSamples = 1;
    /// As in Csound's opcode: only a block's first request counts, and clear() restarts the block.
    bool stockBlocks = false;
    /// A further delay, which the engine spends on larger blocks.
    Count slack = 0;
  };

  enum class Request { none, load, unload };

  Liveconv(const Settings& settings, Arena& arena);
  void reset() {}

  /// Takes effect at the next block border. Of several requests for one border, the first wins.
  void request(Request request);
  /// The latest load reads zeros from this table index on. Earlier loads keep their lengths.
  void setResponseLength(Count samples) { requestedLength_ = samples; }
  /// For a table that is shorter than the settings say: the rest counts as zeros.
  void setReadableSamples(Count samples) { readableSamples_ = samples; }
  /// Drops all input so far. The response stays.
  void clear();

  /// `out` may be `in`.
  void process(double* out, const double* in, const double* table, Count count);

  [[nodiscard]] bool sawNonFinite() const { return guard_.sawNonFinite(); }

 private:
  void writeWholeBlocks(const double* table);
  void startRequestedEvent();
  const float* readTable(const double* table, const Event& event, Count count);

  Settings settings_;
  Engine engine_;
  Count longestWrite_;
  InputGuard guard_;
  float* input_;
  float* chunk_;
  Count buffered_ = 0;
  Request pending_ = Request::none;
  Count pendingTime_ = 0;
  Count latestStart_ = -1;
  Count latestRequestBlock_ = -1;
  /// Samples that were read for a block which then restarted. The output waits that long.
  Count readAhead_ = 0;
  Count readableSamples_;
  Count requestedLength_;
  Count growingLength_;
};

}  // namespace crossconv

#pragma once

#include <vector>

#include "csound/compat.hpp"
#include "dsp/core/control.hpp"
#include "instruments/shared/pedals.hpp"

namespace crossconv {

/// The messages for the next step. Csound hands its MIDI input only to its own opcode `midiin`, so
/// this runs a private instance of that.
class MidiInput {
 public:
  MidiInput(CSOUND* csound, const OPDS& owner) : csound_(csound) {
    const OENTRY* entry = compat::find(csound, "midiin", "kkkk", "");
    if (entry == nullptr) throw std::runtime_error("this Csound has no midiin");
    passes_ = compat::passesOf(*entry);
    opcode_.resize(1 + entry->dsblksiz / sizeof(Reader));
    opcode_[0] = {owner, {&bytes_[0], &bytes_[1], &bytes_[2], &bytes_[3]}};
    passes_.init(csound, opcode_.data());
  }

  /// Once a period.
  void read() {
    for (passes_.perform(csound_, opcode_.data()); bytes_[0] != 0;
         passes_.perform(csound_, opcode_.data())) {
      add(bytes_);
    }
  }

  /// Status, channel and two bytes of data, as `midiin` gives them.
  void add(const std::array<MYFLT, 4>& bytes) {
    const auto byte = [&](int at, int most) {
      return static_cast<int>(within(bytes[at], 0, most, 0));
    };
    if (byte(0, 255) == 0 || count_ == kMostMessages) return;
    messages_[count_++] = {byte(0, 255), byte(1, 255), byte(2, 127), byte(3, 127)};
  }

  [[nodiscard]] bool isEmpty() const { return count_ == 0; }
  /// Valid until the next message comes.
  MidiMessages take() { return {messages_.data(), std::exchange(count_, 0)}; }

 private:
  static constexpr Count kMostMessages = 1024;

  /// How every opcode's struct begins.
  struct Reader {
    OPDS h;
    MYFLT* outputs[4];
  };

  CSOUND* csound_;
  compat::Passes passes_;
  std::vector<Reader> opcode_;
  std::array<MYFLT, 4> bytes_{};
  std::array<MidiMessage, kMostMessages> messages_;
  Count count_ = 0;
};

}  // namespace crossconv

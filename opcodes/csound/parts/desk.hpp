#pragma once

#include <algorithm>
#include <array>

#include "csound/compat.hpp"
#include "dsp/parts/lfo.hpp"
#include "dsp/parts/pedals.hpp"
#include "dsp/parts/stereo.hpp"

namespace crossconv {

/// What the parts of one instrument share: this period's MIDI, Panic, and the news for its window.
/// Csound keeps one for each instance, and starts it as zeros.
struct Desk {
  static constexpr std::size_t kTextBytes = 512;
  static constexpr Count kMostMessages = 1024;
  using Text = std::array<char, kTextBytes>;

  /// A change that Cabbage has yet to be told of. Only its own opcodes can do that.
  struct News {
    std::array<char, 48> widget;
    std::array<char, 16> identifier;
    double value;
    Text text;  ///< for any identifier but "value"
    bool isFresh;
    /// Cabbage saves what its widgets hold, so a control cannot wait for the window to open.
    bool isUrgent;
  };

  /// For an init pass.
  static Desk& of(CSOUND* csound);
  /// For an init pass. The same slot for the same widget and identifier.
  News& newsOf(const char* widget, const char* identifier);

  void tell(News& item) {
    item.isFresh = true;
    (item.isUrgent ? hasUrgentNews : hasNews) = true;
  }
  /// Null if there is none that has to be told now.
  const News* takeNews();

  void beginRestoring() {
    sessionArrives = true;
    restingPeriods = 0;
  }

  /// For each input, before the parts that wait for files.
  void hear(const double* samples, Count count) {
    isPlayed = isPlayed || !isSilent(samples, count);
  }

  [[nodiscard]] bool windowIsOpen() const { return *editorChannel > 0; }
  [[nodiscard]] MidiMessages midi() const { return {messages.data(), messageCount}; }

  bool isInCabbage;
  const MYFLT* editorChannel;
  std::array<MidiMessage, kMostMessages> messages;
  Count messageCount;
  Count arrivingCount;  ///< for the period that is about to begin
  double panicFade;     ///< from 0 to 1
  bool panicDrops;
  bool attackMayBeSpill[2];
  bool blips[2];
  Stereo stereo;
  double beatPosition;
  Modulation modulation;

  /// Cabbage writes to it after all else that a session holds, and never for a preset.
  STRINGDAT* sessionMark;
  bool isFirstPeriod;
  /// Whether the transport runs, or sound or MIDI comes in, in this period.
  bool isPlayed;
  bool sessionArrives;  ///< in this period, or it is the first
  /// Since the last work on a session's files. After a few, the session counts as restored.
  Count restingPeriods;

  std::array<News, 48> news;
  bool hasNews, hasUrgentNews;
};

}  // namespace crossconv

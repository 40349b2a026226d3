// All that passes between an instrument and its host, besides the Panel.
#pragma once

#include <filesystem>
#include <optional>

#include "background/file_name.hpp"
#include "instruments/shared/pedals.hpp"
#include "instruments/shared/signal.hpp"

namespace crossconv {

class SoundPocket;

class Host {
 public:
  struct Settings {
    double sampleRate = 48000;
    /// A render has no deadline and must be the same every time, so files are read in the step.
    bool isOffline = false;
    SearchFolders searchFolders{};
    /// Where the sounds lie that a project keeps. Without it or pockets, none are kept.
    std::optional<std::filesystem::path> soundFolder{};
    /// How long a sound must stand before it is kept.
    double standSeconds = 0;
    /// A project has the sound files themselves, so none is ever away.
    bool holdsFiles = false;
  };

  virtual ~Host() = default;

  /// A step would like a file that is not ready. A host that can afford to waits a moment, and
  /// gives true.
  virtual bool waits() { return false; }

  /// A failure, for a host that may have no window to show it in.
  virtual void complain(const char* /*text*/) {}

  /// While the instrument is built: where the host wants the kept sound of this name, if not in the
  /// folder.
  virtual SoundPocket* pocketOf(const std::string& /*kept*/) { return nullptr; }

  Settings settings;
};

struct Transport {
  /// 1 or less if the host has no tempo.
  double bpm = 0;
  bool isPlaying = false;
  /// In beats. It may be told only once in several steps.
  double position = 0;
};

/// What a host tells of a step, besides its sound.
struct Situation {
  MidiMessages midi{nullptr, 0};
  Transport transport{};
  bool windowIsOpen = false;
  /// The controls have just been set from a project, and not by hand.
  bool projectArrives = false;
  /// A render ends what would last for ever: freezes and held notes.
  bool letsGo = false;
  /// A render without notes has a synth play its source once.
  bool playsOnce = false;
  /// What last went to the loudspeakers, if that was not this instrument's own output.
  const ChannelPair* loudspeakers = nullptr;
};

/// What an instrument tells of the sound to come.
struct Outlook {
  Count latencySamples = 0;
  /// It never shrinks: what began under a longer setting may still be sounding.
  double tailSeconds = 0;
  /// The tail has not begun.
  bool isHolding = false;
  /// Where a sound ends that the instrument plays by itself, counted from the first step.
  double ownSoundSamples = 0;

  void ringsFor(double seconds) { tailSeconds = std::max(tailSeconds, seconds); }
};

}  // namespace crossconv

#pragma once

#include "host/bypass.hpp"
#include "host/mirror.hpp"
#include "host/parameter.hpp"
#include "host/project.hpp"
#include "instruments/catalogue.hpp"

namespace crossconv {

/// Plays one instrument, at one sample rate, in blocks of any length.
///
/// Real-time contract: unless the block is offline, `play` neither allocates, locks nor waits.
class Player : private Host {
 public:
  /// A step's sound comes out while the next one is filled.
  static constexpr int kLatencySamples = kStepSamples;

  struct Block {
    /// As InputChannels. Null is silence.
    std::array<const float*, 4> in;
    /// They may be the inputs. Without a right channel, the left gets the mean.
    std::array<float*, 2> out;
    Count frames;
    const juce::MidiBuffer& midi;
    /// An LV2 host tells it only when it changes.
    std::optional<Transport> transport;
    bool isOffline, isBypassed, windowIsOpen;
  };

  struct File {
    std::string path;
    /// The instrument has gone back to this path from one that it could not play.
    bool wasRefused;
  };

  /// `paths` are those of the project's files. May throw.
  Player(const Model& model, const Settings& wanted, const std::vector<Parameter*>& parameters,
         const Project& project, const std::map<std::string, std::string>& paths);

  void play(const Block& block);
  /// In place of the audio thread: has the instrument hand over the sounds that it is copying.
  void finishKeeping();

  [[nodiscard]] const Outlook& outlook() const { return instrument_->outlook(); }
  /// Whether something that a project keeps has changed since the last call.
  bool takeChange() { return std::exchange(hasChanged_, false); }

  // For any thread but the audio thread.
  [[nodiscard]] File file(const std::string& widget);
  void setPath(const std::string& widget, const std::string& path);
  [[nodiscard]] Project::Kept kept(const std::string& widget);

  const double sampleRate;
  /// Some parts decide as they are built whether they wait for files.
  const bool wasBuiltOffline;
  std::atomic<bool> hasPlayed = false;
  Mirror mirror;

 private:
  struct Link {
    Parameter* parameter;
    Cell* cell;
    double taken = NAN;
  };

  SoundPocket* pocketOf(const std::string& kept) override { return &pockets_[kept]; }
  void complain(const char* /*text*/) override { hasComplained_ = true; }

  [[nodiscard]] std::string textOf(const std::string& widget);
  void bring(const Project& project);
  void trade(bool waits);
  void publish(const Cell& cell);
  void hear(const MidiMessage& message);
  void transfer(const Block& block, Count first, Count count);
  void step(bool isBypassed);

  std::map<std::string, SoundPocket> pockets_;
  std::unique_ptr<Instrument> instrument_;
  std::vector<Link> links_;
  Bypass bypass_;

  InputChannels filling_{};
  ChannelPair ready_{};
  Count filled_ = 0;
  std::vector<MidiMessage> midi_;
  std::bitset<128> keysDown_;
  /// At the first sample of the step that is being filled.
  Transport transport_;
  bool projectArrives_ = true, windowIsOpen_ = false, hasChanged_ = false;
  /// Since the news was last passed on.
  bool hasComplained_ = false;
};

}  // namespace crossconv

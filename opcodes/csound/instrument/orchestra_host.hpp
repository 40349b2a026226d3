#pragma once

#include <deque>

#include "background/task.hpp"
#include "csound/instrument/cabbage_news.hpp"
#include "csound/instrument/kept_channel.hpp"
#include "csound/instrument/midi_input.hpp"
#include "csound/instrument/panel_channels.hpp"
#include "csound/instrument/patience.hpp"
#include "instruments/catalogue.hpp"

namespace crossconv {

/// Hosts one instrument in an orchestra, through the channels with one prefix.
///
/// It is a task so that the worker destroys it, and the audio thread frees nothing when a note
/// ends.
class OrchestraHost : public Task, private Host {
 public:
  /// `addedLatency` is what the opcode adds to the instrument's.
  OrchestraHost(const ChannelNames& channels, const OPDS& opcode, const Model& model,
                Count addedLatency);

  /// Once a period, before its steps. It may be repeated.
  void beginPeriod();
  ChannelPair step(const InputChannels& in, const ChannelPair* loudspeakers);

  MidiInput& midi() { return midi_; }
  void noteTaps() { channels_.noteTaps(); }

  /// `answer` is the file of the instrument's file button, if the last item asked for that.
  CabbageNews::Item takeNews(const char* answer);

 private:
  /// The channels that tell of the host, and are the same for all instruments.
  struct Surroundings {
    explicit Surroundings(const ChannelNames& channels);

    bool isCabbage;
    const MYFLT *bpm, *isPlaying, *position, *editorIsOpen;
  };
  struct RenderChannels {
    explicit RenderChannels(const ChannelNames& channels);

    const MYFLT *letsGo, *playsOnce;
    MYFLT *latency, *tail, *holding, *ownSound;
  };

  void run() override {}
  void tend() noexcept override;
  bool waits() override { return around_.isCabbage && patience_.waits(); }
  void complain(const char* text) override { csound_->Message(csound_, "%s\n", text); }

  std::unique_ptr<Instrument> build(const ChannelNames& channels, const Model& model);
  void publish();
  [[nodiscard]] bool windowIsOpen() const { return *around_.editorIsOpen > 0; }
  bool wantsFile();
  void hearFile(const char* path);

  CSOUND* csound_;
  Clock clock_;
  Count periodSamples_, addedLatency_;
  Surroundings around_;
  RenderChannels render_;
  /// Cabbage writes to it after all else that a project holds, and never for a preset.
  STRINGDAT* projectMark_;
  Patience patience_{clock_};
  MidiInput midi_;
  std::unique_ptr<Instrument> instrument_;
  PanelChannels channels_;
  std::deque<KeptChannel> kept_;
  CabbageNews news_{instrument_->panel()};
  RedrawClock redraw_{clock_};

  Count period_ = -1, steps_ = 0;
  bool projectArrives_ = true, wasPlayed_ = false;
  Edge playing_;

  // Cabbage restores a project's file to its button, but to the channel only if the window is open.
  STRINGDAT* fileChannel_ = nullptr;
  Count askedPeriod_ = -1;
  bool hasAsked_ = false, hasFile_ = false, wasOpened_ = false;
};

}  // namespace crossconv

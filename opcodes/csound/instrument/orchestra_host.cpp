#include "csound/instrument/orchestra_host.hpp"

#include "csound/hosted_task.hpp"

namespace crossconv {
namespace {

/// Nobody knows when Cabbage's host saves, so no kept file can be deleted. A take that is soon
/// replaced would only fill the disk.
constexpr double kStandSeconds = 0.5;

}  // namespace

OrchestraHost::Surroundings::Surroundings(const ChannelNames& channels)
    : isCabbage(channels.has("CSD_PATH")),
      bpm(channels.number("HOST_BPM")),
      isPlaying(channels.number("IS_PLAYING")),
      position(channels.number("HOST_PPQ_POS")),
      editorIsOpen(channels.number("IS_EDITOR_OPEN")) {}

OrchestraHost::RenderChannels::RenderChannels(const ChannelNames& channels)
    : letsGo(channels.number("let_go")),
      playsOnce(channels.number("play_once")),
      latency(channels.number("latency_samples")),
      tail(channels.number("tail_seconds")),
      holding(channels.number("holding")),
      ownSound(channels.number("own_sound_samples")) {}

OrchestraHost::OrchestraHost(const ChannelNames& channels, const OPDS& opcode, const Model& model,
                             Count addedLatency)
    : csound_(channels.csound),
      clock_{compat::sampleRate(csound_, opcode)},
      periodSamples_(opcode.insdshead->ksmps),
      addedLatency_(addedLatency),
      around_({csound_}),
      render_(channels),
      projectMark_(channels.text("window_restored")),
      midi_(csound_, opcode),
      instrument_(build({csound_}, model)),
      channels_(channels, instrument_->panel(), around_.isCabbage) {
  for (Cell& cell : instrument_->panel().cells()) {
    const Widget& widget = cell.widget;
    if (widget.kind == Widget::Kind::kept)
      kept_.emplace_back(cell, channels.text(widget.name), clock_);
    if (widget.kind == Widget::Kind::openFile) fileChannel_ = channels.text(widget.name);
  }
  publish();
}

std::unique_ptr<Instrument> OrchestraHost::build(const ChannelNames& channels, const Model& model) {
  settings.sampleRate = clock_.sampleRate;
  settings.searchFolders = searchFoldersOf(csound_);
  settings.isOffline = channels.has("offline") ? *channels.number("offline") == 1
                                               : !around_.isCabbage && isRendering(csound_);
  if (const char* folder = channels.text("sounds_folder")->data; folder[0] != '\0') {
    settings.soundFolder = std::filesystem::u8path(folder);
  } else if (around_.isCabbage) {
    settings.soundFolder = userSoundFolder();
    settings.standSeconds = kStandSeconds;
  }
  return model.make(*this);
}

void OrchestraHost::beginPeriod() {
  if (const Count now = compat::currentPeriod(csound_); std::exchange(period_, now) == now) return;
  midi_.read();
  if (projectMark_->data[0] == '\0') return;
  projectMark_->data[0] = '\0';
  projectArrives_ = true;
}

ChannelPair OrchestraHost::step(const InputChannels& in, const ChannelPair* loudspeakers) {
  Situation now;
  now.loudspeakers = loudspeakers;
  now.midi = midi_.take();
  now.transport = {*around_.bpm, *around_.isPlaying > 0, *around_.position};
  now.windowIsOpen = windowIsOpen();
  now.projectArrives = std::exchange(projectArrives_, false);
  now.letsGo = *render_.letsGo > 0;
  now.playsOnce = *render_.playsOnce > 0;
  if (around_.isCabbage) {
    wasPlayed_ = now.transport.isPlaying || now.midi.count > 0 || in != InputChannels{};
    patience_.beginStep(period_ <= 1, now.projectArrives, wasPlayed_);
  }
  channels_.readControls();
  for (KeptChannel& kept : kept_) kept.read(now.projectArrives);

  const ChannelPair out = instrument_->step(in, now);

  ++steps_;
  publish();
  if (now.windowIsOpen && redraw_.next()) channels_.writePictures();
  return out;
}

void OrchestraHost::publish() {
  while (const Cell* cell = instrument_->panel().takeNews()) {
    channels_.write(*cell);
    news_.note(*cell);
    for (KeptChannel& kept : kept_) kept.write(*cell);
  }
  const Outlook& outlook = instrument_->outlook();
  *render_.latency = static_cast<MYFLT>(outlook.latencySamples + addedLatency_);
  *render_.tail = outlook.tailSeconds;
  *render_.holding = outlook.isHolding ? 1 : 0;
  *render_.ownSound = outlook.ownSoundSamples;
}

void OrchestraHost::tend() noexcept {
  if (!around_.isCabbage) return;
  for (KeptChannel& kept : kept_) kept.guard(projectMark_->data[0] != '\0');
}

CabbageNews::Item OrchestraHost::takeNews(const char* answer) {
  beginPeriod();
  if (std::exchange(hasAsked_, false)) hearFile(answer);
  if (fileChannel_ != nullptr && std::exchange(askedPeriod_, period_) != period_ && wantsFile()) {
    hasAsked_ = true;
    return {CabbageNews::Item::askForFile};
  }
  // Cabbage adds a period of its own.
  return news_.take(windowIsOpen(), static_cast<Count>(*render_.latency) + periodSamples_);
}

/// Each look at the button allocates. A project marks its arrival, but one from before that mark
/// must be looked for: soon after the start only, and then also when playing begins.
bool OrchestraHost::wantsFile() {
  constexpr double kWatchSeconds = 10, kLookSeconds = 0.1;
  const bool begins = playing_.rises(wasPlayed_ || *around_.isPlaying > 0 || !midi_.isEmpty());
  const Count samples = steps_ * kStepSamples;
  const bool isDue = begins || samples % clock_.samplesIn(kLookSeconds) < kStepSamples;
  return projectArrives_ || (windowIsOpen() && !wasOpened_) ||
         (isDue && clock_.secondsOf(samples) < kWatchSeconds);
}

void OrchestraHost::hearFile(const char* path) {
  // That no project is on its way is sure only once the window opens.
  const bool opens = windowIsOpen() && !std::exchange(wasOpened_, true);
  if (opens && path[0] == '\0' && !hasFile_) news_.bringDefaults();
  if (path[0] == '\0') return;
  const bool differs = std::strcmp(path, fileChannel_->data) != 0;
  // Some hosts open the window for a moment after restoring, which sets the channel too.
  const bool isFirst = !std::exchange(hasFile_, true);
  if (differs) compat::overwriteString(*fileChannel_, path);
  projectArrives_ |= differs || (isFirst && !windowIsOpen());
}

}  // namespace crossconv

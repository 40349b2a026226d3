#pragma once

#include <doctest/doctest.h>

#include <random>

#include "host/processor.hpp"
#include "watch.hpp"

namespace juce {
bool dispatchNextMessageOnSystemQueue(bool returnIfNoPendingMessages);
}

namespace crossconv {

/// A host's track with one plugin, on which drums and a guitar play for ever.
class Track {
 public:
  static constexpr int kRate = 48000, kMostFrames = 2048;

  explicit Track(const Model& model, bool isOffline = false) : plugin(model) {
    plugin.disableNonMainBuses();
    plugin.setNonRealtime(isOffline);
    plugin.prepareToPlay(kRate, kMostFrames);
    midi_.ensureSize(1024);
  }

  static juce::File recording(const char* name) {
    return juce::File("/usr/share/sonic-pi/samples").getChildFile(name);
  }

  static float input(int side, Count frame) {
    static const Sound sounds[]{
        readSound(recording("loop_amen.flac").getFullPathName().toStdString(), 4),
        readSound(recording("guit_harmonics.flac").getFullPathName().toStdString(), 2)};
    return frame < 0 ? 0 : 0.5F * sounds[side].channels[0][frame % sounds[side].frames()];
  }

  /// Adds the left channel to `heard`. A key goes down in the first block.
  void play(int frames) {
    juce::AudioBuffer<float> buffer(2, frames);
    for (int i = 0; i < 2 * frames; ++i) buffer.setSample(i % 2, i / 2, input(i % 2, now + i / 2));
    midi_.clear();
    if (const Count at = keyFrame - now; at >= 0 && at < frames) {
      midi_.addEvent(juce::MidiMessage::noteOn(1, 64, 0.8F), static_cast<int>(at));
    }
    for (const juce::MidiMessage& message : std::exchange(messages, {})) midi_.addEvent(message, 0);
    {
      const Watch watch(counts);
      plugin.processBlock(buffer, midi_);
    }
    heard.insert(heard.end(), buffer.getReadPointer(0), buffer.getReadPointer(0) + frames);
    now += frames;
  }

  void playFor(double seconds, int frames = 256) {
    for (const Count end = now + std::lround(seconds * kRate); now < end;) play(frames);
  }

  /// Of the last tenth of a second.
  [[nodiscard]] float peak() const {
    float peak = 0;
    std::for_each(heard.end() - kRate / 10, heard.end(),
                  [&](float sample) { peak = std::max(peak, std::abs(sample)); });
    return peak;
  }

  /// In real time, files come when they come.
  template <class Condition>
  bool playsUntil(Condition holds) {
    for (int round = 0; round < 3000; ++round) {
      playFor(0.1);
      if (holds()) return true;
      juce::Thread::sleep(20);
    }
    return false;
  }

  [[nodiscard]] const Widget* first(Widget::Kind kind) const {
    for (const Widget& widget : plugin.model.window.widgets) {
      if (widget.kind == kind) return &widget;
    }
    return nullptr;
  }

  [[nodiscard]] Parameter& operator[](const char* control) const {
    return plugin.parameterOf(*plugin.model.window.find(control));
  }

  std::string state() {
    juce::MemoryBlock block;
    plugin.getStateInformation(block);
    return {block.begin(), block.end()};
  }
  Project project() { return Project::decoded(state(), plugin.model.window.name); }
  void restore(const std::string& state) {
    plugin.setStateInformation(state.data(), static_cast<int>(state.size()));
  }

  static void passMessages() {
    for (int n = 0; n < 200 && juce::dispatchNextMessageOnSystemQueue(true); ++n) {
    }
  }

 private:
  juce::ScopedJuceInitialiser_GUI juce_;
  juce::MidiBuffer midi_;

 public:
  Processor plugin;
  std::vector<float> heard;
  Count now = 0, keyFrame = 5000;
  /// For the next block.
  std::vector<juce::MidiMessage> messages;
  Watch::Counts counts;
};

/// A folder that goes when the test ends.
struct Scratch {
  Scratch() { folder.createDirectory(); }
  ~Scratch() { folder.deleteRecursively(); }

  juce::File copyOf(const juce::File& file, const juce::String& name) const {
    file.copyFileTo(folder.getChildFile(name));
    return folder.getChildFile(name);
  }

  const juce::File folder = juce::File::createTempFile("trial");
};

}  // namespace crossconv

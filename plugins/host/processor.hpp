#pragma once

#include "host/held_files.hpp"
#include "host/player.hpp"

namespace crossconv {

/// The plugin. It holds the project, and builds a fresh Player from it whenever the host prepares
/// it, brings a state, or begins or ends a bounce.
class Processor : public juce::AudioProcessor, private juce::Timer {
 public:
  explicit Processor(const Model& played);
  ~Processor() override;

  bool isBusesLayoutSupported(const BusesLayout& layout) const override;
  void prepareToPlay(double sampleRate, int mostFrames) override;
  void releaseResources() override {}
  void processBlock(juce::AudioBuffer<float>& buffer, juce::MidiBuffer& midi) override;
  using AudioProcessor::processBlock;
  double getTailLengthSeconds() const override;
  juce::AudioProcessorParameter* getBypassParameter() const override { return bypass_; }

  void getStateInformation(juce::MemoryBlock& state) override;
  void setStateInformation(const void* state, int bytes) override;

  const juce::String getName() const override { return model.window.name; }
  bool acceptsMidi() const override { return true; }
  bool producesMidi() const override { return false; }
  bool hasEditor() const override { return true; }
  juce::AudioProcessorEditor* createEditor() override;

  // Presets are the window's. As programs, hosts would recall one over a project's controls.
  int getNumPrograms() override { return 1; }
  int getCurrentProgram() override { return 0; }
  void setCurrentProgram(int /*index*/) override {}
  const juce::String getProgramName(int /*index*/) override { return "Default"; }
  void changeProgramName(int /*index*/, const juce::String& /*name*/) override {}

  // For the window.

  [[nodiscard]] Parameter& parameterOf(const Widget& control) const;
  [[nodiscard]] const std::vector<Parameter*>& parameters() const { return parameters_; }
  /// Null until the host has prepared the plugin.
  std::shared_ptr<Player> player();

  void chooseFile(const Widget& control, const juce::File& file);

  /// What the plugin itself has to say. It stays until the next.
  juce::String notice();
  void setNotice(const juce::String& text);
  std::string preset();
  void setPreset(const std::string& name);

  const Model& model;
  std::atomic<bool> windowIsOpen = false;
  std::atomic<double> windowScale = 0;

 private:
  using Guard = std::lock_guard<std::recursive_mutex>;

  void timerCallback() override;
  [[nodiscard]] std::optional<Transport> transport() const;
  void collect();
  void collectFiles();
  std::shared_ptr<Player> build(const Project& project);
  void restart();
  void tellLatency() { setLatencySamples(Player::kLatencySamples + addedLatencySamples_); }

  juce::AudioParameterBool* bypass_;
  std::vector<Parameter*> parameters_;

  /// Guards the next three, and is never taken in real time.
  std::recursive_mutex mutex_;
  Project project_;
  HeldFiles files_;
  juce::String notice_;

  /// Replacing it takes both the mutex and the turn. The audio thread has the turn while it plays.
  std::shared_ptr<Player> player_;
  Turn turn_;

  std::atomic<double> sampleRate_ = 0, tailSeconds_;
  std::atomic<int> addedLatencySamples_ = 0;
  std::atomic<bool> isHolding_ = false, hasChanged_ = false, bounceIsOver_ = false;
  /// Whether the player must give way before a bounce.
  std::atomic<bool> isLive_ = false;
};

}  // namespace crossconv

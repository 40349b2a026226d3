#pragma once

#include "host/processor.hpp"

namespace crossconv {

/// The instrument's presets and the user's. Each of the user's is a .snaps file of its own, in a
/// folder that no update of the plugin touches.
class Presets {
 public:
  explicit Presets(Processor& plugin);

  [[nodiscard]] juce::StringArray ownNames() const;
  [[nodiscard]] juce::StringArray usersNames() const;

  // These tell of a failure in the plugin's notice.
  void recall(const juce::String& name);
  void save(const juce::String& name);
  void remove(const juce::String& name);

  /// The present preset's name, with a mark if a control has moved since.
  juce::String title();

 private:
  [[nodiscard]] juce::File fileOf(const juce::String& name) const;
  [[nodiscard]] std::optional<Preset> find(const juce::String& name) const;

  Processor& plugin_;
  juce::File folder_;
  std::string presentName_;
  std::optional<Preset> present_;
};

}  // namespace crossconv

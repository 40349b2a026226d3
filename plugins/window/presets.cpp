#include "window/presets.hpp"

namespace crossconv {
namespace {

using juce::String;

constexpr const char* kSuffix = ".snaps";

/// The first preset of a file.
std::optional<Preset> read(const juce::File& file) {
  const juce::var presets = juce::JSON::parse(file);
  juce::DynamicObject* named = presets.getDynamicObject();
  if (named == nullptr || named->getProperties().isEmpty()) return std::nullopt;
  const auto& [name, controls] = *named->getProperties().begin();
  if (controls.getDynamicObject() == nullptr) return std::nullopt;
  Preset preset{name.toString().toStdString(), {}};
  for (const auto& [control, value] : controls.getDynamicObject()->getProperties()) {
    if (!value.isString()) preset.differences.emplace_back(control.toString().toStdString(), value);
  }
  return preset;
}

}  // namespace

Presets::Presets(Processor& plugin) : plugin_(plugin) {
  const std::filesystem::path sounds = userSoundFolder();
  if (sounds.empty()) return;
  folder_ = String((sounds.parent_path() / "presets" / plugin.model.window.name).u8string());
}

juce::StringArray Presets::ownNames() const {
  juce::StringArray names;
  for (const Preset& preset : plugin_.model.window.presets) names.add(preset.name);
  return names;
}

juce::StringArray Presets::usersNames() const {
  juce::StringArray names;
  if (folder_ == juce::File()) return names;
  for (const auto& file :
       folder_.findChildFiles(juce::File::findFiles, false, String("*") + kSuffix)) {
    names.add(file.getFileNameWithoutExtension());
  }
  names.sortNatural();
  return names;
}

juce::File Presets::fileOf(const String& name) const {
  if (folder_ == juce::File()) return {};
  return folder_.getChildFile("./" + juce::File::createLegalFileName(name) + kSuffix);
}

std::optional<Preset> Presets::find(const String& name) const {
  // The user's comes first, as a later version may ship one of the same name.
  if (fileOf(name).existsAsFile()) return read(fileOf(name));
  const int index = ownNames().indexOf(name);
  return index >= 0 ? std::optional(plugin_.model.window.presets[index]) : std::nullopt;
}

void Presets::recall(const String& name) {
  const std::optional<Preset> preset = find(name);
  if (!preset) return plugin_.setNotice(fileOf(name).getFullPathName() + " holds no preset.");
  for (Parameter* parameter : plugin_.parameters()) {
    const double value = preset->valueOf(parameter->widget);
    if (parameter->widget.followsPresets() && value != parameter->value()) {
      parameter->changeAtOnce(value);
    }
  }
  present_ = preset;
  plugin_.setPreset(presentName_ = name.toStdString());
  plugin_.setNotice({});
}

void Presets::save(const String& name) {
  if (name.isEmpty()) return;
  if (name != juce::File::createLegalFileName(name)) {
    return plugin_.setNotice(
        "Not saved: a preset's name must do as a file's, without / : ? and the like.");
  }
  if (ownNames().contains(name, true)) {
    return plugin_.setNotice("Not saved: " + name + " is one of the instrument's own presets.");
  }
  const juce::var controls(new juce::DynamicObject), presets(new juce::DynamicObject);
  for (const Parameter* parameter : plugin_.parameters()) {
    if (!parameter->widget.followsPresets()) continue;
    controls.getDynamicObject()->setProperty(parameter->paramID, parameter->value());
  }
  presets.getDynamicObject()->setProperty(name, controls);
  const std::string text = juce::JSON::toString(presets).toStdString();
  try {
    if (folder_ == juce::File()) throw std::runtime_error("There is no home folder");
    writeWhole(fileOf(name), text);
  } catch (const std::exception& failure) {
    return plugin_.setNotice(String::fromUTF8(failure.what()));
  }
  recall(name);
}

void Presets::remove(const String& name) {
  if (!fileOf(name).deleteFile())
    plugin_.setNotice("Cannot remove " + fileOf(name).getFullPathName());
}

String Presets::title() {
  if (const std::string name = plugin_.preset(); name != presentName_) {
    present_ = find(presentName_ = name);
  }
  const auto& all = plugin_.parameters();
  const bool hasMoved =
      present_ && std::any_of(all.begin(), all.end(), [&](const Parameter* one) {
        return one->widget.followsPresets() &&
               std::abs(one->value() - present_->valueOf(one->widget)) > one->widget.range.step / 2;
      });
  return presentName_ + (hasMoved ? " *" : "");
}

}  // namespace crossconv

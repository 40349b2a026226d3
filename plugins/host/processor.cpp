#include "host/processor.hpp"

namespace crossconv {
namespace {

using juce::AudioChannelSet;
using Kind = Widget::Kind;

constexpr int kTendingHz = 20;

}  // namespace

Processor::Processor(const Model& played)
    : AudioProcessor([&] {
        BusesProperties buses;
        const int inputs = played.window.inputs;
        if (inputs >= 2) buses.addBus(true, "Input", AudioChannelSet::stereo());
        if (inputs >= 4) buses.addBus(true, "Sidechain", AudioChannelSet::stereo());
        return buses.withOutput("Output", AudioChannelSet::stereo());
      }()),
      model(played),
      bypass_(new juce::AudioParameterBool({"bypass", 1}, "Bypass", false)) {
  project_.instrument = model.window.name;
  tailSeconds_ = project_.tailSeconds;
  addParameter(bypass_);
  // JUCE writes no units into an LV2's description.
  for (auto& parameter : Parameter::allOf(model.window, wrapperType == wrapperType_LV2)) {
    addParameter(parameters_.emplace_back(parameter.release()));
  }
  tellLatency();
  startTimerHz(kTendingHz);
}

Processor::~Processor() { stopTimer(); }

bool Processor::isBusesLayoutSupported(const BusesLayout& layout) const {
  const auto fits = [](const AudioChannelSet& bus) { return bus.size() <= 2; };
  return std::all_of(layout.inputBuses.begin(), layout.inputBuses.end(), fits) &&
         fits(layout.getMainOutputChannelSet()) && layout.getMainOutputChannels() > 0;
}

void Processor::prepareToPlay(double sampleRate, int /*mostFrames*/) {
  {
    const Guard guard(mutex_);
    sampleRate_ = sampleRate;
    const bool isReady = player_ != nullptr && !player_->hasPlayed &&
                         player_->sampleRate == sampleRate &&
                         player_->wasBuiltOffline == isNonRealtime();
    if (!isReady) restart();
  }
  tellLatency();
}

void Processor::restart() {
  const Guard guard(mutex_);
  if (player_ != nullptr) {
    const std::lock_guard turn(turn_);
    player_->finishKeeping();
  }
  collect();
  // The old one ends after the turn has been given back.
  std::shared_ptr<Player> next = build(project_);
  const std::lock_guard turn(turn_);
  player_.swap(next);
}

std::shared_ptr<Player> Processor::build(const Project& project) {
  Host::Settings settings;
  settings.sampleRate = sampleRate_;
  settings.isOffline = isNonRealtime();
  settings.holdsFiles = true;
  isLive_ = !settings.isOffline;
  bounceIsOver_ = false;
  if (settings.sampleRate == 0) return nullptr;
  if (!(settings.sampleRate >= 1000 && settings.sampleRate <= 400000)) {
    notice_ = "The sample rate must be from 1 to 400 kHz.";
    return nullptr;
  }
  std::map<std::string, std::string> paths;
  for (const auto& [name, file] : project.files) {
    const Widget* control = model.window.find(name);
    try {
      if (control != nullptr && control->kind == Kind::openFile) paths[name] = files_.pathOf(file);
    } catch (const std::exception& failure) {
      notice_ = juce::String::fromUTF8(failure.what());
      // Its refusal leaves it in the project.
      paths[name] = file.path + " (no copy)";
    }
  }
  try {
    return std::make_shared<Player>(model, settings, parameters_, project, paths);
  } catch (const std::exception& failure) {
    notice_ = "The instrument cannot start: " + juce::String::fromUTF8(failure.what());
    return nullptr;
  }
}

void Processor::processBlock(juce::AudioBuffer<float>& buffer, juce::MidiBuffer& midi) {
  const bool isOffline = isNonRealtime();
  // Some hosts begin a bounce without preparing the plugin again.
  if (isOffline && isLive_) restart();
  std::unique_lock turn(turn_, std::try_to_lock);
  if (isOffline && !turn) turn.lock();
  if (!turn || player_ == nullptr || getMainBusNumOutputChannels() == 0) return buffer.clear();

  Player::Block block{{},          {},        buffer.getNumSamples(), midi,
                      transport(), isOffline, bypass_->get(),         windowIsOpen};
  for (int bus = 0, first = 0; bus < getBusCount(true); ++bus) {
    const int channels = getChannelCountOfBus(true, bus);
    if (channels == 0) continue;
    block.in[2 * bus] = buffer.getReadPointer(first);
    first += channels;
    block.in[2 * bus + 1] = buffer.getReadPointer(first - 1);
  }
  for (int side = 0; side < getMainBusNumOutputChannels(); ++side) {
    block.out[side] = buffer.getWritePointer(side);
  }
  player_->play(block);
  midi.clear();

  if (player_->takeChange()) hasChanged_ = true;
  if (!isOffline && player_->wasBuiltOffline) bounceIsOver_ = true;
  if (const Outlook& outlook = player_->outlook(); outlook.tailSeconds > 0) {
    tailSeconds_ = outlook.tailSeconds;
    isHolding_ = outlook.isHolding;
    addedLatencySamples_ = static_cast<int>(outlook.latencySamples);
  }
}

std::optional<Transport> Processor::transport() const {
  const auto told = getPlayHead() != nullptr ? getPlayHead()->getPosition() : juce::nullopt;
  if (!told) return std::nullopt;
  const double bpm = within(told->getBpm().orFallback(0.0), 0, 1e4, 0);
  const double beats =
      told->getPpqPosition().orFallback(told->getTimeInSeconds().orFallback(0.0) * bpm / 60);
  return Transport{bpm, told->getIsPlaying(), within(beats, -1e9, 1e9, 0)};
}

double Processor::getTailLengthSeconds() const {
  return isHolding_ ? std::numeric_limits<double>::infinity() : tailSeconds_.load();
}

/// Telling the host anything takes a lock, so the audio thread leaves it to this.
void Processor::timerCallback() {
  if (bounceIsOver_) restart();
  for (Parameter* parameter : parameters_) parameter->tellHost();
  tellLatency();
  if (hasChanged_.exchange(false)) {
    collectFiles();
    updateHostDisplay(ChangeDetails().withNonParameterStateChanged(true));
  }
}

/// Brings the project up to date.
void Processor::collect() {
  project_.controls = {{"bypass", bypass_->get() ? 1 : 0}};
  for (const Parameter* parameter : parameters_) {
    const Widget& control = parameter->widget;
    if (control.kind != Kind::button) project_.controls[control.name] = parameter->value();
  }
  project_.scale = windowScale;
  project_.addedLatencySamples = addedLatencySamples_;
  project_.tailSeconds = std::min(tailSeconds_.load(), 1e6);
  if (player_ == nullptr) return;
  for (const Widget& widget : model.window.widgets) {
    if (widget.kind == Kind::kept) project_.kept[widget.name] = player_->kept(widget.name);
  }
  collectFiles();
}

void Processor::collectFiles() {
  const Guard guard(mutex_);
  for (const Widget& control : model.window.widgets) {
    if (player_ == nullptr || control.kind != Kind::openFile) continue;
    const auto [path, wasRefused] = player_->file(control.name);
    const auto held = project_.files.find(control.name);
    if (!path.empty()) {
      if (const auto file = files_.fileAt(path)) project_.files[control.name] = *file;
    } else if (held != project_.files.end() && !(wasRefused && held->second.isBrought)) {
      // A project's file that only this machine cannot read stays in the project.
      project_.files.erase(held);
    }
  }
}

void Processor::getStateInformation(juce::MemoryBlock& state) {
  const Guard guard(mutex_);
  collect();
  const std::string bytes = project_.encoded();
  state.replaceAll(bytes.data(), bytes.size());
}

void Processor::setStateInformation(const void* state, int bytes) {
  Project project;
  try {
    const std::string_view given(static_cast<const char*>(state), std::max(bytes, 0));
    project = Project::decoded(given, model.window.name);
  } catch (const std::exception& failure) {
    return setNotice("The saved state was refused: " + juce::String(failure.what()) + ".");
  }
  const auto valueOf = [&](const std::string& name, double otherwise) {
    const auto found = project.controls.find(name);
    return found != project.controls.end() ? found->second : otherwise;
  };
  {
    const Guard guard(mutex_);
    notice_.clear();
    project_ = project;
    std::shared_ptr<Player> next = build(project_);
    // Together, so that neither instrument plays with the other's controls.
    const std::lock_guard turn(turn_);
    for (Parameter* parameter : parameters_) {
      const Widget& control = parameter->widget;
      parameter->store(valueOf(control.name, control.formerValue.value_or(control.range.initial)));
    }
    player_.swap(next);
    windowScale = project.scale;
    addedLatencySamples_ = project.addedLatencySamples;
    tailSeconds_ = project.tailSeconds;
  }
  *bypass_ = valueOf("bypass", 0) > 0;
  for (Parameter* parameter : parameters_) parameter->change(parameter->value());
  tellLatency();
}

Parameter& Processor::parameterOf(const Widget& control) const {
  return **std::find_if(parameters_.begin(), parameters_.end(),
                        [&](const Parameter* parameter) { return &parameter->widget == &control; });
}

std::shared_ptr<Player> Processor::player() {
  const Guard guard(mutex_);
  return player_;
}

void Processor::chooseFile(const Widget& control, const juce::File& file) {
  const Guard guard(mutex_);
  notice_.clear();
  const std::string path = file.getFullPathName().toStdString();
  if (control.kind == Kind::openFile) {
    collectFiles();
    const std::optional<HeldFile> held = files_.fileAt(path);
    if (held && player_ == nullptr) project_.files[control.name] = *held;
    if (held && held->bytes == nullptr) {
      notice_ = "The project holds only this file's path: it has over 100 MB.";
    }
    hasChanged_ = true;
  }
  if (player_ != nullptr) player_->setPath(control.name, path);
}

juce::String Processor::notice() {
  const Guard guard(mutex_);
  return notice_;
}

void Processor::setNotice(const juce::String& text) {
  const Guard guard(mutex_);
  notice_ = text;
}

std::string Processor::preset() {
  const Guard guard(mutex_);
  return project_.preset;
}

void Processor::setPreset(const std::string& name) {
  const Guard guard(mutex_);
  project_.preset = name;
}

}  // namespace crossconv

#include "host/player.hpp"

#include <chrono>

namespace crossconv {
namespace {

using Kind = Widget::Kind;

constexpr std::size_t kMostMessages = 4096;
constexpr int kNoteOff = 128, kNoteOn = 144, kSystem = 240;

double beatsIn(Count samples, const Transport& transport, double sampleRate) {
  return transport.isPlaying ? static_cast<double>(samples) / sampleRate * transport.bpm / 60 : 0;
}

std::optional<MidiMessage> channelMessageOf(const juce::MidiMessageMetadata& event) {
  if (event.numBytes < 2 || event.data[0] < kNoteOff || event.data[0] >= kSystem) return {};
  return MidiMessage{event.data[0] & 0xf0, 1 + (event.data[0] & 0x0f), event.data[1] & 0x7f,
                     event.numBytes > 2 ? event.data[2] & 0x7f : 0};
}

}  // namespace

Player::Player(const Model& model, const Settings& wanted,
               const std::vector<Parameter*>& parameters, const Project& project,
               const std::map<std::string, std::string>& paths)
    : sampleRate(wanted.sampleRate),
      wasBuiltOffline(wanted.isOffline),
      mirror(model.window),
      bypass_({wanted.sampleRate, kStepSamples}) {
  settings = wanted;
  instrument_ = model.make(*this);
  for (Parameter* parameter : parameters) {
    links_.push_back({parameter, &instrument_->panel()[parameter->widget.name]});
  }
  midi_.reserve(kMostMessages);
  for (Cell& cell : mirror.panel.cells()) {
    if (cell.widget.kind == Kind::caption) cell.setText(cell.widget.label.c_str());
  }
  trade(true);
  bring(project);
  for (const auto& [widget, path] : paths) setPath(widget, path);
  trade(true);
}

void Player::bring(const Project& project) {
  for (Cell& cell : instrument_->panel().cells()) {
    const auto found = project.kept.find(cell.widget.name);
    if (cell.widget.kind != Kind::kept || found == project.kept.end()) continue;
    const auto& [name, kept] = *found;
    SoundName::Text& text = cell.brought.emplace();
    kept.text.copy(text.data(), text.size() - 1);
    // The project may be saved again before the instrument has taken a step.
    mirror.panel[name].setText(text.data());
    if (pockets_.count(name) > 0) pockets_[name].put(kept.content);
  }
}

void Player::play(const Block& block) {
  hasPlayed = true;
  settings.isOffline = block.isOffline;
  windowIsOpen_ = block.windowIsOpen;
  if (block.transport) {
    transport_ = *block.transport;
    transport_.position -= beatsIn(filled_, transport_, sampleRate);
  }
  trade(block.isOffline);
  auto event = block.midi.begin();
  for (Count first = 0; first < block.frames;) {
    const Count count = std::min(block.frames - first, kStepSamples - filled_);
    transfer(block, first, count);
    first += count;
    for (; event != block.midi.end() && (*event).samplePosition < first; ++event) {
      if (const auto message = channelMessageOf(*event)) hear(*message);
    }
    if (filled_ == kStepSamples) step(block.isBypassed);
  }
  // Some hosts pass events in a block without samples.
  for (; event != block.midi.end(); ++event) {
    if (const auto message = channelMessageOf(*event)) hear(*message);
  }
  trade(block.isOffline);
}

void Player::transfer(const Block& block, Count first, Count count) {
  for (std::size_t channel = 0; channel < filling_.size(); ++channel) {
    double* const to = filling_[channel].data() + filled_;
    const float* from = block.in[channel];
    from != nullptr ? std::copy_n(from + first, count, to) : std::fill_n(to, count, 0.0);
  }
  for (Count i = 0; i < count; ++i) {
    const double left = ready_[0][filled_ + i], right = ready_[1][filled_ + i];
    if (block.out[1] == nullptr) {
      block.out[0][first + i] = static_cast<float>((left + right) / 2);
    } else {
      block.out[0][first + i] = static_cast<float>(left);
      block.out[1][first + i] = static_cast<float>(right);
    }
  }
  filled_ += count;
}

void Player::hear(const MidiMessage& message) {
  if (midi_.size() < kMostMessages) midi_.push_back(message);
  if (message.status == kNoteOn || message.status == kNoteOff) {
    keysDown_[message.number] = message.status == kNoteOn && message.value > 0;
  } else if (message.isController(MidiMessage::kAllNotesOff)) {
    keysDown_.reset();
  }
}

void Player::step(bool isBypassed) {
  // Only a change is passed on, as the instrument moves some controls itself.
  for (Link& link : links_) {
    const double value = link.parameter->take();
    if (std::exchange(link.taken, value) != value) link.cell->set(value);
  }
  Situation now;
  now.midi = {midi_.data(), static_cast<Count>(midi_.size())};
  now.transport = transport_;
  now.windowIsOpen = windowIsOpen_;
  now.projectArrives = std::exchange(projectArrives_, false);

  ready_ = instrument_->step(filling_, now);

  bypass_.process(ready_, filling_, isBypassed, outlook().latencySamples);
  transport_.position += beatsIn(kStepSamples, transport_, sampleRate);
  midi_.clear();
  filled_ = 0;
}

void Player::trade(bool waits) {
  std::unique_lock turn(mirror.turn, std::try_to_lock);
  if (!turn && !waits) return;
  if (!turn) turn.lock();
  Panel& panel = instrument_->panel();
  while (const Cell* asked = mirror.panel.takeNews()) {
    panel.cells()[asked - mirror.panel.cells().data()].setText(asked->text());
  }
  for (const MidiMessage& key : mirror.keys) hear(key);
  mirror.keys.clear();

  while (const Cell* cell = panel.takeNews()) publish(*cell);
  hasComplained_ = false;
  if (!windowIsOpen_) return;
  mirror.keysDown = keysDown_;
  for (std::size_t index = 0; index < panel.cells().size(); ++index) {
    const std::vector<Bars>& layers = panel.cells()[index].layers;
    std::copy(layers.begin(), layers.end(), mirror.panel.cells()[index].layers.begin());
  }
}

void Player::publish(const Cell& cell) {
  Cell& copy = mirror.panel.cells()[&cell - instrument_->panel().cells().data()];
  copy.value = cell.widget.holdsPath() ? hasComplained_ : cell.value;
  hasChanged_ |= cell.widget.kind == Kind::openFile;
  if (!cell.letters.empty()) {
    hasChanged_ |= cell.widget.kind == Kind::kept && std::strcmp(copy.text(), cell.text()) != 0 &&
                   (SoundName::isOne(cell.text()) || SoundName::isOne(copy.text()));
    // A kept cell that has not taken what the project brought must not blank it.
    if (!cell.brought) copy.setText(cell.text());
  }
  if (!cell.widget.holdsNumber()) return;
  for (Link& link : links_) {
    if (link.cell == &cell) link.parameter->follow(link.taken = cell.value);
  }
}

void Player::finishKeeping() {
  constexpr int kMostSteps = 16;
  const auto& cells = instrument_->panel().cells();
  const auto isBehind = [](const Cell& cell) {
    return cell.widget.kind == Kind::kept && cell.value > 0;
  };
  settings.isOffline = true;
  for (int n = 0; n < kMostSteps && std::any_of(cells.begin(), cells.end(), isBehind); ++n) {
    step(false);
    // The worker may still be busy with the sound before.
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
  trade(true);
}

std::string Player::textOf(const std::string& widget) {
  const std::lock_guard turn(mirror.turn);
  return mirror.panel[widget].text();
}

Player::File Player::file(const std::string& widget) {
  const std::lock_guard turn(mirror.turn);
  const Cell& cell = mirror.panel[widget];
  return {cell.text(), cell.value > 0};
}

void Player::setPath(const std::string& widget, const std::string& path) {
  const std::lock_guard turn(mirror.turn);
  Cell& cell = mirror.panel[widget];
  cell.setText(path.c_str());
  mirror.panel.tell(cell);
}

Project::Kept Player::kept(const std::string& widget) {
  // The name is told before the worker has filled the pocket.
  constexpr int kPatienceMilliseconds = 3000;
  const auto pocket = pockets_.find(widget);
  for (int waited = 0;; ++waited) {
    const std::string text = textOf(widget);
    if (pocket == pockets_.end() || !SoundName::isOne(text.c_str())) return {text, nullptr};
    const auto content = pocket->second.get();
    if (content != nullptr && content->name == text) return {text, content};
    if (waited == kPatienceMilliseconds) return {content != nullptr ? content->name : "", content};
    std::this_thread::sleep_for(std::chrono::milliseconds(1));
  }
}

}  // namespace crossconv

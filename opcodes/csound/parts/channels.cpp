#include "csound/parts/channels.hpp"

#include <cstdarg>
#include <string_view>
#include <thread>

#include "dsp/core/control.hpp"

namespace crossconv {
namespace {

/// A host then finds room for any path, and never moves the text under us.
constexpr std::size_t kStringChannelBytes = 8192;
constexpr int kBothWays = CSOUND_INPUT_CHANNEL | CSOUND_OUTPUT_CHANNEL;

std::array<char, 48> nameOf(const char* format, int number) {
  std::array<char, 48> name{};
  std::snprintf(name.data(), name.size(), format, number);
  return name;
}

}  // namespace

MYFLT* Binder::channel(const char* name, int number) const {
  return static_cast<MYFLT*>(
      compat::channel(csound, nameOf(name, number).data(), CSOUND_CONTROL_CHANNEL | kBothWays));
}

STRINGDAT* Binder::stringChannel(const char* name, int number) const {
  auto* string = static_cast<STRINGDAT*>(
      compat::channel(csound, nameOf(name, number).data(), CSOUND_STRING_CHANNEL | kBothWays));
  compat::reserveString(csound, *string, kStringChannelBytes);
  return string;
}

PlayedTable Binder::table(const MYFLT* number, Count leastSamples) const {
  const auto whole = static_cast<int>(within(*number, 0, 1e9, 0));
  const Count length = whole > 0 ? compat::findTable(csound, whole).length : 0;
  if (length < leastSamples) {
    throw std::invalid_argument("table " + std::to_string(whole) + " must exist and hold " +
                                std::to_string(leastSamples) + " samples");
  }
  return {whole, length};
}

void Knob::update() {
  read_ = *channel_;
  // A host's single precision makes 0.99999994 of 1 s, which would be a whole period shorter.
  value_ = within(rounds_ ? std::round(read_ * 10000) / 10000 : read_, lowest_, highest_,
                  std::clamp(0.0, lowest_, highest_));
}

Display::Display(const Binder& binder, const char* name, int number, bool isControl)
    : desk_(&binder.desk),
      channel_(binder.channel(name, number)),
      news_(&desk_->newsOf(nameOf(name, number).data(), "value")) {
  news_->isUrgent = isControl;
}

Button::Button(const Binder& binder, const char* name, int pedal)
    : desk_(&binder.desk),
      button_(binder, name),
      controller_(binder, pedal > 0 ? "pedal_%d_cc" : name, 0, 127, pedal),
      hasPedal_(pedal > 0) {}

void Button::read() {
  const bool isDown =
      (hasPedal_ && foot_.next(controller_.whole(), desk_->midi())) || button_.isOn();
  isPressed_ = !std::exchange(isDown_, isDown) && isDown;
}

Latch::Latch(const Binder& binder, const char* name, int pedal)
    : desk_(&binder.desk),
      button_(binder, name, 0, true),
      controller_(binder, "pedal_%d_cc", 0, 127, pedal) {}

bool Latch::read() {
  const bool wasOn = button_.value() > 0;
  const bool toggles = edge_.rises(foot_.next(controller_.whole(), desk_->midi()));
  const bool isOn = wasOn != toggles && !desk_->panicDrops;
  if (isOn != wasOn) button_.show(isOn ? 1 : 0);
  return isOn;
}

Caption::Caption(const Binder& binder, const char* label)
    : desk_(&binder.desk),
      news_(&binder.desk.newsOf(label, "text")),
      channel_(binder.stringChannel((std::string(label) + "_text").c_str())) {}

void Caption::show(const char* format, ...) {
  va_list values;
  va_start(values, format);
  std::vsnprintf(news_->text.data(), news_->text.size(), format, values);
  va_end(values);
  compat::overwriteString(*channel_, news_->text.data());
  desk_->tell(*news_);
}

MessageLine::MessageLine(const Binder& binder)
    : csound_(binder.csound),
      caption_(binder, "message_line"),
      channel_(binder.stringChannel("message")) {}

void MessageLine::show(const char* format, ...) {
  Desk::Text text;
  va_list values;
  va_start(values, format);
  std::vsnprintf(text.data(), text.size(), format, values);
  va_end(values);
  caption_.show("%s", text.data());
  compat::overwriteString(*channel_, text.data());
}

void MessageLine::showFailure(const char* text) {
  show("%s", text);
  csound_->Message(csound_, "%s\n", text);
}

void MessageLine::showRefusal(const char* cause) {
  std::array<char, 2 * Desk::kTextBytes> text;
  std::snprintf(text.data(), text.size(), "File refused: %s", cause);
  showFailure(text.data());
}

const char* fileNameOf(const char* path) {
  const std::size_t slash = std::string_view(path).find_last_of("/\\");
  return slash == std::string_view::npos ? path : path + slash + 1;
}

FileButton::FileButton(const Binder& binder, const char* name)
    : desk_(&binder.desk),
      channel_(binder.stringChannel(name)),
      news_(&desk_->newsOf(name, "file")) {
  news_->isUrgent = true;
}

bool FileButton::hasChanged() const {
  return std::strncmp(channel_->data, path_.data(), path_.size() - 1) != 0;
}

void FileButton::accept() { std::strncpy(path_.data(), channel_->data, path_.size() - 1); }

void FileButton::forget() {
  channel_->data[0] = '\0';
  desk_->tell(*news_);
}

bool Patience::waits(bool isBusy) {
  constexpr double kLeadSeconds = 0.5;
  constexpr double kLongestWaitSeconds = 60;
  constexpr Count kRestoringPeriods = 2;
  constexpr std::chrono::microseconds kNap{200};
  const bool begins = !std::exchange(wasBusy_, isBusy);
  if (!isBusy || !desk_->isInCabbage) return false;

  const bool restores = desk_->restingPeriods <= kRestoringPeriods;
  if (restores) desk_->restingPeriods = 0;

  const auto now = std::chrono::steady_clock::now();
  const Count period = compat::currentPeriod(csound_);
  if (begins) {
    firstTime_ = now;
    firstPeriod_ = period;
    isSafe_ = period <= 1;
  }
  const double waited = std::chrono::duration<double>(now - firstTime_).count();
  const double played = static_cast<double>(period - firstPeriod_) * clock_.periodSeconds();
  isSafe_ |= played - waited > kLeadSeconds;
  if (!(isSafe_ || (restores && desk_->isPlayed)) || waited > kLongestWaitSeconds) return false;
  // Yielding would not let the worker in if this thread has real-time priority.
  std::this_thread::sleep_for(kNap);
  return true;
}

}  // namespace crossconv

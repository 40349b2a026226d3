#include "csound/parts/kept.hpp"

#include "csound/parts/part.hpp"

namespace crossconv {
namespace {

/// Between a session's text and the mark that ends it.
constexpr double kOfferSeconds = 0.25;
/// Nobody knows when a host saves, so no file can be deleted. A take that is soon replaced would
/// only fill the disk.
constexpr double kStandSeconds = 0.5;
constexpr Count kCopiedPeriods = 64;

}  // namespace

void TextGuard::protect(const SoundName::Text& text) {
  std::copy(text.begin(), text.end(), text_.begin());
}

void TextGuard::tend() noexcept {
  constexpr int kPatienceVisits = 25;  // a session's mark comes well within this
  SoundName::Text found{};
  SoundName::Text wanted{};
  std::strncpy(found.data(), channel_->data, found.size() - 1);
  if (mark_->data[0] != '\0' && found[0] != '\0') protect(found);
  std::copy(text_.begin(), text_.end(), wanted.begin());
  wrongVisits_ = found == wanted ? 0 : wrongVisits_ + 1;
  if (wrongVisits_ > kPatienceVisits) compat::overwriteString(*channel_, wanted.data());
}

KeptText::KeptText(const Binder& binder, const char* name, int number)
    : desk_(&binder.desk),
      channel_(binder.stringChannel(name, number)),
      offerStands_(binder.clock, kOfferSeconds) {}

void KeptText::begin(CSOUND* csound) {
  if (desk_->isInCabbage) guard_.make(csound, false, channel_, desk_->sessionMark);
}

void KeptText::publish() {
  compat::overwriteString(*channel_, own_.data());
  if (guard_.exists()) guard_->protect(own_);
}

const char* KeptText::offered() {
  const bool isForeign = std::strncmp(channel_->data, own_.data(), own_.size()) != 0;
  if (isForeign) {
    std::strncpy(offer_.data(), channel_->data, offer_.size() - 1);
    publish();
  }
  return offerStands_.next(isForeign) && desk_->sessionArrives ? offer_.data() : nullptr;
}

void KeptText::set(const char* text) {
  if (std::strcmp(text, own_.data()) == 0) return;
  own_ = {};
  std::copy_n(text, std::min(std::strlen(text), own_.size() - 1), own_.data());
  publish();
}

KeptSound::KeptSound(const Binder& binder, const char* name, int number)
    : desk_(&binder.desk),
      clock_(binder.clock),
      isOffline_(binder.isOffline()),
      folder_(binder.stringChannel("sounds_folder")),
      isBehind_(binder.channel((std::string(name) + "_is_behind").c_str(), number)),
      name_(binder, name, number),
      message_(binder),
      patience_(binder),
      newName_(clock_.sampleRate) {}

void KeptSound::begin(CSOUND* csound) {
  const bool isNamed = folder_->data[0] != '\0';
  if (!isNamed && !desk_->isInCabbage) return;
  name_.begin(csound);
  mustStandSeconds_ = isNamed ? 0 : kStandSeconds;
  shelf_.make(csound, isOffline_,
              isNamed ? std::filesystem::u8path(folder_->data) : userSoundFolder(),
              clock_.sampleRate, clock_.wholePeriods(kLongestSeconds));
}

void KeptSound::end() {
  name_.end();
  shelf_.release();
}

const Sound* KeptSound::arrival() {
  if (!shelf_.exists()) return nullptr;
  // The name stays even if its file is missing, so that saving the session loses nothing.
  if (const char* name = name_.offered(); name != nullptr && SoundName::isOne(name)) {
    name_.set(name);
    wantsFetch_ = true;
  }
  do {
    hearShelf();
    if (wantsFetch_ && !shelf_->isBusy()) fetch();
  } while (patience_.waits(wantsFetch_ || phase_ == Phase::fetching));
  return phase_ == Phase::arrived ? &shelf_->fetched : nullptr;
}

void KeptSound::fetch() {
  wantsFetch_ = false;
  copying_ = kNone;
  phase_ = Phase::fetching;
  shelf_->fetches = true;
  shelf_->name = name_.text();
  // In the period of the init pass, nothing is heard yet.
  desk_->isFirstPeriod ? shelf_->runNow() : shelf_.start();
  hearShelf();
}

void KeptSound::hearShelf() {
  if (phase_ == Phase::idle || phase_ == Phase::arrived || shelf_->isBusy()) return;
  const bool fetched = phase_ == Phase::fetching;
  phase_ = fetched && !shelf_->failed() ? Phase::arrived : Phase::idle;
  if (!shelf_->failed()) return;
  if (!fetched && name_.text() == shelf_->name) name_.set(formerName_.data());
  std::array<char, 2 * Desk::kTextBytes> text;
  std::snprintf(text.data(), text.size(), "%s: %s",
                fetched ? "A sound of the session is lost" : "The session cannot keep a sound",
                shelf_->error());
  message_.showFailure(text.data());
}

void KeptSound::accept(Serial serial) {
  phase_ = Phase::idle;
  kept_ = serial;
}

void KeptSound::keepNothing() {
  *isBehind_ = 0;
  if (kept_ == kNone || wantsFetch_ || phase_ == Phase::fetching || phase_ == Phase::arrived)
    return;
  kept_ = copying_ = kNone;
  name_.set("");
}

std::pair<Count, Count> KeptSound::nextPiece(Serial serial, Count frames) {
  const bool isBehind = shelf_.exists() && serial != kept_ && frames > 0;
  *isBehind_ = isBehind ? 1 : 0;
  if (!isBehind) return {};
  if (std::exchange(copying_, serial) != serial) {
    frames_ = std::min(frames, shelf_->mostFrames);
    copied_ = 0;
    stoodSeconds_ = 0;
    newName_ = SoundName(clock_.sampleRate);
  }
  stoodSeconds_ += clock_.periodSeconds();
  if (phase_ != Phase::idle || stoodSeconds_ < mustStandSeconds_) return {};
  return {copied_, std::min(copied_ + kCopiedPeriods * clock_.periodSamples, frames_)};
}

/// The name is told before its file is there: a host may stop calling us at any moment.
void KeptSound::finishPiece(Count first, Count last) {
  newName_.add(shelf_->samples.data() + first * SoundShelf::kChannels,
               (last - first) * SoundShelf::kChannels);
  copied_ = last;
  if (copied_ < frames_) return;
  kept_ = std::exchange(copying_, kNone);
  formerName_ = name_.text();
  shelf_->name = newName_.text();
  shelf_->frames = frames_;
  shelf_->fetches = false;
  name_.set(shelf_->name.data());
  phase_ = Phase::shelving;
  shelf_.start();
}

namespace {

struct SessionFilePart : Stateless {
  static constexpr const char* kName = "xcsessionfile";
  struct Pins {
    STRINGDAT *button, *path;
  };

  SessionFilePart(const Binder& binder, const Pins& pins, Arena& /*arena*/)
      : desk(binder.desk), channel(binder.stringChannel(pins.button->data)) {}

  void perform(const Pins& pins) {
    const char* path = pins.path->data;
    if (path == nullptr || path[0] == '\0') return;
    const bool differs = std::strcmp(path, channel->data) != 0;
    // Some hosts open the window for a moment after restoring, which sets the channel too.
    const bool isFirst = !std::exchange(hasFile, true);
    if (differs) compat::overwriteString(*channel, path);
    if (differs || (isFirst && !desk.windowIsOpen())) desk.beginRestoring();
  }

  Desk& desk;
  STRINGDAT* channel;
  bool hasFile = false;
};

const Registration kSessionFile(entryOf<PartOpcode<SessionFilePart>>("xcsessionfile", "", "SS"));

}  // namespace
}  // namespace crossconv

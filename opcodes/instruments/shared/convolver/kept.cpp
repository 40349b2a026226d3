#include "instruments/shared/convolver/kept.hpp"

namespace crossconv {
namespace {

constexpr Count kCopiedSteps = 64;

}  // namespace

void KeptText::set(const char* text) {
  if (is(text)) return;
  cell_.setText(text);
  panel_.tell(cell_);
}

SoundName::Text KeptText::text() const {
  SoundName::Text text{};
  std::copy_n(cell_.text(), std::strlen(cell_.text()), text.data());
  return text;
}

void KeptText::setBehind(bool isBehind) {
  const double value = isBehind ? 1 : 0;
  if (std::exchange(cell_.value, value) != value) panel_.tell(cell_);
}

KeptSound::KeptSound(Desk& desk, const std::string& name)
    : desk_(desk), name_(desk, name), message_(desk), newName_(desk.clock.sampleRate) {
  SoundPocket* pocket = desk.host.pocketOf(name);
  const auto& folder = desk.host.settings.soundFolder;
  if (pocket == nullptr && !folder) return;
  job_.emplace(desk, pocket, folder.value_or(""), desk.clock.sampleRate,
               desk.clock.wholePeriods(kLongestSeconds));
}

const Sound* KeptSound::arrival() {
  if (!job_) return nullptr;
  // The name stays even if its file is missing, so that saving the project loses nothing.
  if (const auto name = name_.takeBrought(); name && SoundName::isOne(name->data())) {
    name_.set(name->data());
    wantsFetch_ = true;
  }
  do {
    hearShelf();
    if (wantsFetch_ && !shelf().isBusy()) fetch();
  } while ((wantsFetch_ || phase_ == Phase::fetching) && desk_.host.waits());
  return phase_ == Phase::arrived ? &shelf().fetched : nullptr;
}

void KeptSound::fetch() {
  wantsFetch_ = false;
  copying_ = kNone;
  phase_ = Phase::fetching;
  shelf().fetches = true;
  shelf().name = name_.text();
  // Csound takes its first step before anything is heard. A host with pockets does not.
  desk_.isFirstStep&& shelf().pocket == nullptr ? shelf().runNow() : job_->start();
  hearShelf();
}

void KeptSound::hearShelf() {
  if (phase_ == Phase::idle || phase_ == Phase::arrived || shelf().isBusy()) return;
  const bool fetched = phase_ == Phase::fetching;
  phase_ = fetched && !shelf().failed() ? Phase::arrived : Phase::idle;
  if (!shelf().failed()) return;
  if (!fetched && name_.is(shelf().name.data())) name_.set(formerName_.data());
  message_.showFailure(
      "%s: %s", fetched ? "A sound of the session is lost" : "The session cannot keep a sound",
      shelf().error());
}

void KeptSound::accept(Serial serial) {
  phase_ = Phase::idle;
  kept_ = serial;
}

void KeptSound::keepNothing() {
  name_.setBehind(false);
  if (kept_ == kNone || wantsFetch_ || phase_ == Phase::fetching || phase_ == Phase::arrived) {
    return;
  }
  kept_ = copying_ = kNone;
  name_.set("");
}

std::pair<Count, Count> KeptSound::nextPiece(Serial serial, Count frames) {
  const bool isBehind = job_ && serial != kept_ && frames > 0;
  name_.setBehind(isBehind);
  if (!isBehind) return {};
  if (std::exchange(copying_, serial) != serial) {
    frames_ = std::min(frames, shelf().mostFrames);
    copied_ = 0;
    stoodSeconds_ = 0;
    newName_ = SoundName(desk_.clock.sampleRate);
  }
  stoodSeconds_ += desk_.clock.periodSeconds();
  if (phase_ != Phase::idle || stoodSeconds_ < desk_.host.settings.standSeconds) return {};
  // A render may end, and be saved, after any step.
  if (desk_.host.settings.isOffline) return {copied_, frames_};
  return {copied_, std::min(copied_ + kCopiedSteps * kStepSamples, frames_)};
}

/// The name is told before its file is there: a host may stop calling us at any moment.
void KeptSound::finishPiece(Count first, Count last) {
  newName_.add(shelf().samples.data() + first * SoundShelf::kChannels,
               (last - first) * SoundShelf::kChannels);
  copied_ = last;
  if (copied_ < frames_) return;
  kept_ = std::exchange(copying_, kNone);
  formerName_ = name_.text();
  shelf().name = newName_.text();
  shelf().frames = frames_;
  shelf().fetches = false;
  name_.set(shelf().name.data());
  phase_ = Phase::shelving;
  job_->start();
}

}  // namespace crossconv

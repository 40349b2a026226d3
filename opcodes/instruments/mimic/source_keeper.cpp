#include "instruments/mimic/source_keeper.hpp"

namespace crossconv {

bool SourceKeeper::follow() {
  file_.follow();
  if (eject_.isPressed()) file_.choose("");
  if (analyse_.isPressed()) {
    file_.retry();
    ++reading_;
  }
  const SourceWork::Order order = readOrder();
  bool isNew = false;
  // Twice, as a project may have arrived while the built-in source was analysed.
  for (int turn = 0; turn < 2; ++turn) {
    if (!isWorking_) start(order);
    if (!isWorking_ || !work_.await()) break;
    if (work_->failed()) {
      hearFailure();
      break;
    }
    isNew |= take();
    if (file_.isPlaying()) break;
  }
  region_ = {sound_.span, sound_.path.empty() ? 0 : order.choice.endSeconds,
             order.choice.selectFrom, order.choice.selectTo};
  return isNew;
}

SourceWork::Order SourceKeeper::readOrder() {
  AnalysisSettings settings;
  settings.thresholdDb = threshold_.next();
  settings.mostPartials = std::lround(mostPartials_.next());
  settings.shortestSeconds = shortest_.next();
  settings.hasResidual = residual_.isOn();
  settings.holdsPitch = tune_.isOn();
  // The menus read "Auto", 128, 256 and so on, and "Tracked peaks", "Fixed bins".
  if (size_.whole() > 1) settings.windowSamples = Count{32} << size_.whole();
  if (method_.whole() == 2) settings.method = AnalysisSettings::Method::fixedBins;
  return {{start_.next(desk_), end_.next(desk_), from_.next(desk_), to_.next(desk_)},
          settings,
          reading_};
}

/// Unless all is as it was last ordered.
void SourceKeeper::start(SourceWork::Order order) {
  // From and To are kept for the file that they were set for, which may only be missing.
  if (file_.isEmpty()) order.choice.startSeconds = order.choice.endSeconds = 0;
  if (ordered_ == order && work_->file.is(file_.path())) return;
  work_->file.set(file_.path());
  ordered_ = work_->order = order;
  // The region may be left over from another file, but not if a render was given both.
  const bool wasGiven = desk_.host.settings.isOffline && desk_.isFirstStep;
  work_->mayWiden = !file_.isPlaying() && !wasGiven;
  isLoading_ = !file_.isPlaying() || !made_ || made_->reading != order.reading ||
               made_->choice.startSeconds != order.choice.startSeconds;
  isWorking_ = true;
  if (!isFallingBack_) message_.show("Analysing...");
  work_.start();
}

void SourceKeeper::hearFailure() {
  isWorking_ = isLoading_ = false;
  message_.showRefusal(work_->error());
  const Count goodReading = made_ ? made_->reading : 0;
  const bool wasNew = !work_->file.is(file_.playing()) || reading_ != goodReading;
  if (!wasNew || !file_.hearRefused(work_->file)) return;
  work_->file.set(file_.path());
  reading_ = goodReading;
  ordered_ = made_;
  isFallingBack_ = !made_;
}

/// False if the store has no room yet.
bool SourceKeeper::take() {
  if (!store_->publish(kSet, work_->partials)) return false;
  isWorking_ = isLoading_ = false;
  moment_ = work_->moment;
  if (work_->isNewSound) std::swap(sound_, work_->sound);
  if (!(ordered_ == work_->order)) {
    for (RegionKnob* knob : {&start_, &end_, &from_, &to_}) knob->reset(desk_);
  }
  made_ = ordered_ = work_->order;
  const bool isAnother = file_.hearPlays(sound_.path.c_str());
  if (!std::exchange(isFallingBack_, false) || isAnother) report();
  return true;
}

void SourceKeeper::report() {
  const char* warning = work_->warning.c_str();
  if (work_->isCut) {
    message_.showFailure("Only 60 s of the file are used. From and To choose which.%s%s",
                         *warning != '\0' ? " " : "", warning);
  } else if (*warning != '\0') {
    message_.showFailure("%s", warning);
  } else {
    message_.show(" ");
  }
}

}  // namespace crossconv

#include "instruments/mimic/source_analysis.hpp"

namespace crossconv {

bool SourceAnalysis::follow(const SourceSound& sound, const SourceRegion& region, bool isNewSound) {
  const double first = sound.span.startSeconds;
  const Order order{first + region.fromSeconds,
                    region.toSeconds > region.fromSeconds ? first + region.toSeconds : 0,
                    threshold_.next(),
                    shortest_.next(),
                    std::lround(mostPartials_.next()),
                    method_.whole(),
                    size_.whole(),
                    residual_.isOn(),
                    tune_.isOn()};
  isWanted_ |= !sound.path.empty() && (isNewSound || order.tied() != order_.tied());
  order_ = order;
  if (isWanted_ && !isAnalysing_) start(sound.path.c_str());
  if (!isAnalysing_ || !analyser_.await()) return false;

  if (analyser_->failed()) {
    isAnalysing_ = false;
    message_.showRefusal(analyser_->error());
    return false;
  }
  if (!store_->publish(kSet, analyser_->partials)) return false;
  isAnalysing_ = false;
  report(region.isCut);
  return true;
}

void SourceAnalysis::start(const char* path) {
  analyser_->file.set(path);
  analyser_->startSeconds = order_.startSeconds;
  analyser_->endSeconds = order_.endSeconds;
  AnalysisSettings& settings = analyser_->settings = {};
  settings.thresholdDb = order_.thresholdDb;
  settings.mostPartials = order_.mostPartials;
  settings.shortestSeconds = order_.shortestSeconds;
  settings.hasResidual = order_.hasResidual;
  settings.holdsPitch = order_.isTuned;
  // The menus read "Auto", 128, 256 and so on, and "Tracked peaks", "Fixed bins".
  if (order_.size > 1) settings.windowSamples = Count{32} << order_.size;
  if (order_.method == 2) settings.method = AnalysisSettings::Method::fixedBins;
  message_.show("Analysing...");
  isWanted_ = false;
  isAnalysing_ = true;
  analyser_.start();
}

void SourceAnalysis::report(bool isCut) {
  const char* warning = analyser_->warning.c_str();
  if (isCut) {
    message_.showFailure("Only 60 s of the file are used. From and To choose which.%s%s",
                         *warning != '\0' ? " " : "", warning);
  } else if (*warning != '\0') {
    message_.showFailure("%s", warning);
  } else {
    message_.show(" ");
  }
}

}  // namespace crossconv

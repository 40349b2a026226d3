#include "csound/parts/source_file.hpp"

#include "dsp/core/control.hpp"

namespace crossconv {

BoundSet::BoundSet(const Binder& binder, const MYFLT* number)
    : number_(static_cast<Count>(within(*number, 0, PartialSets::kCount + 1, 0))) {
  if (number_ < 1 || number_ > PartialSets::kCount) {
    throw std::out_of_range("iset must be from 1 to " + std::to_string(PartialSets::kCount));
  }
  Arguments arguments("");
  sets_ = PartialSets::of(binder.csound, arguments);
  if (sets_ == nullptr) throw std::runtime_error("cannot prepare the sets of partials");
}

void LoadSource::run() {
  loaded = {};
  const Sound sound = readSound(file.find(), kLongestSourceSeconds, startSeconds);
  const auto channel = [&](std::size_t index) {
    std::vector<float> samples = resample(sound.channels[index], sound.sampleRate, sampleRate);
    const auto most = static_cast<std::size_t>(std::ceil(kLongestSourceSeconds * sampleRate));
    samples.resize(std::min(samples.size(), most));
    loaded.outline.add(samples);
    return samples;
  };
  loaded.left = channel(0);
  loaded.right = sound.channels.size() > 1 ? channel(1) : loaded.left;
  loaded.path = path.data();
  loaded.span = {startSeconds, static_cast<double>(loaded.left.size()) / sampleRate, sound.wasCut};
}

SourceFile::SourceFile(const Binder& binder)
    : sampleRate_(binder.clock.sampleRate),
      isOffline_(binder.isOffline()),
      file_(binder, "source_file"),
      analyse_(binder, "analyse"),
      start_(binder, "start_seconds", 0, 7200),
      message_(binder),
      patience_(binder) {}

void SourceFile::begin(CSOUND* csound) {
  loader_.make(csound, isOffline_, searchFoldersOf(csound), sampleRate_);
  message_.show("Open a sound file to imitate.");
}

bool SourceFile::follow() {
  analyse_.read();
  const double start = start_.next();
  isWanted_ |= std::exchange(startSeconds_, start) != start || analyse_.isPressed();
  if (!isLoading_ && (isWanted_ || file_.hasChanged())) {
    file_.accept();
    isWanted_ = false;
    isLoading_ = file_.path()[0] != '\0';
    if (isLoading_) {
      message_.show("Reading the file...");
      loader_->file.set(file_.path());
      std::snprintf(loader_->path.data(), loader_->path.size(), "%s", file_.path());
      loader_->startSeconds = start;
      loader_.start();
    }
  }
  while (patience_.waits(isLoading_ && loader_->isBusy())) {
  }
  if (!isLoading_ || loader_->isBusy()) return false;

  isLoading_ = false;
  if (loader_->failed()) {
    message_.showRefusal(loader_->error());
    return false;
  }
  std::swap(loader_->inUse, loader_->loaded);
  return true;
}

SourceAnalysis::SourceAnalysis(const Binder& binder, const MYFLT* set)
    : isOffline_(binder.isOffline()),
      set_(binder, set),
      threshold_(binder, "threshold_db", -120, -1),
      mostPartials_(binder, "max_partials", 1, kMostPartials),
      shortest_(binder, "shortest_seconds", 0, 1),
      method_(binder, "method", 1, 2),
      size_(binder, "fft_size", 1, 9),
      residual_(binder, "residual"),
      tune_(binder, "tune"),
      message_(binder),
      patience_(binder) {}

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
  while (patience_.waits(isAnalysing_ && analyser_->isBusy())) {
  }
  if (!isAnalysing_ || analyser_->isBusy()) return false;

  if (analyser_->failed()) {
    isAnalysing_ = false;
    message_.showRefusal(analyser_->error());
    return false;
  }
  if (!set_.publish(analyser_->partials)) return false;
  isAnalysing_ = false;
  const char* warning = analyser_->warning.c_str();
  if (region.isCut) {
    Desk::Text text;
    std::snprintf(text.data(), text.size(),
                  "Only 60 s of the file are used. From and To choose which.%s%s",
                  *warning != '\0' ? " " : "", warning);
    message_.showFailure(text.data());
  } else if (*warning != '\0') {
    message_.showFailure(warning);
  } else {
    message_.show(" ");
  }
  return true;
}

}  // namespace crossconv

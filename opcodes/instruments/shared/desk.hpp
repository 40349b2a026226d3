#pragma once

#include <cstdlib>
#include <memory>
#include <vector>

#include "background/residency.hpp"
#include "background/worker.hpp"
#include "dsp/core/placement.hpp"
#include "instruments/shared/host.hpp"
#include "instruments/shared/panel.hpp"

namespace crossconv {

/// What all parts of one instrument share. They take their memory and their controls from it as
/// they are built, and never later.
class Desk {
 public:
  Desk(const Window& window, Host& owner)
      : host(owner), clock{owner.settings.sampleRate, kStepSamples}, panel(window) {}

  /// A processor, as Arena describes them, ready to run.
  template <class Processor>
  Processor& make(const typename Processor::Settings& settings) {
    const Arena measured = measure<Processor>(settings);
    const std::size_t bytes = measured.usedBytes() + Arena::kAlignment;
    return *place<Processor>(settings, provide(bytes, measured.pieces()), bytes);
  }

  /// One that needs only the clock.
  template <class Processor>
  Processor& make() {
    return make<Processor>(clock);
  }

  /// Zeros.
  double* table(Count samples) {
    const std::size_t bytes = samples * sizeof(double);
    return static_cast<double*>(provide(bytes, {{{0, bytes}}}));
  }

  /// Whether the file controls have just been set from a project that only names its files.
  [[nodiscard]] bool fileNamesArrive() const {
    return now.projectArrives && !host.settings.holdsFiles;
  }

  Host& host;
  const Clock clock;
  Panel panel;

  Situation now;
  bool isFirstStep = true;
  /// While Panic has the instrument drop all that it holds.
  bool panicDrops = false;
  /// What went to the loudspeakers in the step before.
  ChannelPair loudspeakers{};
  Outlook outlook;

 private:
  template <class Work>
  friend class Job;

  void* provide(std::size_t bytes, const Arena::Pieces& pieces) {
    void* block = memory_.emplace_back(std::calloc(bytes, 1), std::free).get();
    if (block == nullptr) throw std::bad_alloc();
    residency_.provide(block, bytes, pieces);
    return block;
  }

  std::vector<std::unique_ptr<void, void (*)(void*)>> memory_;
  Residency residency_;
  Worker worker_;
};

/// A part's Task on the instrument's own worker.
template <class Work>
class Job {
 public:
  template <class... Settings>
  explicit Job(Desk& desk, Settings&&... settings) : host_(desk.host) {
    auto work = std::make_unique<Work>(std::forward<Settings>(settings)...);
    work_ = work.get();
    desk.worker_.adopt(std::move(work));
  }
  ~Job() { work_->abandon(); }
  Job(const Job&) = delete;
  Job& operator=(const Job&) = delete;

  void start() { host_.settings.isOffline ? work_->runNow() : work_->request(); }

  /// Whether it is done, once the host has waited for as long as it can.
  bool await() {
    while (work_->isBusy() && host_.waits()) {
    }
    return !work_->isBusy();
  }

  Work* operator->() const { return work_; }
  Work& operator*() const { return *work_; }

 private:
  Host& host_;
  Work* work_;
};

}  // namespace crossconv

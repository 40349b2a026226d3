#pragma once

#include <array>
#include <memory>

#include "background/task.hpp"
#include "csound/arguments.hpp"
#include "dsp/partials/partials.hpp"

namespace crossconv {

/// The partials that one Csound instance keeps under the numbers 1 to 64.
///
/// As a task, it deletes replaced partials once nobody uses them. All but of() is for the audio
/// thread, and neither locks nor allocates.
class PartialSets : public Task {
 public:
  static constexpr Count kCount = 64;
  /// Csound's threads know nothing of sets, so using one counts as using a table.
  static constexpr int kReads = compat::kReadsTables, kWrites = compat::kWritesTables;

  /// For the init pass. On failure it complains, and gives null.
  static PartialSets* of(CSOUND* csound, Arguments& arguments);
  static Count number(Arguments& arguments, double set) {
    return arguments.whole("iset", set, 1, kCount);
  }

  ~PartialSets() override;

  /// Takes the partials, unless too many replaced ones are still in use: then ask again later.
  bool publish(Count set, std::unique_ptr<Partials>& partials);
  /// Null if the set is empty. Valid for this control period.
  [[nodiscard]] const Partials* current(Count set) const { return sets_[set - 1]; }
  /// The same, and valid until release().
  [[nodiscard]] const Partials* acquire(Count set) const;
  static void release(const Partials* partials);

 protected:
  void run() override;

 private:
  std::array<std::atomic<const Partials*>, kCount> sets_{};
  std::array<std::atomic<const Partials*>, 4 * kCount> replaced_{};
};

}  // namespace crossconv

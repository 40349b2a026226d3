#pragma once

#include <array>
#include <memory>

#include "background/task.hpp"
#include "dsp/partials/partials.hpp"

namespace crossconv {

/// Partials under the numbers 1 to 64.
///
/// As a task, it deletes replaced partials once nobody uses them. All else is for the audio
/// thread, and neither locks nor allocates.
class PartialStore : public Task {
 public:
  static constexpr Count kCount = 64;

  ~PartialStore() override;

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

#pragma once

#include "background/partials/partial_store.hpp"
#include "csound/hosted_task.hpp"

namespace crossconv {

/// The partials that one Csound instance keeps.
struct PartialSets : PartialStore {
  /// Csound's threads know nothing of sets, so using one counts as using a table.
  static constexpr int kReads = compat::kReadsTables, kWrites = compat::kWritesTables;

  /// For the init pass. On failure it complains, and gives null.
  static PartialSets* of(CSOUND* csound, Arguments& arguments) {
    try {
      PartialSets*& sets = instanceVariable<PartialSets>(csound, "crossconv::partials");
      if (sets == nullptr) {
        auto made = std::make_unique<PartialSets>();
        PartialSets* const kept = made.get();
        adoptTask(csound, std::move(made));
        sets = kept;
      }
      return sets;
    } catch (const std::exception& failure) {
      arguments.complain("cannot prepare: %s", failure.what());
      return nullptr;
    }
  }

  static Count number(Arguments& arguments, double set) {
    return arguments.whole("iset", set, 1, kCount);
  }
};

}  // namespace crossconv

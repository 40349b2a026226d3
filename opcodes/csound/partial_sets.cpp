#include "csound/partial_sets.hpp"

#include <algorithm>

#include "csound/hosted_task.hpp"

namespace crossconv {

PartialSets* PartialSets::of(CSOUND* csound, Arguments& arguments) {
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

PartialSets::~PartialSets() {
  for (const Partials* partials : sets_) delete partials;
  for (const Partials* partials : replaced_) delete partials;
}

bool PartialSets::publish(Count set, std::unique_ptr<Partials>& partials) {
  const auto place = std::find(replaced_.begin(), replaced_.end(), nullptr);
  const bool hasRoom = place != replaced_.end();
  if (hasRoom) *place = sets_[set - 1].exchange(partials.release());
  if (!isBusy()) request();
  return hasRoom;
}

const Partials* PartialSets::acquire(Count set) const {
  const Partials* partials = current(set);
  if (partials != nullptr) ++partials->users;
  return partials;
}

void PartialSets::release(const Partials* partials) {
  if (partials != nullptr) --partials->users;
}

void PartialSets::run() {
  for (std::atomic<const Partials*>& place : replaced_) {
    const Partials* partials = place;
    if (partials == nullptr || partials->users > 0) continue;
    place = nullptr;
    delete partials;
  }
}

}  // namespace crossconv

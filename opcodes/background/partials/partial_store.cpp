#include "background/partials/partial_store.hpp"

#include <algorithm>

namespace crossconv {

PartialStore::~PartialStore() {
  for (const Partials* partials : sets_) delete partials;
  for (const Partials* partials : replaced_) delete partials;
}

bool PartialStore::publish(Count set, std::unique_ptr<Partials>& partials) {
  const auto place = std::find(replaced_.begin(), replaced_.end(), nullptr);
  const bool hasRoom = place != replaced_.end();
  if (hasRoom) *place = sets_[set - 1].exchange(partials.release());
  if (!isBusy()) request();
  return hasRoom;
}

const Partials* PartialStore::acquire(Count set) const {
  const Partials* partials = current(set);
  if (partials != nullptr) ++partials->users;
  return partials;
}

void PartialStore::release(const Partials* partials) {
  if (partials != nullptr) --partials->users;
}

void PartialStore::run() {
  for (std::atomic<const Partials*>& place : replaced_) {
    const Partials* partials = place;
    if (partials == nullptr || partials->users > 0) continue;
    place = nullptr;
    delete partials;
  }
}

}  // namespace crossconv

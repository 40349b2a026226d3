#include "instruments/liveconvolver/take_store.hpp"

#include <utility>

namespace crossconv {
namespace {

/// It must outrun the highest pitch.
constexpr Count kCopiedPeriods = 8;

}  // namespace

TakeStore::TakeStore(const Settings& settings, Arena& arena)
    : periodSamples_(settings.clock.periodSamples),
      longest_(settings.clock.wholePeriods(kLongestSeconds)),
      allowance_(settings.isOffline ? longest_ : kCopiedPeriods * periodSamples_) {
  for (Take& take : takes_) {
    take.samples = arena.take<float>(longest_);
    take.sideSamples = arena.take<float>(longest_);
  }
}

bool TakeStore::isHeld(const Take* take) const {
  const auto isAmong = [take](const auto& holders) {
    return std::find(holders.begin(), holders.end(), take) != holders.end();
  };
  return take == current || take == earlier || take == standing || take == recording ||
         take == saving || isAmong(slots) || isAmong(writing);
}

Take* TakeStore::create(MidSide<const float> source, Count sourceSamples, Count origin,
                        Count length, Count arrived) {
  Take* take = takes_.data();
  while (isHeld(take)) ++take;
  *take = {take->samples,
           source.mid,
           sourceSamples,
           origin,
           std::min(length, longest_),
           arrived,
           0,
           ++serials_,
           take->sideSamples,
           source.side,
           source.side != nullptr};
  return take;
}

Take* TakeStore::restore(LeftRight<const float> sound, Count length) {
  Take* take = create(nullptr, 0, 0, length, length);
  storeChannels({take->samples, take->sideSamples}, sound, take->length);
  take->hasSide = take->sounds = true;
  take->copied = take->length;
  return take;
}

void TakeStore::fill() {
  for (Take& take : takes_) {
    if (take.isComplete()) continue;
    take.arrived += periodSamples_;
    const Count goal = std::min({take.arrived, take.length, take.copied + allowance_});
    while (take.copied < goal) {
      const Count from = (take.origin + take.copied) % take.sourceSamples;
      const Count count = std::min(goal - take.copied, take.sourceSamples - from);
      recordStep(take.samples + take.copied, take.source + from, count);
      if (take.hasSide) recordStep(take.sideSamples + take.copied, take.sideSource + from, count);
      take.sounds = take.sounds || holdsSound(take.source + from, count);
      take.copied += count;
    }
  }
}

bool TakeStore::readsFrom(const float* source) const {
  return std::any_of(takes_.begin(), takes_.end(), [source](const Take& take) {
    return take.source == source && !take.isComplete();
  });
}

void TakeStore::choose(Take* take) {
  if (take == nullptr) return;
  if (take != current) drop();
  current = take;
  ++choices_;
}

void TakeStore::drop() {
  if (current != nullptr && current->sounds) earlier = current;
  current = nullptr;
}

bool TakeStore::undo() {
  if (earlier == nullptr) return false;
  choose(std::exchange(earlier, nullptr));
  return true;
}

}  // namespace crossconv

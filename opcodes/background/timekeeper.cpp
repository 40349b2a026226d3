#include "background/timekeeper.hpp"

namespace crossconv {
namespace {

/// A thread's first look at `ofThisThread` allocates, which hosts without a keeper are spared.
std::atomic<int> keepers{0};
thread_local Timekeeper* ofThisThread = nullptr;

}  // namespace

Timekeeper::Step::Step(Timekeeper& keeper, std::int64_t frame) {
  keeper.frame_ = frame;
  ofThisThread = &keeper;
}

Timekeeper::Step::~Step() { ofThisThread = nullptr; }

Timekeeper::Timekeeper() { ++keepers; }
Timekeeper::~Timekeeper() { --keepers; }

Timekeeper* Timekeeper::current() { return keepers > 0 ? ofThisThread : nullptr; }

}  // namespace crossconv

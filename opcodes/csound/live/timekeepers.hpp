#pragma once

#include <algorithm>
#include <chrono>
#include <map>
#include <string_view>
#include <thread>
#include <typeinfo>

#include "background/task.hpp"
#include "csound/live/journal.hpp"

namespace crossconv {

/// The name of the task's class. The compiler writes crossconv::LoadSound as
/// N9crossconv9LoadSoundE.
inline JournalEntry::Name nameOfWork(const Task& task) {
  std::string_view type = typeid(task).name();
  type.remove_prefix(type.find_last_of("0123456789:") + 1);
  if (!type.empty() && type.back() == 'E') type.remove_suffix(1);
  JournalEntry::Name name{};
  type.copy(name.data(), name.size() - 1);
  return name;
}

/// In a concert, work arrives as soon as it is done, and the journal says when.
class NotingTimekeeper : public Timekeeper {
 public:
  explicit NotingTimekeeper(Journal& journal) : journal_(journal) {}

  Ticket noteRequest(const Task& task) override {
    journal_.add(
        {frame(), JournalEntry::Kind::asked, 0, static_cast<double>(tickets_), nameOfWork(task)});
    return tickets_++;
  }

  bool letsArrive(Ticket ticket, const std::atomic<bool>& isBusy) override {
    if (isBusy) return false;
    journal_.add({frame(), JournalEntry::Kind::arrived, 0, static_cast<double>(ticket)});
    return true;
  }

 private:
  Journal& journal_;
  Ticket tickets_ = 0;
};

/// In a replay, work arrives when it did in the concert, and the sound waits for it. What the
/// concert did not ask for arrives in the next step.
class ReplayingTimekeeper : public Timekeeper {
 public:
  void expect(Count askedFrame, const char* work, Count arrivedFrame) {
    JournalEntry::Name name{};
    std::string_view(work).copy(name.data(), name.size() - 1);
    arrivals_.insert({{askedFrame, name}, arrivedFrame});
  }

  /// The ticket is the frame of the arrival.
  Ticket noteRequest(const Task& task) override {
    const auto [first, last] = arrivals_.equal_range({frame(), nameOfWork(task)});
    return first == last ? 0 : arrivals_.extract(first).mapped();
  }

  bool letsArrive(Ticket ticket, const std::atomic<bool>& isBusy) override {
    if (frame() < ticket) return false;
    while (isBusy) std::this_thread::sleep_for(std::chrono::microseconds(200));
    return true;
  }

 private:
  std::multimap<std::pair<Count, JournalEntry::Name>, Count> arrivals_;
};

}  // namespace crossconv

#pragma once

#include "csound/hosted_task.hpp"
#include "csound/opcode.hpp"
#include "csound/partial_sets.hpp"

namespace crossconv {

/// An opcode that moves partials between a set and a file.
///
/// `Work` is a Task with a `file`. The audio thread calls its `prepare(sets, set)`
/// before it runs, and after a success its `deliver(sets, set)` until that returns true.
template <class Work, const char* const& kName>
struct PartialFileOpcode : Opcode {
  static constexpr int kAccess = PartialSets::kReads | PartialSets::kWrites;

  MYFLT* status;
  STRINGDAT *message, *path;
  MYFLT *trigger, *setNumber, *wait;

  HostedTask<Work> work;
  PartialSets* sets;
  Count set;
  bool wanted, working;

  [[nodiscard]] Report report() const { return {status, message}; }

  int init(CSOUND* csound) {
    Arguments arguments(kName);
    set = PartialSets::number(arguments, *setNumber);
    const bool waits = waitsFor(csound, arguments, *wait);
    sets = PartialSets::of(csound, arguments);
    if (arguments.failed()) return arguments.report(csound);
    wanted = working = false;
    report().begin(csound);
    return work.create(csound, kName, waits, searchFoldersOf(csound));
  }

  int perform(CSOUND* csound) {
    if (!work.exists()) return failUninitialised(csound, kName);
    wanted |= *trigger != 0;
    if (wanted && !working) {
      work->file.set(path->data);
      work->prepare(*sets, set);
      work.start();
      wanted = false;
      working = true;
    }
    report().tell(working ? Status::busy : Status::idle);
    if (working && !work->isBusy() && (work->failed() || work->deliver(*sets, set))) {
      working = false;
      report().tell(work->failed() ? Status::failed : Status::done, work->error());
    }
    return OK;
  }

  void deinit() { work.release(); }
};

}  // namespace crossconv

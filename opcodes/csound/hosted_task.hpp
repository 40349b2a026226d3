#pragma once

#include <exception>
#include <memory>
#include <utility>

#include "background/file_name.hpp"
#include "background/task.hpp"
#include "csound/arguments.hpp"

namespace crossconv {

/// A pointer that the Csound instance keeps under this name, null at first. May throw.
template <class T>
T*& instanceVariable(CSOUND* csound, const char* name) {
  csound->CreateGlobalVariable(csound, name, sizeof(void*));
  auto** variable = static_cast<T**>(csound->QueryGlobalVariable(csound, name));
  if (variable == nullptr) throw std::bad_alloc();
  return *variable;
}

/// Hands the task to this Csound instance's worker, which starts with the first. May throw.
void adoptTask(CSOUND* csound, std::unique_ptr<Task> task);

/// Whether the sound need not keep up with a clock.
inline bool isRendering(CSOUND* csound) {
  // Csound 7's options do not show that our Python package renders, so it leaves this mark.
  return compat::writesFile(csound) ||
         csound->QueryGlobalVariable(csound, "crossconv.renders") != nullptr;
}

/// The meaning of an `iwait` argument: 1 waits, 0 does not, and -1 waits in a render.
inline bool waitsFor(CSOUND* csound, Arguments& arguments, double wait) {
  const Count choice = arguments.whole("iwait", wait, -1, 1);
  return choice >= 0 ? choice == 1 : isRendering(csound);
}

inline SearchFolders searchFoldersOf(CSOUND* csound) {
  return {csound->GetEnv(csound, "SFDIR"), csound->GetEnv(csound, "SSDIR")};
}

/// An opcode's background task. The opcode's deinit() must call release().
template <class Work>
class HostedTask {
 public:
  /// With `waits`, start() does the work at once, so that a render is the same every time.
  template <class... Settings>
  void make(CSOUND* csound, bool waits, Settings&&... settings) {
    release();
    waits_ = waits;
    auto work = std::make_unique<Work>(std::forward<Settings>(settings)...);
    Work* const made = work.get();
    adoptTask(csound, std::move(work));
    work_ = made;
  }

  /// The same, with an init error in place of an exception.
  template <class... Settings>
  int create(CSOUND* csound, const char* opcodeName, bool waits, Settings&&... settings) {
    try {
      make(csound, waits, std::forward<Settings>(settings)...);
    } catch (const std::exception& failure) {
      return csound->InitError(csound, "%s: cannot prepare: %s", opcodeName, failure.what());
    }
    return OK;
  }

  void release() {
    if (work_ != nullptr) work_->abandon();
    work_ = nullptr;
  }

  void start() { waits_ ? work_->runNow() : work_->request(); }

  [[nodiscard]] bool exists() const { return work_ != nullptr; }
  [[nodiscard]] bool waits() const { return waits_; }
  Work* operator->() const { return work_; }
  Work& operator*() const { return *work_; }

 private:
  Work* work_;
  bool waits_;
};

/// An opcode's status and message outputs. Both are null if it has none.
struct Report {
  MYFLT* status;
  STRINGDAT* message;

  void begin(CSOUND* csound) const;
  /// Does not allocate. Without a text, the message stays.
  void tell(Status now, const char* text = nullptr) const;
};

}  // namespace crossconv

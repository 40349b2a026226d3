#include "csound/hosted_task.hpp"

#include "background/worker.hpp"

namespace crossconv {
namespace {

constexpr std::size_t kMessageBytes = 512;

int deleteWorker(CSOUND* /*csound*/, void* worker) {
  delete static_cast<Worker*>(worker);
  return OK;
}

Worker& workerOf(CSOUND* csound) {
  Worker*& worker = instanceVariable<Worker>(csound, "crossconv::worker");
  if (worker == nullptr) {
    worker = new Worker;
    csound->RegisterResetCallback(csound, worker, deleteWorker);
  }
  return *worker;
}

}  // namespace

void adoptTask(CSOUND* csound, std::unique_ptr<Task> task) {
  workerOf(csound).adopt(std::move(task));
}

void Report::begin(CSOUND* csound) const {
  if (status == nullptr) return;
  compat::reserveString(csound, *message, kMessageBytes);
  tell(Status::idle, "");
}

void Report::tell(Status now, const char* text) const {
  if (status == nullptr) return;
  *status = static_cast<MYFLT>(now);
  if (text != nullptr) compat::overwriteString(*message, text);
}

}  // namespace crossconv

// A sampling profiler that needs no privileges: a timer interrupts the performing thread, and the
// handler notes which instruction it was at.

#include <sys/syscall.h>
#include <ucontext.h>
#include <unistd.h>

#include <atomic>
#include <csignal>

#include "bench/meter.hpp"

namespace {

constexpr long kIntervalNs = 97'000;  // shares no rhythm with the engine's blocks

std::uint64_t* addresses;
std::int64_t wanted;
std::atomic<std::int64_t> taken;

std::uint64_t instructionAddress([[maybe_unused]] const ucontext_t& context) {
#if defined(__x86_64__)
  return context.uc_mcontext.gregs[REG_RIP];
#elif defined(__aarch64__)
  return context.uc_mcontext.pc;
#else
  return 0;
#endif
}

void takeSample(int /*signal*/, siginfo_t* /*info*/, void* context) {
  if (taken < wanted) addresses[taken++] = instructionAddress(*static_cast<ucontext_t*>(context));
}

}  // namespace

/// Performs until `count` addresses are written. Returns -1 if Csound stopped or there is no timer.
CROSSCONV_METER std::int64_t sampleAddresses(crossconv::PerformPeriod perform, void* csound,
                                             std::int64_t count, std::uint64_t* out) {
  addresses = out;
  wanted = count;
  taken = 0;

  sigevent event{};
  event.sigev_notify = SIGEV_THREAD_ID;
  event.sigev_signo = SIGPROF;
  event._sigev_un._tid = static_cast<pid_t>(syscall(SYS_gettid));
  timer_t timer{};
  // CPU-time clocks would only fire on the scheduler's tick.
  if (timer_create(CLOCK_MONOTONIC, &event, &timer) != 0) return -1;

  struct sigaction sampling {};
  struct sigaction previous {};
  sampling.sa_sigaction = takeSample;
  sampling.sa_flags = SA_SIGINFO | SA_RESTART;
  sigaction(SIGPROF, &sampling, &previous);
  const itimerspec schedule{{0, kIntervalNs}, {0, kIntervalNs}};
  int status = timer_settime(timer, 0, &schedule, nullptr);
  while (status == 0 && taken < wanted) status = perform(csound);
  timer_delete(timer);
  sigaction(SIGPROF, &previous, nullptr);
  return status == 0 ? 0 : -1;
}

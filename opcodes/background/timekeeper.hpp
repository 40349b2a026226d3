#pragma once

#include <atomic>
#include <cstdint>

namespace crossconv {

class Task;

/// Says in which step the audio thread learns that a task is done. That is all that differs between
/// two performances of the same input, so a host that notes it can play a concert again.
class Timekeeper {
 public:
  using Ticket = std::int64_t;

  /// While it exists, the tasks that this thread requests and looks at answer to the keeper.
  class Step {
   public:
    Step(Timekeeper& keeper, std::int64_t frame);
    ~Step();
    Step(const Step&) = delete;
    Step& operator=(const Step&) = delete;
  };

  Timekeeper();
  virtual ~Timekeeper();
  Timekeeper(const Timekeeper&) = delete;
  Timekeeper& operator=(const Timekeeper&) = delete;

  /// Null outside a Step.
  static Timekeeper* current();

  /// A ticket is 0 or more.
  virtual Ticket noteRequest(const Task& task) = 0;
  /// Asked at most once in each later step. It may give true only once `isBusy` is false.
  virtual bool letsArrive(Ticket ticket, const std::atomic<bool>& isBusy) = 0;

  /// Where the step begins.
  [[nodiscard]] std::int64_t frame() const { return frame_; }

 private:
  std::int64_t frame_ = 0;
};

}  // namespace crossconv

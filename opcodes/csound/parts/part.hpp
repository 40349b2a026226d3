#pragma once

#include <exception>

#include "csound/opcode.hpp"
#include "csound/parts/channels.hpp"
#include "csound/registry.hpp"
#include "dsp/core/denormals.hpp"

namespace crossconv {

/// An opcode that is a part of the instruments, and reads its own controls from their channels.
///
/// A `Part` has a `kName`, and a struct `Pins` with the pointers to the opcode's outputs and
/// inputs. It is built as `Part(binder, pins, arena)`, twice, as a processor is (see Arena), and
/// may throw there. Then come `reset()`, and `perform(pins)` in each period, which it works on
/// whole.
template <class Part>
struct PartOpcode : Opcode {
  // Every part shares the desk, and its binder hands it any channel or table.
  static constexpr int kAccess =
      compat::kReadsTables | compat::kWritesTables | compat::kUsesChannels;

  typename Part::Pins pins;

  struct Recipe {
    Binder binder;
    const typename Part::Pins& pins;
  };

  struct Built : Part {
    using Settings = Recipe;
    Built(const Recipe& recipe, Arena& arena) : Part(recipe.binder, recipe.pins, arena) {}
  };

  Hosted<Built> part;
  Count periodSamples;  ///< 0 until it is built

  int init(CSOUND* csound) {
    periodSamples = 0;
    Arguments arguments(Part::kName);
    const Clock clock{arguments.number("sr", compat::sampleRate(csound, h), 1000, 400000),
                      period().ksmps};
    arguments.number("kr", clock.periodsPerSecond(), 20, 400000);
    if (arguments.failed()) return arguments.report(csound);
    try {
      part.create(csound, {{csound, Desk::of(csound), clock}, pins});
      if constexpr (kHasDeinit<Part>) part->begin(csound);
    } catch (const std::exception& failure) {
      return csound->InitError(csound, "%s: %s", Part::kName, failure.what());
    }
    periodSamples = clock.periodSamples;
    return OK;
  }

  int perform(CSOUND* csound) {
    if (periodSamples == 0) return failUninitialised(csound, Part::kName);
    if (period().ksmps != periodSamples) return failLateSetksmps(csound, Part::kName);
    const FlushDenormals flush;
    if constexpr (std::is_void_v<decltype(part->perform(pins))>) {
      part->perform(pins);
      return OK;
    } else {
      return part->perform(pins)
                 ? OK
                 : csound->PerfError(csound, &h, "%s: a table was freed or resized", Part::kName);
    }
  }

  /// A part with background tasks makes them in `begin(csound)`, and gives them up in `deinit()`.
  void deinit() {
    if constexpr (kHasDeinit<Part>) {
      if (periodSamples != 0) part->deinit();
      periodSamples = 0;
    }
  }
};

/// The base of a part that has nothing to reset.
struct Stateless {
  void reset() {}
};

/// An input's number, 1 or 2, or a pedal's, from an init-time argument. Throws.
int numberFrom(const MYFLT* argument, int highest);

}  // namespace crossconv

#pragma once

#include <type_traits>

#include "csound/compat.hpp"

namespace crossconv {

template <class Op, class = void>
inline constexpr compat::Pass kPerformPass = nullptr;

template <class Op>
int performPass(CSOUND* csound, void* op) {
  return static_cast<Op*>(op)->perform(csound);
}

template <class Op, class = void>
inline constexpr bool kHasDeinit = false;

template <class Op>
inline constexpr bool kHasDeinit<Op, std::void_t<decltype(&Op::deinit)>> = true;

template <class Op>
int deinitPass(CSOUND* /*csound*/, [[maybe_unused]] void* op) {
  if constexpr (kHasDeinit<Op>) static_cast<Op*>(op)->deinit();
  return OK;
}

template <class Op>
inline constexpr compat::Pass kDeinitPass = kHasDeinit<Op> ? deinitPass<Op> : nullptr;

template <class Op>
int initPass(CSOUND* csound, void* op) {
  compat::requestDeinit(csound, op, kDeinitPass<Op>);
  // A reinit, even one that fails, ends what the pass before it began.
  deinitPass<Op>(csound, op);
  return static_cast<Op*>(op)->init(csound);
}

template <class Op>
inline constexpr compat::Pass kPerformPass<Op, std::void_t<decltype(&Op::perform)>> =
    performPass<Op>;

/// Describes the opcode struct `Op`, which has `int init(CSOUND*)` and, unless it only runs at
/// init, `int perform(CSOUND*)`. It may have a `void deinit()`, which must be safe to repeat.
template <class Op>
constexpr compat::Entry entryOf(const char* name, const char* outputs, const char* inputs) {
  static_assert(sizeof(Op) < 65536, "Csound 6 keeps an opcode's size in 16 bits");
  static_assert(std::is_trivial_v<Op>, "Csound zeroes the struct, and runs no constructor");
  return {name,         outputs,          inputs,          sizeof(Op),
          initPass<Op>, kPerformPass<Op>, kDeinitPass<Op>, Op::kAccess};
}

/// A constant of this type in an opcode's file adds the opcode to the library.
class Registration {
 public:
  explicit Registration(const compat::Entry& entry) noexcept : Registration(entry, nullptr) {}
  /// Takes over Csound's own opcode of that name, which a call with `stockArguments` finds.
  Registration(const compat::Entry& entry, const char* stockArguments) noexcept;

  /// Safe to repeat: Csound initialises a module several times.
  static int installAll(CSOUND* csound);
  /// Whether an orchestra that uses this stock name gets our code.
  static bool hasTakenOver(CSOUND* csound, const char* name);

 private:
  [[nodiscard]] OENTRY* findStock(CSOUND* csound) const;
  void takeOver(CSOUND* csound) const;

  compat::Entry entry_;
  const char* stockArguments_;
  const Registration* next_;
};

}  // namespace crossconv

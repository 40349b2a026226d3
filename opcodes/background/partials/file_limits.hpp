#pragma once

#include <array>
#include <charconv>
#include <string>

#include "dsp/partials/tracks.hpp"

// What a file of partials may hold, in either format. Each function throws a message for the user.
namespace crossconv {

constexpr Count kLargestValue = 1'000'000;
constexpr Count kLargestCount = 2'000'000'000;
constexpr Count kMostFrames = 2'000'000;
constexpr Count kMostPoints = 50'000'000;

/// In any locale.
template <class Number, class... Format>
std::string textOf(Number value, Format... format) {
  std::array<char, 64> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value, format...).ptr};
}

double secondsOf(Count frame, const Tracks& tracks);
/// To a tenth of a sample at any rate.
std::string timeOf(double seconds);
/// Whether there is neither an attack nor a residual.
bool isSinesAlone(const Tracks& tracks);

void requireAtMost(Count most, Count count, const char* things);
void requireSound(const Tracks& tracks);
void checkSize(const Tracks& tracks);

void setResidual(Tracks& tracks, Count channel, Count frame, Count band, float level);
/// In any order, with orderAttacks() after the last.
void addAttack(Tracks& tracks, Count channel, double seconds);
void orderAttacks(Tracks& tracks);

}  // namespace crossconv

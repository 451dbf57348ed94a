#pragma once

#include <cstdint>
#include <stdexcept>

namespace taktline {

// Python scales the user's times to whole numbers.
using Time = std::int64_t;

// For all the work of a line or a day, so that a station count times a cycle cannot overflow.
inline constexpr Time kMaxTime = 100'000'000'000'000;

constexpr Time divide_up(Time a, Time b) { return (a + b - 1) / b; }

inline void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

}  // namespace taktline

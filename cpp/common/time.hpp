#pragma once

#include <algorithm>
#include <cstdint>
#include <stdexcept>

namespace taktline {

// Python scales the user's times to whole numbers.
using Time = std::int64_t;

// For all the work of a line or a day, so that a station count times a cycle cannot overflow.
inline constexpr Time kMaxTime = 100'000'000'000'000;

constexpr Time divide_up(Time a, Time b) { return (a + b - 1) / b; }

// The least number in low .. most that passes `test`, or most + 1 if none does. Every number above
// one that passes must pass too. It doubles its step from `low`, where the answer mostly is.
template <class Test>
int first_passing(int low, int most, Test test) {
  int high = low;
  for (int step = 1; high <= most && !test(high); step *= 2) {
    low = high + 1;
    high = std::min(high + step, most + 1);
  }
  while (low < high) {
    const int middle = (low + high) / 2;
    if (test(middle)) {
      high = middle;
    } else {
      low = middle + 1;
    }
  }
  return low;
}

inline void require(bool condition, const char* message) {
  if (!condition) throw std::invalid_argument(message);
}

}  // namespace taktline

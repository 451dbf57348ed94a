// Dual feasible functions. A measure weighs the tasks so that no station can hold more than a
// capacity; any set of tasks then needs at least weight / capacity stations. The sizes may be times
// against the cycle, or a limited column against its limit. None may exceed it.
#pragma once

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "balancing/model/line.hpp"

namespace taktline::balancing {

// Small enough that the weight of a whole line, or the capacity of all stations, fits 32 bits.
inline constexpr std::int32_t kMaxCapacity = 50'000;
static_assert(std::int64_t{kMaxCapacity} * std::max(kMaxTasks, kMaxStations) <= INT32_MAX);
// The weight that stands for an LP price of 1. Most small denominators divide it exactly.
inline constexpr double kPriceScale = 45360;

struct Measure {
  std::vector<std::int32_t> weights;  // by task, 0 .. capacity
  std::int32_t capacity = 1;

  std::int64_t total() const;
  double stations() const { return static_cast<double>(total()) / capacity; }
  int bound() const { return static_cast<int>(divide_up(total(), capacity)); }
};

// The function of Fekete and Schepers (2001) that rounds down to k-ths of the cycle. k = 1 counts
// the tasks over half a cycle, and k = 2 goes by thirds: the bounds of Johnson (1988).
Measure fraction_measure(std::span<const Time> times, Time cycle, int k);

// The bound L2 of Martello and Toth (1990), at its best threshold: tasks under the threshold weigh
// nothing, and tasks that leave less room than that weigh a whole station.
Measure threshold_measure(std::span<const Time> times, Time cycle);

// One measure for each of the `most` largest groups that must stay apart. The tasks of the group
// weigh a station each.
std::vector<Measure> apart_measures(const Line& line, int most);

// Several measures side by side, so that a search adds and compares them as one vector.
inline constexpr int kLanes = 8;

struct Weights {
  std::array<std::int32_t, kLanes> lane{};

  Weights& operator+=(const Weights& other) {
    for (int k = 0; k < kLanes; ++k) lane[k] += other.lane[k];
    return *this;
  }
  Weights& operator-=(const Weights& other) {
    for (int k = 0; k < kLanes; ++k) lane[k] -= other.lane[k];
    return *this;
  }
  // `stations` is at most kMaxStations, or the product may overflow.
  bool fits(const Weights& capacity, int stations) const {
    int over = 0;
    for (int k = 0; k < kLanes; ++k) over |= lane[k] > capacity.lane[k] * stations;
    return over == 0;
  }
};

}  // namespace taktline::balancing

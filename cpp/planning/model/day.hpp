// A day's demand, and what a sequence of it leaves undone at a station.
#pragma once

#include <algorithm>
#include <compare>
#include <span>
#include <vector>

#include "sequencing/model/mix.hpp"

namespace taktline::planning {

using sequencing::Sequence;

struct Day {
  // With `returning`, operators must be back at their start after their last unit.
  Day(std::vector<int> model_demands, Time cycle_time, bool returning);

  int models() const { return static_cast<int>(demands.size()); }

  std::vector<int> demands;
  Time cycle;
  bool return_to_start;
  int units = 0;
};

// A station as the sequence meets it. Each of k parallel operators gets every k-th unit, which is
// within reach for k times the length.
struct Workload {
  std::vector<Time> times;  // by model
  Time length = 0;
  int operators = 1;

  // An operator starts a unit somewhere in 0 .. slack, and moves on by its time less `pace`.
  Time slack(const Day& day) const { return operators * std::max<Time>(0, length - day.cycle); }
  Time pace(const Day& day) const { return operators * std::min(length, day.cycle); }

  auto operator<=>(const Workload&) const = default;
};

// Throws std::invalid_argument on anything that a search could trip over.
void require_fit(const Day& day, const Workload& station);

Time overload(const Day& day, const Workload& station, std::span<const int> sequence);
Time overload(const Day& day, std::span<const Workload> stations, std::span<const int> sequence);

// What no order avoids: the times beyond the length, and the work for which the day is too short.
Time unavoidable(const Day& day, const Workload& station);
// False only if every order leaves the unavoidable overload and no more.
bool order_matters(const Day& day, const Workload& station);

// For the sequencing engine, which knows stations of one operator only. Times are cut to the
// length, so its overloads are short by `beyond_length`.
sequencing::Mix as_mix(const Day& day, std::span<const Workload> stations);
Time beyond_length(const Day& day, const Workload& station);
bool any_parallel(std::span<const Workload> stations);

}  // namespace taktline::planning

// An answer on a line with a layout, and what it costs.
#pragma once

#include <span>
#include <vector>

#include "balancing/model/cycle.hpp"
#include "balancing/model/line.hpp"

namespace taktline::balancing::layouts {

inline constexpr int kNoCap = 1 << 28;

// The three counts of a balance, of a part of one or of a station. It also serves as their caps.
struct Cost {
  int operators = 0;
  int stations = 0;
  int shared = 0;  // operators in stations that have several in parallel

  Cost operator+(const Cost& other) const {
    return {operators + other.operators, stations + other.stations, shared + other.shared};
  }
  Cost operator-(const Cost& other) const {
    return {operators - other.operators, stations - other.stations, shared - other.shared};
  }
  bool within(const Cost& caps) const {
    return operators <= caps.operators && stations <= caps.stations && shared <= caps.shared;
  }
  bool operator==(const Cost&) const = default;
};

// One of the three counts.
using Count = int Cost::*;

// Converts the user's caps, where 0 means none. With one operator a station, only stations count.
inline Cost caps_of(const Line& line, int operators, int stations) {
  Cost caps{operators ? std::min(operators, kNoCap) : kNoCap,
            std::min(stations ? stations : kNoCap, line.most_stations), kNoCap};
  if (line.layout.most_operators() > 1) return caps;
  return {kNoCap, std::min(caps.operators, caps.stations), kNoCap};
}

inline Cost station_cost(const Layout& layout, int operators) {
  // On a line with one operator a station, even an empty station counts as one operator.
  if (layout.most_operators() == 1) return {1, 1, 0};
  return {operators, 1, layout.parallel > 1 && operators > 1 ? operators : 0};
}

// Vectors by task, empty if no balance was found. Posts and starts are for crews, and legs for a U.
struct Staffing {
  std::vector<int> stations, legs, posts;
  std::vector<Time> starts;

  bool empty() const { return stations.empty(); }
};

// From the loads along the line. Each task of a crew starts as early as its order allows.
Staffing assemble(const Line& line, std::span<const std::vector<int>> loads);
// The inverse of `assemble`.
StationLoads loads_of(const Line& line, const Staffing& staffing);
// A balance with one operator a station, who takes the tasks in order.
Staffing from_straight(const Line& line, const Balance& balance);

// The operators that a load needs: a crew's posts, or in parallel the fewest for time and limits.
int operators_of(const Line& line, Cycle cycle, std::span<const int> load);
Cost cost_of(const Line& line, Cycle cycle, const Staffing& staffing);
// The shortest cycle time at which the balance needs no more operators than it does at `cycle`.
Cycle cycle_of(const Line& line, Cycle cycle, const Staffing& staffing);

}  // namespace taktline::balancing::layouts

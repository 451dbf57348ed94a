// The level objective (Miltenburg 1989) as a cost for each unit, after Kubiak and Sethi (1991).
//
// The sum over positions and families of (units so far - position × share)² is least for a family
// if each of its copies stands at its ideal position. A copy elsewhere adds a cost that depends on
// nothing else. Costs count in 1 / units, and on any sequence add up to less than units⁴ / 15.
#pragma once

#include <algorithm>

#include "sequencing/model/day.hpp"

namespace taktline::sequencing {

// Positions and a family's copies count from 0.
inline int ideal_position(int units, int demand, int copy) {
  return static_cast<int>(divide_up(Time{units} * (2 * copy + 1), 2 * demand)) - 1;
}

// Up to a constant for each copy.
inline Time raw_deviation(int units, int demand, int copy, int position) {
  return position * (Time{demand} * (position + 1) - Time{units} * (2 * copy + 1));
}

// A copy of a family. Its cost is convex in the position, and 0 at the ideal one.
struct Copy {
  Copy(const Day& day, int of_family, int number)
      : family(of_family),
        demand(day.family_demands[family]),
        ideal(ideal_position(day.units, demand, number)),
        pull(Time{day.units} * (2 * number + 1)) {}

  Time cost(int position) const {
    return (position - ideal) * (Time{demand} * (position + ideal + 1) - pull);
  }

  int family, demand, ideal;
  Time pull;
};

inline Time deviation(const Day& day, std::span<const int> sequence) {
  std::vector<int> counts(day.family_demands.size());
  Time total = 0;
  for (int at = 0; at < day.units; ++at) {
    const int family = day.families[sequence[at]];
    total += Copy(day, family, counts[family]++).cost(at);
  }
  return total;
}

}  // namespace taktline::sequencing

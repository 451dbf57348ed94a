// What a plant asks of a task and of a station, beyond time and precedence. `OpenStation` tests it.
//
// On a straight line, tasks that must share a station reach the core already merged into one.
#pragma once

#include <algorithm>
#include <limits>
#include <utility>
#include <vector>

#include "common/time.hpp"

namespace taktline::balancing {

inline constexpr int kAnyZone = 0;
inline constexpr int kAny = -1;
inline constexpr int kNoStation = std::numeric_limits<int>::max() / 4;

// Stations are numbered from 0 in the core.
using StationRange = std::pair<int, int>;

struct Restriction {
  int zone = kAnyZone;                // a station holds tasks of one zone only
  std::vector<int> apart;             // groups; a station holds one task of a group at most
  std::vector<StationRange> allowed;  // rising and disjoint; empty allows every station
  std::vector<int> machines;          // the machine types that it needs, each listed once
  std::vector<Time> amounts;          // what it uses of each of the line's limits; may be empty
  // These three are for lines with a layout.
  int together = kAny;  // a group, whose tasks share a station
  int post = kAny;      // the operator of a crew who does it; on two sides 0 is left and 1 right
  int leg = kAny;       // on a U, 0 is the way out and 1 the way back

  bool pinned() const { return !allowed.empty(); }

  // The first allowed station from `station` on, or kNoStation.
  int allowed_from(int station) const {
    if (!pinned()) return station;
    const auto range = std::ranges::lower_bound(allowed, station, {}, &StationRange::second);
    return range == allowed.end() ? kNoStation : std::max(station, range->first);
  }
  // The last allowed station up to `station`, or -1.
  int allowed_up_to(int station) const {
    if (!pinned()) return station;
    const auto range = std::ranges::upper_bound(allowed, station, {}, &StationRange::first);
    return range == allowed.begin() ? -1 : std::min(station, (range - 1)->second);
  }
  bool allows(int station) const { return allowed_from(station) == station; }
};

// A sum over a station's tasks that is capped: floor space, say, or one model's peak load.
struct Limit {
  std::vector<Time> most;      // the cap for 1, 2, ... operators; the last also holds for more
  bool each_operator = false;  // in a crew, `most[0]` caps each operator's own sum

  Time at(int operators) const {
    return each_operator ? most[0] * operators
                         : most[std::min<std::size_t>(operators, most.size()) - 1];
  }
};

}  // namespace taktline::balancing

// The tasks of a line: whole-number times, precedence and restrictions.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

#include "balancing/restrictions.hpp"
#include "common/time.hpp"

namespace taktline::balancing {

inline constexpr int kMaxTasks = 20'000;
inline constexpr int kMaxStations = 2 * kMaxTasks;

// The end of the line that a search works from. Seen from the back, every arc is reversed.
enum Side : int { kFront = 0, kBack = 1 };
inline constexpr std::array<Side, 2> kSides{kFront, kBack};
constexpr Side opposite(Side side) { return side == kFront ? kBack : kFront; }

using Arc = std::pair<int, int>;

// The neighbours of each task on either side, packed into two arrays.
class Arcs {
 public:
  Arcs() = default;
  Arcs(int tasks, const std::vector<Arc>& arcs);

  // The tasks directly after `task`, as seen from `side`.
  std::span<const int> next(Side side, int task) const {
    return {ends_[side].data() + starts_[side][task], ends_[side].data() + starts_[side][task + 1]};
  }
  std::span<const int> previous(Side side, int task) const { return next(opposite(side), task); }

 private:
  std::array<std::vector<int>, 2> starts_, ends_;
};

struct Line {
  // Throws std::invalid_argument on anything that a search could trip over.
  Line(std::vector<Time> task_times, const std::vector<Arc>& precedence,
       std::vector<Restriction> task_restrictions);

  int size() const { return static_cast<int>(times.size()); }
  bool restricted() const { return zones > 0 || groups > 0 || pinned; }

  // The same line with task tasks[i] as task i.
  Line renumbered(const std::vector<int>& tasks) const;

  std::vector<Time> times;
  std::vector<Restriction> restrictions;
  Arcs arcs;
  std::array<std::vector<int>, 2> order;  // by side: every task after those that precede it
  Time total = 0;
  Time longest = 0;
  int zones = 0;        // numbered 1 .. zones
  int groups = 0;       // numbered 0 .. groups - 1
  bool pinned = false;  // some task has allowed stations, so station numbers matter
  // If there is a balance at all, there is one with at most this many stations.
  int most_stations = 0;
};

// A cycle that allows the same loads, is positive, and is no longer than all tasks together.
inline Time useful_cycle(const Line& line, Time cycle) {
  return std::max<Time>(1, std::min(cycle, line.total));
}

// The station of each task; empty for "none found".
using Balance = std::vector<int>;

int count_stations(const Balance& balance);
std::vector<Time> station_loads(const Line& line, const Balance& balance);
Time longest_load(const Line& line, const Balance& balance);

// Takes out each empty station that no allowed station of a later task holds in place.
void close_gaps(const Line& line, Balance& balance);

}  // namespace taktline::balancing

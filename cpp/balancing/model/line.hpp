// The tasks of a line: whole-number times, precedence and restrictions.
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "balancing/model/features.hpp"
#include "balancing/model/restrictions.hpp"
#include "common/time.hpp"

namespace taktline::balancing {

inline constexpr int kMaxTasks = 20'000;
inline constexpr int kMaxOperators = 32;  // in one station
inline constexpr int kMaxStations = 2 * kMaxTasks;

// The end of the line that a search works from. Seen from the back, every arc is reversed.
enum Direction : int { kForward = 0, kBackward = 1 };
inline constexpr std::array<Direction, 2> kDirections{kForward, kBackward};
constexpr Direction opposite(Direction direction) {
  return direction == kForward ? kBackward : kForward;
}

inline constexpr int kNoTask = -1;

using Arc = std::pair<int, int>;

// The neighbours of each task in either direction, packed into two arrays.
class Arcs {
 public:
  Arcs() = default;
  Arcs(int tasks, const std::vector<Arc>& arcs);

  // The tasks directly after `task`, as seen from `direction`.
  std::span<const int> next(Direction direction, int task) const {
    return {ends_[direction].data() + starts_[direction][task],
            ends_[direction].data() + starts_[direction][task + 1]};
  }
  std::span<const int> previous(Direction direction, int task) const {
    return next(opposite(direction), task);
  }

  // The places in 0 .. last at which the task breaks no arc, given the place of each other task.
  StationRange window(int task, const std::vector<int>& places, int last) const {
    int first = 0;
    for (const int other : previous(kForward, task)) first = std::max(first, places[other]);
    for (const int other : next(kForward, task)) last = std::min(last, places[other]);
    return {first, last};
  }

 private:
  std::array<std::vector<int>, 2> starts_, ends_;
};

// How stations are laid out and staffed. The default is a straight line with an operator each.
struct Layout {
  bool u = false;
  int parallel = 1;  // the most operators who take units in turn
  int crew = 1;      // the most operators who work on one unit at once

  int most_operators() const { return std::max(parallel, crew); }
  bool plain() const { return !u && most_operators() == 1; }
};

struct Line {
  // Throws std::invalid_argument on anything that a search could trip over.
  Line(std::vector<Time> task_times, const std::vector<Arc>& precedence,
       std::vector<Restriction> task_restrictions, std::vector<Limit> station_limits = {},
       int most_types = 0, Layout line_layout = {});

  int size() const { return static_cast<int>(times.size()); }
  // Whether an open station has more to test than time.
  bool restricted() const { return restricted_; }

  // One limit's amounts, by task.
  std::vector<Time> column(int limit) const;

  // The arcs between these tasks, with task tasks[i] as task i.
  std::vector<Arc> arcs_among(std::span<const int> tasks) const;

  std::vector<Time> times;
  std::vector<Restriction> restrictions;
  std::vector<Limit> limits;
  std::vector<Time> amounts;  // those of the restrictions in one array: by task, then by limit
  int machine_types;          // the most in a station, or 0 for any number
  Layout layout;
  Features features;
  std::vector<std::string> switched_off;  // the names of pruning rules that a test turns off
  Arcs arcs;
  std::array<std::vector<int>, 2> order;  // by direction: the tasks in a working order
  Time total = 0;
  Time longest = 0;
  int zones = 0;        // numbered 1 .. zones
  int groups = 0;       // numbered 0 .. groups - 1
  int machines = 0;     // types, numbered 0 .. machines - 1
  bool pinned = false;  // some task has allowed stations, so station numbers matter
  // If there is a balance at all, there is one with at most this many stations.
  int most_stations = 0;

 private:
  void check_limits();
  void find_features();

  bool restricted_ = false;
};

// Returns a cycle time that allows the same loads, but is positive and no longer than all tasks
// together.
inline Time useful_cycle(const Line& line, Time cycle) {
  return std::max<Time>(1, std::min(cycle, line.total));
}

// A load is a list of tasks, each after those that it waits for. In a layout, a task's post in its
// crew and its leg of a U are packed into its number. Both are 0 on a straight line.
constexpr int pack(int task, int post, int leg) { return task | post << 16 | leg << 24; }
constexpr int task_of(int packed) { return packed & 0xffff; }
constexpr int post_of(int packed) { return packed >> 16 & 0xff; }
constexpr int leg_of(int packed) { return packed >> 24; }

using StationLoads = std::vector<std::vector<int>>;  // by station

// The size of each task in time or in a limited column, and how much of that a station holds.
struct Dimension {
  std::span<const Time> sizes;
  Time capacity;
};

// The station of each task. It is empty if no balance was found.
using Balance = std::vector<int>;

int count_stations(const Balance& balance);
std::vector<Time> station_loads(const Line& line, const Balance& balance);
Time longest_load(const Line& line, const Balance& balance);

// Takes out each empty station that no allowed station of a later task holds in place.
void close_gaps(const Line& line, Balance& balance);

}  // namespace taktline::balancing

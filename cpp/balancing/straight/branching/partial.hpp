// A search node: some stations are filled, from either end, and the rest of the tasks are left.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "balancing/straight/bounds/counting.hpp"
#include "balancing/straight/preprocess/instance.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

constexpr std::uint64_t task_hash(int task) { return scramble(0x9e3779b97f4a7c15ULL * (task + 1)); }

// Which end a search fills next. kBidirectional takes the one that has fewer loads to choose from,
// as SALOME does (Scholl and Klein 1997).
enum class Directions { kForward, kBackward, kBidirectional };

inline Directions usable_directions(const Line& line, Directions wanted) {
  return kReversal.supports(line) ? wanted : Directions::kForward;
}

// The question that a search answers, SALBP-F: do the tasks fit in this many stations?
struct Goal {
  Goal(const Instance& of, int station_count);

  // The station that a search in this direction fills after `filled` others.
  int station(Direction direction, int filled) const {
    return direction == kForward ? filled : stations - 1 - filled;
  }

  const Instance& instance;
  const int stations;
  // By direction and task: it stands in one of the stations opens .. closes, counted from that end.
  std::array<std::vector<int>, 2> opens, closes;
  std::array<std::vector<std::vector<int>>, 2> closing;  // by direction and station: the tasks
  bool possible;        // false if the windows alone answer the question
  bool deadlines_bind;  // so often that a search should ask `can_meet_deadlines` at each node
};

class Partial {
 public:
  Partial() = default;
  explicit Partial(const Instance& instance);

  const Word* left() const { return sets_.data(); }
  // The tasks left that nothing left precedes, as seen from `direction`.
  const Word* ready(Direction direction) const { return sets_.data() + (1 + direction) * words_; }
  int depth() const { return filled[kForward] + filled[kBackward]; }

  std::uint64_t hash_after(std::span<const int> load) const {
    std::uint64_t after = hash;
    for (const int task : load) after ^= task_hash(task);
    return after;
  }

  // Fills the next station from one end.
  void place(const Instance& instance, Direction direction, std::span<const int> load);

  std::array<int, 2> filled{};
  // Of the tasks left:
  int count = 0;
  Time time = 0;
  Weights weights;
  Totals totals;
  std::uint64_t hash = 0;

 private:
  int words_ = 0;
  std::vector<Word> sets_;
};

// Whether the tasks left can meet their last stations, as far as their sizes show.
bool can_meet_deadlines(const Goal& goal, const Partial& partial, Direction direction,
                        Meter& meter);

}  // namespace taktline::balancing::straight

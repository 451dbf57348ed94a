// A search node: some stations are filled, from either end, and the rest of the tasks are left.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "balancing/paced.hpp"
#include "common/random.hpp"

namespace taktline::balancing {

constexpr std::uint64_t task_hash(int task) { return scramble(0x9e3779b97f4a7c15ULL * (task + 1)); }

// The question that a search answers: do the tasks fit in this many stations?
struct Goal {
  Goal(const Paced& of, int station_count);

  // The station that a side fills after `filled` others.
  int station(Side side, int filled) const {
    return side == kFront ? filled : stations - 1 - filled;
  }

  const Paced& paced;
  const int stations;
  // By side and task: it stands in one of that side's stations opens .. closes, counted from 0.
  std::array<std::vector<int>, 2> opens, closes;
  std::array<std::vector<std::vector<int>>, 2> closing;  // by side and station: the tasks
  bool possible;  // false if the windows alone answer the question
};

class Partial {
 public:
  Partial() = default;
  explicit Partial(const Paced& paced);

  const Word* left() const { return sets_.data(); }
  // The tasks left that nothing left precedes, as seen from `side`.
  const Word* ready(Side side) const { return sets_.data() + (1 + side) * words_; }
  int depth() const { return filled[kFront] + filled[kBack]; }

  std::uint64_t hash_after(std::span<const int> load) const {
    std::uint64_t after = hash;
    for (const int task : load) after ^= task_hash(task);
    return after;
  }

  // Fills the next station on one side.
  void place(const Paced& paced, Side side, std::span<const int> load);

  std::array<int, 2> filled{};
  // Of the tasks left:
  int count = 0;
  Time time = 0;
  Weights weights;
  std::vector<Time> zone_time;  // empty on a line without zones
  std::uint64_t hash = 0;

 private:
  int words_ = 0;
  std::vector<Word> sets_;
};

// Whether the tasks left can meet their last stations, as far as their times show.
bool can_meet_deadlines(const Goal& goal, const Partial& partial, Side side, Meter& meter);

}  // namespace taktline::balancing

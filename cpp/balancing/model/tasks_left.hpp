// The tasks that a partial balance has not placed yet.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "balancing/model/graph.hpp"
#include "common/random.hpp"

namespace taktline::balancing {

// The hash of a set of tasks is the exclusive or of these.
constexpr std::uint64_t task_hash(int task) { return scramble(0x9e3779b97f4a7c15ULL * (task + 1)); }

class TasksLeft {
 public:
  TasksLeft() = default;
  explicit TasksLeft(const Graph& graph)
      : count(graph.line.size()), words_(graph.words), sets_(3 * words_) {
    for (int task = 0; task < count; ++task) {
      insert(sets_.data(), task);
      for (const Direction direction : kDirections) {
        if (graph.arcs.previous(direction, task).empty()) set_ready(direction, task);
      }
      hash ^= task_hash(task);
    }
  }

  const Word* left() const { return sets_.data(); }
  // The tasks left that no other task left precedes, as seen from `direction`.
  const Word* ready(Direction direction) const { return sets_.data() + (1 + direction) * words_; }

  // The hash and the set of the tasks that would be left after a load, without placing it.
  std::uint64_t hash_after(std::span<const int> load) const {
    std::uint64_t after = hash;
    for (const int packed : load) after ^= task_hash(task_of(packed));
    return after;
  }
  void left_after(std::span<const int> load, std::vector<Word>& set) const {
    set.assign(left(), left() + words_);
    for (const int packed : load) erase(set.data(), task_of(packed));
  }

  int count = 0;
  std::uint64_t hash = 0;

 protected:
  void remove(int task) {
    for (int set = 0; set < 3; ++set) erase(&sets_[set * words_], task);
    --count;
    hash ^= task_hash(task);
  }

  // Finds the tasks that have become ready in this direction, once all of a load is removed.
  void find_ready(const Arcs& arcs, Direction direction, std::span<const int> load) {
    const auto is_left = [this](int task) { return has(left(), task); };
    for (const int packed : load) {
      for (const int next : arcs.next(direction, task_of(packed))) {
        if (is_left(next) && std::ranges::none_of(arcs.previous(direction, next), is_left)) {
          set_ready(direction, next);
        }
      }
    }
  }

 private:
  void set_ready(Direction direction, int task) { insert(&sets_[(1 + direction) * words_], task); }

  int words_ = 0;
  std::vector<Word> sets_;  // the tasks left, and those that are ready in each direction
};

}  // namespace taktline::balancing

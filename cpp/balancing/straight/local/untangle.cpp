#include "balancing/straight/local/untangle.hpp"

#include <queue>

namespace taktline::balancing::straight {
namespace {

class Untangler {
 public:
  Untangler(const Graph& graph, const Balance& loads, const std::vector<double>& places,
            Direction direction)
      : arcs_(graph.arcs),
        loads_(loads),
        places_(places),
        direction_(direction),
        balance_(loads.size(), kNone),
        next_(loads.size()),
        firsts_(places.size(), kNone),
        waits_(places.size()),
        visits_(places.size(), kNone) {
    for (int task = 0; task < std::ssize(loads); ++task) {
      next_[task] = std::exchange(firsts_[loads[task]], task);
      for (const int before : arcs_.previous(direction, task)) {
        waits_[loads[task]] += loads[before] != loads[task];
      }
    }
    for (int load = 0; load < std::ssize(places); ++load) {
      if (firsts_[load] != kNone && waits_[load] == 0) release(load);
    }
  }

  Balance run(Random& random, Meter& meter) {
    for (int task = 0; task < std::ssize(loads_); ++task) {
      while (balance_[task] == kNone) {
        if (ready_.empty()) {
          part(task_in_ring(task, random, meter));
        } else {
          const int load = ready_.top().second;
          ready_.pop();
          for (int own = firsts_[load]; own != kNone; own = next_[own]) place(own);
        }
        ++stations_;
      }
    }
    for (int& station : balance_)
      station = direction_ == kForward ? station : stations_ - 1 - station;
    meter.spend(5 * std::ssize(loads_));
    return balance_;
  }

 private:
  static constexpr int kNone = -1;

  void release(int load) {
    ready_.emplace(direction_ == kForward ? -places_[load] : places_[load], load);
  }

  void place(int task) {
    balance_[task] = stations_;
    for (const int after : arcs_.next(direction_, task)) {
      if (loads_[after] != loads_[task] && --waits_[loads_[after]] == 0) release(loads_[after]);
    }
  }

  // Gives the task its own station. It is ready, so its load's count of waits does not change.
  void part(int task) {
    int* link = &firsts_[loads_[task]];
    while (*link != task) link = &next_[*link];
    *link = next_[task];
    place(task);
  }

  // Walks back from the task through unplaced predecessors, and returns the first that is ready.
  int ready_before(int task, Meter& meter) const {
    for (;; meter.spend(1)) {
      const std::span<const int> before = arcs_.previous(direction_, task);
      const auto open =
          std::ranges::find(before, kNone, [&](int other) { return balance_[other]; });
      if (open == before.end()) return task;
      task = *open;
    }
  }

  // An unplaced task of another load that this load waits for.
  int holding_up(int load) const {
    for (int task = firsts_[load];; task = next_[task]) {
      for (const int before : arcs_.previous(direction_, task)) {
        if (balance_[before] == kNone && loads_[before] != load) return before;
      }
    }
  }

  // No load is ready, so stepping from each load to a ready task that it waits for must run into a
  // cycle. Returns a random task of that cycle.
  int task_in_ring(int task, Random& random, Meter& meter) {
    std::vector<int> trail;
    for (task = ready_before(task, meter); visits_[loads_[task]] == kNone;) {
      visits_[loads_[task]] = static_cast<int>(trail.size());
      trail.push_back(task);
      task = ready_before(holding_up(loads_[task]), meter);
    }
    const int first = visits_[loads_[task]];
    for (const int passed : trail) visits_[loads_[passed]] = kNone;
    trail[first] = task;
    return trail[first + random.below(static_cast<int>(trail.size()) - first)];
  }

  const Arcs& arcs_;
  const Balance& loads_;
  const std::vector<double>& places_;
  const Direction direction_;
  Balance balance_;
  int stations_ = 0;
  std::vector<int> next_;  // by task: the next of its load
  // By load: its first task, the arcs into it from unplaced tasks, and its index in `trail`.
  std::vector<int> firsts_, waits_, visits_;
  std::priority_queue<std::pair<double, int>> ready_;
};

}  // namespace

Balance untangle(const Graph& graph, const Balance& loads, const std::vector<double>& places,
                 Direction direction, Random& random, Meter& meter) {
  return Untangler(graph, loads, places, direction).run(random, meter);
}

}  // namespace taktline::balancing::straight

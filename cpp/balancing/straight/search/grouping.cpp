#include "balancing/straight/search/grouping.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

namespace taktline::balancing::straight {
namespace {

struct GroupingParameters {
  // The program stops once its bound is this many stations too high, which rounding cannot undo.
  double margin = 0.02;
  double least_amount = 1e-4;  // a load with a larger value in the LP counts as used
  double second_task = 0.5;    // the weight of the second task in a pair's urgency
  // Each open decision keeps a program. Beyond this the search gives up its turn.
  std::size_t most_bytes = std::size_t{64} << 20;
};
constexpr GroupingParameters kGroupingSearch;

// Precedence among groups of tasks that share a station.
class Groups {
 public:
  explicit Groups(const Graph& graph)
      : tasks_(graph.line.size()),
        words_(graph.words),
        count_(tasks_),
        reach_(graph.followers),
        leaders_(tasks_) {
    for (int task = 0; task < tasks_; ++task) {
      for (BitMatrix& reach : reach_) insert(reach[task], task);
      leaders_[task] = task;
    }
  }

  int count() const { return count_; }
  int leader(int task) const { return leaders_[task]; }
  // The tasks in the task's station or beyond it, as seen from `direction`.
  const Word* reach(Direction direction, int task) const { return reach_[direction][task]; }

  // Joins their groups and all that lies between them.
  void join(int a, int b) {
    for (BitMatrix& reach : reach_) {
      for (int w = 0; w < words_; ++w) reach[a][w] |= reach[b][w];
    }
    for (const Direction direction : kDirections) {
      BitMatrix& reach = reach_[direction];
      for_each(reach_[opposite(direction)][a], words_, [&](int task) {
        for (int w = 0; w < words_; ++w) reach[task][w] |= reach[a][w];
      });
    }
    for_each_in(
        words_, [&](int w) { return reach_[kForward][a][w] & reach_[kBackward][a][w]; },
        [&](int task) {
          count_ -= leaders_[task] == task;
          leaders_[task] = a;
        });
    ++count_;
  }

  // A station for each group, ordered by the number of tasks before it, which keeps precedence.
  Balance balance() const {
    std::vector<std::pair<int, int>> order;
    for (int task = 0; task < tasks_; ++task) {
      if (leaders_[task] != task) continue;
      int before = 0;
      for_each(reach(kBackward, task), words_, [&](int) { ++before; });
      order.emplace_back(before, task);
    }
    std::ranges::sort(order);
    Balance stations(tasks_);
    for (int station = 0; station < count_; ++station) stations[order[station].second] = station;
    for (int task = 0; task < tasks_; ++task) stations[task] = stations[leaders_[task]];
    return stations;
  }

 private:
  int tasks_, words_, count_;
  std::array<BitMatrix, 2> reach_;
  std::vector<int> leaders_;  // by task: one task of its group
};

// Whether the load has every task that lies between two of its own.
bool has_no_hole(const Graph& graph, Columns::Column load) {
  int between = 0;
  for (int w = 0; w < graph.words; ++w) {
    Word after = 0, before = 0;
    for (const int task : load) {
      const Word own = task / 64 == w ? Word{1} << task % 64 : 0;
      after |= graph.followers[kForward][task][w] | own;
      before |= graph.followers[kBackward][task][w] | own;
    }
    between += std::popcount(after & before);
  }
  return between == std::ssize(load);
}

class GroupingSearch {
 public:
  GroupingSearch(const Instance& instance, int stations, GroupingState& state, Meter& meter)
      : tasks_(instance.line.size()),
        stations_(stations),
        failures_(state.failures),
        meter_(meter),
        all_(instance.graph.words, ~Word{0}),
        nodes_{{*state.root, Groups(instance.graph)}} {}

  ExactResult run() {
    std::size_t depth = 0;
    while (!meter_.iterate()) {
      Node& node = nodes_[depth];
      if (node.groups.count() <= stations_) return {Verdict::kFits, node.groups.balance()};
      const bool open = bound(node) && choose(node);
      if (meter_.stopped()) break;
      if (open) {
        if (depth * bytes(node) > kGroupingSearch.most_bytes) break;
        if (++depth == nodes_.size()) {
          nodes_.push_back(node);
        } else {
          nodes_[depth] = node;
        }
        meter_.spend(tasks_ * tasks_ / 32);
        put_together(nodes_[depth]);
        continue;
      }
      if (node.first >= 0) {
        for (const int task : {node.first, node.second}) ++failures_[task];
      }
      if (depth-- == 0) return {Verdict::kDoesNotFit};
      put_apart(nodes_[depth]);
    }
    return {};
  }

 private:
  struct Node {
    DualSimplex program;
    Groups groups;
    int first = -1, second = -1;  // the tasks of the last decision
  };

  std::size_t bytes(const Node& node) const {
    return sizeof(double) * (tasks_ * tasks_ + 4 * node.program.columns().size());
  }

  template <class Keep>
  void keep_only(Node& node, Keep keep) {
    meter_.spend(node.program.columns().size());
    node.program.keep_only(keep);
  }

  // Whether the loads left may yet cover the tasks. Drops those that the prices show to be useless.
  bool bound(Node& node) {
    if (!count_loads(node)) return false;
    node.program.solve(all_.data(), stations_ + kGroupingSearch.margin, meter_);
    const Measure measure = measure_of_prices(node.program, meter_);
    const std::int64_t least = measure.total() - std::int64_t{measure.capacity} * (stations_ - 1);
    if (least > measure.capacity) return false;
    if (least <= 0) return true;
    keep_only(node, [&](Columns::Column load) {
      std::int64_t weight = 0;
      for (const int task : load) weight += measure.weights[task];
      return weight >= least;
    });
    return count_loads(node);
  }

  // Counts the loads left for each task. False if some task has none.
  bool count_loads(const Node& node) {
    loads_.assign(tasks_, 0);
    node.program.columns().for_each([&](Columns::Column load) {
      for (const int task : load) ++loads_[task];
    });
    meter_.spend(node.program.columns().entries() / 8);
    return std::ranges::find(loads_, 0) == loads_.end();
  }

  // Picks two tasks of different groups that share a load, or returns false. It prefers loads that
  // the LP uses, and tasks with few loads that have often failed (Boussemart et al. 2004).
  bool choose(Node& node) {
    const std::vector<double> amounts = node.program.amounts();
    const auto urgency = [&](int task) { return failures_[task] / loads_[task]; };
    double best = -1;
    std::size_t index = 0;
    node.program.columns().for_each([&](Columns::Column load) {
      const double amount = amounts[index++];
      const bool taken = amount > kGroupingSearch.least_amount;
      if (!taken && best >= 0) return;
      for (const int a : load) {
        for (const int b : load) {
          if (node.groups.leader(a) == node.groups.leader(b)) continue;
          const double score =
              taken ? amount * (urgency(a) + kGroupingSearch.second_task * urgency(b)) : 0;
          if (score <= best) continue;
          best = score;
          node.first = a;
          node.second = b;
        }
      }
    });
    meter_.spend(std::ssize(amounts) / 8 + 2 * tasks_);
    return best >= 0;
  }

  void put_together(Node& node) {
    node.groups.join(node.first, node.second);
    const Word* after = node.groups.reach(kForward, node.first);
    const Word* before = node.groups.reach(kBackward, node.first);
    int members = 0;
    for (int task = 0; task < tasks_; ++task) members += has(after, task) && has(before, task);
    // A load has all of the new group, or else none of it and does not lie on both sides of it.
    keep_only(node, [&](Columns::Column load) {
      int inside = 0;
      bool any_after = false, any_before = false;
      for (const int task : load) {
        any_after |= has(after, task);
        any_before |= has(before, task);
        inside += has(after, task) && has(before, task);
      }
      return inside == members || !(any_after && any_before);
    });
  }

  void put_apart(Node& node) {
    keep_only(node, [&](Columns::Column load) {
      int found = 0;
      for (const int task : load) found += task == node.first || task == node.second;
      return found < 2;
    });
  }

  const int tasks_, stations_;
  std::vector<double>& failures_;
  Meter& meter_;
  const std::vector<Word> all_;
  std::deque<Node> nodes_;  // each but the last has yet to try its two tasks apart
  std::vector<int> loads_;  // by task: how many loads are left for it
};

}  // namespace

ExactResult grouping_search(const Instance& instance, int stations, GroupingState& state,
                            Meter& meter) {
  const int tasks = instance.line.size();
  if (!state.root) {
    const auto loads = list_loads(instance, *instance.partners, Listed::kAll, meter);
    if (!loads) return {.progress = 1};
    state.root.emplace(loads, tasks);
    state.root->keep_only([&](Columns::Column load) { return has_no_hole(instance.graph, load); });
    state.failures.assign(tasks, 1);
  }
  const std::vector<Word> all(instance.graph.words, ~Word{0});
  state.root->solve(all.data(), HUGE_VAL, meter);
  return GroupingSearch(instance, stations, state, meter).run();
}

}  // namespace taktline::balancing::straight

#include "balancing/straight/rebalance/conflicts.hpp"

#include <numeric>

#include "balancing/drivers/knapsacks.hpp"
#include "balancing/straight/rebalance/parameters.hpp"

namespace taktline::balancing::straight {
namespace {

using Conflict = std::pair<Home, Home>;

// Looks only at tasks with a single home. Missing a conflict merely weakens the bound.
std::vector<Conflict> find_conflicts(const Instance& instance, const StationKnapsacks& knapsacks,
                                     const std::vector<Home>& homes, Meter& meter) {
  const Graph& graph = instance.graph;
  const MatchedHomes by_task(homes, instance.line.size(), 0);
  OpenStation station = instance.empty_station();
  std::vector<Word> earlier(graph.words);
  std::vector<Conflict> conflicts;
  for (int old = 0; old < knapsacks.olds(); ++old) {
    std::vector<Home> natives = knapsacks.natives(old);
    std::erase_if(natives, [&](const Home& home) { return by_task.of(home.task).size() > 1; });
    for (std::size_t index = 0; index < natives.size(); ++index) {
      const Home& home = natives[index];
      const std::size_t most = conflicts.size() + kRebalancing.conflicts_a_task;
      const auto add = [&](const Home& other) {
        if (conflicts.size() < most) conflicts.emplace_back(home, other);
      };
      const Word* followers = graph.followers[kForward][home.task];
      for_each_in(
          graph.words,
          [&](int word) { return conflicts.size() < most ? followers[word] & earlier[word] : 0; },
          [&](int follower) { add(by_task.of(follower).front()); });
      for (std::size_t other = 0; other < index && conflicts.size() < most; ++other) {
        if (!station.can_share(home.task, natives[other].task, instance.cycle)) add(natives[other]);
      }
      meter.spend_or_throw(graph.words + 2 * static_cast<Work>(index));
    }
    for (const Home& home : natives) insert(earlier.data(), home.task);
  }
  return conflicts;
}

// A set of today's stations that conflicts connect.
struct Cluster {
  std::vector<int> olds;
  std::vector<Conflict> conflicts;
};

std::vector<Cluster> find_clusters(const std::vector<Conflict>& conflicts, int olds) {
  std::vector<int> parents(olds);
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](int old) {
    while (parents[old] != old) old = parents[old] = parents[parents[old]];
    return old;
  };
  for (const auto& [a, b] : conflicts) {
    const int other = root(b.station);
    parents[root(a.station)] = other;
  }
  std::vector<Cluster> clusters(olds);
  for (int old = 0; old < olds; ++old) clusters[root(old)].olds.push_back(old);
  for (const Conflict& conflict : conflicts) {
    clusters[root(conflict.first.station)].conflicts.push_back(conflict);
  }
  return clusters;
}

class CoverSearch {
 public:
  CoverSearch(const Instance& instance, const StationKnapsacks& knapsacks, Meter& meter)
      : knapsacks_(knapsacks),
        meter_(meter),
        left_(instance.graph.words, ~Word{0}),
        full_(knapsacks.olds()),
        degrees_(instance.line.size()),
        paired_(instance.line.size()) {}

  // An upper bound on how many of the cluster's tasks can stay.
  int most_kept(const Cluster& cluster, Work work) {
    end_ = meter_.spent() + work;
    int most = promise(cluster);
    while (!might_keep(cluster, most, 0)) --most;
    return most;
  }

 private:
  bool live(const Conflict& conflict) const {
    return has(left_.data(), conflict.first.task) && has(left_.data(), conflict.second.task);
  }

  // A quick upper bound on the tasks that stay: what the knapsacks hold, less one task for each of
  // a set of disjoint conflicts. Only conflicts in stations with room for all their tasks count.
  int promise(const Cluster& cluster) {
    int kept = 0;
    for (const int old : cluster.olds) {
      int present = 0;
      for (const Home& home : knapsacks_.natives(old)) {
        present += has(left_.data(), home.task) ? home.count : 0;
        paired_[home.task] = false;
        degrees_[home.task] = 0;
      }
      const int keepable = knapsacks_.keepable(old, left_.data());
      full_[old] = keepable < present;
      kept += keepable;
      meter_.spend(std::ssize(knapsacks_.natives(old)));
    }
    worst_ = nullptr;
    for (const Conflict& conflict : cluster.conflicts) {
      if (!live(conflict)) continue;
      const auto& [a, b] = conflict;
      for (const Home* home : {&a, &b}) {
        ++degrees_[home->task];
        if (!worst_ || degrees_[home->task] > degrees_[worst_->task]) worst_ = home;
      }
      if (full_[a.station] || full_[b.station] || paired_[a.task] || paired_[b.task]) continue;
      paired_[a.task] = paired_[b.task] = true;
      kept -= std::min(a.count, b.count);
    }
    meter_.spend(std::ssize(cluster.conflicts));
    return kept;
  }

  // False only if it is proven that `wanted` tasks cannot stay. It branches on the task with the
  // most conflicts: either that task moves, or all that conflict with it do.
  bool might_keep(const Cluster& cluster, int wanted, int depth) {
    if (promise(cluster) < wanted) return false;
    if (!worst_ || depth == kRebalancing.cover_depth || meter_.spent() > end_ || meter_.stopped()) {
      return true;
    }
    const int task = worst_->task;
    std::vector<int> rivals;
    for (const Conflict& conflict : cluster.conflicts) {
      if (!live(conflict)) continue;
      if (conflict.first.task == task) rivals.push_back(conflict.second.task);
      if (conflict.second.task == task) rivals.push_back(conflict.first.task);
    }
    const auto without = [&](const std::vector<int>& tasks) {
      for (const int gone : tasks) erase(left_.data(), gone);
      const bool might = might_keep(cluster, wanted, depth + 1);
      for (const int gone : tasks) insert(left_.data(), gone);
      return might;
    };
    return without({task}) || without(rivals);
  }

  const StationKnapsacks& knapsacks_;
  Meter& meter_;
  Work end_ = 0;
  std::vector<Word> left_;  // the tasks that may still stay
  // These four are set by the last call of `promise`.
  std::vector<bool> full_;  // by today's station: its knapsack turns some task away
  std::vector<int> degrees_;
  std::vector<bool> paired_;
  const Home* worst_ = nullptr;
};

}  // namespace

int conflict_bound(const Instance& instance, const std::vector<Home>& homes, Work work,
                   Meter& meter) {
  if (!kConflictBound.supports(instance.line)) return 0;
  const StationKnapsacks knapsacks(instance.line, instance.all_dimensions(), homes);
  const std::vector<Conflict> conflicts = find_conflicts(instance, knapsacks, homes, meter);
  CoverSearch search(instance, knapsacks, meter);
  int moves = 0;
  for (const Home& home : homes) moves += home.count;
  for (const Cluster& cluster : find_clusters(conflicts, knapsacks.olds())) {
    moves -= search.most_kept(cluster,
                              work / (std::ssize(conflicts) + 1) * std::ssize(cluster.conflicts));
  }
  return moves;
}

}  // namespace taktline::balancing::straight

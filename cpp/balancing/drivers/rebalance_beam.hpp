// A beam search for a balance that keeps many tasks at their stations.
//
// A node is a partial balance and the first of today's stations that is still unmatched. A branch
// matches the next station to one of today's, or to none, and fills it. A beam that never had to
// turn a node or a load away has searched everything.
#pragma once

#include <algorithm>
#include <numeric>
#include <optional>

#include "balancing/drivers/knapsacks.hpp"
#include "balancing/drivers/rules.hpp"
#include "balancing/drivers/shortlist.hpp"
#include "balancing/drivers/trail.hpp"
#include "balancing/model/tasks_left.hpp"

namespace taktline::balancing {

struct RebalanceSettings {
  Direction direction = kForward;
  int least_kept = 0;  // balances that keep fewer are of no interest
  int width = 1;
  Work steps = kUnlimited;  // for listing the loads of one branch
  double idle_price = 0;    // of an idle operator, in moves; it only ranks the nodes
  // A heuristic beam tries only the branches and loads that look promising, so it proves nothing.
  bool heuristic = false;
};

// An engine derives from this and lists the loads. Its `Partial` derives from `TasksLeft`.
template <class Partial>
class RebalanceBeam {
 public:
  virtual ~RebalanceBeam() = default;

 protected:
  struct Node {
    Partial partial;
    int next_old = 0;  // the first of today's stations that is still unmatched
    int kept = 0;      // of the user's tasks
    int operators = 0;
    double idle = 0;  // in operators
    int trail = Trail::kRoot;
  };

  // The next station of a node, matched to today's station `old` or to none.
  struct Branch {
    const Node& node;
    int old, next_old;
    int here, ahead;  // the most that this station can keep, and that all after it can
    // With a load, the node can keep at most `base` plus the load's priority, which is `gain` at
    // most.
    int base = 0, gain = 0;
  };

  // `dimensions` are those of the largest station.
  RebalanceBeam(const Line& line, std::vector<Dimension> dimensions, const std::vector<Home>& homes,
                const RebalanceSettings& settings, Meter& meter)
      : RebalanceBeam(seen_from(settings.direction, homes), line, std::move(dimensions), settings,
                      meter) {}

  // Whether the bounds let the partial balance be finished.
  virtual bool may_fit(const Partial& partial) = 0;
  // The most stations that can follow the next one, if that takes at least these operators.
  virtual int stations_after(const Partial& partial, int operators) const = 0;
  // Gives the loads to `offer`. Returns false if it left out any that could reach the floor.
  virtual bool list_loads(const Branch& branch) = 0;
  // The operators of a station, less the work in its load.
  virtual double idle_of(std::span<const int> load, int operators) const = 0;
  virtual void place(Partial& partial, std::span<const int> load, int operators) const = 0;

  // Returns the loads of the best balance found, from the end at which it starts, or none if no
  // balance keeps enough. At each node it tries to match up to `most_matches` of today's stations.
  StationLoads search(Partial root, int most_matches) {
    std::vector<Node> children;
    for (nodes_ = {{std::move(root)}}; !nodes_.empty() && !meter_.stopped();
         nodes_.swap(children)) {
      shortlist_.clear();
      for (const Node& node : nodes_) {
        if (!meter_.iterate() && may_fit(node.partial)) expand(node, most_matches);
      }
      children.clear();
      for (const Shortlist::Entry& entry : shortlist_.finish()) {
        if (meter_.spend(40 + std::ssize(set_))) break;
        children.push_back(child_of(entry));
      }
      complete_ = complete_ && !shortlist_.cut();
    }
    complete_ = complete_ && !meter_.stopped();
    return trail_.loads(finish_);
  }

  // Whether the search has shown that no balance keeps more than the one found, or than was asked
  // for.
  bool complete() const { return complete_; }

  // A node that cannot keep this many is pruned.
  int cutoff() const { return by_homes_ ? least_kept_ : 0; }
  // A child of the node that can keep no more than this is too poor for the shortlist.
  double floor(const Node& node) const {
    return shortlist_.floor() + settings_.idle_price * node.idle;
  }

  void offer(const Branch& branch, std::span<const int> load, int operators, double priority) {
    const Node& node = branch.node;
    const int kept = node.kept + kept_by(load, branch.old);
    if (std::ssize(load) == node.partial.count) {
      if (kept < least_kept_) return;
      least_kept_ = kept + 1;
      finish_ = trail_.add(node.trail, load);
      return;
    }
    // Of two ways to the same child, the shortlist keeps the one with the higher score, and the
    // beam stays complete. So what is added to `kept` must depend on the child alone, not on its
    // parent.
    const int most = std::min(branch.base + static_cast<int>(std::lround(priority)),
                              kept + keepable_after(node, load, operators, branch.next_old));
    if (most < cutoff()) return;
    const int parent = static_cast<int>(&node - nodes_.data()), staff = node.operators + operators;
    const double score = most - settings_.idle_price * (node.idle + idle_of(load, operators));
    const std::uint64_t hash =
        node.partial.hash_after(load) ^ scramble(std::uint64_t(branch.next_old) << 32 | staff);
    const auto leads_to_same_node = [&](const Shortlist::Entry& other) {
      const Node& other_node = nodes_[other.parent];
      other_node.partial.left_after(shortlist_.load(other), other_set_);
      return (by_sets_ || other.parent == parent) && other.note / kNotes == branch.next_old &&
             other_node.operators + other.note % kNotes == staff && other_set_ == set_;
    };
    shortlist_.offer({score, hash, parent, branch.next_old * kNotes + operators}, load,
                     leads_to_same_node);
  }

  const RebalanceSettings& settings_;
  Meter& meter_;
  const StationKnapsacks knapsacks_;
  // By task, for the branch in hand: what it keeps in this station, less the most that it could
  // keep later.
  std::vector<double> priorities_;

 private:
  // The note of an entry in the shortlist is its `next_old` times this, plus its operators.
  static constexpr int kNotes = kMaxOperators + 1;

  // Numbers today's stations from the end at which the beam starts.
  static std::vector<Home> seen_from(Direction direction, std::vector<Home> homes) {
    const int last = count_homes(homes) - 1;
    for (Home& home : homes)
      home.station = direction == kForward ? home.station : last - home.station;
    return homes;
  }

  RebalanceBeam(const std::vector<Home>& homes, const Line& line, std::vector<Dimension> dimensions,
                const RebalanceSettings& settings, Meter& meter)
      : settings_(settings),
        meter_(meter),
        knapsacks_(line, std::move(dimensions), homes),
        priorities_(line.size()),
        homes_(homes, line.size(), 0),
        by_homes_(kHomesLeftBound.supports(line)),
        by_sets_(kRememberedSets.supports(line)),
        least_kept_(settings.least_kept),
        complete_(!settings.heuristic),
        shortlist_(settings.width),
        keepable_(knapsacks_.olds()),
        set_(words_for(line.size())) {
    meter.spend(20 * line.size());
  }

  int kept_by(std::span<const int> load, int old) const {
    int kept = 0;
    for (const int packed : load) {
      for (const Home& home : homes_.of(task_of(packed)))
        kept += home.station == old ? home.count : 0;
    }
    return kept;
  }

  // The most that the stations after the next one can keep once it has this load, of today's from
  // `old` on. It leaves the tasks that are then left in `set_`.
  int keepable_after(const Node& node, std::span<const int> load, int operators, int old) {
    node.partial.left_after(load, set_);
    counts_.assign(keepable_.begin() + old, keepable_.end());
    for (const int packed : load) {
      for (const Home& home : homes_.of(task_of(packed))) {
        if (home.station >= old)
          counts_[home.station - old] = knapsacks_.keepable(home.station, set_.data());
      }
    }
    meter_.spend(8 + 2 * std::ssize(load) + std::ssize(counts_) / 4);
    if (const int stations = stations_after(node.partial, operators);
        std::ssize(counts_) > stations) {
      std::ranges::nth_element(counts_, counts_.begin() + stations, std::greater{});
      meter_.spend(std::ssize(counts_));
      counts_.resize(stations);
    }
    return std::reduce(counts_.begin(), counts_.end());
  }

  void expand(const Node& node, int matches) {
    int reachable = node.kept;
    for (int old = node.next_old; old < knapsacks_.olds(); ++old) {
      reachable += keepable_[old] = knapsacks_.keepable(old, node.partial.left());
    }
    meter_.spend(node.partial.count / 2);
    for (int old = node.next_old; old < knapsacks_.olds() && matches > 0;
         reachable -= keepable_[old++]) {
      if (reachable < cutoff() || reachable <= floor(node) || meter_.stopped()) break;
      // Matching a station that has nothing left to keep is no better than matching none.
      if (by_homes_ && keepable_[old] == 0) continue;
      try_branch({node, old, old + 1, keepable_[old], keepable_after(node, {}, 0, old + 1)});
      --matches;
    }
    try_branch({node, kUnmatched, node.next_old, 0, keepable_after(node, {}, 0, node.next_old)});
  }

  void try_branch(Branch branch) {
    const Node& node = branch.node;
    const int most = node.kept + branch.here + branch.ahead;
    if (most < cutoff() || most <= floor(node)) return;
    branch.base = node.kept;
    for_each(node.partial.left(), static_cast<int>(set_.size()), [&](int task) {
      int here = 0, later = 0;
      for (const Home& home : homes_.of(task)) {
        if (home.station == branch.old) here += home.count;
        if (home.station >= branch.next_old) later = std::max(later, home.count);
      }
      priorities_[task] = here - later;
      branch.base += later;
      branch.gain += here;
    });
    meter_.spend(node.partial.count / 2);
    if (!list_loads(branch)) complete_ = false;
  }

  Node child_of(const Shortlist::Entry& entry) {
    const std::span<const int> load = shortlist_.load(entry);
    const int next_old = entry.note / kNotes, operators = entry.note % kNotes;
    Node child = nodes_[entry.parent];
    place(child.partial, load, operators);
    if (next_old > child.next_old) child.kept += kept_by(load, next_old - 1);
    child.next_old = next_old;
    child.operators += operators;
    child.idle += idle_of(load, operators);
    child.trail = trail_.add(child.trail, load);
    return child;
  }

  const MatchedHomes homes_;
  const bool by_homes_, by_sets_;
  int least_kept_;
  bool complete_;
  std::vector<Node> nodes_;
  Shortlist shortlist_;
  Trail trail_;
  int finish_ = Trail::kRoot;
  std::vector<int> keepable_;  // by today's station, for the node in hand
  std::vector<int> counts_;
  std::vector<Word> set_, other_set_;
};

}  // namespace taktline::balancing

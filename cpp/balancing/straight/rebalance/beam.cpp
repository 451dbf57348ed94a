#include "balancing/straight/rebalance/beam.hpp"

#include <numeric>

#include "balancing/drivers/knapsacks.hpp"
#include "balancing/drivers/shortlist.hpp"
#include "balancing/straight/branching/lister.hpp"
#include "balancing/straight/rebalance/parameters.hpp"

namespace taktline::balancing::straight {
namespace {

struct RebalanceNode {
  Partial partial;
  int next_old = 0;
  int kept = 0;
};

class RebalanceBeam {
 public:
  RebalanceBeam(const Goal& goal, const std::vector<Home>& homes, const RebalanceSettings& settings,
                Meter& meter)
      : goal_(goal),
        instance_(goal.instance),
        settings_(settings),
        meter_(meter),
        lister_(goal, meter),
        shortlist_(settings.width),
        by_homes_(kHomesLeftBound.supports(instance_.line)),
        least_kept_(settings.least_kept),
        knapsacks_(instance_.line, instance_.all_dimensions(), homes),
        olds_(knapsacks_.olds()),
        by_task_(instance_.line.size()),
        priorities_(instance_.line.size()) {
    for (const Home& home : homes) by_task_[home.task].push_back(home);
    meter.spend(20 * instance_.line.size());
  }

  RebalanceResult run() {
    if (!goal_.possible) return {};
    result_.complete = !settings_.heuristic;
    Trail trail;
    nodes_ = {{Partial(instance_)}};
    for (int depth = 0; depth < goal_.stations && !nodes_.empty(); ++depth) {
      shortlist_.clear();
      for (int index = 0; index < std::ssize(nodes_) && !meter_.iterate(); ++index) expand(index);
      trail.open(goal_.station(settings_.direction, depth));
      std::vector<RebalanceNode> children;
      for (const Shortlist::Entry& entry : shortlist_.finish()) {
        if (meter_.spend(40 + instance_.graph.words)) break;
        const std::span<const int> load = shortlist_.load(entry);
        trail.add(entry.parent, load);
        RebalanceNode& child = children.emplace_back(nodes_[entry.parent]);
        child.partial.place(instance_, settings_.direction, load);
        child.kept += kept_by(load, child.next_old, entry.note);
        child.next_old = entry.note;
        if (child.partial.count == 0 && child.kept >= least_kept_) {
          least_kept_ = child.kept + 1;
          result_.balance = trail.balance(instance_.line);
        }
      }
      result_.complete = result_.complete && !shortlist_.cut() && !meter_.stopped();
      nodes_.swap(children);
    }
    return result_;
  }

 private:
  // A branch is named by the `next_old` that it leads to: it matches the station before that
  // one, or none if `next_old` stays as it is.
  int kept_by(std::span<const int> load, int from, int to) const {
    int kept = 0;
    for (const int task : load) {
      for (const Home& home : by_task_[task]) {
        kept += to > from && home.station == to - 1 ? home.count : 0;
      }
    }
    return kept;
  }

  // The most that the task can still keep, in today's stations from `old` on.
  int promise(int task, int old) const {
    int most = 0;
    for (const Home& home : by_task_[task]) {
      most = std::max(most, home.station >= old ? home.count : 0);
    }
    return most;
  }

  // What a node must be able to keep, or be pruned.
  int cutoff() const { return by_homes_ ? least_kept_ : 0; }

  // The most that `stations` stations can keep once the load is out, from today's `old` on.
  int keepable_after(const RebalanceNode& node, std::span<const int> load, int old, int stations) {
    set_.assign(node.partial.left(), node.partial.left() + instance_.graph.words);
    for (const int task : load) erase(set_.data(), task);
    counts_.assign(keepable_.begin() + old, keepable_.end());
    for (const int task : load) {
      for (const Home& home : by_task_[task]) {
        if (home.station >= old)
          counts_[home.station - old] = knapsacks_.keepable(home.station, set_.data());
      }
    }
    meter_.spend(8 + 2 * std::ssize(load) + std::ssize(counts_) / 4);
    if (std::ssize(counts_) > stations) {
      std::ranges::nth_element(counts_, counts_.begin() + stations, std::greater{});
      meter_.spend(std::ssize(counts_));
      counts_.resize(stations);
    }
    return std::reduce(counts_.begin(), counts_.end());
  }

  // Whether the entry leaves the tasks that `keepable_after` last saw.
  bool leaves_same_set(const Shortlist::Entry& entry) {
    const Word* left = nodes_[entry.parent].partial.left();
    other_set_.assign(left, left + instance_.graph.words);
    for (const int task : shortlist_.load(entry)) erase(other_set_.data(), task);
    return other_set_ == set_;
  }

  void expand(int index) {
    const RebalanceNode& node = nodes_[index];
    if (node.partial.count == 0) return;
    if (goal_.deadlines_bind &&
        !can_meet_deadlines(goal_, node.partial, settings_.direction, meter_)) {
      return;
    }
    keepable_.resize(olds_);
    int reachable = node.kept;
    for (int old = node.next_old; old < olds_; ++old) {
      reachable += keepable_[old] = knapsacks_.keepable(old, node.partial.left());
    }
    meter_.spend(node.partial.count / 2);
    const double best_rank = rank(node.partial.time - instance_.cycle);
    // Today's stations are seldom taken out several in a row, unless the line shrinks that much.
    int tries = settings_.heuristic
                    ? std::max(kRebalancing.least_matches, 1 + olds_ / goal_.stations) +
                          settings_.width / kRebalancing.width_a_match
                    : olds_;
    for (int old = node.next_old; old < olds_ && tries > 0; reachable -= keepable_[old++]) {
      if (reachable < cutoff() || reachable + best_rank <= shortlist_.floor() || meter_.stopped()) {
        break;
      }
      // Matching a station that has nothing left to keep is no better than matching none.
      if (keepable_[old] == 0) continue;
      branch(index, old + 1);
      --tries;
    }
    branch(index, node.next_old);
  }

  double rank(Time time_left) const {
    return -settings_.idle_price * static_cast<double>(time_left) /
           static_cast<double>(instance_.cycle);
  }

  void branch(int index, int next_old) {
    const RebalanceNode& node = nodes_[index];
    const int stations_after = goal_.stations - node.partial.depth() - 1;
    const int here = next_old > node.next_old ? keepable_[next_old - 1] : 0;
    const int ahead = keepable_after(node, {}, next_old, stations_after);
    if (node.kept + here + ahead < cutoff()) return;
    // A task's priority is what it keeps here, less what it could have kept later.
    int base = node.kept;
    for_each(node.partial.left(), instance_.graph.words, [&](int task) {
      const int later = promise(task, next_old);
      base += later;
      priorities_[task] = kept_by({&task, 1}, node.next_old, next_old) - later;
    });
    meter_.spend(node.partial.count / 2);
    // `base` counts on tasks whose stations will be overloaded or taken out. Without them the floor
    // cuts far more loads, but also those that gain by taking just these tasks.
    const int outlook = settings_.heuristic ? std::min(base, node.kept + ahead) : base;
    const auto floor = [&] {
      const double ranked =
          std::floor(shortlist_.floor() - rank(node.partial.time - instance_.cycle)) + 1;
      return std::max<double>(cutoff(), ranked) - outlook;
    };
    LoadQuery query{.direction = settings_.direction,
                    .priorities = priorities_,
                    .floor = floor(),
                    .places_matter = true,
                    .by_priority = true,
                    .most_steps = settings_.steps};
    const bool whole = lister_.list(node.partial, query, [&](const Load& load) {
      if (load.priority + outlook + rank(node.partial.time - load.time) <= shortlist_.floor()) {
        return true;
      }
      const int bound = std::min(base + static_cast<int>(load.priority),
                                 node.kept + kept_by(load.tasks, node.next_old, next_old) +
                                     keepable_after(node, load.tasks, next_old, stations_after));
      if (bound < cutoff()) return true;
      const std::uint64_t hash = node.partial.hash_after(load.tasks) ^ scramble(next_old + 1);
      shortlist_.offer({bound + rank(node.partial.time - load.time), hash, index, next_old},
                       load.tasks, [&](const Shortlist::Entry& entry) {
                         return entry.note == next_old && leaves_same_set(entry);
                       });
      query.floor = floor();
      return true;
    });
    result_.complete = result_.complete && whole;
  }

  const Goal& goal_;
  const Instance& instance_;
  const RebalanceSettings& settings_;
  Meter& meter_;
  LoadLister lister_;
  Shortlist shortlist_;
  const bool by_homes_;
  int least_kept_;
  const StationKnapsacks knapsacks_;
  const int olds_;
  std::vector<std::vector<Home>> by_task_;
  std::vector<RebalanceNode> nodes_;
  RebalanceResult result_;

  std::vector<double> priorities_;
  std::vector<int> keepable_, counts_;  // the first by today's station, for the node in hand
  std::vector<Word> set_, other_set_;
};

}  // namespace

RebalanceResult rebalance_beam(const Goal& goal, const std::vector<Home>& homes,
                               const RebalanceSettings& settings, Meter& meter) {
  std::vector<Home> seen = homes;  // from the end at which it starts
  if (settings.direction == kBackward) {
    const int last = count_homes(homes) - 1;
    for (Home& home : seen) home.station = last - home.station;
  }
  return RebalanceBeam(goal, seen, settings, meter).run();
}

}  // namespace taktline::balancing::straight

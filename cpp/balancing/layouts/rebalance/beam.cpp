#include "balancing/layouts/rebalance/beam.hpp"

#include <cmath>
#include <numeric>

#include "balancing/drivers/shortlist.hpp"
#include "balancing/layouts/branching/lister.hpp"
#include "balancing/layouts/search/beam.hpp"
#include "balancing/layouts/search/trail.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {
namespace {

class MatchingBeam {
 public:
  MatchingBeam(const Goal& goal, const std::vector<Home>& homes, const RebalanceSettings& settings,
               Meter& meter)
      : goal_(goal),
        instance_(goal.instance),
        settings_(settings),
        meter_(meter),
        lister_(goal, meter),
        shortlist_(settings.width),
        least_kept_(settings.least_kept),
        homes_(homes),
        shares_(task_shares(instance_)),
        priorities_(instance_.line.size()) {
    olds_ = count_homes(homes);
    for (Home& home : homes_) {
      if (goal.direction == kBackward) home.station = olds_ - 1 - home.station;
    }
    // The least time for a kept task first, as a knapsack takes them.
    const std::vector<Time>& times = instance_.line.times;
    std::ranges::stable_sort(homes_, [&](const Home& a, const Home& b) {
      return times[a.task] * b.count < times[b.task] * a.count;
    });
    by_old_.resize(olds_);
    by_task_.resize(times.size());
    for (const Home& home : homes_) {
      by_old_[home.station].push_back(home);
      by_task_[home.task].push_back(home);
    }
    meter.spend(20 * instance_.line.size());
  }

  RebalanceResult run() {
    std::vector<Node> children;
    for (nodes_ = {{Partial(instance_)}}; !nodes_.empty() && !meter_.stopped();
         nodes_.swap(children)) {
      shortlist_.clear();
      for (int index = 0; index < std::ssize(nodes_) && !meter_.iterate(); ++index) expand(index);
      children.clear();
      for (const Shortlist::Entry& entry : shortlist_.finish()) {
        const std::span<const int> load = shortlist_.load(entry);
        Node& child = children.emplace_back(nodes_[entry.parent]);
        child.partial.place(instance_, load, entry.note % kNotes);
        child.idle += idle_of(load, entry.note % kNotes);
        child.kept += kept_by(load, child.next_old, entry.note / kNotes);
        child.next_old = entry.note / kNotes;
        child.trail = trail_.add(child.trail, load);
        if (meter_.spend(40 + instance_.graph.words)) break;
      }
      result_.complete = result_.complete && !shortlist_.cut();
    }
    result_.complete = result_.complete && !meter_.stopped();
    return result_;
  }

 private:
  struct Node {
    Partial partial;
    int next_old = 0, kept = 0, trail = LoadTrail::kRoot;
    double idle = 0;  // so far, in operators
  };
  // An entry's note is its `next_old` by this, and its operators.
  static constexpr int kNotes = kMaxOperators + 1;

  // A branch is named by the `next_old` that it leads to: it matches the station before that one,
  // or none if `next_old` stays as it is.
  int kept_by(std::span<const int> load, int from, int to) const {
    int kept = 0;
    for (const int packed : load) {
      for (const Home& home : by_task_[task_of(packed)])
        kept += to > from && home.station == to - 1 ? home.count : 0;
    }
    return kept;
  }

  // The most of the tasks in `left` that one of today's stations can keep: a fractional knapsack.
  int keepable(int old, const Word* left) const {
    Time room = instance_.capacity(instance_.most_operators);
    int kept = 0;
    for (const Home& home : by_old_[old]) {
      if (!has(left, home.task)) continue;
      const Time time = instance_.line.times[home.task];
      if (time > room) return kept + static_cast<int>(home.count * room / time);
      room -= time;
      kept += home.count;
    }
    return kept;
  }

  // The same for all from `old` on, once the load is out. Taking a task from an overloaded station
  // loses nothing here.
  int keepable_after(const Partial& partial, std::span<const int> load, int old) {
    const std::vector<Word> left = left_after(partial, load);
    counts_ = keepable_;
    for (const int packed : load) {
      for (const Home& home : by_task_[task_of(packed)]) {
        if (home.station >= old) counts_[home.station] = keepable(home.station, left.data());
      }
    }
    meter_.spend(8 + olds_ / 8);
    return std::reduce(counts_.begin() + old, counts_.end());
  }

  // The most that the stations after the next can keep, of today's from `old` on.
  int keepable_from(const Partial& partial, int old) {
    counts_.assign(keepable_.begin() + old, keepable_.end());
    const int stations = usable(goal_.caps - partial.cost, instance_.most_operators).stations;
    const auto after = static_cast<std::size_t>(
        stations - (stations == goal_.caps.stations - partial.cost.stations));
    if (counts_.size() > after) {
      std::ranges::nth_element(counts_, counts_.begin() + after, std::greater{});
      counts_.resize(after);
    }
    meter_.spend(4 + olds_ - old);
    return std::reduce(counts_.begin(), counts_.end());
  }

  void expand(int index) {
    const Node& node = nodes_[index];
    if (!node.partial.may_fit(goal_, meter_)) return;
    keepable_.assign(olds_, 0);
    for (int old = node.next_old; old < olds_; ++old)
      keepable_[old] = keepable(old, node.partial.left());
    meter_.spend(4 + node.partial.count / 2);
    int reachable = node.kept + std::reduce(keepable_.begin() + node.next_old, keepable_.end());
    for (int old = node.next_old; old < olds_ && reachable >= least_kept_;
         reachable -= keepable_[old++]) {
      // Matching a station that has nothing left to keep is no better than matching none.
      if (keepable_[old] > 0 && !branch(index, old + 1)) break;
    }
    branch(index, node.next_old);
  }

  double idle_of(std::span<const int> load, int operators) const {
    double idle = station_cost(instance_.line.layout, operators).operators;
    for (const int packed : load) idle -= shares_[task_of(packed)];
    return idle;
  }

  // The walk tries ready tasks by their priorities. A hair more puts first those that the tasks at
  // home here wait for, on each leg where they fit with them.
  void set_leg_priorities(const Partial& partial, std::span<const Home> at_home) {
    const Graph& graph = instance_.graph;
    for (int leg = 0; leg < goal_.legs(); ++leg) {
      leg_priorities_[leg] = priorities_;
      for (const Home& home : at_home) {
        if (!has(partial.left(), home.task)) continue;
        const Word* before = graph.followers[opposite(goal_.along(leg))][home.task];
        const auto waits_for = [&](int w) { return before[w] & partial.left()[w]; };
        Time time = 0;
        for_each_in(graph.words, waits_for, [&](int task) { time += graph.line.times[task]; });
        if (time > instance_.capacity(instance_.most_operators)) continue;
        for_each_in(graph.words, waits_for,
                    [&](int task) { leg_priorities_[leg][task] = priorities_[task] + 1e-6; });
      }
    }
  }

  // False if no later match could enter the shortlist either.
  bool branch(int index, int next_old) {
    const Node& node = nodes_[index];
    const bool matched = next_old > node.next_old;
    const int ahead = keepable_from(node.partial, next_old);
    if (node.kept + (matched ? keepable_[next_old - 1] : 0) + ahead < least_kept_) return true;
    // A task is worth what it keeps here, less the most that it could keep later.
    std::ranges::fill(priorities_, 0);
    for (const Home& home : homes_) {
      if (home.station >= next_old)
        priorities_[home.task] = std::min<double>(priorities_[home.task], -home.count);
    }
    const int reachable =
        node.kept + std::reduce(keepable_.begin() + next_old - matched, keepable_.end());
    double base = node.kept, gain = 0;
    for_each(node.partial.left(), instance_.graph.words,
             [&](int task) { base -= priorities_[task]; });
    for (const Home& home : homes_) {
      if (!matched || home.station != next_old - 1 || !has(node.partial.left(), home.task))
        continue;
      priorities_[home.task] += home.count;
      gain += home.count;
    }
    meter_.spend(std::ssize(homes_));
    if (std::min<double>(reachable, base + gain) - settings_.idle_price * node.idle <=
        shortlist_.floor())
      return false;
    set_leg_priorities(node.partial, matched ? by_old_[next_old - 1] : std::span<const Home>());
    list_loads(index, next_old, base, gain);
    return true;
  }

  // With a load, the node can come to keep `base` and the load's priority, which is `gain` at most.
  void list_loads(int index, int next_old, double base, double gain) {
    const Node& node = nodes_[index];
    const double least_waste = settings_.idle_price * node.idle;
    LoadQuery query(leg_priorities_[0], leg_priorities_[1]);
    query.places_matter = true;
    query.most_steps = settings_.steps * (instance_.line.layout.crew > 1 ? 8 : 1);
    query.most_schedule_work = 32 * settings_.steps;
    // The loads that lose few tasks come first, or a limited walk would spend itself on the others.
    double loss = 0;
    bool any = false;
    const auto floor = [&] {
      return std::max<double>(least_kept_, shortlist_.floor() + least_waste) - base;
    };
    const TakeLoad take = [&](const Load& load) {
      if (const double kept = base + std::round(load.priority); kept >= least_kept_)
        offer(index, next_old, load, kept);
      query.floors.fill(std::max(floor(), gain - loss));
      return any = true;
    };
    for (bool last = false; !last && !meter_.stopped(); loss += 1 + std::floor(loss / 2)) {
      last = floor() >= gain - loss;
      query.floors.fill(std::max(floor(), gain - loss));
      const bool whole = lister_.list(node.partial, query, take);
      // A narrow beam would not keep the loads that lose more than these.
      const bool enough = shortlist_.cut() || (any && loss > settings_.width / 8);
      if (last ? whole : !(enough && loss > 0) && (whole || !any)) continue;
      result_.complete = false;
      return;
    }
  }

  void offer(int index, int next_old, const Load& load, double most_kept) {
    const Node& node = nodes_[index];
    const Cost cost = node.partial.cost + station_cost(instance_.line.layout, load.operators);
    meter_.spend(10 + std::ssize(load.tasks));
    most_kept =
        std::min<double>(most_kept, node.kept + kept_by(load.tasks, node.next_old, next_old) +
                                        keepable_after(node.partial, load.tasks, next_old));
    if (most_kept < least_kept_) return;
    if (std::ssize(load.tasks) == node.partial.count) {
      if (!cost.within(goal_.caps)) return;
      least_kept_ = static_cast<int>(most_kept) + 1;
      result_.staffing = trail_.staffing(goal_, trail_.add(node.trail, load.tasks));
      return;
    }
    const double idle = node.idle + idle_of(load.tasks, load.operators);
    const std::uint64_t hash = node.partial.hash_after(load.tasks) ^
                               scramble(std::uint64_t(next_old) << 32 | cost.operators);
    shortlist_.offer(
        {most_kept - settings_.idle_price * idle, hash, index, next_old * kNotes + load.operators},
        load.tasks, [&](const Shortlist::Entry& other) {
          const Partial& partial = nodes_[other.parent].partial;
          const Cost other_cost =
              partial.cost + station_cost(instance_.line.layout, other.note % kNotes);
          return other.note / kNotes == next_old && other_cost.operators == cost.operators &&
                 left_after(partial, shortlist_.load(other)) ==
                     left_after(node.partial, load.tasks);
        });
  }

  std::vector<Word> left_after(const Partial& partial, std::span<const int> load) const {
    std::vector<Word> left(partial.left(), partial.left() + instance_.graph.words);
    for (const int packed : load) erase(left.data(), task_of(packed));
    return left;
  }

  const Goal& goal_;
  const Instance& instance_;
  const RebalanceSettings& settings_;
  Meter& meter_;
  LoadLister lister_;
  Shortlist shortlist_;
  LoadTrail trail_;
  int least_kept_;
  int olds_ = 0;
  std::vector<Home> homes_;
  std::vector<std::vector<Home>> by_old_, by_task_;
  std::vector<Node> nodes_;
  RebalanceResult result_;

  const std::vector<double> shares_;
  std::vector<double> priorities_;
  std::array<std::vector<double>, 2> leg_priorities_;
  std::vector<int> keepable_, counts_;
};

}  // namespace

RebalanceResult rebalance_beam(const Goal& goal, const std::vector<Home>& homes,
                               const RebalanceSettings& settings, Meter& meter) {
  return MatchingBeam(goal, homes, settings, meter).run();
}

}  // namespace taktline::balancing::layouts

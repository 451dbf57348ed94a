#include "balancing/layouts/search/rebalance.hpp"

#include <numeric>

#include "balancing/layouts/branching/lister.hpp"
#include "balancing/layouts/search/trail.hpp"
#include "balancing/search/shortlist.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {
namespace {

class MatchingBeam {
 public:
  MatchingBeam(const Target& target, const std::vector<Home>& homes, const RebalancePlan& plan,
               Meter& meter)
      : target_(target),
        instance_(target.instance),
        plan_(plan),
        meter_(meter),
        lister_(target, meter),
        shortlist_(plan.width),
        least_kept_(plan.least_kept),
        homes_(homes),
        values_(instance_.line.size()) {
    for (const Home& home : homes) olds_ = std::max(olds_, home.station + 1);
    for (Home& home : homes_) {
      if (target.direction == kBackward) home.station = olds_ - 1 - home.station;
    }
    // The least time for a kept task first, as a knapsack takes them.
    const std::vector<Time>& times = instance_.line.times;
    std::ranges::stable_sort(homes_, [&](const Home& a, const Home& b) {
      return times[a.task] * b.count < times[b.task] * a.count;
    });
    meter.spend(20 * instance_.line.size());
  }

  Rebalanced run() {
    std::vector<Node> children;
    for (nodes_ = {{Rest(instance_)}}; !nodes_.empty() && !meter_.stopped();
         nodes_.swap(children)) {
      shortlist_.clear();
      for (int index = 0; index < std::ssize(nodes_) && !meter_.iterate(); ++index) expand(index);
      children.clear();
      for (const Shortlist::Entry& entry : shortlist_.finish()) {
        const std::span<const int> load = shortlist_.load(entry);
        Node& child = children.emplace_back(nodes_[entry.parent]);
        child.rest.place(instance_, load, entry.note % kNotes);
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
    Rest rest;
    int next_old = 0, kept = 0, trail = LoadTrail::kRoot;
  };
  // An entry's note is its `next_old` by this, and its operators.
  static constexpr int kNotes = kMaxOperators + 1;

  // A branch is named by the `next_old` that it leads to: it matches the station before that one,
  // or none if `next_old` stays as it is.
  int kept_by(std::span<const int> load, int from, int to) const {
    int kept = 0;
    if (to == from) return 0;
    for (const Home& home : homes_) {
      if (home.station == to - 1 && std::ranges::find(load, home.task, task_of) != load.end())
        kept += home.count;
    }
    return kept;
  }

  // By today's station: the most of the tasks left that it can keep, as a fractional knapsack.
  void find_keepable(const Rest& rest) {
    keepable_.assign(olds_, 0);
    room_.assign(olds_, instance_.capacity(instance_.most_operators));
    for (const Home& home : homes_) {
      Time& room = room_[home.station];
      if (!has(rest.left(), home.task) || room < 0) continue;
      const Time time = instance_.line.times[home.task];
      keepable_[home.station] +=
          time <= room ? home.count : static_cast<int>(home.count * room / time);
      room -= time;
    }
    meter_.spend(4 + std::ssize(homes_) / 2);
  }

  // The most that the stations after the next can keep, of today's from `old` on.
  int keepable_from(const Rest& rest, int old) {
    counts_.assign(keepable_.begin() + old, keepable_.end());
    const int stations = usable(target_.caps - rest.cost, instance_.most_operators).stations;
    const auto after = static_cast<std::size_t>(
        stations - (stations == target_.caps.stations - rest.cost.stations));
    if (counts_.size() > after) {
      std::ranges::nth_element(counts_, counts_.begin() + after, std::greater{});
      counts_.resize(after);
    }
    meter_.spend(4 + olds_ - old);
    return std::reduce(counts_.begin(), counts_.end());
  }

  void expand(int index) {
    const Node& node = nodes_[index];
    if (!node.rest.may_fit(target_, meter_)) return;
    find_keepable(node.rest);
    int reachable = node.kept + std::reduce(keepable_.begin() + node.next_old, keepable_.end());
    for (int old = node.next_old; old < olds_ && reachable >= least_kept_;
         reachable -= keepable_[old++]) {
      // Matching a station that has nothing left to keep is no better than matching none.
      if (keepable_[old] > 0 && !branch(index, old + 1)) break;
    }
    branch(index, node.next_old);
  }

  // The idle operators so far, as moves.
  double waste(int operators, Time time_left) const {
    const auto done =
        static_cast<double>((instance_.line.total - time_left) * instance_.cycle.operators);
    return plan_.idle_price *
           (operators - done / static_cast<double>(std::max<Time>(1, instance_.cycle.load)));
  }

  // False if no later match could enter the shortlist either.
  bool branch(int index, int next_old) {
    const Node& node = nodes_[index];
    const bool matched = next_old > node.next_old;
    const int ahead = keepable_from(node.rest, next_old);
    if (node.kept + (matched ? keepable_[next_old - 1] : 0) + ahead < least_kept_) return true;
    // A task is worth what it keeps here, less the most that it could keep later.
    std::ranges::fill(values_, 0);
    for (const Home& home : homes_) {
      if (home.station >= next_old)
        values_[home.task] = std::min<double>(values_[home.task], -home.count);
    }
    double base = node.kept, gain = 0;
    for_each(node.rest.left(), instance_.graph.words, [&](int task) { base -= values_[task]; });
    for (const Home& home : homes_) {
      if (!matched || home.station != next_old - 1 || !has(node.rest.left(), home.task)) continue;
      values_[home.task] += home.count;
      gain += home.count;
    }
    meter_.spend(std::ssize(homes_));
    const double least_waste = waste(node.rest.cost.operators, node.rest.time);
    if (base + gain - least_waste <= shortlist_.floor()) return false;

    StationQuery query(values_, values_);
    query.places_matter = true;
    query.most_steps = plan_.steps;
    query.most_schedule_work = 4 * std::min(plan_.steps, kUnlimited / 4);
    const auto set_floors = [&] {
      query.floors.fill(std::max<double>(least_kept_, shortlist_.floor() + least_waste) - base);
    };
    set_floors();
    const bool whole = lister_.list(node.rest, query, [&](const StationLoad& load) {
      if (base + load.value >= least_kept_) offer(index, next_old, load, base + load.value);
      set_floors();
      return true;
    });
    result_.complete = result_.complete && whole;
    return true;
  }

  void offer(int index, int next_old, const StationLoad& load, double most_kept) {
    const Node& node = nodes_[index];
    const Cost cost = node.rest.cost + station_cost(instance_.line.layout, load.operators);
    meter_.spend(10 + std::ssize(load.tasks));
    if (std::ssize(load.tasks) == node.rest.count) {
      if (!cost.within(target_.caps)) return;
      least_kept_ = static_cast<int>(most_kept) + 1;
      result_.staffing = trail_.staffing(target_, trail_.add(node.trail, load.tasks));
      return;
    }
    Time time = node.rest.time;
    for (const int packed : load.tasks) time -= instance_.line.times[task_of(packed)];
    const std::uint64_t hash =
        node.rest.hash_after(load.tasks) ^ scramble(std::uint64_t(next_old) << 32 | cost.operators);
    shortlist_.offer(
        {most_kept - waste(cost.operators, time), hash, index, next_old * kNotes + load.operators},
        load.tasks, [&](const Shortlist::Entry& other) {
          const Rest& rest = nodes_[other.parent].rest;
          const Cost other_cost =
              rest.cost + station_cost(instance_.line.layout, other.note % kNotes);
          return other.note / kNotes == next_old && other_cost.operators == cost.operators &&
                 left_after(rest, shortlist_.load(other)) == left_after(node.rest, load.tasks);
        });
  }

  std::vector<Word> left_after(const Rest& rest, std::span<const int> load) const {
    std::vector<Word> left(rest.left(), rest.left() + instance_.graph.words);
    for (const int packed : load) erase(left.data(), task_of(packed));
    return left;
  }

  const Target& target_;
  const LayoutInstance& instance_;
  const RebalancePlan& plan_;
  Meter& meter_;
  LoadLister lister_;
  Shortlist shortlist_;
  LoadTrail trail_;
  int least_kept_;
  int olds_ = 0;
  std::vector<Home> homes_;
  std::vector<Node> nodes_;
  Rebalanced result_;

  std::vector<double> values_;
  std::vector<int> keepable_, counts_;
  std::vector<Time> room_;
};

}  // namespace

Rebalanced run_rebalance(const Target& target, const std::vector<Home>& homes,
                         const RebalancePlan& plan, Meter& meter) {
  return MatchingBeam(target, homes, plan, meter).run();
}

}  // namespace taktline::balancing::layouts

#include "balancing/layouts/rebalance/beam.hpp"

#include <cmath>

#include "balancing/layouts/branching/lister.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/search/beam.hpp"

namespace taktline::balancing::layouts {
namespace {

class LayoutRebalanceBeam final : public RebalanceBeam<Partial> {
 public:
  LayoutRebalanceBeam(const Goal& goal, const std::vector<Home>& homes,
                      const RebalanceSettings& settings, Meter& meter)
      : RebalanceBeam(
            goal.instance.line,
            {{goal.instance.line.times, goal.instance.capacity(goal.instance.most_operators)}},
            homes, settings, meter),
        goal_(goal),
        instance_(goal.instance),
        lister_(goal, meter),
        shares_(task_shares(instance_)) {}

  RebalanceResult run() {
    StationLoads loads = search(Partial(instance_), knapsacks_.olds());
    return {loads.empty() ? Staffing{} : goal_.staffing(std::move(loads)), complete()};
  }

 private:
  bool may_fit(const Partial& partial) override { return partial.may_fit(goal_, meter_); }

  // Each station that keeps a task takes an operator.
  int stations_after(const Partial& partial, int operators) const override {
    const Cost spare = goal_.caps - partial.cost;
    return std::min(spare.stations - 1, spare.operators - operators);
  }

  double idle_of(std::span<const int> load, int operators) const override {
    double idle = operators;
    for (const int packed : load) idle -= shares_[task_of(packed)];
    return idle;
  }

  void place(Partial& partial, std::span<const int> load, int operators) const override {
    partial.place(instance_, load, operators);
  }

  // The lister tries ready tasks by their priorities. A tiny bonus puts first those that the tasks
  // at home in this station wait for, on each leg where they would fit with them.
  void set_leg_priorities(const Branch& branch) {
    const Graph& graph = instance_.graph;
    const Word* left = branch.node.partial.left();
    for (int leg = 0; leg < goal_.legs(); ++leg) {
      leg_priorities_[leg] = priorities_;
      if (branch.old == kUnmatched) continue;
      for (const Home& home : knapsacks_.natives(branch.old)) {
        if (!has(left, home.task)) continue;
        const Word* before = graph.followers[opposite(goal_.along(leg))][home.task];
        const auto waits_for = [&](int w) { return before[w] & left[w]; };
        Time time = 0;
        for_each_in(graph.words, waits_for, [&](int task) { time += graph.line.times[task]; });
        if (time > instance_.capacity(instance_.most_operators)) continue;
        for_each_in(graph.words, waits_for,
                    [&](int task) { leg_priorities_[leg][task] = priorities_[task] + 1e-6; });
      }
    }
  }

  // It lists the loads several times, and allows them to lose more tasks each time. Otherwise the
  // lister could spend all its steps on poor ones.
  bool list_loads(const Branch& branch) override {
    const Node& node = branch.node;
    set_leg_priorities(branch);
    LoadQuery query(leg_priorities_[0], leg_priorities_[1]);
    query.places_matter = true;
    query.most_steps =
        settings_.steps * (instance_.line.layout.crew > 1 ? kRebalancing.crew_factor : 1);
    query.most_schedule_work = kRebalancing.schedule_factor * settings_.steps;

    int loss = 0;
    bool any = false;
    const auto least_priority = [&] {
      return std::max<double>(cutoff(), floor(node)) - branch.base;
    };
    const auto set_floors = [&] {
      query.floors.fill(std::max<double>(least_priority(), branch.gain - loss));
    };
    const TakeLoad take = [&](const Load& load) {
      const Cost cost = station_cost(instance_.line.layout, load.operators);
      if ((node.partial.cost + cost).within(goal_.caps))
        offer(branch, load.tasks, cost.operators, load.priority);
      set_floors();
      return any = true;
    };
    for (; !meter_.stopped(); loss += 1 + loss / 2) {
      const bool last = least_priority() >= branch.gain - loss;
      set_floors();
      const bool whole = lister_.list(node.partial, query, take);
      if (last) return whole;
      // A beam that is full, or narrow, would not keep the loads that lose more than these.
      const bool enough =
          std::isfinite(floor(node)) || (any && loss > settings_.width / kRebalancing.width_a_loss);
      if ((enough && loss > 0) || (any && !whole)) break;
    }
    return false;
  }

  const Goal& goal_;
  const Instance& instance_;
  LoadLister lister_;
  const std::vector<double> shares_;
  std::array<std::vector<double>, 2> leg_priorities_;
};

}  // namespace

RebalanceResult rebalance_beam(const Goal& goal, const std::vector<Home>& homes,
                               const RebalanceSettings& settings, Meter& meter) {
  return LayoutRebalanceBeam(goal, homes, settings, meter).run();
}

}  // namespace taktline::balancing::layouts

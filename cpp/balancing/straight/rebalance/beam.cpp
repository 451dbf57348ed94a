#include "balancing/straight/rebalance/beam.hpp"

#include <cmath>

#include "balancing/straight/branching/lister.hpp"
#include "balancing/straight/rebalance/parameters.hpp"

namespace taktline::balancing::straight {
namespace {

class StraightRebalanceBeam final : public RebalanceBeam<Partial> {
 public:
  StraightRebalanceBeam(const Goal& goal, const std::vector<Home>& homes,
                        const RebalanceSettings& settings, Meter& meter)
      : RebalanceBeam(goal.instance.line, goal.instance.all_dimensions(), homes, settings, meter),
        goal_(goal),
        instance_(goal.instance),
        lister_(goal, meter) {}

  RebalanceResult run() {
    // Today's stations are seldom taken out several in a row, unless the line shrinks that much.
    const int likely =
        std::max(kRebalancing.least_matches, 1 + knapsacks_.olds() / goal_.stations) +
        settings_.width / kRebalancing.width_a_match;
    const StationLoads loads =
        search(Partial(instance_), settings_.heuristic ? likely : knapsacks_.olds());
    if (loads.empty()) return {{}, complete()};
    return {goal_.balance(loads, std::vector(loads.size(), settings_.direction)), complete()};
  }

 private:
  bool may_fit(const Partial& partial) override {
    return partial.depth() < goal_.stations &&
           (!goal_.deadlines_bind ||
            can_meet_deadlines(goal_, partial, settings_.direction, meter_));
  }

  int stations_after(const Partial& partial, int) const override {
    return goal_.stations - partial.depth() - 1;
  }

  double idle_of(std::span<const int> load, int) const override {
    Time idle = instance_.cycle;
    for (const int task : load) idle -= instance_.times[task];
    return static_cast<double>(idle) / static_cast<double>(instance_.cycle);
  }

  void place(Partial& partial, std::span<const int> load, int) const override {
    partial.place(instance_, settings_.direction, load);
  }

  bool list_loads(const Branch& branch) override {
    const Node& node = branch.node;
    // The base counts on tasks whose stations will be overloaded or taken out. A heuristic beam
    // does not, so its floor cuts far more loads, but also those that gain by taking just these
    // tasks.
    const int outlook =
        settings_.heuristic ? std::min(branch.base, node.kept + branch.ahead) : branch.base;
    const auto least_priority = [&] {
      return std::max<double>(cutoff(), std::floor(floor(node)) + 1) - outlook;
    };
    LoadQuery query{.direction = settings_.direction,
                    .priorities = priorities_,
                    .floor = least_priority(),
                    .places_matter = true,
                    .by_priority = true,
                    .most_steps = settings_.steps};
    return lister_.list(node.partial, query, [&](const Load& load) {
      if (outlook + load.priority - settings_.idle_price * idle_of(load.tasks, 1) > floor(node)) {
        offer(branch, load.tasks, 1, load.priority);
        query.floor = least_priority();
      }
      return true;
    });
  }

  const Goal& goal_;
  const Instance& instance_;
  LoadLister lister_;
};

}  // namespace

RebalanceResult rebalance_beam(const Goal& goal, const std::vector<Home>& homes,
                               const RebalanceSettings& settings, Meter& meter) {
  if (!goal.possible) return {{}, true};
  return StraightRebalanceBeam(goal, homes, settings, meter).run();
}

}  // namespace taktline::balancing::straight

// The priorities of a beam. Idle time alone leaves the awkward tasks and the long chains to the
// last stations; these terms place them early, and save small tasks as filler.
#include <algorithm>
#include <cmath>

#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/search/beam.hpp"

namespace taktline::balancing::layouts {
namespace {

// With x = a task's share, it is worth x and each of these factors times its term.
struct Emphasis {
  double square = 0;     // x², up to a cycle
  double followers = 0;  // x times the share of the line's time that follows the task
  double chain = 0;      // x times its chain's share of the longest
  double filler = 0;    // -1, for each task: small ones are saved to fill the last stations exactly
  double weighing = 0;  // its weight in the strongest weighing
};

// A task's urgency in a station is the sum of these, each times its term in cycles.
struct Urgency {
  double time = 1, chain = 1, followers = 0;
};

double cycle_in_ticks(const LayoutInstance& instance) {
  return std::max(1e-9, static_cast<double>(instance.cycle.load) / instance.cycle.operators);
}

// On a U a pinned task needs all before it done on the way out, or all after it on the way back.
std::vector<int> soft_deadlines(const Target& target, bool by_either_leg) {
  const Graph& graph = target.instance.graph;
  std::vector<int> deadline(graph.line.size(), kNoCap);
  for (const int task : target.urgent) deadline[task] = target.deadline[task];
  if (target.legs() == 1) return deadline;
  const std::vector<int> own = deadline;
  for (const Direction direction : kDirections) {
    std::vector<int> passed(graph.line.size(), kNoCap);
    for (const int task : graph.line.order[opposite(direction)]) {
      const bool back = by_either_leg &&
                        graph.follower_time[kForward][task] < graph.follower_time[kBackward][task];
      const int leg = target.allows_leg(task, back) ? back : !back;
      if (leg == direction) passed[task] = own[task];
      for (const int next : graph.arcs.next(direction, task))
        passed[task] = std::min(passed[task], passed[next]);
      deadline[task] = std::min(deadline[task], passed[task]);
    }
  }
  return deadline;
}

void set_priorities(BeamPlan& plan, const Target& target, const Emphasis& emphasis,
                    const Urgency& urgency) {
  const LayoutInstance& instance = target.instance;
  const Line& line = instance.line;
  const std::vector<double> shares = task_shares(instance);
  const double cycle = cycle_in_ticks(instance), total = static_cast<double>(line.total + 1);
  const auto longest = static_cast<double>(std::ranges::max(instance.chain[kForward]) + 1);
  for (int leg = 0; leg < target.legs(); ++leg) {
    for (int task = 0; task < line.size(); ++task) {
      const double x = shares[task];
      const auto after = static_cast<double>(instance.graph.follower_time[target.along(leg)][task]);
      const auto chain = static_cast<double>(instance.chain[target.along(leg)][task]);
      double value = x * (1 + emphasis.square * std::min(1.0, x) +
                          emphasis.followers * after / total + emphasis.chain * chain / longest);
      if (!instance.weighings.empty()) {
        const Weighing& strongest = instance.weighings[0];
        value += emphasis.weighing * static_cast<double>(strongest.weights[task]) /
                 static_cast<double>(strongest.capacity);
      }
      plan.values[leg].push_back(value + 1e-6 - emphasis.filler);
      plan.sampling.urgency[leg].push_back(
          urgency.time * x + (urgency.chain * chain + urgency.followers * after) / cycle);
    }
  }
}

Count layers_for(const Target& target, Count count) {
  // An empty station has no operator, and would stay in its layer.
  const bool by_stations =
      count == &Cost::stations || !target.counts_operators() || target.instance.line.pinned;
  return by_stations ? &Cost::stations : &Cost::operators;
}

}  // namespace

std::vector<double> task_shares(const LayoutInstance& instance) {
  const Weighing& prices = instance.prices;
  std::vector<double> shares(instance.line.size());
  for (std::size_t task = 0; task < shares.size(); ++task) {
    shares[task] =
        prices.weights.empty()
            ? static_cast<double>(instance.line.times[task]) / cycle_in_ticks(instance)
            : static_cast<double>(prices.weights[task]) / static_cast<double>(prices.capacity);
  }
  return shares;
}

BeamPlan greedy_plan(const Target& target, Count count) {
  BeamPlan plan;
  plan.most_ready = kTuned.beam_ready;
  // Layers of equal operators take a node for each operator, and not one for each station.
  const LayoutInstance& instance = target.instance;
  const bool large = instance.line.size() * instance.most_operators > kTuned.greedy_size;
  plan.layers = large ? &Cost::stations : layers_for(target, count);
  plan.operator_price = count == &Cost::stations ? 0 : large && !instance.line.pinned ? 0.85 : 0.5;
  plan.deadline_price = 2;
  plan.sampling.deadline = soft_deadlines(target, false);
  set_priorities(plan, target, {}, {});
  return plan;
}

BeamPlan draw_plan(const Target& target, Count count, int width, Random& random) {
  const LayoutInstance& instance = target.instance;
  const Line& line = instance.line;
  const auto spread = [&](double middle, double factor) {
    return middle * std::pow(factor, random.between(-1, 1));
  };
  BeamPlan plan;
  plan.width = width;
  plan.seed = random.next();
  const double stations =
      static_cast<double>(line.total) / (cycle_in_ticks(instance) * instance.most_operators);
  plan.most_ready = static_cast<int>(
      std::max(spread(kTuned.beam_ready, 2), 3 * line.size() / std::max(1.0, stations)));
  // Only the lister schedules a crew's whole station anew, which a group may need.
  plan.sampled = random.unit() < (!instance.together.empty() ? 0.5
                                  : line.layout.crew > 1     ? 0.8
                                                             : 0.1);
  plan.layers = layers_for(target, count);
  if (plan.layers == &Cost::stations && target.counts_operators())
    plan.operator_price = random.between(0.3, 1);
  if (target.caps.stations < line.most_stations) plan.station_price = spread(0.1, 5);
  if (line.layout.parallel > 1) plan.shared_price = count == &Cost::shared ? spread(0.02, 5) : 0;
  plan.sampling.deadline = soft_deadlines(target, random.below(2));
  plan.deadline_price = spread(target.counts_operators() ? 0.5 : 3, 4);
  plan.sampling.waiting = spread(8, 4);
  plan.sampling.noise = spread(0.3, 4);

  // The less idle time the target has, the less of it a beam may give for placing awkward tasks.
  double need = 0;
  for (const double share : task_shares(instance)) need += share;
  const double idle =
      std::max(0.0, 1 - need / usable(target.caps, instance.most_operators).operators);
  const double strength = std::min(1.0, spread(25 * (idle + 0.001), 7));
  // With hardly any, a load that fills its station exactly is rare, and takes long to find.
  const bool exact_fits = idle < 0.0005;
  plan.steps = static_cast<Work>(spread(exact_fits ? 3000 : 600, 4));
  const bool chains_bind = line.layout.crew > 1 && target.caps.stations < line.most_stations;
  const Emphasis emphasis{
      .square = strength * random.between(0, 0.25),
      .followers = strength * random.between(0, 1),
      .chain = (chains_bind ? spread(0.3, 5) : strength) * random.between(0, 1),
      .filler = random.unit() < (exact_fits ? 0.9 : 0.3) ? spread(0.05, 5) * need / line.size() : 0,
      .weighing = strength * random.between(0, 0.5)};
  set_priorities(plan, target, emphasis,
                 {.time = spread(0.7, 3), .chain = spread(0.3, 5), .followers = spread(0.02, 5)});
  return plan;
}

}  // namespace taktline::balancing::layouts

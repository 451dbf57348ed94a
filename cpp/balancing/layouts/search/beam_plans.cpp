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
  plan.operator_price = count == &Cost::stations ? 0 : kTuned.greedy_operator_price;
  plan.deadline_price = 2;
  plan.sampling.deadline = soft_deadlines(target, false);
  set_priorities(plan, target, {}, {});
  return plan;
}

BeamPlan draw_plan(const Target& target, Count count, int width, Random& random) {
  const LayoutInstance& instance = target.instance;
  const Line& line = instance.line;
  const BeamSpreads& spreads = kTuned.beams;
  const auto draw = [&](Spread spread) {
    return spread.middle * std::pow(spread.factor, random.between(-1, 1));
  };
  BeamPlan plan;
  plan.width = width;
  plan.seed = random.next();
  const double stations =
      static_cast<double>(line.total) / (cycle_in_ticks(instance) * instance.most_operators);
  plan.most_ready = static_cast<int>(
      std::max(draw({kTuned.beam_ready, 2}), 3 * line.size() / std::max(1.0, stations)));
  const double sampled = line.layout.crew > 1 ? spreads.sampled_in_crews : spreads.sampled;
  plan.sampled =
      random.unit() < (instance.together.empty() ? sampled : spreads.sampled_with_groups);
  plan.layers = layers_for(target, count);
  if (plan.layers == &Cost::stations && target.counts_operators()) {
    plan.operator_price =
        count == &Cost::operators ? 1 - draw(spreads.pinned_idle) : random.between(0.3, 1);
  }
  if (target.caps.stations < line.most_stations) plan.station_price = draw(spreads.station_price);
  if (count == &Cost::shared) plan.shared_price = draw(spreads.shared_price);
  plan.sampling.deadline = soft_deadlines(target, random.below(2));
  plan.deadline_price =
      draw(target.counts_operators() ? spreads.deadline_price : spreads.free_deadline_price);
  plan.sampling.waiting = draw(spreads.waiting);
  plan.sampling.noise = draw(spreads.noise);

  double need = 0;
  for (const double share : task_shares(instance)) need += share;
  const int operators = usable(target.caps, instance.most_operators).operators;
  const double idle = std::max(0.0, 1 - need / operators), mean = need / line.size();
  const bool exact = idle < spreads.exact_idle && random.below(2);
  const double strength =
      std::min(1.0, draw(spreads.strength) * (idle + 0.001)) * (exact ? spreads.exact_strength : 1);
  double filler = 0;
  if (exact) {
    filler = std::min(0.1 * mean, draw(spreads.exact_saving_price) * (idle * need + 1e-5));
  } else if (random.unit() < spreads.saving) {
    filler = draw(spreads.saving_price) * mean;
  }
  plan.steps = static_cast<Work>(draw(exact ? spreads.exact_steps : spreads.steps));
  const bool chains_bind = line.layout.crew > 1 && target.caps.stations < line.most_stations;
  const Emphasis emphasis{
      .square = strength * random.between(0, 0.25),
      .followers = strength * random.between(0, 1),
      .chain = (chains_bind ? draw(spreads.chain) : strength) * random.between(0, 1),
      .filler = filler,
      .weighing = strength * random.between(0, 0.5)};
  set_priorities(plan, target, emphasis,
                 {draw(spreads.by_time), draw(spreads.by_chain), draw(spreads.by_followers)});
  return plan;
}

}  // namespace taktline::balancing::layouts

// The priorities of a beam. Idle time alone leaves the awkward tasks and the long chains to the
// last stations; these terms place them early, and save small tasks as filler.
#include <algorithm>
#include <cmath>

#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/search/beam.hpp"

namespace taktline::balancing::layouts {
namespace {

// Let x be a task's share of an operator's cycle. Its priority is x plus each of these factors
// times the term beside it.
struct Emphasis {
  double square = 0;     // x², up to a cycle
  double followers = 0;  // x times the share of the line's time that follows the task
  double chain = 0;      // x times its chain's share of the longest
  double filler = 0;   // -1, for each task: small ones are saved to fill the last stations exactly
  double measure = 0;  // its weight in the strongest measure
};

// A task's urgency in a station is the sum of these, each times its term in cycles.
struct Urgency {
  double time = 1, chain = 1, followers = 0;
};

double cycle_in_ticks(const Instance& instance) {
  return std::max(1e-9, static_cast<double>(instance.cycle.load) / instance.cycle.operators);
}

// The deadlines that steer a beam, which need not be valid bounds. On a U, a pinned task needs all
// its predecessors done on the way out, or all its followers on the way back. It is taken to be on
// the way out or, with `by_either_leg`, on the leg where it waits for less work.
std::vector<int> soft_deadlines(const Goal& goal, bool by_either_leg) {
  const Graph& graph = goal.instance.graph;
  std::vector<int> deadline(graph.line.size(), kNoCap);
  for (const int task : goal.urgent) deadline[task] = goal.deadline[task];
  if (goal.legs() == 1) return deadline;
  const std::vector<int> own = deadline;
  for (const Direction direction : kDirections) {
    std::vector<int> passed(graph.line.size(), kNoCap);
    for (const int task : graph.line.order[opposite(direction)]) {
      const bool back = by_either_leg &&
                        graph.follower_time[kForward][task] < graph.follower_time[kBackward][task];
      const int leg = goal.allows_leg(task, back) ? back : !back;
      if (leg == direction) passed[task] = own[task];
      for (const int next : graph.arcs.next(direction, task))
        passed[task] = std::min(passed[task], passed[next]);
      deadline[task] = std::min(deadline[task], passed[task]);
    }
  }
  return deadline;
}

void set_priorities(BeamSettings& settings, const Goal& goal, const Emphasis& emphasis,
                    const Urgency& urgency) {
  const Instance& instance = goal.instance;
  const Line& line = instance.line;
  const std::vector<double> shares = task_shares(instance);
  const double cycle = cycle_in_ticks(instance), total = static_cast<double>(line.total + 1);
  const auto longest = static_cast<double>(std::ranges::max(instance.chain[kForward]) + 1);
  for (int leg = 0; leg < goal.legs(); ++leg) {
    for (int task = 0; task < line.size(); ++task) {
      const double x = shares[task];
      const auto after = static_cast<double>(instance.graph.follower_time[goal.along(leg)][task]);
      const auto chain = static_cast<double>(instance.chain[goal.along(leg)][task]);
      double priority = x * (1 + emphasis.square * std::min(1.0, x) +
                             emphasis.followers * after / total + emphasis.chain * chain / longest);
      if (!instance.measures.empty()) {
        const Measure& strongest = instance.measures[0];
        priority += emphasis.measure * static_cast<double>(strongest.weights[task]) /
                    static_cast<double>(strongest.capacity);
      }
      settings.priorities[leg].push_back(priority + 1e-6 - emphasis.filler);
      settings.sampling.urgency[leg].push_back(
          urgency.time * x + (urgency.chain * chain + urgency.followers * after) / cycle);
    }
  }
}

Count layers_for(const Goal& goal, Count count) {
  // An empty station has no operator, and would stay in its layer.
  const bool by_stations =
      count == &Cost::stations || !goal.counts_operators() || goal.instance.line.pinned;
  return by_stations ? &Cost::stations : &Cost::operators;
}

}  // namespace

std::vector<double> task_shares(const Instance& instance) {
  const Measure& prices = instance.prices;
  std::vector<double> shares(instance.line.size());
  for (std::size_t task = 0; task < shares.size(); ++task) {
    shares[task] =
        prices.weights.empty()
            ? static_cast<double>(instance.line.times[task]) / cycle_in_ticks(instance)
            : static_cast<double>(prices.weights[task]) / static_cast<double>(prices.capacity);
  }
  return shares;
}

BeamSettings greedy_beam(const Goal& goal, Count count) {
  BeamSettings settings;
  settings.most_ready = kTuned.beam_ready;
  // Layers of equal operators take a node for each operator, and not one for each station.
  const Instance& instance = goal.instance;
  const bool large = instance.line.size() * instance.most_operators > kBeams.greedy_size;
  settings.layers = large ? &Cost::stations : layers_for(goal, count);
  settings.operator_price = count == &Cost::stations ? 0 : kBeams.greedy_operator_price;
  settings.deadline_price = kBeams.greedy_deadline_price;
  settings.sampling.deadline = soft_deadlines(goal, false);
  set_priorities(settings, goal, {}, {});
  return settings;
}

BeamSettings draw_beam(const Goal& goal, Count count, int width, Random& random) {
  const Instance& instance = goal.instance;
  const Line& line = instance.line;

  const auto draw = [&](Around setting) { return setting.draw(random); };
  BeamSettings settings;
  settings.width = width;
  settings.seed = random.next();
  const double stations =
      static_cast<double>(line.total) / (cycle_in_ticks(instance) * instance.most_operators);
  settings.most_ready =
      static_cast<int>(std::max(draw({kTuned.beam_ready, kBeams.ready_factor}),
                                kBeams.ready_stations * line.size() / std::max(1.0, stations)));
  const double sampled = line.layout.crew > 1 ? kBeams.sampled_in_crews : kBeams.sampled;
  settings.sampled =
      random.unit() < (instance.together.empty() ? sampled : kBeams.sampled_with_groups);
  settings.layers = layers_for(goal, count);
  if (settings.layers == &Cost::stations && goal.counts_operators()) {
    settings.operator_price = count == &Cost::operators
                                  ? 1 - draw(kBeams.pinned_idle)
                                  : random.between(kBeams.least_operator_price, 1);
  }
  if (goal.caps.stations < line.most_stations) settings.station_price = draw(kBeams.station_price);
  if (count == &Cost::shared) settings.shared_price = draw(kBeams.shared_price);
  settings.sampling.deadline = soft_deadlines(goal, random.below(2));
  settings.deadline_price =
      draw(goal.counts_operators() ? kBeams.deadline_price : kBeams.free_deadline_price);
  settings.sampling.waiting = draw(kBeams.waiting);
  settings.sampling.noise = draw(kBeams.noise);

  double need = 0;
  for (const double share : task_shares(instance)) need += share;
  const int operators = usable(goal.caps, instance.most_operators).operators;
  const double idle = std::max(0.0, 1 - need / operators), mean = need / line.size();
  const bool exact = idle < kBeams.exact_idle && random.below(2);
  const double strength = std::min(1.0, draw(kBeams.strength) * (idle + kBeams.least_idle)) *
                          (exact ? kBeams.exact_strength : 1);
  double filler = 0;
  if (exact) {
    filler = std::min(kBeams.most_saving_price * mean,
                      draw(kBeams.exact_saving_price) * (idle * need + 1e-5));
  } else if (random.unit() < kBeams.saving) {
    filler = draw(kBeams.saving_price) * mean;
  }
  settings.steps = static_cast<Work>(draw(exact ? kBeams.exact_steps : kBeams.steps));
  const bool chains_bind = line.layout.crew > 1 && goal.caps.stations < line.most_stations;
  const Emphasis emphasis{
      .square = strength * random.between(0, kBeams.most_square),
      .followers = strength * random.between(0, 1),
      .chain = (chains_bind ? draw(kBeams.chain) : strength) * random.between(0, 1),
      .filler = filler,
      .measure = strength * random.between(0, kBeams.most_measure)};
  set_priorities(settings, goal, emphasis,
                 {draw(kBeams.by_time), draw(kBeams.by_chain), draw(kBeams.by_followers)});
  return settings;
}

}  // namespace taktline::balancing::layouts

#include "balancing/straight/branching/priorities.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace taktline::balancing::straight {
namespace {

// Stations added to each slack, so that the scarcest dimension does not drown out the others.
constexpr double kSlackCushion = 0.3;
// How sharply a task gains priority as it passes half a station. Less favours middle sizes too.
constexpr double kOverHalfSlope = 20;

std::vector<double> priorities_in(const Instance& instance, int dimension, Direction direction,
                                  const PriorityWeights& weights) {
  const Line& line = instance.line;
  const Measure& strongest = instance.measures[0];
  const std::vector<Time>& sizes = instance.sizes(dimension);
  const auto capacity = static_cast<double>(instance.capacity(dimension));
  const auto total = static_cast<double>(line.total + 1);
  const double a_type =
      line.features.has(Feature::kMachineTypes) ? weights.machines / line.machine_types : 0;
  const std::vector<int>& tails = instance.heads[opposite(direction)];
  const double a_station = weights.tail == 0
                               ? 0
                               : weights.tail * total / line.size() /
                                     static_cast<double>(instance.cycle) / std::ranges::max(tails);
  std::vector<double> priorities(line.size());
  for (int task = 0; task < line.size(); ++task) {
    const double x = static_cast<double>(sizes[task]) / capacity;
    const double share = static_cast<double>(instance.graph.follower_time[direction][task]) / total;
    priorities[task] = x + weights.square * x * x + weights.followers * share * x +
                       weights.over_half * (1 + std::tanh(kOverHalfSlope * (x - 0.5))) +
                       weights.measure * strongest.weights[task] / strongest.capacity;
    priorities[task] -= weights.filler * weights.filler_size * x / (x + weights.filler_size);
    if (a_type > 0) {
      priorities[task] += a_type * x * static_cast<double>(line.restrictions[task].machines.size());
    }
    if (a_station > 0) priorities[task] += a_station * tails[task];
  }
  return priorities;
}

}  // namespace

Priorities::Priorities(const Goal& goal, Direction direction, const PriorityWeights& weights)
    : goal_(goal),
      scarcity_(weights.scarcity),
      by_task_(priorities_in(goal.instance, 0, direction, weights)) {
  if (goal.instance.dimensions() == 1) return;
  by_dimension_.push_back(by_task_);
  for (int dimension = 1; dimension < goal.instance.dimensions(); ++dimension) {
    by_dimension_.push_back(priorities_in(goal.instance, dimension, direction, weights));
  }
  adapt_to(Partial(goal.instance));
}

void Priorities::adapt_to(const Partial& partial) {
  const Instance& instance = goal_.instance;
  const int dimensions = static_cast<int>(by_dimension_.size());
  if (dimensions == 0) return;
  prices_.resize(dimensions);
  for (int dimension = 0; dimension < dimensions; ++dimension) {
    const Time left = dimension == 0 ? partial.time : partial.totals.amount(dimension);
    const double slack =
        goal_.stations - partial.depth() -
        static_cast<double>(left) / static_cast<double>(instance.capacity(dimension));
    prices_[dimension] = std::pow(std::max(0.0, slack) + kSlackCushion, -scarcity_);
  }
  const double sum = std::accumulate(prices_.begin(), prices_.end(), 0.0);
  std::ranges::fill(by_task_, 0);
  for (int dimension = 0; dimension < dimensions; ++dimension) {
    const double share = prices_[dimension] / sum;
    for (int task = 0; task < instance.line.size(); ++task) {
      by_task_[task] += share * by_dimension_[dimension][task];
    }
    prices_[dimension] = share / static_cast<double>(instance.capacity(dimension));
  }
}

double idle_share(const Goal& goal) {
  double least = 1;
  for (int dimension = 0; dimension < goal.instance.dimensions(); ++dimension) {
    const std::vector<Time>& sizes = goal.instance.sizes(dimension);
    const auto total = static_cast<double>(std::reduce(sizes.begin(), sizes.end()));
    least = std::min(
        least, 1 - total / static_cast<double>(goal.instance.capacity(dimension) * goal.stations));
  }
  return least;
}

}  // namespace taktline::balancing::straight

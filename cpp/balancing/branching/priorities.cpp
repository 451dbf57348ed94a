#include "balancing/branching/priorities.hpp"

#include <cmath>

namespace taktline::balancing {

std::vector<double> task_priorities(const Instance& instance, Direction direction,
                                    const PriorityWeights& weights) {
  const Measure& strongest = instance.measures[0];
  const double total = static_cast<double>(instance.line.total + 1);
  std::vector<double> priorities(instance.line.size());
  for (int task = 0; task < instance.line.size(); ++task) {
    const double x =
        static_cast<double>(instance.times[task]) / static_cast<double>(instance.cycle);
    const double share = static_cast<double>(instance.graph.follower_time[direction][task]) / total;
    priorities[task] = x + weights.square * x * x + weights.followers * share * x +
                       weights.over_half * (1 + std::tanh(20 * (x - 0.5))) +
                       weights.measure * strongest.weights[task] / strongest.capacity;
  }
  return priorities;
}

}  // namespace taktline::balancing

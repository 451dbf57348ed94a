#include "balancing/branching/priorities.hpp"

#include <cmath>

namespace taktline::balancing {

std::vector<double> task_worth(const Instance& instance, Direction direction, const Taste& taste) {
  const Measure& strongest = instance.measures[0];
  const double total = static_cast<double>(instance.line.total + 1);
  std::vector<double> worth(instance.line.size());
  for (int task = 0; task < instance.line.size(); ++task) {
    const double x =
        static_cast<double>(instance.times[task]) / static_cast<double>(instance.cycle);
    const double share = static_cast<double>(instance.graph.follower_time[direction][task]) / total;
    worth[task] = x + taste.square * x * x + taste.followers * share * x +
                  taste.over_half * (1 + std::tanh(20 * (x - 0.5))) +
                  taste.measure * strongest.weights[task] / strongest.capacity;
  }
  return worth;
}

}  // namespace taktline::balancing

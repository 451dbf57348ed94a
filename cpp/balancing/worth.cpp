#include "balancing/worth.hpp"

#include <cmath>

namespace taktline::balancing {

std::vector<double> task_worth(const Paced& paced, Side side, const Taste& taste) {
  const Measure& strongest = paced.measures[0];
  const double total = static_cast<double>(paced.line.total + 1);
  std::vector<double> worth(paced.line.size());
  for (int task = 0; task < paced.line.size(); ++task) {
    const double x = static_cast<double>(paced.times[task]) / static_cast<double>(paced.cycle);
    const double share = static_cast<double>(paced.graph.follower_time[side][task]) / total;
    worth[task] = x + taste.square * x * x + taste.followers * share * x +
                  taste.over_half * (1 + std::tanh(20 * (x - 0.5))) +
                  taste.measure * strongest.weights[task] / strongest.capacity;
  }
  return worth;
}

}  // namespace taktline::balancing

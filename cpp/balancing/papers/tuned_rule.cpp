#include "balancing/papers/tuned_rule.hpp"

#include "common/random.hpp"

namespace taktline::balancing::papers {
namespace {

void try_rule(const ConstructionInstance& instance, double k1, double k2, bool saturating,
              TunedRule& best, Budget& budget) {
  Meter meter(budget);
  for (const Direction direction : kDirections) {
    const std::vector<double> values = two_parameter_values(instance, direction, k1, k2);
    Builder builder(instance, direction);
    Balance balance = builder.finish(
        [&](std::span<const int> tasks) {
          return best_of(saturating ? builder.saturating_first(tasks) : tasks, values);
        },
        meter);
    if (balance.empty()) continue;
    // Many rules tie on stations, and the ants do much better from the one that ranks best.
    if (best.balance.empty() || rank_of(instance, balance) < rank_of(instance, best.balance)) {
      budget.report(count_stations(balance), instance.bound);
      best = {std::move(balance), k1, k2};
    }
  }
}

}  // namespace

std::vector<double> two_parameter_values(const ConstructionInstance& instance, Direction direction,
                                         double k1, double k2) {
  const std::vector<int>& followers = instance.graph.follower_count[direction];
  const int most = std::max(1, std::ranges::max(followers));
  std::vector<double> values(instance.line.size());
  for (int task = 0; task < instance.line.size(); ++task) {
    const double share =
        static_cast<double>(instance.line.times[task]) / static_cast<double>(instance.cycle);
    values[task] = k1 * share + k2 * followers[task] / most;
  }
  return values;
}

TunedRule apply_rule(const ConstructionInstance& instance, double k1, double k2, bool saturating,
                     Budget& budget) {
  TunedRule best;
  try_rule(instance, k1, k2, saturating, best, budget);
  return best;
}

TunedRule tune_rule(const ConstructionInstance& instance, std::int64_t rounds, bool saturating,
                    bool counted, std::uint64_t seed, Budget& budget) {
  Random random(seed);
  TunedRule best;
  for (; rounds > 0 && !at_bound(instance, best.balance) && !budget.expired(); --rounds) {
    if (counted && !budget.take_iteration()) break;
    const double k1 = random.between(-1, 1), k2 = random.between(-1, 1);
    try_rule(instance, k1, k2, saturating, best, budget);
  }
  return best;
}

}  // namespace taktline::balancing::papers

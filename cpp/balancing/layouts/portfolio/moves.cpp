// Rebalancing a layout. Beams that admit no more moves than the bound raise it when they come up
// empty, and the others look for a better balance.
#include <cmath>

#include "balancing/layouts/bounds/counting.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "balancing/layouts/portfolio/solve.hpp"
#include "balancing/layouts/search/rebalance.hpp"
#include "balancing/model/solution.hpp"
#include "balancing/search/shortlist.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

StaffedSolution restaff(const Line& line, Cycle cycle, int operators, int stations,
                        const std::vector<Home>& homes, const Staffing& start,
                        const SearchOptions& options, Budget& budget) {
  int total = 0;
  for (const Home& home : homes) total += home.count;
  const auto moves_of = [&](const Staffing& staffing) {
    return total - match_stations(homes, staffing.stations).kept;
  };
  StaffedSolution solution{start, cycle};
  // With no balance in hand, a bound of more moves than tasks proves that there is none.
  int moves = start.empty() ? total + 1 : moves_of(start), bound = 0;
  try {
    Meter set_up(budget);
    const Graph graph(line, set_up);
    const auto instance = bounded_instance(graph, cycle);
    if (!instance) return {.bound = kInfeasible};
    Random random(options.seed);
    for (double growth = 1; bound < moves && !budget.expired() && budget.take_iteration();) {
      const double reach = random.below(3) == 0 ? 0 : std::pow(random.unit(), 2);
      const int most_moves = bound + static_cast<int>(reach * (moves - bound));
      const RebalancePlan plan{
          .least_kept = total - most_moves,
          .width = static_cast<int>(std::min<double>(widest_beam(line.size()), 4 * growth)),
          .steps = static_cast<Work>(1000 + 50 * growth),
          .idle_price = std::pow(30, random.unit())};
      const Direction direction =
          kBackwardSearch.supports(line) ? kDirections[random.below(2)] : kForward;
      Meter meter(budget);
      const Rebalanced found = run_rebalance(
          Target(*instance, caps_of(line, operators, stations), direction), homes, plan, meter);
      if (!found.staffing.empty()) {
        solution.staffing = found.staffing;
        moves = moves_of(found.staffing);
      }
      if (found.complete) {
        bound = std::min(moves, most_moves + 1);
      } else if (found.staffing.empty()) {
        growth = std::min(1e7, 1.1 * growth);
      }
      budget.report(solution.staffing.empty() ? kNoValue : moves, bound);
    }
  } catch (const OutOfBudget&) {
    // The start stands.
  }
  solution.bound = bound > total ? kInfeasible : bound;
  return solution;
}

}  // namespace taktline::balancing::layouts

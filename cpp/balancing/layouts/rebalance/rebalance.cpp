// Rebalancing a layout. Beams that admit no more moves than the bound raise it when they come up
// empty, and the others look for a better balance. So does mending, where a straight line fits.
#include <cmath>
#include <optional>

#include "balancing/drivers/shortlist.hpp"
#include "balancing/layouts/bounds/counting.hpp"
#include "balancing/layouts/bounds/covering.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "balancing/layouts/portfolio/solve.hpp"
#include "balancing/layouts/portfolio/straight.hpp"
#include "balancing/layouts/rebalance/beam.hpp"
#include "balancing/model/solution.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

namespace {

// With machine types or zones, time alone does not show a beam that it wastes an operator.
void add_prices(Instance& instance, Budget& budget) {
  const Line& line = instance.line;
  if (!line.restricted() || !kLoadPrices.supports(line) ||
      line.size() > kCoveringProgram.most_tasks)
    return;
  Meter meter(budget, kTuned.rebalance_price_work * line.size());
  Covering covering(instance, &Cost::operators);
  if (covering.improve(meter)) instance.add_prices(covering.measure());
}

}  // namespace

StaffedSolution restaff(const Line& line, Cycle cycle, int operators, int stations,
                        const std::vector<Home>& homes, int most_moves, const Staffing& start,
                        const SearchOptions& options, Budget& budget) {
  int total = 0;
  for (const Home& home : homes) total += home.count;
  const auto moves_of = [&](const Staffing& staffing) {
    return total - match_stations(homes, staffing.stations).kept;
  };
  StaffedSolution solution{start, cycle};
  // With no balance in hand, a bound of more moves than tasks proves that there is none.
  int moves = start.empty() ? total + 1 : moves_of(start), bound = 0;
  const auto open = [&] {
    return bound < moves && (most_moves == kAny || (bound <= most_moves && most_moves < moves));
  };
  try {
    Meter set_up(budget);
    const Graph graph(line, set_up);
    auto instance = bounded_instance(graph, cycle);
    if (!instance) return {.bound = kInfeasible};
    if (operators && open()) add_prices(*instance, budget);
    std::optional<StraightMender> mender;
    const int most =
        std::min(operators ? operators : kMaxStations, stations ? stations : kMaxStations);
    if (StraightSource::suits(*instance) && (line.total - 1) / instance->capacity(1) < most) {
      mender.emplace(*instance, most, homes, set_up);
    }
    Work owed = 0;  // to the mender, for the work of the beams
    Random random(options.seed);
    double good_price = 0;  // of the beam that last found a better balance
    for (double growth = 1; open() && !budget.expired() && budget.take_iteration();) {
      if (mender && owed >= kTuned.mending_turn * line.size()) {
        Meter meter(budget, kTuned.mending_turn * line.size());
        const Staffing mended = mender->run(std::max(bound, most_moves), random, meter);
        owed -= kTuned.mending_turn * line.size();
        if (const int own = mended.empty() ? moves : moves_of(mended); own < moves) {
          solution.staffing = mended;
          moves = own;
          budget.report(moves, bound);
        }
        continue;
      }
      const double reach = random.below(3) == 0 ? 0 : random.unit();
      // Few moves are tried most often, since a line is mostly rebalanced after a small change.
      const int allowed = bound + static_cast<int>(std::pow(moves - bound, reach) - 0.5);
      const RebalanceSettings settings{
          .least_kept = total - allowed,
          .width = static_cast<int>(std::min<double>(widest_beam(line.size()), 4 * growth)),
          .steps = static_cast<Work>(1000 + 50 * growth),
          .idle_price = good_price > 0 && random.below(2)
                            ? good_price * std::pow(2, random.between(-1, 1))
                            : std::pow(10, random.between(-1, 1.6))};
      const Direction direction =
          kReversal.supports(line) ? kDirections[random.below(2)] : kForward;
      Meter meter(budget);
      const RebalanceResult found = rebalance_beam(
          Goal(*instance, caps_of(line, operators, stations), direction), homes, settings, meter);
      owed += meter.spent();
      if (!found.staffing.empty()) {
        solution.staffing = found.staffing;
        good_price = settings.idle_price;
        moves = moves_of(found.staffing);
      }
      if (found.complete) {
        bound = std::min(moves, allowed + 1);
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

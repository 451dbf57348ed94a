// The search for the fewest moves in a layout. Beams that allow no more moves than the bound raise
// it when they come up empty, and the other beams look for a better balance. So does mending, where
// a straight line fits.
#include "balancing/drivers/move_count.hpp"
#include "balancing/layouts/bounds/counting.hpp"
#include "balancing/layouts/bounds/covering.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "balancing/layouts/portfolio/solve.hpp"
#include "balancing/layouts/portfolio/straight.hpp"
#include "balancing/layouts/rebalance/beam.hpp"

namespace taktline::balancing::layouts {
namespace {

// With machine types or zones, time alone does not show a beam that it wastes an operator.
void add_prices(Instance& instance, Budget& budget) {
  const Line& line = instance.line;
  if (!line.restricted() || !kLoadPrices.supports(line) ||
      line.size() > kCoveringProgram.most_tasks)
    return;
  Meter meter(budget, kRebalancing.price_steps * line.size());
  Covering covering(instance, &Cost::operators);
  if (covering.improve(meter)) instance.add_prices(covering.measure());
}

// `good_price` is that of the beam that last found a better balance, or 0.
RebalanceSettings draw_settings(const Line& line, const MoveCount& moves, double growth,
                                double good_price, Random& random) {
  // Few moves are tried most often, since a line is mostly rebalanced after a small change.
  const double reach = random.below(kRebalancing.proof_every) == 0 ? 0 : random.unit();
  const int allowed =
      moves.bound + static_cast<int>(std::pow(moves.best - moves.bound, reach) - 0.5);
  const double price = good_price > 0 && random.below(2)
                           ? Around{good_price, kRebalancing.price_drift}.draw(random)
                           : std::pow(10, random.between(kRebalancing.least_price_exponent,
                                                         kRebalancing.most_price_exponent));
  const double width =
      std::min<double>(widest_beam(line.size()), kRebalancing.first_width * growth);
  return {
      .direction = kReversal.supports(line) ? kDirections[random.below(2)] : kForward,
      .least_kept = moves.total - allowed,
      .width = static_cast<int>(width),
      .steps = static_cast<Work>(kRebalancing.least_steps + kRebalancing.growing_steps * growth),
      .idle_price = price};
}

}  // namespace

StaffedSolution restaff(const Line& line, Cycle cycle, int operators, int stations,
                        const std::vector<Home>& homes, int most_moves, const Staffing& start,
                        const SearchOptions& options, Budget& budget) {
  MoveCount moves(homes, most_moves);
  Staffing best;
  const auto offer = [&](const Staffing& staffing) {
    const int own = staffing.empty() ? moves.best : moves.moves_of(staffing.stations);
    if (own < moves.best) best = staffing;
    moves.best = std::min(moves.best, own);
  };
  offer(start);
  try {
    Meter set_up(budget);
    const Graph graph(line, set_up);
    auto instance = bounded_instance(graph, cycle);
    if (!instance) return {.bound = kInfeasible};
    if (operators && !moves.done()) add_prices(*instance, budget);
    std::optional<StraightMender> mender;
    const int most =
        std::min(operators ? operators : kMaxStations, stations ? stations : kMaxStations);
    if (StraightSource::suits(*instance) && (line.total - 1) / instance->capacity(1) < most) {
      mender.emplace(*instance, most, homes, set_up);
    }

    const Work mending_turn = kRebalancing.mending_turn * line.size();
    Work owed = 0;  // to the mender, for the work of the beams
    Random random(options.seed);
    double growth = 1, good_price = 0;
    for (; !moves.done() && !budget.expired() && budget.take_iteration(); moves.report(budget)) {
      if (mender && owed >= mending_turn) {
        Meter meter(budget, mending_turn);
        offer(mender->run(std::max(moves.bound, most_moves), random, meter));
        owed -= mending_turn;
        continue;
      }
      const RebalanceSettings settings = draw_settings(line, moves, growth, good_price, random);
      const Goal goal(*instance, caps_of(line, operators, stations), settings.direction);
      Meter meter(budget);
      const RebalanceResult found = rebalance_beam(goal, homes, settings, meter);
      owed += meter.spent();
      offer(found.staffing);
      if (!found.staffing.empty()) good_price = settings.idle_price;
      if (found.complete) {
        moves.searched_all(settings.least_kept);
      } else if (found.staffing.empty()) {
        growth = std::min(kRebalancing.most_growth, kRebalancing.growth * growth);
      }
    }
  } catch (const OutOfBudget&) {
    // The start stands.
  }
  return {best, cycle, moves.final_bound()};
}

}  // namespace taktline::balancing::layouts

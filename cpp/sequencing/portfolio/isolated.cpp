#include "sequencing/portfolio/isolated.hpp"

#include <cmath>

#include "common/random.hpp"
#include "sequencing/kernel/windows.hpp"
#include "sequencing/parameters.hpp"
#include "sequencing/search/beam.hpp"
#include "sequencing/search/exact.hpp"

namespace taktline::sequencing {
namespace {

std::vector<StationBound> each_station(const Mix& mix, bool flows, Meter& meter) {
  std::vector<StationBound> bounds = station_bounds(mix, mix.features);
  for (StationBound& bound : bounds) {
    if (flows) bound.solve(meter);
  }
  return bounds;
}

std::vector<RuleBound> each_rule(const Day& day, bool tables, Meter& meter) {
  std::vector<RuleBound> bounds;
  for (const SpacingRule& rule : day.rules) {
    bounds.emplace_back(day, rule).solve(tables ? kRestricted.table_cells : 0, meter);
  }
  return bounds;
}

Move random_move(int size, Random& random) {
  const auto short_or_long = [&](int most) {
    return 1 + random.below(random.below(2) ? most : std::min(most, 3));
  };
  const int length = 1 + short_or_long(size - 1), from = random.below(size - length + 1);
  const int first = short_or_long(length - 1), second = short_or_long(length - first);
  const bool reversed = random.below(2) == 0;
  // clang-format off
  switch (random.below(4)) {
    case 0: return Move::reversal({from, length});
    case 1: return Move::shift({from, first}, reversed, true, length - first);
    case 2: return Move::shift({from + length - first, first}, reversed, false, length - first);
    default: return Move::swap({from, first}, {from + length - second, second});
  }
  // clang-format on
}

}  // namespace

Time flow_bound(const Mix& mix) {
  Meter meter = Meter::endless();
  return whole_bound(mix, each_station(mix, true, meter));
}

Solution exact_alone(const Mix& mix, bool flows, std::size_t memory_bytes) {
  require(ExactSearch::suits(mix), "the mix is too large");
  Meter meter = Meter::endless();
  const std::vector<StationBound> bounds = each_station(mix, flows, meter);
  ExactSearch search(mix, bounds, memory_bytes);
  search.advance(kMaxTime, meter);
  return {search.found(), search.bound()};
}

Solution beam_alone(const Day& day, Objective objective, const Mix* mix, Excess most_excess,
                    int width, bool tables) {
  require(width > 0 && (objective == Objective::kOverload) == (mix != nullptr),
          "the goal is wrong");
  Meter meter = Meter::endless();
  const std::vector<RuleBound> rules = each_rule(day, tables, meter);
  const auto stations = mix ? each_station(*mix, tables, meter) : std::vector<StationBound>();
  LevelAssignment level(day);
  level.advance(meter);
  const BeamGoal goal{rules, most_excess, mix, stations,
                      objective == Objective::kLevel ? &level : nullptr};
  const BeamResult found = beam_search(day, goal, width, meter);
  return {found.sequence, found.bound};
}

Excess rule_bounds(const Day& day, bool tables) {
  Meter meter = Meter::endless();
  Excess sum = runs_too_long(day) ? kBreach : 0;
  for (const RuleBound& bound : each_rule(day, tables, meter)) sum += bound.whole();
  return sum;
}

std::vector<Solution> walk_windows(const Day& day, const Sequence& start, int steps,
                                   std::uint64_t seed) {
  require_sequence(day, start);
  const SideTables tables(day);
  Windows windows(tables, start);
  Random random(seed);
  std::vector<Solution> walk;
  for (int step = 0; step < steps && day.units > 1; ++step) {
    const Move move = random_move(day.units, random);
    if (!windows.keeps_fixed(move)) continue;
    const Excess change = windows.price(move, kUnlimited);
    const bool reversal = move.end() - move.begin() == 1;
    if (windows.price(move, change) != change || windows.price(move, change - 1) < change ||
        (reversal && change <= 0 && !windows.may_reverse(move.from(), move.to()))) {
      throw std::logic_error("a quick test is wrong");
    }
    windows.apply(move, change);
    walk.push_back(
        {Sequence(windows.sequence().begin(), windows.sequence().end()), windows.excess()});
  }
  return walk;
}

}  // namespace taktline::sequencing

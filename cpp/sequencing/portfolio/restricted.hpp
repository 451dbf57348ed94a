// The engine for days with rules, and for the level objective. It first looks for the least
// excess, and then among the sequences with no more of it for the least overload or level cost.
#pragma once

#include "common/budget.hpp"
#include "sequencing/model/day.hpp"

namespace taktline::sequencing {

enum class Objective { kExcess, kOverload, kLevel };

struct RestrictedSolution {
  Sequence sequence;  // the best found, which may break rules that bind
  // kBreach or more if the longest run cannot be kept. Where spacing rules bind, the search stops
  // as soon as it is above 0.
  Excess excess_bound = 0;
  // On the overload or the level cost, of the sequences with no more excess than this one.
  Time cost_bound = 0;
  std::int64_t moves = 0;  // that were priced
};

// `mix` has the same models as the day. The overload needs one, and the excess takes it for ties.
RestrictedSolution solve_day(const Day& day, Objective objective, const Mix* mix,
                             const SearchOptions& options, Budget& budget);

}  // namespace taktline::sequencing

// The 15 priority rules of Bautista, Fernández, González Velarde and Laguna, their chains, and
// GRASP.
#pragma once

#include <cstdint>

#include "balancing/papers/builder.hpp"

namespace taktline::balancing::papers {

inline constexpr int kRules = 15;
inline constexpr int kNoRule = 0;
inline constexpr int kRandomRule = 15;

// Each task's value under a rule from 1 to 14; the highest goes first. All 0 for the random rule.
std::vector<double> rule_values(const ConstructionInstance& instance, Direction direction,
                                int rule);

// Builds a balance from each chain, which names a rule for each decision. `counts` gets the number
// of stations of each, or kNoValue if the budget did not reach it. Tasks that a rule ranks alike
// are ordered by the rule `tie_break`, if there is one, and then by number.
void build_batch(const ConstructionInstance& instance, Direction direction,
                 std::span<const std::uint8_t> chains, int tie_break, std::span<int> balances,
                 std::span<std::int64_t> counts, const SearchOptions& options, Budget& budget);

// The tasks in the order in which `build_batch` places them for a first chain. Empty if the budget
// runs out.
std::vector<int> rule_picks(const ConstructionInstance& instance, Direction direction,
                            const std::vector<std::uint8_t>& chain, int tie_break,
                            std::uint64_t seed, Budget& budget);

// Each round draws every task from the best few by a rule, and then runs a local search.
Balance grasp(const ConstructionInstance& instance, int rule, int candidates, std::int64_t rounds,
              std::uint64_t seed, Budget& budget);

}  // namespace taktline::balancing::papers

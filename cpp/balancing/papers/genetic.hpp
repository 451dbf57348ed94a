// The operators of the genetic algorithm of Ramírez Campos, González Múzquiz and González Flores.
// A chromosome is a balance, and its genes are the stations. Each gives nothing if the budget
// runs out.
#pragma once

#include "balancing/papers/builder.hpp"

namespace taktline::balancing::papers {

// Fills each station with tasks drawn at random.
Balance random_balance(const ConstructionInstance& instance, std::uint64_t seed, Budget& budget);

// Whether both parents have the same tasks in their first `cut` stations, which is when the
// paper's exchange of the stations after those gives two valid children.
bool crosses_cleanly(const Balance& head, const Balance& tail, int cut);

// The first `cut` stations of `head`, and the rest of `tail`. Where that would lose or repeat tasks
// the rest is repaired: it is filled anew, taking the tasks in the order of their stations in
// `tail`.
Balance cross(const ConstructionInstance& instance, const Balance& head, const Balance& tail,
              int cut, Budget& budget);

}  // namespace taktline::balancing::papers

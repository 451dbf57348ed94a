// Saves stations on a line with about two tasks in each, by treating its balance as a matching.
//
// Two single tasks become one station along a path of pairs that all change partners, which single
// swaps would seldom find. Paths go first between tasks that can meet where their neighbours stand.
// Failing that they pull tasks together, part the pairs in the way, and match those anew. Annealing
// stirs the balance between two searches.
#pragma once

#include "balancing/straight/preprocess/instance.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

// The balance with the fewest stations that it meets, stopping at `enough`. It needs the partners,
// and stations that are interchangeable.
Balance pair_anew(const Instance& instance, const Balance& start, int enough, Random& random,
                  Meter& meter);

}  // namespace taktline::balancing::straight

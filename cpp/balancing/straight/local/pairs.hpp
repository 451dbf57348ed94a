// Saves stations on a line with about two tasks in each, by treating its balance as a matching.
//
// An augmenting path between two single tasks saves a station: every pair on it changes partners,
// which single swaps would seldom achieve. It first looks for a path whose new pairs fit between
// the stations of their predecessors and successors. Failing that it widens those windows, splits
// the pairs that then break precedence, and matches them anew. Annealing runs between two searches.
#pragma once

#include "balancing/straight/preprocess/instance.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

// The balance with the fewest stations found, stopping early at `enough` stations. The instance
// must have its partners worked out, and its stations must be interchangeable.
Balance pair_anew(const Instance& instance, const Balance& start, int enough, Random& random,
                  Meter& meter);

}  // namespace taktline::balancing::straight

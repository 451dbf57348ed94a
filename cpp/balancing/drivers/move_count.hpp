// Where a search for the fewest moves stands.
#pragma once

#include <algorithm>

#include "balancing/model/matching.hpp"
#include "balancing/model/solution.hpp"
#include "common/budget.hpp"

namespace taktline::balancing {

struct MoveCount {
  // Unless `most_moves` is kAny, the search ends once it knows whether that many are enough.
  MoveCount(const std::vector<Home>& of, int most_moves) : homes(of), enough(most_moves) {
    for (const Home& home : homes) total += home.count;
    best = total + 1;
  }

  int moves_of(const Balance& balance) const { return total - match_stations(homes, balance).kept; }
  bool done() const {
    return bound >= best || (enough != kAny && (best <= std::min(enough, total) || bound > enough));
  }
  // Raises the bound after a beam that has searched all balances that keep so many tasks.
  void searched_all(int least_kept) {
    bound = std::max(bound, std::min(best, total - least_kept + 1));
  }
  // A bound of more moves than there are tasks proves that there is no balance.
  std::int64_t final_bound() const { return bound > total ? kInfeasible : bound; }
  void report(Budget& budget) const { budget.report(best > total ? kNoValue : best, bound); }

  const std::vector<Home>& homes;
  const int enough;
  int total = 0;  // of the user's tasks that have a home
  int best = 0;   // the fewest moves so far, or total + 1 while there is no balance
  int bound = 0;
};

}  // namespace taktline::balancing

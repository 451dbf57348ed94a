#include "balancing/model/matching.hpp"

#include <algorithm>
#include <map>

namespace taktline::balancing {

// A heaviest increasing subsequence of (new, old) station pairs, by a Fenwick tree over `old`.
Matching match_stations(const std::vector<Home>& homes, const Balance& balance) {
  // The pairs of one new station sort by falling `old`, so that a chain cannot use two of them.
  std::map<std::pair<int, int>, int> shared;
  for (const Home& home : homes) shared[{balance[home.task], -home.station}] += home.count;
  const int old_count = count_homes(homes);
  struct Link {
    int station, old, kept, before;
  };
  std::vector<Link> links{{0, 0, 0, 0}};
  std::vector<int> tree(old_count + 1);
  const auto best_below = [&](int old) {
    int best = 0;
    for (; old > 0; old &= old - 1) {
      if (links[tree[old]].kept > links[best].kept) best = tree[old];
    }
    return best;
  };
  for (const auto& [pair, count] : shared) {
    const int old = -pair.second, before = best_below(old);
    links.push_back({pair.first, old, links[before].kept + count, before});
    for (int at = old + 1; at <= old_count; at += at & -at) {
      if (links.back().kept > links[tree[at]].kept) tree[at] = static_cast<int>(links.size()) - 1;
    }
  }
  int link = best_below(old_count);
  Matching matching{links[link].kept, std::vector<int>(count_stations(balance), kUnmatched)};
  for (; link != 0; link = links[link].before) {
    matching.old_station[links[link].station] = links[link].old;
  }
  return matching;
}

}  // namespace taktline::balancing

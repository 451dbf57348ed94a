#include "balancing/straight/rebalance/splice.hpp"

namespace taktline::balancing::straight {

Balance splice(const std::vector<Home>& homes, const Balance& first, const Balance& second) {
  const int stations = std::max(count_stations(first), count_stations(second));
  // By station: how many more tasks the second balance keeps, and the change in the number of tasks
  // that the two put on different sides of the cut after that station.
  std::vector<int> gains(stations), bridging(stations);
  for (const auto& [balance, sign] : {std::pair(&first, -1), std::pair(&second, 1)}) {
    const Matching matching = match_stations(homes, *balance);
    for (const Home& home : homes) {
      const int station = (*balance)[home.task];
      if (matching.old_station[station] == home.station) gains[station] += sign * home.count;
    }
  }
  for (std::size_t task = 0; task < first.size(); ++task) {
    ++bridging[std::min(first[task], second[task])];
    --bridging[std::max(first[task], second[task])];
  }
  std::vector<bool> from_second(stations);
  for (int station = 0, begin = 0, gain = 0, open = 0; station < stations; ++station) {
    gain += gains[station];
    if ((open += bridging[station]) > 0) continue;
    for (; begin <= station; ++begin) from_second[begin] = gain >= 0;
    gain = 0;
  }
  Balance balance = first;
  for (std::size_t task = 0; task < first.size(); ++task) {
    if (from_second[first[task]]) balance[task] = second[task];
  }
  return balance;
}

}  // namespace taktline::balancing::straight

#include "balancing/straight/rebalance/today.hpp"

#include <numeric>

#include "balancing/straight/rebalance/parameters.hpp"

namespace taktline::balancing::straight {
namespace {

// Gives each task one of today's stations. A new task goes between its predecessors and followers.
std::vector<int> todays_places(const Line& line, const MatchedHomes& homes, Random& random) {
  std::vector<int> places(line.size()), lasts(line.size(), std::max(0, homes.olds() - 1));
  for (const int task : line.order[kBackward]) {
    for (const int next : line.arcs.next(kForward, task)) {
      lasts[task] = std::min(lasts[task], lasts[next]);
    }
    if (!homes.of(task).empty()) lasts[task] = homes.of(task).front().station;
  }
  for (const int task : line.order[kForward]) {
    int first = homes.of(task).empty() ? 0 : lasts[task];
    for (const int before : line.arcs.previous(kForward, task)) {
      first = std::min(lasts[task], std::max(first, places[before]));
    }
    places[task] = first + random.below(lasts[task] - first + 1);
  }
  return places;
}

// Draws `count` indices in rising order, about evenly spaced along the running sum of the weights.
std::vector<int> evenly_by(const std::vector<double>& weights, int count, Random& random) {
  std::vector<double> sums(weights.size());
  std::partial_sum(weights.begin(), weights.end(), sums.begin());
  std::vector<int> indices;
  for (int k = 0; k < count; ++k) {
    const double sum =
        sums.back() * (k + random.between(kMending.earliest_site, kMending.latest_site)) / count;
    indices.push_back(static_cast<int>(std::ranges::lower_bound(sums, sum) - sums.begin()));
  }
  return indices;
}

// For each new station, the station of today that it stands for, or kUnmatched if it is added.
std::vector<int> match_by_loads(const std::vector<Time>& loads, Time cycle, int stations,
                                Random& random) {
  const int olds = static_cast<int>(loads.size());
  std::vector<double> weights;
  for (const Time load : loads) {
    const Time excess = stations > olds ? load - cycle : cycle - load;
    weights.push_back(std::max(0.0, static_cast<double>(excess) / static_cast<double>(cycle)) +
                      kMending.least_site_weight);
  }
  const std::vector<int> sites = evenly_by(weights, std::abs(stations - olds), random);
  std::vector<int> matched;
  std::size_t done = 0;
  for (int old = 0; old < olds; ++old) {
    const auto due = [&] { return done < sites.size() && sites[done] <= old; };
    if (stations > olds) {
      matched.push_back(old);
      for (; due(); ++done) matched.insert(matched.end() - random.below(2), kUnmatched);
    } else if (due() || std::ssize(matched) == stations) {
      ++done;
    } else {
      matched.push_back(old);
    }
  }
  return matched;
}

}  // namespace

Balance lay_out_today(const Line& line, Time cycle, MatchedHomes& homes, Random& random) {
  const int stations = homes.stations();
  if (homes.olds() == 0) return Balance(line.size());
  Balance balance = todays_places(line, homes, random);
  std::vector<Time> loads(homes.olds());
  for (int task = 0; task < line.size(); ++task) loads[balance[task]] += line.times[task];
  std::vector<int> matched(stations, kUnmatched);
  // Pins mostly refer to today's station numbers, so half of the starts keep those numbers.
  if (line.pinned && random.below(2) == 0) {
    std::iota(matched.begin(), matched.begin() + std::min(stations, homes.olds()), 0);
  } else {
    matched = match_by_loads(loads, cycle, stations, random);
  }
  homes.match(0, matched);
  std::vector<int> nearest(homes.olds());
  for (int old = 0, station = 0; old < homes.olds(); ++old) {
    if (homes.new_station(old) != kUnmatched) station = homes.new_station(old);
    nearest[old] = station;
  }
  for (int& station : balance) station = nearest[station];
  return balance;
}

}  // namespace taktline::balancing::straight

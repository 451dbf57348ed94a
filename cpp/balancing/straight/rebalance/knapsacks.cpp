#include "balancing/straight/rebalance/knapsacks.hpp"

namespace taktline::balancing::straight {

StationKnapsacks::StationKnapsacks(const SizedLine& sized, const std::vector<Home>& homes)
    : sized_(sized),
      by_size_(kStationKnapsackBound.supports(sized.line)),
      olds_(count_homes(homes)),
      by_old_(olds_ * sized.dimensions()) {
  for (const Home& home : homes) {
    for (int dimension = 0; dimension < sized.dimensions(); ++dimension) {
      by_old_[dimension * olds_ + home.station].push_back(home);
    }
  }
  for (int at = 0; at < std::ssize(by_old_); ++at) {
    const std::vector<Time>& sizes = sized.sizes(at / olds_);
    std::ranges::stable_sort(by_old_[at], [&](const Home& a, const Home& b) {
      return sizes[a.task] * b.count < sizes[b.task] * a.count;
    });
  }
}

}  // namespace taktline::balancing::straight

#include "balancing/drivers/knapsacks.hpp"

#include "balancing/drivers/rules.hpp"

namespace taktline::balancing {

StationKnapsacks::StationKnapsacks(const Line& line, std::vector<Dimension> dimensions,
                                   const std::vector<Home>& homes)
    : dimensions_(std::move(dimensions)),
      by_size_(kStationKnapsackBound.supports(line)),
      olds_(count_homes(homes)),
      by_old_(olds_ * dimensions_.size()) {
  for (const Home& home : homes) {
    for (int dimension = 0; dimension < std::ssize(dimensions_); ++dimension) {
      by_old_[dimension * olds_ + home.station].push_back(home);
    }
  }
  for (int at = 0; at < std::ssize(by_old_); ++at) {
    const std::span<const Time> sizes = dimensions_[at / olds_].sizes;
    std::ranges::stable_sort(by_old_[at], [&](const Home& a, const Home& b) {
      return sizes[a.task] * b.count < sizes[b.task] * a.count;
    });
  }
}

}  // namespace taktline::balancing

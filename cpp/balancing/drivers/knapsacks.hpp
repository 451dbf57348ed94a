// How many of its tasks each of today's stations can keep; see `kStationKnapsackBound`.
#pragma once

#include <algorithm>
#include <vector>

#include "balancing/model/homes.hpp"
#include "balancing/model/line.hpp"
#include "common/bits.hpp"

namespace taktline::balancing {

class StationKnapsacks {
 public:
  // The sizes must outlive the knapsacks. There is at least one dimension.
  StationKnapsacks(const Line& line, std::vector<Dimension> dimensions,
                   const std::vector<Home>& homes);

  // The number of today's stations, and the tasks that stand at one of them.
  int olds() const { return olds_; }
  const std::vector<Home>& natives(int old) const { return by_old_[old]; }

  // The most of the user's tasks that the station can keep, of the tasks in `left`.
  int keepable(int old, const Word* left) const {
    int most = keepable(old, left, 0);
    for (int dimension = 1; dimension < std::ssize(dimensions_); ++dimension) {
      most = std::min(most, keepable(old, left, dimension));
    }
    return most;
  }

 private:
  int keepable(int old, const Word* left, int dimension) const {
    auto [sizes, room] = dimensions_[dimension];
    int kept = 0;
    for (const Home& home : by_old_[dimension * olds_ + old]) {
      if (!has(left, home.task)) continue;
      const Time size = by_size_ ? sizes[home.task] : 0;
      if (size > room) return kept + static_cast<int>(home.count * room / size);
      room -= size;
      kept += home.count;
    }
    return kept;
  }

  const std::vector<Dimension> dimensions_;
  const bool by_size_;
  const int olds_;
  // By dimension and today's station. The homes that take the least room for each of the user's
  // tasks come first.
  std::vector<std::vector<Home>> by_old_;
};

}  // namespace taktline::balancing

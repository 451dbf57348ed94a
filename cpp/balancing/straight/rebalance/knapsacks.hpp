// How many of its tasks each of today's stations can keep.
#pragma once

#include "balancing/model/homes.hpp"
#include "balancing/straight/model/sized_line.hpp"
#include "common/bits.hpp"

namespace taktline::balancing::straight {

class StationKnapsacks {
 public:
  StationKnapsacks(const SizedLine& sized, const std::vector<Home>& homes);

  int olds() const { return olds_; }
  const std::vector<Home>& natives(int old) const { return by_old_[old]; }

  // The most of the user's tasks that the station can keep, of the tasks in `left`.
  int keepable(int old, const Word* left) const {
    int most = keepable(old, left, 0);
    for (int dimension = 1; dimension < sized_.dimensions(); ++dimension) {
      most = std::min(most, keepable(old, left, dimension));
    }
    return most;
  }

 private:
  int keepable(int old, const Word* left, int dimension) const {
    const std::vector<Time>& sizes = sized_.sizes(dimension);
    Time room = sized_.capacity(dimension);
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

  const SizedLine& sized_;
  const bool by_size_;
  const int olds_;
  // By dimension and today's station, with the least size a task first.
  std::vector<std::vector<Home>> by_old_;
};

}  // namespace taktline::balancing::straight

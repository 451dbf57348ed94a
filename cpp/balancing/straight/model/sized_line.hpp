// A line at one cycle time, seen as a packing problem. Dimension 0 is time against the cycle, and
// each limit that can bind is one more. The sizes may be raised above the line's own.
#pragma once

#include <vector>

#include "balancing/model/open_station.hpp"
#include "balancing/straight/model/rules.hpp"

namespace taktline::balancing::straight {

// Throws std::invalid_argument unless the line is straight, with one operator a station and its
// groups merged.
inline void require_straight(const Line& line) {
  require(line.layout.plain() && !line.features.has(Feature::kTogether), "the line has a layout");
}

class SizedLine {
 public:
  // An empty station must admit each task.
  SizedLine(const Line& of, Time cycle_time);

  int dimensions() const { return 1 + static_cast<int>(columns_.size()); }
  const std::vector<Time>& sizes(int dimension) const {
    return dimension == 0 ? times : columns_[dimension - 1].amounts;
  }
  Time capacity(int dimension) const {
    return dimension == 0 ? cycle : columns_[dimension - 1].most;
  }
  std::vector<Dimension> all_dimensions() const;
  // The index of the line's limit that a dimension from 1 on stands for.
  int limit(int dimension) const { return columns_[dimension - 1].limit; }

  // The new sizes must allow exactly the loads that the line's own allow.
  void set_sizes(int dimension, std::vector<Time> sizes);

  // An empty station that goes by these sizes, and must not outlive them.
  OpenStation empty_station() const;

  const Line& line;
  const Time cycle;
  std::vector<Time> times;

 private:
  struct LimitedColumn {
    int limit;
    Time most;
    std::vector<Time> amounts;  // by task
  };

  std::vector<LimitedColumn> columns_;
  std::vector<Time> amounts_;  // of all limits, laid out as `Line::amounts`
};

}  // namespace taktline::balancing::straight

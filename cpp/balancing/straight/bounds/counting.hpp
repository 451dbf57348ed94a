// Bounds that add up the sizes of tasks, or count the tasks that cannot share a station.
#pragma once

#include <vector>

#include "balancing/model/measures.hpp"
#include "balancing/straight/model/sized_line.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// The sizes of a set of tasks in each dimension: in all, by zone and by machine type. It keeps only
// what a bound can use, and nothing on a plain line. Every call takes the same `sized`.
class Totals {
 public:
  Totals() = default;
  explicit Totals(const SizedLine& sized);

  void add(const SizedLine& sized, int task) {
    if (!sums_.empty()) change(sized, task, 1);
  }
  void remove(const SizedLine& sized, int task) {
    if (!sums_.empty()) change(sized, task, -1);
  }
  void clear() { std::ranges::fill(sums_, 0); }

  bool by_zone() const { return zones_ > 0; }
  bool by_machine_type() const { return types_ > 0; }
  Work cells() const { return std::ssize(sums_); }
  // For a dimension from 1 on.
  Time amount(int dimension) const { return sums_[dimension]; }
  Time zone_time(int zone) const { return sums_[zone * dimensions_]; }

  // The stations that the set needs, as far as these sums show.
  int stations(const SizedLine& sized) const;

 private:
  void change(const SizedLine& sized, int task, Time sign);

  int dimensions_ = 1, zones_ = 0, types_ = 0;
  std::vector<Time> sums_;  // by row and dimension; the rows are all tasks, the zones, the types
};

// On the stations of the whole line, from its totals.
int total_bound(const SizedLine& sized);

// On the cycle time, for so many stations. The second is the stronger, and sorts the tasks.
Time mean_load_bound(const Line& line, int stations);
Time cycle_bound(const Line& line, int stations);

// Those of the largest few `apart` groups, and the dual feasible functions of each dimension.
std::vector<Measure> counting_measures(const SizedLine& sized);
// Those of the bin-packing program, for each dimension on its own.
std::vector<Measure> packing_measures(const SizedLine& sized, Meter& meter);

}  // namespace taktline::balancing::straight

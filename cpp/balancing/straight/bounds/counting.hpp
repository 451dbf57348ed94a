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
  // The set's total in a limited column, that is, in a dimension from 1 on.
  Time amount(int dimension) const { return sums_[dimension]; }
  Time zone_time(int zone) const { return sums_[zone * dimensions_]; }

  // The stations that the set needs, as far as these sums show.
  int stations(const SizedLine& sized) const;

 private:
  void change(const SizedLine& sized, int task, Time sign);

  int dimensions_ = 1, zones_ = 0, types_ = 0;
  std::vector<Time> sums_;  // by row and dimension; the rows are all tasks, the zones, the types
};

// A lower bound on the stations of the whole line, from its totals.
int total_bound(const SizedLine& sized);

// Lower bounds on the cycle time for this many stations. The second is stronger, but has to sort.
Time mean_load_bound(const Line& line, int stations);
Time cycle_bound(const Line& line, int stations);

// The measures of the largest few `apart` groups, and each dimension's dual feasible functions.
std::vector<Measure> counting_measures(const SizedLine& sized);
// The measure from the bin-packing LP, for each dimension on its own.
std::vector<Measure> packing_measures(const SizedLine& sized, Meter& meter);

}  // namespace taktline::balancing::straight

// Bounds that add up the sizes of tasks, or count the tasks that cannot share a station.
#pragma once

#include <vector>

#include "balancing/model/measures.hpp"
#include "balancing/straight/model/sized_line.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// No station holds more than the cycle, and restrictions only forbid loads (Baybars 1986).
inline constexpr PruningRule kTotalTimeBound{"total time",
                                             {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                              Feature::kMachineTypes, Feature::kLimits}};

// Two zones never share a station, so the stations that each needs add up.
inline constexpr PruningRule kZoneBound{"time by zone",
                                        {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                         Feature::kMachineTypes, Feature::kLimits}};

// Each type must stand in as many stations as its tasks need, and a station holds only so many
// types.
inline constexpr PruningRule kMachineTypeBound{"time by machine type",
                                               {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                                Feature::kMachineTypes, Feature::kLimits}};

// They hold for any set of sizes within a capacity, and restrictions only forbid loads.
inline constexpr PruningRule kDualFeasibleFunctions{
    "dual feasible functions",
    {Feature::kZones, Feature::kApart, Feature::kAllowed, Feature::kMachineTypes,
     Feature::kLimits}};

// A station holds one task of a group at most, whatever else binds.
inline constexpr PruningRule kApartBound{"apart groups",
                                         {Feature::kZones, Feature::kApart, Feature::kAllowed,
                                          Feature::kMachineTypes, Feature::kLimits}};

// Some station has k + 1 of the k × stations + 1 longest tasks, wherever they may stand (Klein and
// Scholl 1996).
inline constexpr PruningRule kLongestTasksBound{
    "longest tasks",
    {Feature::kZones, Feature::kApart, Feature::kAllowed, Feature::kMachineTypes,
     Feature::kLimits}};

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

// One for each of the largest few groups that must stay apart, whose tasks weigh a station each.
std::vector<Measure> apart_measures(const Line& line);

// Those, and the dual feasible functions of each dimension.
std::vector<Measure> counting_measures(const SizedLine& sized);

}  // namespace taktline::balancing::straight

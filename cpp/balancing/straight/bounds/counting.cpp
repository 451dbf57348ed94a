#include "balancing/straight/bounds/counting.hpp"

#include <algorithm>
#include <functional>

#include "balancing/model/bin_packing.hpp"

namespace taktline::balancing::straight {

Totals::Totals(const SizedLine& sized) : dimensions_(sized.dimensions()) {
  const Line& line = sized.line;
  if (kZoneBound.supports(line)) zones_ = line.zones;
  if (line.features.has(Feature::kMachineTypes) && kMachineTypeBound.supports(line)) {
    types_ = line.machines;
  }
  const std::size_t cells = std::size_t{1u + zones_ + types_} * dimensions_;
  if (cells > 1) sums_.resize(cells);
}

void Totals::change(const SizedLine& sized, int task, Time sign) {
  const Restriction& restriction = sized.line.restrictions[task];
  for (int dimension = 0; dimension < dimensions_; ++dimension) {
    const Time size = sign * sized.sizes(dimension)[task];
    sums_[dimension] += size;
    if (zones_ > 0 && restriction.zone != kAnyZone) {
      sums_[restriction.zone * dimensions_ + dimension] += size;
    }
    if (types_ == 0) continue;
    for (const int type : restriction.machines) {
      sums_[(1 + zones_ + type) * dimensions_ + dimension] += size;
    }
  }
}

int Totals::stations(const SizedLine& sized) const {
  if (sums_.empty()) return 0;
  const auto needed_by = [&](int first_row, int rows, int first_dimension) {
    Time all = 0;
    for (int row = first_row; row < first_row + rows; ++row) {
      Time most = 0;
      for (int dimension = first_dimension; dimension < dimensions_; ++dimension) {
        most = std::max(most,
                        divide_up(sums_[row * dimensions_ + dimension], sized.capacity(dimension)));
      }
      all += most;
    }
    return all;
  };
  const Time by_limits = needed_by(0, 1, 1);  // the total time is a rule of its own
  const Time by_zones = needed_by(1, zones_, 0);
  const Time machines = needed_by(1 + zones_, types_, 0);
  const Time by_types = divide_up(machines, std::max(1, sized.line.machine_types));
  return static_cast<int>(std::max({by_limits, by_zones, by_types}));
}

int total_bound(const SizedLine& sized) {
  const Line& line = sized.line;
  Totals totals(sized);
  Time time = 0;
  std::vector<char> present(line.zones + 1);
  for (int task = 0; task < line.size(); ++task) {
    totals.add(sized, task);
    time += sized.times[task];
    present[line.restrictions[task].zone] = true;
  }
  // A zone whose tasks take no time still has a station.
  Time by_zone = 0;
  for (int zone = 1; zone <= line.zones && totals.by_zone(); ++zone) {
    by_zone += std::max<Time>(present[zone], divide_up(totals.zone_time(zone), sized.cycle));
  }
  const Time by_time = kTotalTimeBound.supports(line) ? divide_up(time, sized.cycle) : 0;
  return static_cast<int>(std::max<Time>({1, by_time, by_zone, totals.stations(sized)}));
}

Time mean_load_bound(const Line& line, int stations) {
  const Time mean = kTotalTimeBound.supports(line) ? divide_up(line.total, stations) : 0;
  return std::max<Time>({1, line.longest, mean});
}

Time cycle_bound(const Line& line, int stations) {
  Time bound = mean_load_bound(line, stations);
  if (!kLongestTasksBound.supports(line)) return bound;
  std::vector<Time> sums(line.times);
  std::ranges::sort(sums, std::greater{});
  sums.insert(sums.begin(), 0);
  for (int i = 1; i <= line.size(); ++i) sums[i] += sums[i - 1];
  for (int k = 0; k * stations < line.size(); ++k) {
    bound = std::max(bound, sums[k * stations + 1] - sums[k * stations - k]);
  }
  return bound;
}

std::vector<Measure> counting_measures(const SizedLine& sized) {
  constexpr int kFinestFraction = 10;  // finer ones differ little from the plain sum
  std::vector<Measure> measures;
  if (kApartBound.supports(sized.line)) measures = apart_measures(sized.line, kLanes / 2);
  if (!kDualFeasibleFunctions.supports(sized.line)) return measures;
  for (int dimension = 0; dimension < sized.dimensions(); ++dimension) {
    const std::vector<Time>& sizes = sized.sizes(dimension);
    measures.push_back(threshold_measure(sizes, sized.capacity(dimension)));
    for (int k = 1; k <= kFinestFraction; ++k) {
      measures.push_back(fraction_measure(sizes, sized.capacity(dimension), k));
    }
  }
  return measures;
}

std::vector<Measure> packing_measures(const SizedLine& sized, Meter& meter) {
  std::vector<Measure> measures;
  if (!kBinPackingBound.supports(sized.line)) return measures;
  for (int dimension = 0; dimension < sized.dimensions(); ++dimension) {
    measures.push_back(packing_measure(sized.sizes(dimension), sized.capacity(dimension), meter));
  }
  return measures;
}

}  // namespace taktline::balancing::straight

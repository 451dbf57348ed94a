#include "balancing/model/measures.hpp"

#include <algorithm>
#include <numeric>

namespace taktline::balancing {

std::int64_t Measure::total() const {
  return std::accumulate(weights.begin(), weights.end(), std::int64_t{0});
}

Measure fraction_measure(std::span<const Time> times, Time cycle, int k) {
  Measure measure{{}, k * (k + 1)};
  measure.weights.reserve(times.size());
  for (const Time time : times) {
    const Time parts = (k + 1) * time / cycle;
    const bool exact = parts * cycle == (k + 1) * time;
    measure.weights.push_back(static_cast<std::int32_t>(parts * (exact ? k : k + 1)));
  }
  return measure;
}

Measure threshold_measure(std::span<const Time> times, Time cycle) {
  std::vector<Time> sorted(times.begin(), times.end());
  std::ranges::sort(sorted);
  Time threshold = 0, best_gain = 0, gain = 0;
  for (std::size_t low = 0, high = sorted.size(); low < high && 2 * sorted[low] <= cycle; ++low) {
    for (; sorted[high - 1] > cycle - sorted[low]; --high) gain += cycle - sorted[high - 1];
    if (gain > best_gain) {
      best_gain = gain;
      threshold = sorted[low];
    }
    gain -= sorted[low];
  }
  // Rounding every weight down keeps each load within the capacity.
  const Time step = divide_up(cycle, kMaxCapacity);
  Measure measure{{}, static_cast<std::int32_t>(cycle / step)};
  for (const Time time : times) {
    const Time weight = time < threshold ? 0 : time > cycle - threshold ? cycle : time;
    measure.weights.push_back(static_cast<std::int32_t>(weight / step));
  }
  return measure;
}

std::vector<Measure> apart_measures(const Line& line, int most) {
  std::vector<int> members(line.groups);
  for (const Restriction& restriction : line.restrictions) {
    for (const int group : restriction.apart) ++members[group];
  }
  std::vector<Measure> measures(std::min(line.groups, most));
  for (Measure& measure : measures) {
    const auto largest = std::ranges::max_element(members) - members.begin();
    members[largest] = 0;
    for (const Restriction& restriction : line.restrictions) {
      measure.weights.push_back(std::ranges::count(restriction.apart, largest) > 0);
    }
  }
  return measures;
}

}  // namespace taktline::balancing

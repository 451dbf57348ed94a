#include "balancing/bounds/counting.hpp"

namespace taktline::balancing {

std::vector<Measure> apart_measures(const Line& line) {
  std::vector<int> members(line.groups);
  for (const Restriction& restriction : line.restrictions) {
    for (const int group : restriction.apart) ++members[group];
  }
  std::vector<Measure> measures(std::min(line.groups, kLanes / 2));
  for (Measure& measure : measures) {
    const auto largest = std::ranges::max_element(members) - members.begin();
    members[largest] = 0;
    for (const Restriction& restriction : line.restrictions) {
      measure.weights.push_back(std::ranges::count(restriction.apart, largest) > 0);
    }
  }
  return measures;
}

std::vector<Measure> counting_measures(const Line& line, std::span<const Time> times, Time cycle) {
  std::vector<Measure> measures = apart_measures(line);
  measures.push_back(threshold_measure(times, cycle));
  for (int k = 1; k <= 10; ++k) measures.push_back(fraction_measure(times, cycle, k));
  return measures;
}

}  // namespace taktline::balancing

#include "planning/model/pattern.hpp"

#include <numeric>
#include <utility>

namespace taktline::planning {

Day shortened(const Day& day, int most_units) {
  const int fewest = static_cast<int>(divide_up(day.units, most_units));
  const int common = std::reduce(day.demands.begin(), day.demands.end(), 0, std::gcd<int, int>);
  // A number of repeats that divides every demand keeps the shares exactly.
  int repeats = fewest;
  while (repeats <= common && common % repeats != 0) ++repeats;
  if (repeats > common) repeats = fewest;
  std::vector<int> demands;
  for (const int demand : day.demands) {
    demands.push_back(std::max(1, (demand + repeats / 2) / repeats));
  }
  return {std::move(demands), day.cycle, false};
}

Sequence repeated(const Day& day, std::span<const int> pattern) {
  const int size = static_cast<int>(pattern.size());
  const int length = std::max(1, (day.units + size / 2) / size) * size;
  std::vector<int> supply(day.models()), passed(day.models());
  for (const int model : pattern) supply[model] += length / size;
  Sequence sequence;
  for (int at = 0; at < length; ++at) {
    // Each unit of the pattern stands for its share of the model's demand: mostly for one unit.
    const int model = pattern[at % size];
    const Time demand = day.demands[model], before = passed[model]++;
    const Time copies = (before + 1) * demand / supply[model] - before * demand / supply[model];
    sequence.insert(sequence.end(), copies, model);
  }
  return sequence;
}

}  // namespace taktline::planning

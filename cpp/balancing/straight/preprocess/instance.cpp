#include "balancing/straight/preprocess/instance.hpp"

#include <algorithm>

#include "balancing/straight/bounds/counting.hpp"

namespace taktline::balancing::straight {

Instance::Instance(const Graph& of, Time cycle_time) : SizedLine(of.line, cycle_time), graph(of) {
  weigh_tasks();
  for (const Direction direction : kDirections) heads[direction].assign(line.size(), 1);
}

void Instance::weigh_tasks() {
  pairings.clear();
  for (int dimension = 0; dimension < dimensions() && kPairingBound.supports(line); ++dimension) {
    pairings.emplace_back(sizes(dimension), capacity(dimension));
  }
  measures.clear();
  add_measures(counting_measures(*this));
}

void Instance::add_measures(std::vector<Measure> more) {
  std::ranges::move(measures, std::back_inserter(more));
  if (more.empty()) more.push_back({std::vector<std::int32_t>(line.size()), 1});
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t i = 0; i < more.size(); ++i) ranked.emplace_back(-more[i].stations(), i);
  std::ranges::sort(ranked);
  measures.clear();
  weights.assign(line.size(), {});
  weight_capacity.lane.fill(1);
  for (int k = 0; k < kLanes && k < std::ssize(ranked); ++k) {
    measures.push_back(std::move(more[ranked[k].second]));
    weight_capacity.lane[k] = measures[k].capacity;
    for (int task = 0; task < line.size(); ++task) {
      weights[task].lane[k] = measures[k].weights[task];
    }
  }
}

}  // namespace taktline::balancing::straight

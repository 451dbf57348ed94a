#include "balancing/layouts/model/instance.hpp"

#include <algorithm>
#include <numeric>

namespace taktline::balancing::layouts {

double Measure::need() const {
  const auto total = std::reduce(weights.begin(), weights.end(), std::int64_t{0});
  return static_cast<double>(total) / static_cast<double>(capacity);
}

Instance::Instance(const Graph& of, Cycle cycle_time)
    : graph(of),
      line(of.line),
      cycle(cycle_time),
      most_operators(line.layout.most_operators()),
      weights(line.size()),
      class_of(line.size(), kAny) {
  for (int task = 0; task < line.size(); ++task) {
    const Restriction& rules = line.restrictions[task];
    leg_of.push_back(line.layout.u ? rules.leg : kAny);
    if (rules.pinned()) last_pin = std::max(last_pin, rules.allowed.back().second + 1);
    if (rules.together == kAny) continue;
    together.resize(std::max<std::size_t>(together.size(), rules.together + 1));
    together[rules.together].push_back(task);
  }
  for (const Direction direction : kDirections) {
    tail[direction].assign(line.size(), 1);
    std::vector<Time>& longest = chain[direction] = line.times;
    for (const int task : line.order[opposite(direction)]) {
      for (const int next : graph.arcs.next(direction, task)) {
        longest[task] = std::max(longest[task], line.times[task] + longest[next]);
      }
    }
  }
}

void Instance::add_measures(std::vector<Measure> more) {
  std::ranges::move(measures, std::back_inserter(more));
  // Bounds on different counts cannot be compared, so each measure is ranked within its own count.
  std::vector<std::pair<double, std::size_t>> ranked;
  for (std::size_t i = 0; i < more.size(); ++i) ranked.emplace_back(-more[i].need(), i);
  std::ranges::sort(ranked);
  for (const Count count : {&Cost::operators, &Cost::stations, &Cost::shared}) {
    double place = 0;
    for (auto& [rank, index] : ranked) {
      if (more[index].per == count) rank = place++;
    }
  }
  std::ranges::sort(ranked);
  measures.clear();
  for (int k = 0; k < kLanes && k < std::ssize(ranked); ++k) {
    measures.push_back(std::move(more[ranked[k].second]));
    for (int task = 0; task < line.size(); ++task) weights[task][k] = measures[k].weights[task];
  }
}

void Instance::add_prices(Measure measure) {
  if (measure.per == &Cost::operators && measure.need() > 0) prices = measure;
  add_measures({std::move(measure)});
}

Weights Instance::most_weight(Cost caps) const {
  caps = usable(caps, most_operators);
  Weights most{};
  for (std::size_t k = 0; k < measures.size(); ++k) {
    most[k] = measures[k].capacity * caps.*measures[k].per;
  }
  return most;
}

int Instance::class_need(Time time, std::int64_t price) const {
  return static_cast<int>(std::max(cycle.operators_for(time), divide_up(price, prices.capacity)));
}

}  // namespace taktline::balancing::layouts

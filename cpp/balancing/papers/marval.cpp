#include "balancing/papers/marval.hpp"

namespace taktline::balancing::papers {

Balance marval_greedy(const ConstructionInstance& instance, const std::vector<int>& order,
                      Budget& budget) {
  const Line& line = instance.line;
  Meter meter(budget);
  Balance balance(line.size(), -1);
  std::vector<OpenStation> stations;
  const auto place = [&](int task) {
    int first = 0;
    for (const int previous : instance.graph.arcs.previous(kForward, task)) {
      first = std::max(first, balance[previous]);
    }
    int station = static_cast<int>(stations.size()) - 1;
    meter.spend(2 + (station - first) / 4);
    while (station >= first && !stations[station].admits(task)) --station;
    if (station < first) {
      station = static_cast<int>(stations.size());
      stations.emplace_back(line, line.times).open(station, instance.cycle);
    }
    stations[station].add(task);
    balance[task] = station;
  };
  const auto place_longest_first = [&](std::span<const int> among) {
    std::vector<int> tasks(among.begin(), among.end());
    std::erase_if(tasks, [&](int task) { return balance[task] >= 0; });
    std::ranges::stable_sort(tasks, {}, [&](int task) { return -line.times[task]; });
    std::ranges::for_each(tasks, place);
  };
  for (const int task : order) {
    if (meter.spend(1)) return {};
    place_longest_first(instance.graph.arcs.previous(kForward, task));
  }
  place_longest_first(order);
  return balance;
}

}  // namespace taktline::balancing::papers

#include "balancing/portfolio/isolated.hpp"

#include "balancing/bounds/bin_packing.hpp"
#include "balancing/bounds/bounds.hpp"
#include "balancing/bounds/counting.hpp"
#include "balancing/local/anneal.hpp"
#include "balancing/search/beam.hpp"
#include "balancing/search/greedy.hpp"

namespace taktline::balancing {
namespace {

constexpr double kForever = std::numeric_limits<double>::infinity();

}  // namespace

std::map<std::string, int> each_bound(const Line& line, Time cycle) {
  Budget budget(kForever, kUnlimited);
  Meter meter(budget);
  const Graph graph(line, meter);
  Instance instance(graph, cycle);
  std::map<std::string, int> bounds{
      {"time", time_bound(line, line.times, cycle)},
      {"threshold", threshold_measure(line.times, cycle).bound()},
      {"packing", packing_measure(instance.times, cycle, meter).bound()},
      {"windows", station_bound(instance)},
  };
  for (int k = 1; k <= 10; ++k) {
    bounds["fraction " + std::to_string(k)] = fraction_measure(line.times, cycle, k).bound();
  }
  for (const Measure& measure : apart_measures(line)) {
    bounds["apart"] = std::max(bounds["apart"], measure.bound());
  }
  for (const Partial all(instance); !can_pair_up(instance, all.left(), bounds["pairing"]);) {
    ++bounds["pairing"];
  }
  find_partners(instance, meter);
  raise_times(instance, meter);
  bounds["raised times"] = time_bound(line, instance.times, cycle);
  if (const auto loads = list_full_loads(instance, meter)) {
    Covering covering(loads, line.size());
    bounds["covering"] = covering.whole_measure(meter).bound();
  }
  find_reach(instance, meter);
  bounds["heads and tails"] = station_bound(instance);
  return bounds;
}

Balance search_alone(const Line& line, Time cycle, int stations, const std::string& search,
                     Directions ends, bool tightened, std::size_t memory_bytes) {
  Budget budget(kForever, kUnlimited);
  Meter meter(budget);
  const Graph graph(line, meter);
  Instance instance(graph, cycle);
  std::optional<Covering> covering;
  if (tightened) {
    tighten(instance, meter);
    instance.add_measures({packing_measure(instance.times, cycle, meter)});
    if (const auto loads = list_full_loads(instance, meter)) covering.emplace(loads, line.size());
  }
  Covering* const cover = covering ? &*covering : nullptr;
  const Goal goal(instance, stations);
  Memory memory(graph.words, {.memory_bytes = memory_bytes}, budget);
  if (search == "exact") return exact_search(goal, ends, memory, cover, {}, meter).balance;
  if (search == "beam") return beam_search(goal, {.ends = ends, .width = 2000}, cover, meter);
  Balance balance =
      greedy_balance(line, cycle, ends == Directions::kBackward ? kBackward : kForward);
  if (search == "squeeze" && !line.pinned) {
    Random random(0);
    balance = squeeze(graph, cycle, balance, stations, 1000 * line.size(), random, meter);
  }
  return balance.empty() || count_stations(balance) > stations ? Balance{} : balance;
}

}  // namespace taktline::balancing

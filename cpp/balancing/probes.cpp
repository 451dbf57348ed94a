#include "balancing/probes.hpp"

#include "balancing/anneal.hpp"
#include "balancing/beam.hpp"
#include "balancing/bounds.hpp"
#include "balancing/greedy.hpp"
#include "balancing/packing.hpp"

namespace taktline::balancing {
namespace {

constexpr double kForever = std::numeric_limits<double>::infinity();

}  // namespace

std::map<std::string, int> each_bound(const Line& line, Time cycle) {
  Budget budget(kForever, kUnlimited);
  Meter meter(budget);
  const Graph graph(line, meter);
  Paced paced(graph, cycle);
  std::map<std::string, int> bounds{
      {"time", time_bound(line, line.times, cycle)},
      {"threshold", threshold_measure(line.times, cycle).bound()},
      {"packing", packing_measure(paced.times, cycle, meter).bound()},
      {"windows", station_bound(paced)},
  };
  for (int k = 1; k <= 10; ++k) {
    bounds["fraction " + std::to_string(k)] = fraction_measure(line.times, cycle, k).bound();
  }
  for (const Measure& measure : apart_measures(line)) {
    bounds["apart"] = std::max(bounds["apart"], measure.bound());
  }
  for (const Partial all(paced); !can_pair_up(paced, all.left(), bounds["pairing"]);) {
    ++bounds["pairing"];
  }
  find_partners(paced, meter);
  raise_times(paced, meter);
  bounds["raised times"] = time_bound(line, paced.times, cycle);
  if (const auto loads = list_full_loads(paced, meter)) {
    Covering covering(loads, line.size());
    bounds["covering"] = covering.whole_measure(meter).bound();
  }
  find_reach(paced, meter);
  bounds["heads and tails"] = station_bound(paced);
  return bounds;
}

Balance search_alone(const Line& line, Time cycle, int stations, const std::string& search,
                     Ends ends, bool tightened, std::size_t memory_bytes) {
  Budget budget(kForever, kUnlimited);
  Meter meter(budget);
  const Graph graph(line, meter);
  Paced paced(graph, cycle);
  std::optional<Covering> covering;
  if (tightened) {
    tighten(paced, meter);
    paced.add_measures({packing_measure(paced.times, cycle, meter)});
    if (const auto loads = list_full_loads(paced, meter)) covering.emplace(loads, line.size());
  }
  Covering* const cover = covering ? &*covering : nullptr;
  const Goal goal(paced, stations);
  Memory memory(graph.words, memory_bytes);
  if (search == "exact") return exact_search(goal, ends, memory, cover, {}, meter).balance;
  if (search == "beam") return beam_search(goal, {.ends = ends, .width = 2000}, cover, meter);
  Balance balance = greedy_balance(line, cycle, ends == Ends::kBack ? kBack : kFront);
  if (search == "squeeze" && !line.pinned) {
    Random random(0);
    balance = squeeze(graph, cycle, balance, stations, 1000 * line.size(), random, meter);
  }
  return balance.empty() || count_stations(balance) > stations ? Balance{} : balance;
}

}  // namespace taktline::balancing

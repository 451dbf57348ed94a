#include "balancing/straight/inspection/isolated.hpp"

#include "balancing/straight/bounds/partner_matching.hpp"
#include "balancing/straight/local/anneal.hpp"
#include "balancing/straight/local/pairs.hpp"
#include "balancing/straight/local/squeeze.hpp"
#include "balancing/straight/portfolio/solve.hpp"
#include "balancing/straight/preprocess/heads_tails.hpp"
#include "balancing/straight/preprocess/partners.hpp"
#include "balancing/straight/search/beam.hpp"
#include "balancing/straight/search/greedy.hpp"
#include "balancing/straight/search/grouping.hpp"

namespace taktline::balancing::straight {

std::vector<std::string_view> supported_rules(const Line& line) {
  std::vector<std::string_view> names;
  for (const PruningRule& rule : kRules) {
    if (line.features.within(kStraight) && rule.supports(line)) names.push_back(rule.name);
  }
  return names;
}

std::map<std::string, int> each_bound(const Line& line, Time cycle) {
  require(admits_each_alone(line, cycle), "a task fits no station");
  Meter meter = Meter::endless();
  const Graph graph(line, meter);
  Instance instance(graph, cycle);
  std::map<std::string, int> bounds{{"totals", total_bound(instance)},
                                    {"windows", station_bound(instance)}};
  const auto note = [&](const std::string& name, const Measure& measure) {
    bounds[name] = std::max(bounds[name], measure.bound());
  };
  for (int dimension = 0; dimension < instance.dimensions(); ++dimension) {
    const std::vector<Time>& sizes = instance.sizes(dimension);
    note("threshold", threshold_measure(sizes, instance.capacity(dimension)));
    for (int k = 1; k <= 10; ++k) {
      note("fraction " + std::to_string(k),
           fraction_measure(sizes, instance.capacity(dimension), k));
    }
  }
  for (const Measure& measure : packing_measures(instance, meter)) note("packing", measure);
  for (const Measure& measure : apart_measures(line, 1)) note("apart", measure);
  const Partial all(instance);
  for (const Pairing& pairing : instance.pairings) {
    while (!pairing.fits(all.left(), bounds["pairing"])) ++bounds["pairing"];
  }
  find_partners(instance, meter);
  raise_sizes(instance, meter);
  bounds["partner matching"] = partner_matching_bound(instance, *instance.partners, 0, meter);
  bounds["raised times"] = total_bound(instance);
  if (const auto loads = list_loads(instance, *instance.partners, Listed::kFull, meter)) {
    note("covering", Covering(loads, line.size()).whole_measure(meter));
  }
  find_heads(instance, meter);
  bounds["heads and tails"] = station_bound(instance);
  return bounds;
}

Balance search_alone(const Line& line, Time cycle, int stations, const std::string& search,
                     Directions directions, bool tightened, std::size_t memory_bytes) {
  require(admits_each_alone(line, cycle), "a task fits no station");
  require(stations >= 1 && stations <= kMaxStations, "the stations are out of range");
  require(search == "greedy" || search == "beam" || search == "exact" || search == "annealing" ||
              search == "pairs" || search == "squeezing" || search == "grouping",
          "there is no such search");
  Budget budget(HUGE_VAL, kUnlimited);
  Meter meter(budget);
  const Graph graph(line, meter);
  Instance instance(graph, cycle);
  std::optional<Covering> covering;
  if (tightened) {
    tighten(instance, meter);
    instance.add_measures(packing_measures(instance, meter));
    if (const auto loads = list_loads(instance, *instance.partners, Listed::kFull, meter)) {
      covering.emplace(loads, line.size());
    }
  }
  Covering* const cover = covering ? &*covering : nullptr;
  const Goal goal(instance, stations);
  Memory memory(graph.words, {.memory_bytes = memory_bytes}, budget);
  if (search == "exact") return exact_search(goal, directions, memory, cover, meter).balance;
  if (search == "grouping") {
    require(kGrouping.supports(line), "the line cannot be searched by groups");
    if (!tightened) find_partners(instance, meter);
    GroupingState state;
    const ExactResult result = grouping_search(instance, stations, state, meter);
    require(result.verdict != Verdict::kUnknown, "the line has too many loads");
    return result.balance;
  }
  if (search == "beam") {
    return beam_search(goal, {.directions = directions, .width = 2000}, cover, meter);
  }
  Balance balance =
      greedy_balance(line, cycle, directions == Directions::kBackward ? kBackward : kForward);
  if (search == "annealing" && !balance.empty() && kInterchangeableStations.supports(line)) {
    Random random(0);
    balance = anneal_stations(instance, balance, stations, {}, 1000 * line.size(), random, meter);
  }
  if (search == "pairs" && !balance.empty() && kInterchangeableStations.supports(line)) {
    Random random(0);
    Meter limited(budget, 5000 * line.size());
    find_partners(instance, meter);
    balance = pair_anew(instance, balance, stations, random, limited);
  }
  if (search == "squeezing") {
    Random random(0);
    Squeeze squeeze(graph, cycle);
    Meter limited(budget, 20'000 * line.size());
    while (balance.empty() || count_stations(balance) > stations) {
      balance = squeeze.run({balance, {}, stations, std::max(stations, line.most_stations)}, random,
                            limited);
      if (balance.empty()) break;
    }
  }
  return balance.empty() || count_stations(balance) > stations ? Balance{} : balance;
}

std::size_t peak_memory(const Line& line, int stations, std::size_t memory_bytes, Budget& budget) {
  least_capacity(line, stations, stations, {.memory_bytes = memory_bytes}, budget);
  return budget.memory().peak();
}

}  // namespace taktline::balancing::straight

#include "balancing/layouts/portfolio/cycle_search.hpp"

#include "balancing/drivers/cycle_rounds.hpp"
#include "balancing/layouts/bounds/counting.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "balancing/layouts/portfolio/count_search.hpp"

namespace taktline::balancing::layouts {
namespace {

// No cycle is shorter than the longest task allows, or than the operators' mean load.
Cycle least_cycle(const Line& line, Cost caps) {
  const Cycle by_task{line.longest, line.layout.parallel};
  if (!kTotalTimeBound.supports(line)) return by_task;
  const int operators = usable(caps, line.layout.most_operators()).operators;
  Cycle by_load{line.total};
  for (int parts = 1; parts <= line.layout.parallel; ++parts) {
    by_load = std::min(by_load, Cycle{divide_up(line.total * parts, operators), parts});
  }
  return std::max(by_load, by_task);
}

Cost with_stations(Cost caps, int stations) {
  caps.stations = std::min(caps.stations, stations);
  return caps;
}

std::vector<CycleRange> cycle_ranges(const Line& line, Cost caps, int fewest) {
  if (fewest == 0) return {{caps.stations, 1, least_cycle(line, caps)}};
  std::vector<CycleRange> ranges;
  for (int stations = fewest; stations <= std::max(fewest, caps.stations); ++stations) {
    ranges.push_back({stations, stations, least_cycle(line, with_stations(caps, stations))});
  }
  return ranges;
}

class CycleSearch final : public CycleRounds<CountSearch> {
 public:
  CycleSearch(const Graph& graph, Cost caps, int fewest, const SearchOptions& options,
              Budget& budget)
      : CycleRounds(cycle_ranges(graph.line, caps, fewest), graph.line.total,
                    graph.line.layout.parallel, kCycleSearch.kept_searches, budget),
        graph_(graph),
        caps_(caps),
        options_(options) {}

  StaffedSolution run() {
    // The greedy passes begin with the most stations, which are the likeliest to give a first
    // answer.
    for (auto range = ranges_.rbegin(); range != ranges_.rend(); ++range) {
      bisect(*range, 0);
      if (budget_.expired()) break;
    }
    end_round();
    run_rounds(kTurns.first * graph_.line.size(), kCycleSearch.growth);
    return {best_, cycle_, bound().load, bound().operators};
  }

 private:
  std::unique_ptr<CountSearch> start(const CycleRange& range, Cycle cycle) override {
    auto instance = bounded_instance(graph_, cycle);
    if (!instance) return nullptr;
    const Cost caps = with_stations(caps_, range.stations);
    const Count count = caps.operators < kNoCap ? &Cost::operators : &Cost::stations;
    auto search =
        std::make_unique<CountSearch>(std::make_shared<Instance>(std::move(*instance)), count, caps,
                                      caps.*count, options_, budget_, kMemoryParts.cycle);
    search->start_greedily();
    return search;
  }

  void go_on(CountSearch& search, CycleRange& range, Cycle cycle, Work effort) override {
    search.run(cycle >= high(range) ? kLongestCycleFactor * effort : effort);
    if (search.refuted()) refute(range, cycle);
    if (search.best().empty()) return;
    const Cycle reached = cycle_of(graph_.line, cycle, search.best());
    if (!improves(count_stations(search.best().stations), reached)) return;
    best_ = search.best();
    cycle_ = reached;
  }

  const Graph& graph_;
  const Cost caps_;
  const SearchOptions& options_;
  Staffing best_;
  Cycle cycle_;  // of the best balance
};

}  // namespace

StaffedSolution search_cycles(const Graph& graph, Cost caps, int fewest,
                              const SearchOptions& options, Budget& budget) {
  return CycleSearch(graph, caps, fewest, options, budget).run();
}

}  // namespace taktline::balancing::layouts

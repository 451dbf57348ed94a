#include "balancing/layouts/portfolio/solve.hpp"

#include <cmath>

#include "balancing/layouts/bounds/counting.hpp"
#include "balancing/layouts/local/improve.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/portfolio/count_search.hpp"
#include "balancing/layouts/portfolio/cycle_search.hpp"
#include "balancing/model/longest_first.hpp"
#include "balancing/model/solution.hpp"

namespace taktline::balancing::layouts {
namespace {

// Solves the line with its longest tasks first. Even a greedy pass needs the graph, so no limit
// stops its making.
template <class Solve>
StaffedSolution on_sorted_graph(const Line& line, Solve solve) {
  const LongestFirst sorted(line);
  Meter meter = Meter::endless();
  StaffedSolution solution = solve(Graph(sorted.line(), meter));
  Staffing& staffing = solution.staffing;
  for (auto* values : {&staffing.stations, &staffing.legs, &staffing.posts})
    sorted.restore(*values);
  sorted.restore(staffing.starts);
  return solution;
}

Work tie_work(const Line& line) {
  return line.layout.crew > 1 ? kTuned.crew_tie_work : kTuned.parallel_tie_work;
}

// Spends about `effort` steps on lowering one count of `start`, within the caps.
Staffing lower_tie(SharedInstance instance, Count count, Cost caps, const Staffing& start,
                   Work effort, const SearchOptions& options, Budget& budget) {
  CountSearch search(std::move(instance), count, caps, 0, options, budget, kMemoryParts.tie);
  search.offer(start);
  search.run(effort);
  return search.best();
}

// The tie gets a small share while the objective is open, since time may end before that is proved.
Staffing search_with_tie(CountSearch& search, Count count, Count tie, Cost caps,
                         const SearchOptions& options, Budget& budget,
                         const std::function<void()>& report) {
  const Line& line = search.instance()->line;
  Staffing best = search.best();
  for (Work effort = tie_work(line) / kTuned.first_rounds_a_tie;;
       effort = std::min(kUnlimited / 4, kTuned.round_growth * effort)) {
    search.run(effort, report);
    if (search.cost().*count < caps.*count || best.empty()) best = search.best();
    if (!best.empty()) {
      caps.*count = search.cost().*count;
      const auto work = search.done()
                            ? tie_work(line)
                            : static_cast<Work>(kTuned.tie_share * static_cast<double>(effort));
      best = lower_tie(search.instance(), tie, caps, best, work, options, budget);
      // The search for the tie may have lowered the objective too.
      search.offer(best);
      caps.*count = search.cost().*count;
    }
    if (search.done() || budget.expired()) return best;
  }
}

}  // namespace

StaffedSolution staff(const Line& line, Cycle cycle, Objective objective, int operators,
                      int stations, const SearchOptions& options, Budget& budget) {
  return on_sorted_graph(line, [&](const Graph& graph) -> StaffedSolution {
    auto instance = bounded_instance(graph, cycle);
    if (!instance) return {.bound = kInfeasible};
    const bool several = line.layout.most_operators() > 1;
    const Count count =
        several && objective != Objective::kStations ? &Cost::operators : &Cost::stations;
    Cost caps = caps_of(line, operators, stations);
    if (count == &Cost::operators)
      caps.operators = std::min(caps.operators, line.size() * line.layout.most_operators());
    const bool any = objective == Objective::kFeasibility;
    CountSearch search(std::make_shared<Instance>(std::move(*instance)), count, caps,
                       any ? kNoCap : 0, options, budget, 1);
    const auto report = [&] {
      budget.report(search.best().empty() ? kNoValue : search.cost().*count,
                    search.refuted() ? kInfeasible : search.bound());
    };
    search.start_greedily();
    report();
    Staffing best;
    if (any || !several) {
      search.run(kUnlimited, report);
      best = search.best();
    } else {
      const Count tie = count == &Cost::stations   ? &Cost::operators
                        : line.layout.parallel > 1 ? &Cost::shared
                                                   : &Cost::stations;
      best = search_with_tie(search, count, tie, caps, options, budget, report);
    }
    return {best, cycle, search.refuted() ? kInfeasible : search.bound()};
  });
}

StaffedSolution shortest_staffed_cycle(const Line& line, int operators, int stations,
                                       const SearchOptions& options, Budget& budget) {
  return on_sorted_graph(line, [&](const Graph& graph) {
    const Cost caps = caps_of(line, operators, stations);
    StaffedSolution solution = search_cycles(graph, caps, 0, options, budget);
    if (solution.staffing.empty() || line.layout.most_operators() == 1 || budget.expired())
      return solution;
    const auto instance = std::make_shared<Instance>(*bounded_instance(graph, solution.cycle));
    solution.staffing = lower_tie(instance, &Cost::operators, caps, solution.staffing,
                                  tie_work(line), options, budget);
    return solution;
  });
}

StaffedSolution least_staffed_capacity(const Line& line, int fewest, int most,
                                       const SearchOptions& options, Budget& budget) {
  require(line.layout.most_operators() == 1 && fewest >= 1 && fewest <= most && most <= kMaxTasks,
          "the range of stations does not suit the line");

  return on_sorted_graph(line, [&](const Graph& graph) {
    return search_cycles(graph, caps_of(line, 0, most), fewest, options, budget);
  });
}

Staffing smooth_staffing(const Line& line, Cycle cycle, const Staffing& start, int stations,
                         std::uint64_t seed, Budget& budget) {
  try {
    Meter meter(budget);
    const Graph graph(line, meter);
    Random random(seed);
    return settle_ties(Instance(graph, std::min(cycle, Cycle{line.total})), start, stations, random,
                       meter);
  } catch (const OutOfBudget&) {
    return start;
  }
}

}  // namespace taktline::balancing::layouts

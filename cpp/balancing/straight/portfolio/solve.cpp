#include "balancing/straight/portfolio/solve.hpp"

#include <algorithm>

#include "balancing/model/longest_first.hpp"
#include "balancing/straight/bounds/counting.hpp"
#include "balancing/straight/portfolio/cycle_search.hpp"
#include "balancing/straight/portfolio/station_search.hpp"
#include "balancing/straight/search/greedy.hpp"

namespace taktline::balancing::straight {
namespace {

Solution search_stations(const Line& line, Time cycle, int enough, int most,
                         const SearchOptions& options, Budget& budget) {
  Solution solution{{}, total_bound(SizedLine(line, cycle))};
  const auto value = [](const Balance& balance) {
    return balance.empty() ? kNoValue : count_stations(balance);
  };
  for (const Direction direction : kDirections) {
    Balance balance = greedy_balance(line, cycle, direction);
    if (balance.empty()) continue;
    if (solution.balance.empty() || value(balance) < value(solution.balance))
      solution.balance = std::move(balance);
    if (value(solution.balance) <= std::max<Time>(solution.bound, enough)) return solution;
  }
  budget.report(value(solution.balance), solution.bound);
  try {
    Meter meter(budget);
    const Graph graph(line, meter);
    StationSearch search(graph, cycle, enough, most, options, budget, 1);
    const auto report = [&] { budget.report(value(search.best()), search.bound()); };
    search.offer(solution.balance);
    report();
    search.run(kUnlimited, report);
    solution = {search.best(), search.bound()};
  } catch (const OutOfBudget&) {
    // The greedy balance stands.
  }
  return solution;
}

}  // namespace

Solution fewest_stations(const Line& line, Time cycle, int enough, int most,
                         const SearchOptions& options, Budget& budget) {
  require_straight(line);
  if (!admits_each_alone(line, cycle)) return {{}, kInfeasible};
  most = std::min(most, line.most_stations);
  const LongestFirst sorted(line);
  Solution solution =
      search_stations(sorted.line(), useful_cycle(line, cycle), enough, most, options, budget);
  sorted.restore(solution.balance);
  if (solution.bound > most) return {{}, kInfeasible};
  if (!solution.balance.empty() && count_stations(solution.balance) > most) {
    solution.balance.clear();
  }
  return solution;
}

Solution least_capacity(const Line& line, int fewest, int most, const SearchOptions& options,
                        Budget& budget) {
  require_straight(line);
  if (!admits_each_alone(line, line.longest)) return {{}, kInfeasible};
  const LongestFirst sorted(line);
  Solution solution = search_cycles(sorted.line(), fewest, most, options, budget);
  sorted.restore(solution.balance);
  return solution;
}

}  // namespace taktline::balancing::straight

#include "balancing/straight/portfolio/solve.hpp"

#include <algorithm>
#include <numeric>

#include "balancing/straight/bounds/counting.hpp"
#include "balancing/straight/portfolio/cycle_search.hpp"
#include "balancing/straight/portfolio/station_search.hpp"
#include "balancing/straight/search/greedy.hpp"

namespace taktline::balancing::straight {
namespace {

// The searches go through tasks by number, and do best when the longest come first.
template <class Solve>
Solution longest_first(const Line& line, Solve solve) {
  std::vector<int> tasks(line.size());
  std::iota(tasks.begin(), tasks.end(), 0);
  std::ranges::sort(tasks, {}, [&](int task) { return std::pair(-line.times[task], task); });
  Solution solution = solve(line.renumbered(tasks));
  const Balance sorted = solution.balance;
  for (std::size_t i = 0; i < sorted.size(); ++i) solution.balance[tasks[i]] = sorted[i];
  return solution;
}

Solution search_stations(const Line& line, Time cycle, int enough, int most,
                         const SearchOptions& options, Budget& budget) {
  Solution solution{{}, total_bound(SizedLine(line, cycle))};
  const auto value = [&] {
    return solution.balance.empty() ? kNoValue : count_stations(solution.balance);
  };
  for (const Direction direction : kDirections) {
    Balance balance = greedy_balance(line, cycle, direction);
    if (!balance.empty() && (value() == kNoValue || count_stations(balance) < value())) {
      solution.balance = std::move(balance);
    }
    if (value() != kNoValue && value() <= std::max<Time>(solution.bound, enough)) return solution;
  }
  budget.report(value(), solution.bound);
  try {
    Meter meter(budget);
    const Graph graph(line, meter);
    StationSearch search(graph, cycle, enough, most, options, budget, 1);
    const auto update = [&] {
      solution = {search.best(), search.bound()};
      budget.report(value(), solution.bound);
    };
    search.offer(solution.balance);
    update();
    search.run(kUnlimited, budget, update);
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
  Solution solution = longest_first(line, [&](const Line& sorted) {
    return search_stations(sorted, useful_cycle(line, cycle), enough, most, options, budget);
  });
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
  return longest_first(line, [&](const Line& sorted) {
    return search_cycles(sorted, fewest, most, options, budget);
  });
}

}  // namespace taktline::balancing::straight

#include "balancing/straight/portfolio/cycle_search.hpp"

#include "balancing/drivers/cycle_rounds.hpp"
#include "balancing/straight/portfolio/parameters.hpp"
#include "balancing/straight/portfolio/station_search.hpp"
#include "balancing/straight/search/greedy.hpp"

namespace taktline::balancing::straight {
namespace {

std::vector<CycleRange> cycle_ranges(const Line& line, int fewest, int most) {
  std::vector<CycleRange> ranges;
  // Stations beyond `most_stations` would stay empty.
  for (int stations = fewest; stations <= std::clamp(line.most_stations, fewest, most);
       ++stations) {
    ranges.push_back({stations, fewest == most ? 1 : stations, {mean_load_bound(line, stations)}});
  }
  return ranges;
}

// Each search may hold a matrix of partners, and the searches of two rounds live at a time.
int searches_to_keep(int tasks, const SearchOptions& options) {
  const std::size_t matrix = sizeof(Word) * words_for(tasks) * tasks;
  const std::size_t affordable = options.memory_bytes / (kCycleSearch.matrix_parts * matrix);
  return static_cast<int>(std::clamp<std::size_t>(affordable, 1, kCycleSearch.kept_searches));
}

class CycleSearch final : public CycleRounds<StationSearch> {
 public:
  CycleSearch(const Line& line, int fewest, int most, const SearchOptions& options, Budget& budget)
      : CycleRounds(cycle_ranges(line, fewest, most), std::max<Time>(1, line.total), 1,
                    searches_to_keep(line.size(), options), budget),
        line_(line),
        single_(fewest == most),
        options_(options) {}

  Solution run() {
    try {
      for (CycleRange& range : ranges_) {
        range.low = {cycle_bound(line_, range.stations)};
        bisect_greedily(range);
        check_budget();
      }
      if (is_open()) {
        Meter meter(budget_);
        graph_.emplace(line_, meter);
        const Work growth =
            options_.threads > 1 ? kCycleSearch.growth_with_threads : kCycleSearch.growth;
        run_rounds(kCycleSearch.first_effort * line_.size(), growth);
      }
    } catch (const OutOfBudget&) {
      // The best balance so far stands.
    }
    return {best_, bound().load};
  }

 private:
  void offer(const Balance& balance) {
    if (balance.empty()) return;
    const Time cycle = std::max<Time>(1, longest_load(line_, balance));
    if (improves(count_stations(balance), {cycle})) best_ = balance;
  }

  void check_budget() {
    if (budget_.expired()) throw OutOfBudget{};
  }

  // Doubles the cycle time until a greedy pass fits, and then halves the range that is left. Unlike
  // the rounds it needs no graph, so even the longest line has an answer at once.
  void bisect_greedily(const CycleRange& range) {
    Time from = range.low.load;
    // Greedy stations each lack less than a task, so this cycle fits a line without restrictions.
    Time next = from + line_.longest;
    while (from <= high(range).load) {
      const Time cycle = std::clamp(next, from, high(range).load);
      offer(greedy_balance(line_, cycle, kForward));
      const bool fitted = high(range).load < cycle;
      if (!fitted) from = cycle + 1;
      next = best_.empty() ? 2 * next : from + (high(range).load - from) / 2;
      check_budget();
    }
  }

  std::unique_ptr<StationSearch> start(const CycleRange& range, Cycle cycle) override {
    auto search =
        std::make_unique<StationSearch>(*graph_, cycle.load, range.stations, range.stations,
                                        options_, budget_, kCycleSearch.kept_searches);
    if (!line_.pinned) search->offer(greedy_balance(line_, cycle.load, kForward));
    return search;
  }

  void go_on(StationSearch& search, CycleRange& range, Cycle cycle, Work effort) override {
    const bool longest = cycle >= high(range);
    if (!best_.empty() && count_stations(best_) <= range.stations) search.hint(best_);
    if (single_ && longest) search.share_memory(memory_for(cycle.load));
    search.run(longest ? kLongestCycleFactor * effort : lesser(effort));
    offer(search.best());
    // The bound on the stations at this cycle time may settle it for other station counts too.
    for (CycleRange& other : ranges_) {
      if (other.stations < search.bound() || search.bound() > line_.most_stations)
        refute(other, cycle);
    }
  }

  // With one station count the longest open cycle time only falls, so the sets that it has refuted
  // stay refuted. A full memory is replaced, since it would have no room for the sets of a new
  // cycle time.
  std::shared_ptr<Memory> memory_for(Time longest) {
    if (std::exchange(remembered_for_, longest) != longest && (!memory_ || memory_->full())) {
      memory_ =
          std::make_shared<Memory>(graph_->words, options_, budget_, kCycleSearch.longest_parts);
    }
    return memory_;
  }

  // The effort for a cycle time under the longest open one. On a short line these fall behind as
  // the rounds go on. By then only a proof is missing, and the proof must refute the longest.
  Work lesser(Work effort) const {
    if (line_.size() > kShares.provable_line) return effort;
    const Work late = kCycleSearch.late_effort * line_.size();
    return std::min(effort, late + effort / kCycleSearch.late_divisor);
  }

  const Line& line_;
  const bool single_;  // there is one station count
  const SearchOptions& options_;
  std::optional<Graph> graph_;
  std::shared_ptr<Memory> memory_;
  Time remembered_for_ = 0;
  Balance best_;
};

}  // namespace

Solution search_cycles(const Line& line, int fewest, int most, const SearchOptions& options,
                       Budget& budget) {
  return CycleSearch(line, fewest, most, options, budget).run();
}

}  // namespace taktline::balancing::straight

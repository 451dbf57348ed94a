#include "balancing/straight/portfolio/cycle_search.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "balancing/straight/bounds/counting.hpp"
#include "balancing/straight/portfolio/parameters.hpp"
#include "balancing/straight/portfolio/station_search.hpp"
#include "balancing/straight/search/greedy.hpp"

namespace taktline::balancing::straight {
namespace {

// Each search may hold a matrix of partners, and those of two rounds live at a time.
int searches_to_keep(int tasks, const SearchOptions& options) {
  const std::size_t matrix = sizeof(Word) * words_for(tasks) * tasks;
  return static_cast<int>(
      std::clamp<std::size_t>(options.memory_bytes / (8 * matrix), 1, kCycleSearch.kept_searches));
}

// Works in rounds of growing effort. Each round halves the open cycle times of each station
// count, asking a StationSearch whether the line fits, and treats "unknown" as "no" for that round.
class CycleSearch {
 public:
  CycleSearch(const Line& line, int fewest, int most, const SearchOptions& options, Budget& budget)
      : line_(line), fewest_(fewest), single_(fewest == most), options_(options), budget_(budget) {
    // Stations beyond `most_stations` would stay empty.
    for (int stations = fewest; stations <= std::clamp(line.most_stations, fewest, most);
         ++stations) {
      low_.push_back(mean_load_bound(line, stations));
    }
  }

  Solution run() {
    try {
      start_greedily();
      if (bound() < value_) {
        Meter meter(budget_);
        search(Graph(line_, meter));
      }
    } catch (const OutOfBudget&) {
      // The best balance so far stands.
    }
    return {best_, bound()};
  }

 private:
  int most() const { return fewest_ + static_cast<int>(low_.size()) - 1; }
  Time factor(int stations) const { return single_ ? 1 : stations; }
  Time& low(int stations) { return low_[stations - fewest_]; }

  // The longest cycle time that would beat the best value. One over the total time never helps.
  Time high(int stations) const {
    return std::min(std::max<Time>(1, line_.total), (value_ - 1) / factor(stations));
  }

  std::int64_t bound() const {
    std::int64_t bound = value_;
    for (int stations = fewest_; stations <= most(); ++stations) {
      const Time cycle = low_[stations - fewest_];
      if (cycle <= high(stations)) bound = std::min(bound, cycle * factor(stations));
    }
    return bound;
  }

  void report() { budget_.report(best_.empty() ? kNoValue : value_, bound()); }

  void offer(const Balance& balance) {
    if (balance.empty() || count_stations(balance) > most()) return;
    const Time value = factor(std::max(fewest_, count_stations(balance))) *
                       std::max<Time>(1, longest_load(line_, balance));
    if (value >= value_) return;
    value_ = value;
    best_ = balance;
    report();
  }

  void check_budget() {
    if (budget_.expired()) throw OutOfBudget{};
  }

  void start_greedily() {
    for (int stations = fewest_; stations <= most(); ++stations) {
      low(stations) = cycle_bound(line_, stations);
      bisect_greedily(stations);
      check_budget();
    }
  }

  // Doubles the cycle time until a greedy pass fits, and then halves the range that is left.
  void bisect_greedily(int stations) {
    Time from = low(stations);
    // Greedy stations each lack less than a task, so this cycle fits a line without restrictions.
    Time next = from + line_.longest;
    while (from <= high(stations)) {
      const Time cycle = std::clamp(next, from, high(stations));
      offer(greedy_balance(line_, cycle, kForward));
      const bool fitted = high(stations) < cycle;
      if (!fitted) from = cycle + 1;
      next = best_.empty() ? 2 * next : from + (high(stations) - from) / 2;
      check_budget();
    }
  }

  // The effort for a cycle time under the longest open one. On a short line these fall behind as
  // the rounds go on: by then only a proof is missing, and that takes the longest.
  Work lesser(Work effort) const {
    if (line_.size() > kShares.provable_line) return effort;
    const Work late = kCycleSearch.late_effort * line_.size();
    return std::min(effort, late + effort / kCycleSearch.late_divisor);
  }

  void search(const Graph& graph) {
    std::map<std::pair<int, Time>, StationSearch> searches, kept;
    const Work growth =
        options_.threads > 1 ? kCycleSearch.growth_with_threads : kCycleSearch.growth;
    const int most_kept = searches_to_keep(line_.size(), options_);
    // For one station count the longest open cycle time only falls, and what it refutes stays so.
    // It leaves half of the memory to the others.
    auto longest_memory = std::make_shared<Memory>(graph.words, options_, budget_, 2);
    Time remembered_for = 0;
    for (Work effort = kCycleSearch.first_effort * line_.size(); bound() < value_;
         effort = std::min(kUnlimited / 8, growth * effort)) {
      // Whether the question is settled.
      const auto try_cycle = [&](int stations, Time cycle, Work work) {
        const std::pair key(stations, cycle);
        if (auto old = kept.extract(key)) searches.insert(std::move(old));
        StationSearch& search = searches
                                    .try_emplace(key, graph, cycle, stations, stations, options_,
                                                 budget_, kCycleSearch.kept_searches)
                                    .first->second;
        if (search.best().empty() && !line_.pinned) {
          search.offer(greedy_balance(line_, cycle, kForward));
        }
        if (!best_.empty() && count_stations(best_) <= stations) search.hint(best_);
        if (single_ && cycle == high(stations)) {
          // A full one has no room for the sets of another cycle time.
          if (std::exchange(remembered_for, cycle) != cycle && longest_memory->full()) {
            longest_memory = std::make_shared<Memory>(graph.words, options_, budget_, 2);
          }
          search.share_memory(longest_memory);
        }
        search.run(work, budget_);
        offer(search.best());
        // What needs k stations at this cycle time needs as many at any shorter one.
        const int needed = search.bound() > line_.most_stations ? kNoStation : search.bound();
        for (int count = fewest_; count < needed && count <= most(); ++count) {
          low(count) = std::max(low(count), cycle + 1);
        }
        report();
        const bool done = search.done();
        if (done || std::ssize(searches) > most_kept) searches.erase(key);
        check_budget();
        return done;
      };
      for (int stations = fewest_; stations <= most(); ++stations) {
        // The bound itself is often the answer, so it goes first.
        Time from = low(stations);
        for (bool first = !best_.empty(); from <= high(stations); first = false) {
          const Time cycle = first           ? from
                             : best_.empty() ? high(stations)
                                             : from + (high(stations) - from + 1) / 2;
          const Work work =
              cycle == high(stations) ? kCycleSearch.longest_factor * effort : lesser(effort);
          if (!try_cycle(stations, cycle, work)) from = cycle + 1;
          from = std::max(from, low(stations));
        }
      }
      kept.swap(searches);
      searches.clear();
    }
  }

  const Line& line_;
  const int fewest_;
  const bool single_;
  const SearchOptions& options_;
  Budget& budget_;
  std::vector<Time> low_;  // by station count: no shorter cycle fits
  Balance best_;
  std::int64_t value_ = kInfeasible;
};

}  // namespace

Solution search_cycles(const Line& line, int fewest, int most, const SearchOptions& options,
                       Budget& budget) {
  return CycleSearch(line, fewest, most, options, budget).run();
}

}  // namespace taktline::balancing::straight

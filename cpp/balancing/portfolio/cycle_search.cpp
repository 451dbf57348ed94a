#include "balancing/portfolio/cycle_search.hpp"

#include <algorithm>
#include <map>

#include "balancing/portfolio/station_search.hpp"
#include "balancing/search/greedy.hpp"

namespace taktline::balancing {
namespace {

// Some station has k + 1 of the k * stations + 1 longest tasks.
Time cycle_bound(const Line& line, int stations) {
  std::vector<Time> sums(line.times);
  std::ranges::sort(sums, std::greater{});
  sums.insert(sums.begin(), 0);
  for (int i = 1; i <= line.size(); ++i) sums[i] += sums[i - 1];
  Time bound = std::max<Time>(1, divide_up(line.total, stations));
  for (int k = 0; k * stations < line.size(); ++k) {
    bound = std::max(bound, sums[k * stations + 1] - sums[k * stations - k]);
  }
  return bound;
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
      low_.push_back(std::max({Time{1}, line.longest, divide_up(line.total, stations)}));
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

  void search(const Graph& graph) {
    std::map<std::pair<int, Time>, StationSearch> searches, kept;
    // Threads wait for each other at the end of a probe, so they get fewer and longer ones.
    const Work growth = options_.threads > 1 ? 4 : 2;
    for (Work effort = 200 * Work{line_.size()}; bound() < value_;
         effort = std::min(kUnlimited / 8, growth * effort)) {
      // Whether the question is settled.
      const auto probe = [&](int stations, Time cycle, Work work) {
        const std::pair key(stations, cycle);
        if (auto old = kept.extract(key)) searches.insert(std::move(old));
        StationSearch& search =
            searches.try_emplace(key, graph, cycle, stations, stations, options_, budget_, 8)
                .first->second;
        if (search.best().empty() && !line_.pinned) {
          search.offer(greedy_balance(line_, cycle, kForward));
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
        if (done || searches.size() > 8) searches.erase(key);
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
          if (!probe(stations, cycle, cycle == high(stations) ? 2 * effort : effort)) {
            from = cycle + 1;
          }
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
  SearchOptions options_;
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

}  // namespace taktline::balancing

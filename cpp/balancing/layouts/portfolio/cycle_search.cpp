#include "balancing/layouts/portfolio/cycle_search.hpp"

#include <map>

#include "balancing/layouts/bounds/counting.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/portfolio/count_search.hpp"
#include "balancing/model/solution.hpp"

namespace taktline::balancing::layouts {
namespace {

// Searches that are kept from one round to the next.
constexpr std::size_t kKeptProbes = 6;

// Works in rounds of growing effort. Each round halves the open cycle times of each question,
// asking a CountSearch whether the line fits, and treats "unknown" as "no" for that round. The
// cycle times that matter are the fractions of a load over a number of parallel operators.
class CycleBisection {
 public:
  CycleBisection(const Graph& graph, std::vector<CycleQuestion> questions,
                 const SearchOptions& options, Budget& budget)
      : graph_(graph),
        line_(graph.line),
        parallel_(line_.layout.parallel),
        questions_(std::move(questions)),
        options_(options),
        budget_(budget) {
    for (const CycleQuestion& question : questions_) {
      const int operators = usable(question.caps, line_.layout.most_operators()).operators;
      Cycle low{line_.total};
      for (int parts = 1; parts <= parallel_; ++parts)
        low = std::min(low, Cycle{divide_up(line_.total * parts, operators), parts});
      low_.push_back(std::max(low, Cycle{line_.longest, parallel_}));
    }
  }

  StaffedSolution run() {
    // The first round has no effort beyond the bounds and the greedy passes.
    for (Work effort = 0; is_open() && !stopped_;
         effort = std::clamp(3 * effort, kTuned.first_turn * line_.size(), kUnlimited / 8)) {
      for (std::size_t done = 0; done < questions_.size() && !stopped_; ++done) {
        // The most stations are the likeliest to give a first answer.
        bisect(effort == 0 ? questions_.size() - 1 - done : done, effort);
        stopped_ = budget_.expired();
      }
      kept_ = std::exchange(probes_, {});
    }
    if (best_.empty() && !is_open()) return {.bound = kInfeasible};
    return {best_, cycle_, bound().load, bound().operators};
  }

 private:
  using Probes = std::map<std::pair<std::size_t, Cycle>, std::unique_ptr<CountSearch>>;

  Cycle above(Cycle cycle) const {
    Cycle next{cycle.capacity(1) + 1};
    for (int parts = 2; parts <= parallel_; ++parts)
      next = std::min(next, Cycle{cycle.capacity(parts) + 1, parts});
    return next;
  }

  // The longest cycle time that would beat the best value. One over the total time never helps.
  Cycle high(std::size_t index) const {
    if (best_.empty()) return {line_.total};
    Cycle longest{-1};
    const Time divisor = Time{value_.operators} * questions_[index].factor;
    for (int parts = 1; parts <= parallel_; ++parts)
      longest = std::max(longest, Cycle{divide_up(value_.load * parts, divisor) - 1, parts});
    return std::min(longest, Cycle{line_.total});
  }

  bool is_open() const {
    for (std::size_t index = 0; index < questions_.size(); ++index) {
      if (low_[index] <= high(index)) return true;
    }
    return false;
  }

  Cycle bound() const {
    std::optional<Cycle> least;
    if (!best_.empty()) least = value_;
    for (std::size_t index = 0; index < questions_.size(); ++index) {
      const Cycle value{low_[index].load * questions_[index].factor, low_[index].operators};
      if (low_[index] <= high(index) && (!least || value < *least)) least = value;
    }
    return least.value_or(Cycle{});
  }

  void bisect(std::size_t index, Work effort) {
    Cycle from = low_[index];
    for (bool first = true; from <= high(index) && !stopped_; first = false) {
      const Cycle to = high(index);
      const Cycle middle{(from.capacity(parallel_) + to.capacity(parallel_) + 1) / 2, parallel_};
      // The bound itself is often the answer, so it goes first. Twice that, a greedy pass soon
      // fits.
      const Cycle twice{2 * from.load + 1, from.operators};
      const Cycle cycle = std::clamp(first            ? from
                                     : !best_.empty() ? middle
                                     : effort == 0    ? twice
                                                      : to,
                                     from, to);
      if (!probe(index, cycle, cycle >= to ? 2 * effort : effort)) from = above(cycle);
      from = std::max(from, low_[index]);
      // No limit stops the greedy passes before they have an answer, or have tried every cycle.
      stopped_ = (effort > 0 || !best_.empty()) && budget_.expired();
    }
  }

  // Whether the question is settled at this cycle time.
  bool probe(std::size_t index, Cycle cycle, Work effort) {
    const std::pair key(index, cycle);
    std::unique_ptr<CountSearch> search = std::move(kept_[key]);
    const Cost caps = questions_[index].caps;
    if (!search) {
      if (auto instance = bounded_instance(graph_, cycle)) {
        const Count count = caps.operators < kNoCap ? &Cost::operators : &Cost::stations;
        search = std::make_unique<CountSearch>(std::make_shared<Instance>(std::move(*instance)),
                                               count, caps, caps.*count, options_, budget_, 8);
        search->start_greedily();
      }
    }
    if (search) search->run(effort);
    const bool settled = !search || search->done();
    if (!search || search->refuted()) {
      low_[index] = above(cycle);
    } else if (settled) {
      offer(search->best(), cycle, index);
    } else if (probes_.size() < kKeptProbes) {
      probes_[key] = std::move(search);
    }
    budget_.report(best_.empty() ? kNoValue : divide_up(value_.load, value_.operators),
                   bound().capacity(1));
    return settled;
  }

  void offer(const Staffing& staffing, Cycle cycle, std::size_t index) {
    best_ = staffing;
    cycle_ = cycle_of(line_, cycle, staffing);
    // It also answers a question with fewer stations, if it leaves some unused.
    while (index > 0 && count_stations(staffing.stations) <= questions_[index - 1].caps.stations)
      --index;
    value_ = {cycle_.load * questions_[index].factor, cycle_.operators};
  }

  const Graph& graph_;
  const Line& line_;
  const int parallel_;
  const std::vector<CycleQuestion> questions_;
  const SearchOptions& options_;
  Budget& budget_;
  std::vector<Cycle> low_;  // by question: no shorter cycle fits
  Probes probes_, kept_;    // of this round, and of the last
  Staffing best_;
  Cycle cycle_, value_;
  bool stopped_ = false;
};

}  // namespace

StaffedSolution search_layout_cycles(const Graph& graph, std::vector<CycleQuestion> questions,
                                     const SearchOptions& options, Budget& budget) {
  return CycleBisection(graph, std::move(questions), options, budget).run();
}

}  // namespace taktline::balancing::layouts

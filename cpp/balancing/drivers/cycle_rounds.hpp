// The search over cycle times, which asks an engine at each of them whether the line fits.
//
// It works in rounds of growing effort. A round halves the range of cycle times that is still open,
// and treats a cycle time that it cannot settle as too short, for that round only. There may be
// several station counts to try, and then a balance's value is its cycle time times its stations.
#pragma once

#include <algorithm>
#include <map>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "balancing/model/cycle.hpp"
#include "balancing/model/solution.hpp"
#include "common/budget.hpp"

namespace taktline::balancing {

// The cycle times that are open for one number of stations.
struct CycleRange {
  int stations;
  int factor;  // a balance's value is its cycle time times this
  Cycle low;   // no shorter cycle fits
};

// An engine derives from this. Its `Search` answers whether the line fits one cycle time.
template <class Search>
class CycleRounds {
 public:
  virtual ~CycleRounds() = default;

 protected:
  // The ranges are in the order of their stations. No cycle time over `longest` is tried. Up to
  // `most_kept` searches that a round leaves open can go on in the next.
  CycleRounds(std::vector<CycleRange> ranges, Time longest, int parallel, int most_kept,
              Budget& budget)
      : ranges_(std::move(ranges)),
        budget_(budget),
        longest_{longest},
        parallel_(parallel),
        most_kept_(most_kept) {}

  // Null if the line is seen not to fit without a search.
  virtual std::unique_ptr<Search> start(const CycleRange& range, Cycle cycle) = 0;
  // Runs the search, and tells what it finds through `improves` and `refute`.
  virtual void go_on(Search& search, CycleRange& range, Cycle cycle, Work effort) = 0;

  // Goes on until the best value is proved or the budget ends.
  void run_rounds(Work effort, Work growth) {
    for (; is_open() && !budget_.expired(); effort = std::min(kUnlimited / 8, growth * effort)) {
      for (CycleRange& range : ranges_) {
        if (!budget_.expired()) bisect(range, effort);
      }
      end_round();
    }
    last_round_.clear();  // The searches refer to the engine's members, so they must end first.
  }

  // With no effort, the engine has only its bounds and its greedy passes.
  void bisect(CycleRange& range, Work effort) {
    Cycle from = range.low;
    for (bool first = true; from <= high(range); first = false) {
      const Cycle to = high(range);
      const Cycle cycle = std::clamp(next_cycle(from, to, first, effort), from, to);
      if (!settles(range, cycle, effort)) from = above(cycle);
      from = std::max(from, range.low);
      // No limit stops the greedy passes before they have an answer, or have tried every cycle.
      if ((effort > 0 || value_) && budget_.expired()) return;
    }
  }

  void end_round() { last_round_ = std::exchange(this_round_, {}); }

  // Whether a balance with this cycle time is the best so far. If so, the engine must keep it.
  bool improves(int stations, Cycle cycle) {
    const auto range = std::ranges::lower_bound(ranges_, stations, {}, &CycleRange::stations);
    if (range == ranges_.end() || (value_ && value_of(*range, cycle) >= *value_)) return false;
    value_ = value_of(*range, cycle);
    report();
    return true;
  }

  // A line that does not fit one cycle time fits no shorter one.
  void refute(CycleRange& range, Cycle cycle) const {
    range.low = std::max(range.low, above(cycle));
  }

  // The longest cycle time that would beat the best value.
  Cycle high(const CycleRange& range) const {
    if (!value_) return longest_;
    Cycle cycle{-1};
    const Time divisor = Time{value_->operators} * range.factor;
    for (int operators = 1; operators <= parallel_; ++operators) {
      cycle = std::max(cycle, Cycle{divide_up(value_->load * operators, divisor) - 1, operators});
    }
    return std::min(cycle, longest_);
  }

  bool is_open() const {
    return std::ranges::any_of(ranges_,
                               [&](const CycleRange& range) { return range.low <= high(range); });
  }

  // No balance has a lower value. Its load is kInfeasible if there is no balance.
  Cycle bound() const {
    std::optional<Cycle> least = value_;
    for (const CycleRange& range : ranges_) {
      const Cycle value = value_of(range, range.low);
      if (range.low <= high(range) && (!least || value < *least)) least = value;
    }
    return least.value_or(Cycle{kInfeasible});
  }

  std::vector<CycleRange> ranges_;
  Budget& budget_;

 private:
  using Searches =
      std::map<std::pair<int, Cycle>, std::unique_ptr<Search>>;  // by stations and cycle

  static Cycle value_of(const CycleRange& range, Cycle cycle) {
    return {cycle.load * range.factor, cycle.operators};
  }

  // The next cycle time that matters: a whole load over some number of parallel operators.
  Cycle above(Cycle cycle) const {
    Cycle next{cycle.capacity(1) + 1};
    for (int operators = 2; operators <= parallel_; ++operators) {
      next = std::min(next, Cycle{cycle.capacity(operators) + 1, operators});
    }
    return next;
  }

  Cycle next_cycle(Cycle from, Cycle to, bool first, Work effort) const {
    // A search is likeliest to find a first balance at the longest cycle time.
    if (!value_ && effort > 0) return to;
    // The bound itself is often the answer.
    if (first) return from;
    // A greedy pass soon fits if the cycle time doubles.
    if (!value_) return {2 * from.load + 1, from.operators};
    return {(from.capacity(parallel_) + to.capacity(parallel_) + 1) / 2, parallel_};
  }

  // Whether the engine finds out if the line fits this cycle time.
  bool settles(CycleRange& range, Cycle cycle, Work effort) {
    const std::pair key(range.stations, cycle);
    std::unique_ptr<Search> search = std::move(last_round_[key]);
    if (!search) search = start(range, cycle);
    if (search) {
      go_on(*search, range, cycle, effort);
    } else {
      refute(range, cycle);
    }
    report();
    if (!search || search->done()) return true;
    if (std::ssize(this_round_) < most_kept_) this_round_[key] = std::move(search);
    return false;
  }

  void report() {
    budget_.report(value_ ? divide_up(value_->load, value_->operators) : kNoValue,
                   bound().capacity(1));
  }

  const Cycle longest_;
  const int parallel_, most_kept_;
  std::optional<Cycle> value_;  // of the best balance
  Searches this_round_, last_round_;
};

}  // namespace taktline::balancing

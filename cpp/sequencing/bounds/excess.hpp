// Lower bounds on the excess of each spacing rule on its own, and on breaches of the longest run.
#pragma once

#include "common/budget.hpp"
#include "sequencing/model/day.hpp"

namespace taktline::sequencing {

// Each takes the units before the day and the fixed ones as they are, and leaves out other rules.
inline constexpr PruningRule kRuleBound{{Feature::kReturnToStart, Feature::kAfter, Feature::kFixed,
                                         Feature::kMaxRun, Feature::kSpacing}};
inline constexpr PruningRule kRunBound{{Feature::kReturnToStart, Feature::kAfter, Feature::kFixed,
                                        Feature::kMaxRun, Feature::kSpacing}};

// Whether a family has more units than the others can part into runs, around the units that are
// on the line or fixed.
bool runs_too_long(const Day& day);

class RuleBound {
 public:
  // Until `solve`, it counts how many options windows that do not overlap can hold.
  RuleBound(const Day& day, const SpacingRule& rule);

  // Makes it exact, by dynamic programming over the position, the options left and the last units,
  // if that takes no more than `most_cells`.
  void solve(std::int64_t most_cells, Meter& meter);

  Excess whole() const { return whole_; }
  int options() const { return options_; }

  // For the windows that end at `position` or later, with `left` options to place from there on.
  // `last` has a bit for each unit before it, the nearest lowest.
  Excess from(int position, int left, std::uint64_t last) const;

 private:
  Excess by_counting() const;
  std::size_t cell(int position, int left, std::uint64_t last) const {
    return ((static_cast<std::size_t>(position) * (options_ + 1) + left) << (rule_.window - 1)) +
           last;
  }

  const Day& day_;
  const SpacingRule& rule_;
  const bool supported_;
  int options_ = 0;
  Excess whole_ = 0;
  std::vector<std::uint16_t> table_;  // cut off at its largest number
};

}  // namespace taktline::sequencing

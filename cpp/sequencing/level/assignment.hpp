// The level schedule as an assignment of copies to positions (Kubiak and Sethi 1991), solved by
// shortest augmenting paths (Jonker and Volgenant 1987) over costs that are never stored.
#pragma once

#include <queue>

#include "common/budget.hpp"
#include "sequencing/level/deviation.hpp"

namespace taktline::sequencing {

// It keeps the fixed positions, and leaving out the other rules can only lower the cost. The level
// objective does not see the units before the day.
inline constexpr PruningRule kAssignmentBound{{Feature::kReturnToStart, Feature::kAfter,
                                               Feature::kFixed, Feature::kMaxRun,
                                               Feature::kSpacing}};

class LevelAssignment {
 public:
  explicit LevelAssignment(const Day& day);

  // Goes on placing copies. Each counts as an iteration.
  void advance(Meter& meter);
  bool done() const { return placed_ == order_.size(); }

  // The least cost of the copies placed so far, and so a bound for all.
  Time bound() const { return bound_; }
  // Once it is done: an optimum, with the models of each family spread evenly over its positions.
  Sequence sequence() const;

  // The cost of any sequence is `bound` and, none of them negative, these for its units.
  Time reduced_cost(int family, int number, int position) const;
  // The least that the family's copies from `number` on add by standing at `position` or later.
  Time overdue_cost(int family, int number, int position, Meter& meter) const;

 private:
  // A position that is reached, or a copy whose positions from `low` down and `high` up are not.
  struct Lead {
    Time distance;
    int target, low = 0, high = 0;
    bool operator<(const Lead& other) const { return distance > other.distance; }
  };

  bool place(int copy, Meter& meter);
  void scan(int copy, int low, int high, Meter& meter);
  void reprice(Time length);

  const Day& day_;
  std::vector<Copy> copies_;  // family by family
  std::vector<int> first_;    // by family: its first copy
  // By copy: the first with the same costs. Only one of those is scanned on a path.
  std::vector<int> twin_;
  std::vector<int> order_, position_of_, copy_at_, family_at_;
  std::vector<Time> copy_prices_, position_prices_;  // the latter never above 0
  std::size_t placed_ = 0;
  Time bound_ = 0;

  // Of the path being sought. An entry counts if its stamp is this path's.
  int stamp_ = 0;
  std::vector<int> position_stamps_, twin_stamps_, reached_from_, settled_;
  std::vector<Time> distances_, copy_distances_;
  std::priority_queue<Lead> leads_;
  Time shortest_ = 0;  // to a free position
};

}  // namespace taktline::sequencing

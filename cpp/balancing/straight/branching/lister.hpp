// Lists the loads that the next station can take, depth first as in Hoffmann (1963). Every search
// of the engine branches here.
//
// A partial load is cut as soon as the candidates still to come cannot bring its idle time under a
// limit, or take enough of a limited column. Two dominance rules tighten that limit as it goes:
// - Maximal loads. If a task that could join is left out, the load must end with less idle time
//   than that task takes.
// - Jackson's rule. If task i is left out, and covers a task j of the load that is no longer than
//   i, the load must end with less idle time than t(i) - t(j), or the two could be swapped.
// A "contested" task is one that a restriction may yet shut out, whatever the idle time. For such a
// task both rules are applied only once the load is complete.
#pragma once

#include <functional>
#include <vector>

#include "balancing/straight/branching/forest.hpp"
#include "balancing/straight/branching/zone_choices.hpp"

namespace taktline::balancing::straight {

class LoadLister {
 public:
  LoadLister(const Goal& goal, Meter& meter);

  // Gives each load to `take`, which returns false to stop. True if the list came to its end. A
  // load is listed only if the tasks that it leaves pass the bounds from measures and totals.
  template <class Take>
  bool list(const Partial& partial, const LoadQuery& query, Take take) {
    return list_to(partial, query, std::ref(take));
  }

 private:
  using Taker = std::function<bool(const Load&)>;

  // A candidate that is in the load, with the state from before it joined.
  struct Choice {
    Time room, idle;
    double priority;
    int candidate;
    int passed;
  };
  struct Slack {
    int limit;
    Time most;  // the headroom that the load may end with
  };

  bool list_to(const Partial& partial, const LoadQuery& query, const Taker& take);

  // `kContested` is false on lines without contested tasks, which then skip all tests for them.
  template <bool kContested>
  bool enumerate(const Partial& partial, const LoadQuery& query, Time least, const Taker& take);
  template <bool kContested>
  bool can_finish(const LoadQuery& query, int at, Time room, Time idle, double wanted) const;

  bool dominated(const LoadQuery& query, std::span<const Choice> choices,
                 std::span<const int> passed, Time room);
  bool rest_fits(const Partial& partial, std::span<const int> load);

  const Goal& goal_;
  const Instance& instance_;
  Meter& meter_;
  const bool contested_, maximal_loads_, jackson_, anchors_;
  ZoneChoices zones_;
  CandidateForest forest_;
  // Holds only the load's contested tasks. The time left is a local variable, for speed.
  OpenStation station_;
  std::vector<Slack> slacks_;  // for each dimension from 1 on

  bool refused_ = false;  // the caller wants no more loads
  int anchor_ = 0;
  Work lists_ = 0;
  double long_lists_ = 0;  // the share of recent lists long enough to repay subset sums
  // Stacks with room for every candidate, so that the inner loop keeps their heights in registers.
  std::vector<Choice> choices_;
  std::vector<int> load_;
  std::vector<int> passed_;            // tasks that could have joined and are left out
  std::vector<Word> passed_set_;       // those of them that are not contested
  std::vector<std::int16_t> in_load_;  // by task; not char, whose stores may alias anything
  Totals rest_;
};

}  // namespace taktline::balancing::straight

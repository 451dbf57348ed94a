// Lists the loads that the next station of a layout can take, with each number of operators.
//
// It walks the forest of candidates. On a U, a task that could go on either leg goes on the outward
// one, so each set is listed once. A crew's tasks are appended to a schedule as they join, and the
// whole station is scheduled anew when one does not fit at the end.
#pragma once

#include <optional>

#include "balancing/layouts/branching/crew.hpp"
#include "balancing/layouts/branching/forest.hpp"
#include "balancing/model/open_station.hpp"

namespace taktline::balancing::layouts {

class LoadLister {
 public:
  LoadLister(const Goal& goal, Meter& meter);

  // Gives each load to `take`. True if it listed them all, with no cap or stop cutting it short.
  bool list(const Partial& partial, const LoadQuery& query, const TakeLoad& take);

 private:
  using Candidate = CandidateForest::Candidate;
  // A candidate that is in the load, with the state from before it joined.
  struct Choice {
    Time idle;
    double priority, ceiling;
    int candidate, passed;
    bool rescheduled;
  };
  // How many tasks of a `together` group are in the load, and how many were left out.
  struct Group {
    int in = 0, passed = 0;
  };

  void walk(const Partial& partial, const LoadQuery& query, int operators, const TakeLoad& take);

  bool must_join(const Candidate& candidate) const;
  bool try_join(int at, const LoadQuery& query, Time idle, double priority);
  bool reschedule(int task, const LoadQuery& query);
  void take_out(const Choice& choice);
  // Leaves out a candidate that could join. Returns the most idle time that dominance then allows.
  Time pass(int at, const LoadQuery& query);
  void forget_passed(int keep);
  Time idle_after_swap(int leg, int out, int in) const;
  bool counts_against(const Candidate& passed, const LoadQuery& query) const;
  bool is_complete(const LoadQuery& query, int operators);

  const Goal& goal_;
  const Instance& instance_;
  const Line& line_;
  Meter& meter_;
  const bool maximal_, jackson_;
  const bool by_time_alone_;  // the time of a load says how many operators it needs
  bool whole_ = true, refused_ = false;

  CandidateForest forest_;
  OpenStation station_;
  double ceiling_ = 0;  // the most priority that the current load can still reach
  std::vector<Choice> choices_;
  std::vector<int> load_, passed_;  // packed tasks, and candidates
  std::vector<char> taken_;         // by task: it is in the load, or passed
  std::array<std::vector<Word>, 2> passed_sets_;
  std::vector<Group> groups_;
  int open_groups_ = 0;

  std::optional<CrewSchedule> schedule_;
  std::optional<CrewScheduler> scheduler_;
  std::vector<std::vector<CrewSchedule::Entry>> earlier_schedules_;
  std::vector<int> scratch_;
};

}  // namespace taktline::balancing::layouts

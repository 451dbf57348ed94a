// The tasks that could join the next station, as a forest in precedence order, so that leaving a
// task out skips its subtree. On a U a second forest follows, of the tasks for the way back (Scholl
// and Klein's ULINO, 1999).
#pragma once

#include "balancing/layouts/branching/query.hpp"

namespace taktline::balancing::layouts {

class CandidateForest {
 public:
  struct Candidate {
    Time time = 0;
    Time time_on = 0;  // the total time of this and all later candidates
    double priority = 0;
    double priority_on = 0;        // the most that this and later candidates can add
    double time_per_priority = 0;  // the least time in which they add one unit of priority
    int task = 0, leg = 0;
    int group = kAny;
    int skip = 0;                      // the candidate after its subtree
    int needs_from = 0, needs_to = 0;  // in `needs_`
    bool due = false;                  // it must be in the load
    bool last = true;                  // the task does not appear again on the other leg
  };

  CandidateForest(const Goal& goal, Meter& meter);

  // False if a task that is due cannot join.
  bool lay_out(const Partial& partial, const LoadQuery& query);

  int size() const { return static_cast<int>(parents_.size()); }
  const Candidate& operator[](int at) const { return candidates_[at]; }
  // The candidate's predecessors that must be in the load too, apart from its parent.
  std::span<const int> needs(const Candidate& candidate) const {
    return {needs_.data() + candidate.needs_from, needs_.data() + candidate.needs_to};
  }
  bool whole() const { return whole_; }  // no ready task is left out
  int due() const { return due_; }       // how many tasks must be in the load
  int members(int group) const { return members_[group]; }
  // The most priority that a load can have. Unlike `priority_on`, it counts a task on both legs
  // once.
  double top_priority() const { return top_priority_; }

  // Computes the subset sums of the candidates' times, once the walk is long enough to repay that.
  void sharpen_after(Work steps) {
    if (!have_sums_ && steps >= sums_at_) find_sums();
  }
  // Whether the candidates from `at` on might fill `room` to within `idle` and add `wanted`
  // priority.
  bool can_finish(int at, Time room, Time idle, double wanted) const {
    const Candidate& candidate = candidates_[at];
    Time least = std::max<Time>(0, room - idle);
    if (wanted > 0) {
      const double time = wanted * candidate.time_per_priority;
      if (wanted > candidate.priority_on || time > static_cast<double>(room)) return false;
      least = std::max(least, static_cast<Time>(time));
    }
    if (least > std::min(room, candidate.time_on)) return false;
    return !have_sums_ ||
           any_between(&sums_[static_cast<std::size_t>(at) * sum_words_], least, room);
  }

 private:
  void add_forest(const Partial& partial, const LoadQuery& query, int leg);
  void find_sums();

  const Goal& goal_;
  const Instance& instance_;
  const Line& line_;
  Meter& meter_;

  std::vector<Candidate> candidates_;  // and one more that marks the end
  std::vector<int> needs_, parents_;
  std::vector<int> members_;  // by `together` group: its tasks among the candidates
  bool whole_ = true;
  int due_ = 0;
  double top_priority_ = 0;
  // Row i: the times that candidates i and on can add up to.
  std::vector<Word> sums_;
  const int sum_words_;
  Work sums_at_ = 0;
  bool have_sums_ = false;

  // Scratch of `add_forest`, by task.
  struct Mark {
    Time chain = 0;  // the longest chain of candidates that ends in it
    std::uint64_t stamp = 0;
    int waiting = 0;
    int candidate = 0;  // its latest index as a candidate, perhaps in an earlier forest
  };
  std::vector<Mark> marks_;
  std::uint64_t stamp_ = 0;
  std::vector<std::pair<int, int>> open_;  // task and the candidate above it
};

}  // namespace taktline::balancing::layouts

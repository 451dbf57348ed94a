// The tasks that could stand in the next station, laid out as a forest in precedence order, so that
// leaving a task out skips its whole subtree. Each knows what those after it can still add.
#pragma once

#include <vector>

#include "balancing/straight/branching/partial.hpp"
#include "balancing/straight/branching/query.hpp"

namespace taktline::balancing::straight {

struct Candidate {
  Time time = 0;
  Time time_on = 0;    // the total time of this and all later candidates
  Time most_room = 0;  // the room that is left once its ancestors are in the load
  double priority = 0;
  double priority_on = 0;  // the most that this and later candidates can add
  // The least size that they need for a unit of priority. Size is time, or the priced sum of sizes.
  double size_per_priority = 0;
  int task = 0;
  int skip = 0;                      // the candidate after its subtree
  int needs_from = 0, needs_to = 0;  // its other predecessors among the candidates
  bool due = false;                  // it must be in the load
  bool contested = false;            // see `OpenStation::contested`
};

class CandidateForest {
 public:
  CandidateForest(const Goal& goal, Meter& meter);

  // Lays out the tasks that the empty `station` admits. False if a due task or the anchor is not.
  bool lay_out(const Partial& partial, const LoadQuery& query, const OpenStation& station,
               int anchor);

  int size() const { return static_cast<int>(parents_.size()); }
  // The array has one extra candidate, which marks the end.
  const Candidate* data() const { return all_.data(); }
  std::span<const int> needs(const Candidate& candidate) const {
    return {needs_.data() + candidate.needs_from, needs_.data() + candidate.needs_to};
  }
  // By dimension from 1 on: the amounts of this and all later candidates.
  const Time* amounts_on(int at) const { return &amounts_on_[at * dimensions_]; }

  // Subset sums of the times. They are worth computing only once an enumeration proves long.
  bool have_sums() const { return have_sums_; }
  Work sum_words() const { return Work{size()} * row_words_; }
  void find_sums();
  // Whether the candidates from `at` on can add up to a time in low .. high.
  bool can_sum_to(int at, Time low, Time high) const {
    return any_between(&sums_[static_cast<std::size_t>(at) * row_words_], low, high);
  }

 private:
  struct Mark {
    Time chain = 0;  // the longest chain of candidates that ends in the task
    std::uint64_t stamp = 0;
    int waiting = 0;
  };

  void find_roots(const Partial& partial, const LoadQuery& query, int anchor);
  void thin_out(const Partial& partial, Direction direction, int count, int anchor);
  void grow(const Partial& partial, const LoadQuery& query, const OpenStation& station);
  void add_up_amounts();

  const Goal& goal_;
  const Instance& instance_;
  Meter& meter_;
  const int dimensions_;

  std::vector<Candidate> all_;
  std::vector<int> parents_, needs_;
  std::vector<Time> amounts_on_;
  std::vector<Word> sums_;  // row i: the times that candidates i and on can add up to
  const int row_words_;
  bool have_sums_ = false;

  std::vector<Mark> marks_;  // by task
  std::uint64_t stamp_ = 0;
  std::vector<std::pair<int, int>> open_;  // a task, and the candidate above it
};

}  // namespace taktline::balancing::straight

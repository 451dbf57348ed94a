// The tasks that could join the next station, as a forest in precedence order, so that leaving a
// task out skips its subtree. On a U a second forest follows, of the tasks for the way back (Scholl
// and Klein's ULINO, 1999).
#pragma once

#include "balancing/layouts/branching/load_query.hpp"

namespace taktline::balancing::layouts {

class CandidateForest {
 public:
  struct Item {
    Time time = 0;
    Time time_on = 0;  // of this and all later items
    double value = 0;
    double value_on = 0;        // the most that this and later items can add
    double time_per_value = 0;  // the least time in which they add one unit of value
    int task = 0, leg = 0;
    int group = kAny;
    int skip = 0;                      // the item after its subtree
    int needs_from = 0, needs_to = 0;  // in `needs_`
    bool due = false;                  // it must be in the load
    bool last = true;                  // the task is no later item too
  };

  CandidateForest(const Target& target, Meter& meter);

  // False if a task that is due cannot join.
  bool lay_out(const Rest& rest, const StationQuery& query);

  int size() const { return static_cast<int>(parents_.size()); }
  const Item& operator[](int at) const { return items_[at]; }
  // The item's predecessors among the items, but for the one above it.
  std::span<const int> needs(const Item& item) const {
    return {needs_.data() + item.needs_from, needs_.data() + item.needs_to};
  }
  bool whole() const { return whole_; }  // no ready task is left out
  int due() const { return due_; }       // tasks that must be in the load
  int members(int group) const { return members_[group]; }
  // The most value that a load can have. Unlike `value_on`, it counts a task on both legs once.
  double top_value() const { return top_value_; }

  // Works out the times that the items can add up to, once a walk has taken enough steps to pay for
  // it.
  void sharpen_after(Work steps) {
    if (!have_sums_ && steps >= sums_at_) find_sums();
  }
  // Whether the items from `at` on might fill `room` to within `idle` and add `wanted` value.
  bool can_finish(int at, Time room, Time idle, double wanted) const {
    const Item& item = items_[at];
    Time least = std::max<Time>(0, room - idle);
    if (wanted > 0) {
      const double time = wanted * item.time_per_value;
      if (wanted > item.value_on || time > static_cast<double>(room)) return false;
      least = std::max(least, static_cast<Time>(time));
    }
    if (least > std::min(room, item.time_on)) return false;
    return !have_sums_ ||
           any_between(&sums_[static_cast<std::size_t>(at) * sum_words_], least, room);
  }

 private:
  void add_forest(const Rest& rest, const StationQuery& query, int leg);
  void find_sums();

  const Target& target_;
  const LayoutInstance& instance_;
  const Line& line_;
  Meter& meter_;

  std::vector<Item> items_;  // and one more that marks the end
  std::vector<int> needs_, parents_;
  std::vector<int> members_;  // by `together` group: its tasks among the items
  bool whole_ = true;
  int due_ = 0;
  double top_value_ = 0;
  // Row i: the times that items i and on can add up to.
  std::vector<Word> sums_;
  const int sum_words_;
  Work sums_at_ = 0;
  bool have_sums_ = false;

  // Scratch of `add_forest`, by task.
  struct Mark {
    Time chain = 0;  // the longest chain of items that ends in it
    std::uint64_t stamp = 0;
    int waiting = 0;
    int item = 0;  // its latest, which may be of an earlier forest
  };
  std::vector<Mark> marks_;
  std::uint64_t stamp_ = 0;
  std::vector<std::pair<int, int>> open_;  // task and the item above it
};

}  // namespace taktline::balancing::layouts

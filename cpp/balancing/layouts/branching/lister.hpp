// Lists the loads that the next station of a layout can take, with each number of operators.
//
// The candidates stand as a forest in precedence order, so that leaving a task out skips its
// subtree. On a U a second forest follows, of the tasks for the way back (Scholl and Klein's ULINO,
// 1999). A task that could go on either leg goes on the way out, so each set is listed once. A
// crew's tasks are scheduled as they join, and all anew when one does not fit at the end.
#pragma once

#include <optional>

#include "balancing/layouts/branching/crew.hpp"
#include "balancing/layouts/branching/load_query.hpp"
#include "balancing/model/open_station.hpp"

namespace taktline::balancing::layouts {

class LoadLister {
 public:
  LoadLister(const Target& target, Meter& meter);

  // Gives each load to `take`. True if the list is whole, and came to its end.
  bool list(const Rest& rest, const StationQuery& query, const TakeLoad& take);

 private:
  struct Item {
    Time time = 0;
    Time time_on = 0;  // of this and all later items
    double value = 0;
    double value_on = 0;        // the most that this and later items can add
    double time_per_value = 0;  // the least time in which they add one unit of value
    int task = 0, leg = 0;
    int group = kAny;
    int skip = 0;                      // the item after its subtree
    int needs_from = 0, needs_to = 0;  // in `needs_`: its other predecessors among the items
    bool due = false;                  // it must be in the load
    bool last = true;                  // the task is no later item too
  };
  // An item that is in the load, with the state from before it joined.
  struct Choice {
    Time idle;
    double value, ceiling;
    int item, passed;
    bool rescheduled;
  };
  // Of a `together` group.
  struct Group {
    int items = 0, in = 0, passed = 0;
  };

  // False if a task that is due cannot join.
  bool lay_out(const Rest& rest, const StationQuery& query);
  void add_forest(const Rest& rest, const StationQuery& query, int leg);
  void find_sums();

  void walk(const Rest& rest, const StationQuery& query, int operators, const TakeLoad& take);
  // Whether the items from `at` on might fill the station to within `idle` and add `wanted` value.
  bool can_finish(int at, Time idle, double wanted) const;
  bool must_join(const Item& item) const;
  bool try_join(int at, const StationQuery& query, Time idle, double value);
  bool reschedule(int task, const StationQuery& query);
  void take_out(const Choice& choice);
  // Leaves the item out for good. Gives the idle time that the dominance rules then allow.
  Time pass(const Item& item, const StationQuery& query);
  void forget_passed(int keep);
  Time idle_after_swap(int leg, int out, int in) const;
  bool counts_against(const Item& passed, const StationQuery& query) const;
  bool is_complete(const StationQuery& query, int operators);

  const Target& target_;
  const LayoutInstance& instance_;
  const Line& line_;
  Meter& meter_;
  const bool maximal_, jackson_;
  bool whole_ = true, refused_ = false;

  std::vector<Item> items_;  // and one more that marks the end
  std::vector<int> needs_, parents_;
  int due_ = 0;
  // The most value that a load can have, and that the one in hand can still come to. Unlike
  // `value_on`, they count a task once that is an item on both legs.
  double top_value_ = 0, ceiling_ = 0;
  // Row i: the times that items i and on can add up to. Made only once a walk proves long.
  std::vector<Word> sums_;
  const int sum_words_;
  bool have_sums_ = false;

  // Scratch of `add_forest`, by task.
  struct Mark {
    Time chain = 0;  // the longest chain of items that ends in it
    std::uint64_t stamp = 0;
    int waiting = 0;
    int item = 0;  // its latest, which may be of an earlier list
  };
  std::vector<Mark> marks_;
  std::uint64_t stamp_ = 0;
  std::vector<std::pair<int, int>> open_;  // task and the item above it

  OpenStation station_;
  std::vector<Choice> choices_;
  std::vector<int> load_, passed_;  // packed tasks, and items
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

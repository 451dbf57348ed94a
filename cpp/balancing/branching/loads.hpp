// Lists the loads that the next station can take. Every search of the engine branches here.
//
// The candidates are laid out as a forest in precedence order, so that leaving a task out skips
// its whole subtree. A partial load is cut as soon as the candidates still to come cannot bring
// its idle time under a limit. Two dominance rules tighten that limit on the way down:
//  - Maximal loads. If a task that could join is left out, the load must end with less idle time
//    than that task takes. This holds under all restrictions, given that stations may be empty.
//  - Jackson's rule. If task i is left out and covers a task j that is in and no longer, the
//    load must end with less idle time than t(i) - t(j), or the two could be swapped.
//    `Graph::covers` says under which restrictions.
// A third rule picks an anchor: a ready task whose possible partners are all ready too. Its station
// could be moved here whole, so only loads with the anchor are listed. That needs a line without
// allowed stations.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <vector>

#include "balancing/branching/partial.hpp"
#include "balancing/model/open_station.hpp"

namespace taktline::balancing {

struct LoadQuery {
  Direction direction = kForward;
  // What each task is worth. Only loads worth at least `floor` are listed, and the caller may
  // raise the floor as they come.
  std::span<const double> worth{};
  double floor = -std::numeric_limits<double>::infinity();
  // When the place of a task matters, Jackson's rule is off, and a task of negative worth does
  // not count against a maximal load.
  bool places_matter = false;
  // Tries ready tasks in the order of their worth, where the default is by number.
  bool worthiest_first = false;
  // Where more tasks are ready, only this many are tried. The list is then
  // not whole, whatever `list` returns.
  int most_ready = kMaxTasks;
  // For each zone, beyond the steps that the first load takes.
  Work most_steps = kUnlimited;
};

struct Load {
  std::span<const int> tasks;
  Time time;
  double worth;
};

class Loads {
 public:
  Loads(const Goal& goal, Meter& meter);

  // Gives each load to `take`, which returns false to stop. True if the list came to its end.
  // The loads leave a rest that the measures and the total time allow.
  template <class Take>
  bool list(const Partial& partial, const LoadQuery& query, Take take) {
    bool whole = true;
    refused_ = false;
    anchor_ = query.places_matter ? -1 : find_anchor(partial, query.direction);
    for (const auto& [zone, least] : passes(partial, query.direction)) {
      if (lay_out(partial, query, zone)) whole = walk(partial, query, least, take) && whole;
      if (refused_ || meter_.stopped()) return false;
    }
    return whole && !meter_.stopped();
  }

 private:
  struct Item {
    Time time = 0;
    Time time_on = 0;  // of this and all later items
    double worth = 0;
    double worth_on = 0;        // the most that this and later items can add
    double time_per_worth = 0;  // the least time in which they add one unit of worth
    int task = 0;
    int skip = 0;                      // the item after its subtree
    int needs_from = 0, needs_to = 0;  // in `needs_`: its other predecessors among the items
    bool due = false;                  // it must be in the load
    bool contested = false;
  };
  // An item that is in the load, with the state from before it joined.
  struct Choice {
    Time room, idle;
    double worth;
    int item;
    int passed;
  };
  // A station is filled once for each zone that it could have.
  struct Pass {
    int zone;
    Time least;  // time that the load must have
  };

  int find_anchor(const Partial& partial, Direction direction);  // -1 if there is none
  const std::vector<Pass>& passes(const Partial& partial, Direction direction);
  // False if a task that is due cannot join.
  bool lay_out(const Partial& partial, const LoadQuery& query, int zone);
  void find_items(const Partial& partial, const LoadQuery& query, int zone);
  void thin_out(const Partial& partial, Direction direction, int count);
  void find_sums();
  bool is_maximal(const LoadQuery& query, Time room) const;

  template <class Take>
  bool walk(const Partial& partial, const LoadQuery& query, Time least, Take& take);

  bool can_join(const Item& item) const {
    for (int k = item.needs_from; k < item.needs_to; ++k) {
      if (!in_load_[needs_[k]]) return false;
    }
    return !item.contested || station_.tolerates(item.task);
  }

  // Whether the items from `at` on might fill `room` to within `idle` and add `wanted` worth.
  bool can_finish(int at, Time room, Time idle, double wanted) const {
    const Item& item = items_[at];
    Time least = std::max<Time>(0, room - idle);
    if (wanted > 0) {
      const double time = wanted * item.time_per_worth;
      if (wanted > item.worth_on || time > static_cast<double>(room)) return false;
      least = std::max(least, static_cast<Time>(time));
    }
    if (least > std::min(room, item.time_on)) return false;
    return !have_sums_ ||
           any_between(&sums_[static_cast<std::size_t>(at) * sum_words_], least, room);
  }

  // The idle time that Jackson's rule allows with `out` left out, which covers `in`.
  Time idle_allowed(Direction direction, int out, int in) const {
    const Time gap = instance_.times[out] - instance_.times[in];
    // Of two tasks that are alike, the lower number goes first.
    const bool dominates =
        gap > 0 || (gap == 0 && (out < in || !has(instance_.graph.covers[direction][out], in)));
    return dominates && in != anchor_ ? gap - 1 : instance_.cycle;
  }

  void take_out(const Item& item) {
    load_.pop_back();
    in_load_[item.task] = false;
    if (item.contested) station_.remove(item.task);
  }

  void forget_passed(int keep) {
    for (; std::ssize(passed_) > keep; passed_.pop_back()) {
      erase(passed_set_.data(), passed_.back());
    }
  }

  const Goal& goal_;
  const Instance& instance_;
  Meter& meter_;
  bool refused_ = false;  // the caller wants no more loads
  int anchor_ = -1;

  std::vector<Pass> passes_;
  std::vector<Item> items_;  // and one more that marks the end
  std::vector<int> needs_;
  // Row i: the times that items i and on can add up to. Made only once a walk proves long.
  std::vector<Word> sums_;
  int sum_words_;
  bool have_sums_ = false;

  // Scratch of `find_items`, by task.
  struct Mark {
    Time chain = 0;  // the longest chain of items that ends in it
    std::uint64_t stamp = 0;
    int waiting = 0;
  };
  std::vector<Mark> marks_;
  std::uint64_t stamp_ = 0;
  std::vector<std::pair<int, int>> open_;  // task and the item above it
  std::vector<int> parents_;

  std::vector<Choice> choices_;
  std::vector<int> load_, passed_;
  std::vector<char> in_load_;
  std::vector<Word> passed_set_;
  OpenStation station_;
};

template <class Take>
bool Loads::walk(const Partial& partial, const LoadQuery& query, Time least, Take& take) {
  constexpr Work kMostSumWords = 1 << 20;
  const int end = static_cast<int>(items_.size()) - 1;
  const int words = instance_.graph.words;
  const int stations_after = goal_.stations - partial.depth() - 1;
  const BitMatrix& covers = instance_.graph.covers[query.direction];
  const Work sum_size = Work{end} * sum_words_;
  const Work sums_at = sum_size > kMostSumWords ? kUnlimited : 8 + sum_size / 16;

  int at = 0;
  Time room = instance_.cycle, idle = instance_.cycle - least;
  double worth = 0;
  Work steps = 0;
  // A beam that has nothing yet would die for want of a load, so the first may take longer.
  const Work usual_steps = query.most_steps + end;
  Work most_steps =
      std::isinf(query.floor) && usual_steps < kUnlimited ? 32 * usual_steps : usual_steps;
  for (bool going = true;;) {
    if (!have_sums_ && steps >= sums_at) find_sums();
    going = going && ++steps <= most_steps && !meter_.spend(2);

    if (going && can_finish(at, room, idle, query.floor - worth)) {
      const int from = at;
      while (at < end && !items_[at].due && (items_[at].time > room || !can_join(items_[at]))) {
        at = items_[at].skip;
      }
      meter_.spend((at - from) / 8);
      const Item& item = items_[at];
      if (at == end) {
        if (room <= idle && worth >= query.floor && is_maximal(query, room)) {
          Weights rest = partial.weights;
          for (const int task : load_) rest -= instance_.weights[task];
          meter_.spend(std::ssize(load_) / 2);
          const bool fits = rest.fits(instance_.capacity, stations_after);
          refused_ = fits && !take(Load{load_, instance_.cycle - room, worth});
          going = !refused_;
          if (fits) most_steps = usual_steps;
        }
      } else if (!item.due || (item.time <= room && can_join(item))) {
        choices_.push_back({room, idle, worth, at, static_cast<int>(passed_.size())});
        load_.push_back(item.task);
        in_load_[item.task] = true;
        if (item.contested) station_.add(item.task);
        room -= item.time;
        worth += item.worth;
        if (!query.places_matter && !passed_.empty()) {
          const Word* covering = covers[item.task];
          for_each_in(
              words, [&](int w) { return covering[w] & passed_set_[w]; },
              [&](int out) {
                idle = std::min(idle, idle_allowed(query.direction, out, item.task));
              });
          meter_.spend(words / 8);
        }
        ++at;
        continue;
      }
    }

    // Back to the last task that may be left out.
    for (bool found = false; !found; choices_.pop_back()) {
      if (choices_.empty()) {
        forget_passed(0);
        return going;
      }
      const Choice& choice = choices_.back();
      const Item& item = items_[choice.item];
      take_out(item);
      found = going && !item.due;
      if (!found) continue;
      forget_passed(choice.passed);
      passed_.push_back(item.task);
      if (!item.contested) insert(passed_set_.data(), item.task);
      at = item.skip;
      room = choice.room;
      worth = choice.worth;
      idle = choice.idle;
      if (item.contested || (query.places_matter && item.worth < 0)) continue;
      idle = std::min(idle, item.time - 1);
      if (query.places_matter) continue;
      for (const int in : load_) {
        if (has(covers[in], item.task)) {
          idle = std::min(idle, idle_allowed(query.direction, item.task, in));
        }
      }
      meter_.spend(std::ssize(load_) / 8);
    }
  }
}

}  // namespace taktline::balancing

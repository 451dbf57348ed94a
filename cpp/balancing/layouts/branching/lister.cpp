#include "balancing/layouts/branching/lister.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

#include "balancing/layouts/model/rules.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {
namespace {

enum : char { kFree, kInLoad, kPassed };

constexpr Work kMostSumWords = 1 << 20;

// The most that a task can add, on either leg.
double best_value(const StationQuery& query, int task) {
  return std::max(
      {0.0, query.values[0][task], query.values[1].empty() ? 0 : query.values[1][task]});
}

}  // namespace

LoadLister::LoadLister(const Target& target, Meter& meter)
    : target_(target),
      instance_(target.instance),
      line_(instance_.line),
      meter_(meter),
      maximal_(kMaximalLoads.supports(line_)),
      jackson_(kJackson.supports(line_)),
      sum_words_(words_for(
          std::min<Time>(instance_.capacity(instance_.most_operators) + 1, Time{1} << 32))),
      marks_(line_.size()),
      station_(line_, line_.times),
      taken_(line_.size()),
      groups_(instance_.together.size()) {
  for (std::vector<Word>& set : passed_sets_) set.resize(instance_.graph.words);
  if (line_.layout.crew == 1) return;
  schedule_.emplace(instance_, target.direction);
  scheduler_.emplace(instance_, target.direction);
}

bool LoadLister::list(const Rest& rest, const StationQuery& query, const TakeLoad& take) {
  whole_ = true;
  refused_ = false;
  if (!lay_out(rest, query)) return whole_;
  const auto [most, fewest] = operator_range(target_, rest);
  for (int operators = most; operators >= fewest && !refused_; --operators) {
    walk(rest, query, operators, take);
  }
  if (!refused_ && due_ == 0 && may_stay_empty(target_, rest)) refused_ = !take({{}, 0, 0});
  return whole_ && !refused_ && !meter_.stopped();
}

void LoadLister::add_forest(const Rest& rest, const StationQuery& query, int leg) {
  const Arcs& arcs = instance_.graph.arcs;
  const Direction direction = target_.along(leg);
  const int station = rest.cost.stations;
  const std::span<const double> values = query.values[leg];
  const auto may_stand = [&](int task) {
    return target_.allows_leg(task, leg) && line_.restrictions[task].allows(station);
  };
  ++stamp_;
  for_each(rest.ready(direction), instance_.graph.words, [&](int task) {
    marks_[task].chain = 0;
    if (may_stand(task)) open_.emplace_back(task, -1);
  });
  Work work = 4 + std::ssize(open_);
  if (const int count = query.most_ready; std::ssize(open_) > count) {
    // The most urgent, and a random few of the others so that all sizes are there.
    whole_ = false;
    std::ranges::partial_sort(open_, open_.begin() + count / 2, {}, [&](auto root) {
      return std::tuple(target_.deadline[root.first], -instance_.chain[direction][root.first],
                        root.first);
    });
    Random random(rest.hash);
    for (int at = count / 2; at < count; ++at) {
      std::swap(open_[at], open_[at + random.below(static_cast<int>(open_.size()) - at)]);
    }
    open_.resize(count);
  }
  std::ranges::sort(open_, {},
                    [&](auto root) { return std::pair(values[root.first], -root.first); });
  while (!open_.empty()) {
    const auto [task, parent] = open_.back();
    open_.pop_back();
    const Time chain = marks_[task].chain + line_.times[task];
    if (chain > instance_.capacity(line_.layout.parallel) || !may_stand(task)) continue;
    const int index = static_cast<int>(items_.size());
    Item item{.time = line_.times[task],
              .value = values[task],
              .task = task,
              .leg = leg,
              .group = line_.restrictions[task].together,
              .skip = index + 1,
              .needs_from = static_cast<int>(needs_.size())};
    for (const int previous :
         parent < 0 ? std::span<const int>() : arcs.previous(direction, task)) {
      if (previous != items_[parent].task && has(rest.left(), previous)) needs_.push_back(previous);
    }
    item.needs_to = static_cast<int>(needs_.size());
    const int earlier = std::exchange(marks_[task].item, index);
    const bool again = earlier < index && items_[earlier].task == task;
    if (again) items_[earlier].last = items_[earlier].due = false;
    if (!again && target_.deadline[task] <= station) {
      item.due = true;
      ++due_;
    }
    if (!again && item.group != kAny) ++groups_[item.group].items;
    if (!again) top_value_ += best_value(query, task);
    items_.push_back(item);
    parents_.push_back(parent);

    const std::span<const int> nexts = arcs.next(direction, task);
    for (auto next = nexts.rbegin(); next != nexts.rend(); ++next) {
      if (!has(rest.left(), *next)) continue;
      Mark& mark = marks_[*next];
      if (mark.stamp != stamp_) {
        mark = {0, stamp_, 0, mark.item};
        for (const int previous : arcs.previous(direction, *next))
          mark.waiting += has(rest.left(), previous);
      }
      mark.chain = std::max(mark.chain, chain);
      if (--mark.waiting == 0) open_.emplace_back(*next, index);
    }
    work += 3 + std::ssize(nexts);
  }
  meter_.spend(work);
}

bool LoadLister::lay_out(const Rest& rest, const StationQuery& query) {
  for (const Item& item : items_) {
    if (item.group != kAny) groups_[item.group].items = 0;
  }
  items_.clear();
  needs_.clear();
  parents_.clear();
  due_ = 0;
  top_value_ = 1e-9;  // against rounding
  have_sums_ = false;
  for (int leg = 0; leg < target_.legs(); ++leg) add_forest(rest, query, leg);
  items_.emplace_back().time_per_value = std::numeric_limits<double>::max();
  for (int at = static_cast<int>(parents_.size()) - 1; at >= 0; --at) {
    Item& item = items_[at];
    const Item& after = items_[at + 1];
    if (const int parent = parents_[at]; parent >= 0)
      items_[parent].skip = std::max(items_[parent].skip, item.skip);
    item.time_on = after.time_on + item.time;
    item.value_on = after.value_on + std::max(0.0, item.value);
    item.time_per_value = after.time_per_value;
    if (item.value <= 0) continue;
    // A shade low, so that rounding never cuts a load that reaches the floor exactly.
    const double rate = static_cast<double>(item.time) / item.value * (1 - 1e-12);
    item.time_per_value = std::min(item.time_per_value, rate);
  }
  int due = 0;
  for (const int task : target_.urgent) {
    if (target_.deadline[task] > rest.cost.stations) break;
    due += has(rest.left(), task);
  }
  return due <= due_;
}

void LoadLister::find_sums() {
  const std::size_t end = items_.size() - 1, words = sum_words_;
  // The row after the end is empty: leaving out a task that is due adds up to nothing.
  if (sums_.size() < (end + 2) * words) sums_.resize((end + 2) * words);
  std::fill_n(&sums_[end * words], 2 * words, 0);
  sums_[end * words] = 1;
  for (std::size_t at = end; at-- > 0;) {
    const Item& item = items_[at];
    const std::size_t without = item.due ? end + 1 : item.skip;
    unite_shifted(&sums_[at * words], &sums_[without * words], &sums_[(at + 1) * words], item.time,
                  sum_words_);
  }
  meter_.spend(static_cast<Work>(end * words / 16));
  have_sums_ = true;
}

bool LoadLister::can_finish(int at, Time idle, double wanted) const {
  const Item& item = items_[at];
  const Time room = station_.room();
  Time least = std::max<Time>(0, room - idle);
  if (wanted > 0) {
    const double time = wanted * item.time_per_value;
    if (wanted > item.value_on || time > static_cast<double>(room)) return false;
    least = std::max(least, static_cast<Time>(time));
  }
  if (least > std::min(room, item.time_on)) return false;
  return !have_sums_ || any_between(&sums_[static_cast<std::size_t>(at) * sum_words_], least, room);
}

bool LoadLister::must_join(const Item& item) const {
  return item.due || (item.group != kAny && item.last && groups_[item.group].in > 0 &&
                      taken_[item.task] != kInLoad);
}

bool LoadLister::try_join(int at, const StationQuery& query, Time idle, double value) {
  const Item& item = items_[at];
  if (item.time > station_.room() || taken_[item.task] != kFree) return false;
  if (item.value < 0 &&
      item.value + std::min(ceiling_, value + item.value_on) < query.floors[station_.cost()])
    return false;
  for (int k = item.needs_from; k < item.needs_to; ++k) {
    if (taken_[needs_[k]] != kInLoad) return false;
  }
  const int members =
      item.group == kAny ? 0 : static_cast<int>(instance_.together[item.group].size());
  if (members && (groups_[item.group].passed > 0 || groups_[item.group].items < members))
    return false;
  if (!station_.tolerates(item.task)) return false;
  bool rescheduled = false;
  if (schedule_) {
    const int member = schedule_->first_free(item.task);
    rescheduled = member == kAny;
    if (rescheduled && !reschedule(item.task, query)) return false;
    if (!rescheduled) schedule_->append(item.task, member);
    meter_.spend(3);
  }
  choices_.push_back({idle, value, ceiling_, at, static_cast<int>(passed_.size()), rescheduled});
  ceiling_ += item.value - best_value(query, item.task);
  load_.push_back(pack(item.task, 0, item.leg));
  taken_[item.task] = kInLoad;
  station_.add(item.task);
  if (members) {
    const int in = ++groups_[item.group].in;
    open_groups_ += (in == 1) - (in == members);
  }
  return true;
}

bool LoadLister::reschedule(int task, const StationQuery& query) {
  earlier_schedules_.emplace_back(schedule_->entries().begin(), schedule_->entries().end());
  scratch_ = load_;
  scratch_.push_back(task);
  const Scheduled verdict =
      scheduler_->solve(scratch_, station_.cost(), *schedule_, query.most_schedule_work, meter_);
  if (verdict == Scheduled::kYes) return true;
  whole_ = whole_ && verdict == Scheduled::kNo;
  schedule_->replay(earlier_schedules_.back());
  earlier_schedules_.pop_back();
  return false;
}

void LoadLister::take_out(const Choice& choice) {
  const Item& item = items_[choice.item];
  load_.pop_back();
  taken_[item.task] = kFree;
  station_.remove(item.task);
  if (item.group != kAny) {
    const int in = groups_[item.group].in--;
    open_groups_ -= (in == 1) - (in == std::ssize(instance_.together[item.group]));
  }
  if (choice.rescheduled) {
    schedule_->replay(earlier_schedules_.back());
    earlier_schedules_.pop_back();
  } else if (schedule_) {
    schedule_->undo();
  }
}

void LoadLister::forget_passed(int keep) {
  for (; std::ssize(passed_) > keep; passed_.pop_back()) {
    const Item& item = items_[passed_.back()];
    erase(passed_sets_[item.leg].data(), item.task);
    taken_[item.task] = kFree;
    if (item.group != kAny) --groups_[item.group].passed;
  }
}

// Jackson's rule: with `out` left out, which covers `in`, the two must not be able to swap.
Time LoadLister::idle_after_swap(int leg, int out, int in) const {
  const Time gap = line_.times[out] - line_.times[in];
  // Of two tasks that are alike, the lower number goes first.
  const bool dominates =
      gap > 0 ||
      (gap == 0 && (out < in || !has(instance_.graph.covers[target_.along(leg)][out], in)));
  return dominates ? gap - 1 : kMaxTime * kMaxOperators;
}

// Whether a load is no maximal one if this item could still join it.
bool LoadLister::counts_against(const Item& passed, const StationQuery& query) const {
  return maximal_ && passed.group == kAny && !(query.places_matter && passed.value < 0);
}

Time LoadLister::pass(const Item& item, const StationQuery& query) {
  passed_.push_back(static_cast<int>(&item - items_.data()));
  insert(passed_sets_[item.leg].data(), item.task);
  taken_[item.task] = kPassed;
  if (item.group != kAny) ++groups_[item.group].passed;
  Time idle = station_.room();
  const int zone = line_.restrictions[item.task].zone;
  if (!schedule_ && counts_against(item, query) && !station_.contested(item.task) &&
      (zone == kAnyZone || zone == station_.zone())) {
    idle = item.time - 1;
  }
  if (!jackson_ || query.places_matter) return idle;
  const BitMatrix& covers = instance_.graph.covers[target_.along(item.leg)];
  for (const int in : load_) {
    if (leg_of(in) == item.leg && has(covers[task_of(in)], item.task)) {
      idle = std::min(idle, idle_after_swap(item.leg, item.task, task_of(in)));
    }
  }
  meter_.spend(std::ssize(load_) / 8);
  return idle;
}

bool LoadLister::is_complete(const StationQuery& query, int operators) {
  if (load_.empty() || open_groups_ > 0) return false;
  if (target_.counts_operators() && operators > 1) {
    // A load that fewer operators can do is listed with those.
    const int needed = schedule_              ? schedule_->busy_operators()
                       : line_.limits.empty() ? operators
                                              : operators_of(line_, instance_.cycle, load_);
    if (needed < operators) return false;
  }
  if (due_ > 0) {
    const auto is_due = [&](int packed) {
      return target_.deadline[task_of(packed)] <= station_.number();
    };
    if (std::ranges::count_if(load_, is_due) < due_) return false;
  }
  if (!schedule_ && !line_.restricted()) return true;
  meter_.spend(std::ssize(passed_));
  return std::ranges::none_of(passed_, [&](int at) {
    const Item& item = items_[at];
    return station_.admits(item.task) && counts_against(item, query) &&
           (!schedule_ || schedule_->first_free(item.task) != kAny);
  });
}

void LoadLister::walk(const Rest& rest, const StationQuery& query, int operators,
                      const TakeLoad& take) {
  const int end = static_cast<int>(items_.size()) - 1;
  const Work sum_size = Work{end} * sum_words_;
  const Work sums_at = sum_size > kMostSumWords ? kUnlimited : 8 + sum_size / 16;
  const double& floor = query.floors[operators];
  Time least = least_time(target_, rest, operators);
  if (target_.counts_operators() && line_.layout.parallel > 1 && operators > 1 &&
      line_.limits.empty()) {
    least = std::max(least, instance_.capacity(operators - 1) + 1);
  }
  station_.open(rest.cost.stations, instance_.capacity(operators), operators);
  if (schedule_) schedule_->open(operators);

  int at = 0;
  Time idle = station_.room() - least;
  double value = 0;
  ceiling_ = top_value_;
  Work steps = 0;
  // A beam that has nothing yet would die for want of a load, so the first may take longer.
  const Work usual_steps = query.most_steps + end;
  Work most_steps = std::isinf(floor) && usual_steps < kUnlimited ? 8 * usual_steps : usual_steps;
  const Work start = meter_.spent();
  for (bool going = true;;) {
    if (!have_sums_ && steps >= sums_at) find_sums();
    steps = schedule_ ? (meter_.spent() - start) / 16 : steps + 1;
    going = going && steps <= most_steps && !meter_.spend(3);

    if (going && ceiling_ >= floor && can_finish(at, idle, floor - value)) {
      const int from = at;
      bool joined = false;
      while (at < end && !(joined = try_join(at, query, idle, value)) && !must_join(items_[at]))
        at = items_[at].skip;
      meter_.spend((at - from) / 4);
      if (joined) {
        const Item& item = items_[at++];
        value += item.value;
        if (!jackson_ || query.places_matter || passed_.empty()) continue;
        const Word* covering = instance_.graph.covers[target_.along(item.leg)][item.task];
        for_each_in(
            instance_.graph.words, [&](int w) { return covering[w] & passed_sets_[item.leg][w]; },
            [&](int out) { idle = std::min(idle, idle_after_swap(item.leg, out, item.task)); });
        meter_.spend(instance_.graph.words / 8);
        continue;
      }
      if (at == end && station_.room() <= idle && value >= floor && is_complete(query, operators) &&
          !meter_.spend(4 + std::ssize(load_)) && leaves_room(target_, rest, load_, operators)) {
        if (schedule_) schedule_->write(scratch_);
        refused_ = !take({schedule_ ? scratch_ : load_, operators, value});
        going = !refused_;
        most_steps = usual_steps;
      }
    }

    // Back to the last task that may be left out.
    for (bool found = false; !found; choices_.pop_back()) {
      if (choices_.empty()) {
        forget_passed(0);
        whole_ = whole_ && going;
        return;
      }
      const Choice& choice = choices_.back();
      const Item& item = items_[choice.item];
      forget_passed(choice.passed);
      take_out(choice);
      // A task that is passed on the way out is not taken on the way back.
      found = going && target_.deadline[item.task] > station_.number() &&
              (item.group == kAny || groups_[item.group].in == 0);
      if (!found) continue;
      at = item.skip;
      value = choice.value;
      ceiling_ = choice.ceiling - best_value(query, item.task);
      idle = std::min(choice.idle, pass(item, query));
    }
  }
}

}  // namespace taktline::balancing::layouts

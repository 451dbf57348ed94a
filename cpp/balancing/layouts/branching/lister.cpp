#include "balancing/layouts/branching/lister.hpp"

#include <algorithm>
#include <cmath>

#include "balancing/layouts/model/rules.hpp"

namespace taktline::balancing::layouts {
namespace {

enum : char { kFree, kInLoad, kPassed };

}  // namespace

LoadLister::LoadLister(const Target& target, Meter& meter)
    : target_(target),
      instance_(target.instance),
      line_(instance_.line),
      meter_(meter),
      maximal_(kMaximalLoads.supports(line_)),
      jackson_(kJackson.supports(line_)),
      forest_(target, meter),
      station_(line_, line_.times),
      taken_(line_.size()),
      groups_(instance_.together.size()) {
  for (std::vector<Word>& set : passed_sets_) set.resize(instance_.graph.words);
  if (line_.layout.crew == 1) return;
  schedule_.emplace(instance_, target.direction);
  scheduler_.emplace(instance_, target.direction);
}

bool LoadLister::list(const Rest& rest, const StationQuery& query, const TakeLoad& take) {
  const bool possible = forest_.lay_out(rest, query);
  whole_ = forest_.whole();
  refused_ = false;
  if (!possible) return whole_;
  const auto [most, fewest] = operator_range(target_, rest);
  for (int operators = most; operators >= fewest && !refused_; --operators) {
    walk(rest, query, operators, take);
  }
  if (!refused_ && forest_.due() == 0 && may_stay_empty(target_, rest))
    refused_ = !take({{}, 0, 0});
  return whole_ && !refused_ && !meter_.stopped();
}

bool LoadLister::must_join(const Item& item) const {
  return item.due || (item.group != kAny && item.last && groups_[item.group].in > 0 &&
                      taken_[item.task] != kInLoad);
}

bool LoadLister::try_join(int at, const StationQuery& query, Time idle, double value) {
  const Item& item = forest_[at];
  if (item.time > station_.room() || taken_[item.task] != kFree) return false;
  if (item.value < 0 &&
      item.value + std::min(ceiling_, value + item.value_on) < query.floors[station_.cost()])
    return false;
  for (const int other : forest_.needs(item)) {
    if (taken_[other] != kInLoad) return false;
  }
  const int members =
      item.group == kAny ? 0 : static_cast<int>(instance_.together[item.group].size());
  if (members && (groups_[item.group].passed > 0 || forest_.members(item.group) < members))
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
  ceiling_ += item.value - query.best_value(item.task);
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
  const Item& item = forest_[choice.item];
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
    const Item& item = forest_[passed_.back()];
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

Time LoadLister::pass(int at, const StationQuery& query) {
  const Item& item = forest_[at];
  passed_.push_back(at);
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
  if (forest_.due() > 0) {
    const auto is_due = [&](int packed) {
      return target_.deadline[task_of(packed)] <= station_.number();
    };
    if (std::ranges::count_if(load_, is_due) < forest_.due()) return false;
  }
  if (!schedule_ && !line_.restricted()) return true;
  meter_.spend(std::ssize(passed_));
  return std::ranges::none_of(passed_, [&](int at) {
    const Item& item = forest_[at];
    return station_.admits(item.task) && counts_against(item, query) &&
           (!schedule_ || schedule_->first_free(item.task) != kAny);
  });
}

void LoadLister::walk(const Rest& rest, const StationQuery& query, int operators,
                      const TakeLoad& take) {
  const int end = forest_.size();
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
  ceiling_ = forest_.top_value();
  Work steps = 0;
  // A beam that has nothing yet would die for want of a load, so the first may take longer.
  const Work usual_steps = query.most_steps + end;
  Work most_steps = std::isinf(floor) && usual_steps < kUnlimited ? 8 * usual_steps : usual_steps;
  const Work start = meter_.spent();
  for (bool going = true;;) {
    forest_.sharpen_after(steps);
    steps = schedule_ ? (meter_.spent() - start) / 16 : steps + 1;
    going = going && steps <= most_steps && !meter_.spend(3);

    if (going && ceiling_ >= floor &&
        forest_.can_finish(at, station_.room(), idle, floor - value)) {
      const int from = at;
      bool joined = false;
      while (at < end && !(joined = try_join(at, query, idle, value)) && !must_join(forest_[at]))
        at = forest_[at].skip;
      meter_.spend((at - from) / 4);
      if (joined) {
        const Item& item = forest_[at++];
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
      const Item& item = forest_[choice.item];
      forget_passed(choice.passed);
      take_out(choice);
      // A task that is passed on the way out is not taken on the way back.
      found = going && target_.deadline[item.task] > station_.number() &&
              (item.group == kAny || groups_[item.group].in == 0);
      if (!found) continue;
      at = item.skip;
      value = choice.value;
      ceiling_ = choice.ceiling - query.best_value(item.task);
      idle = std::min(choice.idle, pass(choice.item, query));
    }
  }
}

}  // namespace taktline::balancing::layouts

#include "balancing/layouts/branching/lister.hpp"

#include <algorithm>
#include <cmath>

#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/model/rules.hpp"

namespace taktline::balancing::layouts {
namespace {

enum : char { kFree, kInLoad, kPassed };

}  // namespace

LoadLister::LoadLister(const Goal& goal, Meter& meter)
    : goal_(goal),
      instance_(goal.instance),
      line_(instance_.line),
      meter_(meter),
      maximal_(kMaximalLoads.supports(line_)),
      jackson_(kJacksonRule.supports(line_)),
      by_time_alone_(line_.limits.empty() && kOperatorsByTime.supports(line_)),
      forest_(goal, meter),
      station_(line_, line_.times),
      taken_(line_.size()),
      groups_(instance_.together.size()) {
  for (std::vector<Word>& set : passed_sets_) set.resize(instance_.graph.words);
  if (line_.layout.crew == 1) return;
  schedule_.emplace(instance_, goal.direction);
  scheduler_.emplace(instance_, goal.direction);
}

bool LoadLister::list(const Partial& partial, const LoadQuery& query, const TakeLoad& take) {
  const bool possible = forest_.lay_out(partial, query);
  whole_ = forest_.whole();
  refused_ = false;
  if (!possible) return whole_;
  const auto [most, fewest] = operator_range(goal_, partial);
  for (int operators = most; operators >= fewest && !refused_; --operators) {
    walk(partial, query, operators, take);
  }
  if (!refused_ && forest_.due() == 0 && may_stay_empty(goal_, partial))
    refused_ = !take({{}, 0, 0});
  return whole_ && !refused_ && !meter_.stopped();
}

bool LoadLister::must_join(const Candidate& candidate) const {
  return candidate.due || (candidate.group != kAny && candidate.last &&
                           groups_[candidate.group].in > 0 && taken_[candidate.task] != kInLoad);
}

bool LoadLister::try_join(int at, const LoadQuery& query, Time idle, double priority) {
  const Candidate& candidate = forest_[at];
  if (candidate.time > station_.room() || taken_[candidate.task] != kFree) return false;
  if (candidate.priority < 0 &&
      candidate.priority + std::min(ceiling_, priority + candidate.priority_on) <
          query.floors[station_.cost()])
    return false;
  for (const int other : forest_.needs(candidate)) {
    if (taken_[other] != kInLoad) return false;
  }
  const int members =
      candidate.group == kAny ? 0 : static_cast<int>(instance_.together[candidate.group].size());
  if (members &&
      (groups_[candidate.group].passed > 0 || forest_.members(candidate.group) < members))
    return false;
  if (!station_.tolerates(candidate.task)) return false;
  bool rescheduled = false;
  if (schedule_) {
    const int member = schedule_->first_free(candidate.task);
    rescheduled = member == kAny;
    if (rescheduled && !reschedule(candidate.task, query)) return false;
    if (!rescheduled) schedule_->append(candidate.task, member);
    meter_.spend(3);
  }
  choices_.push_back({idle, priority, ceiling_, at, static_cast<int>(passed_.size()), rescheduled});
  ceiling_ += candidate.priority - query.best_priority(candidate.task);
  load_.push_back(pack(candidate.task, 0, candidate.leg));
  taken_[candidate.task] = kInLoad;
  station_.add(candidate.task);
  if (members) {
    const int in = ++groups_[candidate.group].in;
    open_groups_ += (in == 1) - (in == members);
  }
  return true;
}

bool LoadLister::reschedule(int task, const LoadQuery& query) {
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
  const Candidate& candidate = forest_[choice.candidate];
  load_.pop_back();
  taken_[candidate.task] = kFree;
  station_.remove(candidate.task);
  if (candidate.group != kAny) {
    const int in = groups_[candidate.group].in--;
    open_groups_ -= (in == 1) - (in == std::ssize(instance_.together[candidate.group]));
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
    const Candidate& candidate = forest_[passed_.back()];
    erase(passed_sets_[candidate.leg].data(), candidate.task);
    taken_[candidate.task] = kFree;
    if (candidate.group != kAny) --groups_[candidate.group].passed;
  }
}

// Jackson's rule: the most idle time at which `out`, which covers `in`, is too long to replace it.
Time LoadLister::idle_after_swap(int leg, int out, int in) const {
  const Time gap = line_.times[out] - line_.times[in];
  // Of two tasks that are alike, the lower number goes first.
  const bool dominates =
      gap > 0 ||
      (gap == 0 && (out < in || !has(instance_.graph.covers[goal_.along(leg)][out], in)));
  return dominates ? gap - 1 : kMaxTime * kMaxOperators;
}

// Whether a load fails to be maximal if this left-out candidate could still join it.
bool LoadLister::counts_against(const Candidate& passed, const LoadQuery& query) const {
  return maximal_ && passed.group == kAny && !(query.places_matter && passed.priority < 0);
}

Time LoadLister::pass(int at, const LoadQuery& query) {
  const Candidate& candidate = forest_[at];
  passed_.push_back(at);
  insert(passed_sets_[candidate.leg].data(), candidate.task);
  taken_[candidate.task] = kPassed;
  if (candidate.group != kAny) ++groups_[candidate.group].passed;
  Time idle = station_.room();
  const int zone = line_.restrictions[candidate.task].zone;
  if (!schedule_ && counts_against(candidate, query) && !station_.contested(candidate.task) &&
      (zone == kAnyZone || zone == station_.zone())) {
    idle = candidate.time - 1;
  }
  if (!jackson_ || query.places_matter) return idle;
  const BitMatrix& covers = instance_.graph.covers[goal_.along(candidate.leg)];
  for (const int in : load_) {
    if (leg_of(in) == candidate.leg && has(covers[task_of(in)], candidate.task)) {
      idle = std::min(idle, idle_after_swap(candidate.leg, candidate.task, task_of(in)));
    }
  }
  meter_.spend(std::ssize(load_) / 8);
  return idle;
}

bool LoadLister::is_complete(const LoadQuery& query, int operators) {
  if (load_.empty() || open_groups_ > 0) return false;
  if (goal_.counts_operators() && operators > 1) {
    // A load that fewer operators can do is listed with those.
    const int needed = schedule_        ? schedule_->busy_operators()
                       : by_time_alone_ ? operators
                                        : operators_of(line_, instance_.cycle, load_);
    if (needed < operators) return false;
  }
  if (forest_.due() > 0) {
    const auto is_due = [&](int packed) {
      return goal_.deadline[task_of(packed)] <= station_.number();
    };
    if (std::ranges::count_if(load_, is_due) < forest_.due()) return false;
  }
  if (!schedule_ && !line_.restricted()) return true;
  meter_.spend(std::ssize(passed_));
  return std::ranges::none_of(passed_, [&](int at) {
    const Candidate& candidate = forest_[at];
    return station_.admits(candidate.task) && counts_against(candidate, query) &&
           (!schedule_ || schedule_->first_free(candidate.task) != kAny);
  });
}

void LoadLister::walk(const Partial& partial, const LoadQuery& query, int operators,
                      const TakeLoad& take) {
  const int end = forest_.size();
  const double& floor = query.floors[operators];
  Time least = least_time(goal_, partial, operators);
  if (goal_.counts_operators() && line_.layout.parallel > 1 && operators > 1 && by_time_alone_) {
    least = std::max(least, instance_.capacity(operators - 1) + 1);
  }
  station_.open(partial.cost.stations, instance_.capacity(operators), operators);
  if (schedule_) schedule_->open(operators);

  int at = 0;
  Time idle = station_.room() - least;
  double priority = 0;
  ceiling_ = forest_.top_priority();
  Work steps = 0;
  // A beam dies if it gets no load at all, so the search for the first load may take longer.
  const Work usual_steps = query.most_steps + end;
  Work most_steps = std::isinf(floor) && usual_steps < kUnlimited
                        ? kTuned.first_load_factor * usual_steps
                        : usual_steps;
  const Work start = meter_.spent();
  for (bool going = true;;) {
    forest_.sharpen_after(steps);
    steps = schedule_ ? (meter_.spent() - start) / kTuned.schedule_work_a_step : steps + 1;
    going = going && steps <= most_steps && !meter_.spend(3);

    if (going && ceiling_ >= floor &&
        forest_.can_finish(at, station_.room(), idle, floor - priority)) {
      const int from = at;
      bool joined = false;
      while (at < end && !(joined = try_join(at, query, idle, priority)) && !must_join(forest_[at]))
        at = forest_[at].skip;
      meter_.spend((at - from) / 4);
      if (joined) {
        const Candidate& candidate = forest_[at++];
        priority += candidate.priority;
        if (!jackson_ || query.places_matter || passed_.empty()) continue;
        const Word* covering = instance_.graph.covers[goal_.along(candidate.leg)][candidate.task];
        for_each_in(
            instance_.graph.words,
            [&](int w) { return covering[w] & passed_sets_[candidate.leg][w]; },
            [&](int out) {
              idle = std::min(idle, idle_after_swap(candidate.leg, out, candidate.task));
            });
        meter_.spend(instance_.graph.words / 8);
        continue;
      }
      if (at == end && station_.room() <= idle && priority >= floor &&
          is_complete(query, operators) && !meter_.spend(4 + std::ssize(load_)) &&
          leaves_room(goal_, partial, load_, operators)) {
        if (schedule_) schedule_->write(scratch_);
        refused_ = !take({schedule_ ? scratch_ : load_, operators, priority});
        going = !refused_;
        most_steps = usual_steps;
      }
    }

    // Backtracks to the last task in the load that may be left out.
    for (bool found = false; !found; choices_.pop_back()) {
      if (choices_.empty()) {
        forget_passed(0);
        whole_ = whole_ && going;
        return;
      }
      const Choice& choice = choices_.back();
      const Candidate& candidate = forest_[choice.candidate];
      forget_passed(choice.passed);
      take_out(choice);
      // A task that is left out on the outward leg is not taken on the return leg either.
      found = going && goal_.deadline[candidate.task] > station_.number() &&
              (candidate.group == kAny || groups_[candidate.group].in == 0);
      if (!found) continue;
      at = candidate.skip;
      priority = choice.priority;
      ceiling_ = choice.ceiling - query.best_priority(candidate.task);
      idle = std::min(choice.idle, pass(choice.candidate, query));
    }
  }
}

}  // namespace taktline::balancing::layouts

#include "balancing/layouts/branching/sampler.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "balancing/layouts/model/parameters.hpp"

namespace taktline::balancing::layouts {

LoadSampler::LoadSampler(const Goal& goal, const SamplingRule& rule, std::uint64_t seed,
                         Meter& meter)
    : goal_(goal),
      instance_(goal.instance),
      line_(instance_.line),
      rule_(rule),
      random_(seed),
      meter_(meter),
      station_(line_, line_.times),
      in_load_(line_.size()),
      refused_(line_.size()) {
  if (line_.layout.crew > 1) schedule_.emplace(instance_, goal.direction);
}

void LoadSampler::sample(const Partial& partial, const LoadQuery& query, const TakeLoad& take) {
  partial_ = &partial;
  bool any = sample_with(query, query.most_ready, take);
  // If nothing fitted, try all ready tasks: a group that can start here may not be an urgent one.
  if (!any && !instance_.together.empty()) any = sample_with(query, kMaxTasks, take);
  if (may_stay_empty(goal_, partial) && (!any || query.most_steps > 0)) take({{}, 0, 0});
}

// True if there was a load at all.
bool LoadSampler::sample_with(const LoadQuery& query, int most_ready, const TakeLoad& take) {
  gather(most_ready);
  const Step empty{0, candidates_.size(), waiting_};
  bool any = false;
  const auto [most, fewest] = operator_range(goal_, *partial_);
  for (int operators = most; operators >= fewest;) {
    station_.open(partial_->cost.stations, instance_.capacity(operators), operators);
    if (schedule_) schedule_->open(operators);
    const Work end = meter_.spent() + kSampling.work_a_step * query.most_steps;
    int next = operators - 1;
    for (double noise = 0;; noise = rule_.noise) {
      fill(noise);
      if (load_.empty()) break;
      any = true;
      const int used = !goal_.counts_operators() ? operators
                       : schedule_               ? schedule_->busy_operators()
                                                 : operators_of(line_, instance_.cycle, load_);
      // A greedy pass skips operator counts that leave someone idle, and steps fast through many.
      if (query.most_steps == 0)
        next = std::min(used - 1, static_cast<int>(kSampling.fewer_operators * operators));
      double priority = 0;
      for (const int packed : load_) priority += query.priorities[leg_of(packed)][task_of(packed)];
      if (priority >= query.floors[used] &&
          instance_.capacity(operators) - station_.room() >= least_time(goal_, *partial_, used) &&
          leaves_room(goal_, *partial_, load_, used)) {
        if (schedule_) schedule_->write(scratch_);
        take({schedule_ ? scratch_ : load_, used, priority});
      }
      if (meter_.spend(6 + std::ssize(load_) / 2) || meter_.spent() >= end) break;
      // Usually only the last few tasks are taken out, and now and then all of them.
      const double share = std::pow(random_.unit(), kSampling.undo_skew);
      const std::size_t undone =
          kSampling.least_undone +
          static_cast<std::size_t>(share * static_cast<double>(steps_.size()));
      undo_to(steps_[steps_.size() - std::min(undone, steps_.size())]);
    }
    undo_to(empty);
    operators = next;
  }
  return any;
}

void LoadSampler::gather(int most_ready) {
  candidates_.clear();
  for (int leg = 0; leg < goal_.legs(); ++leg) {
    for_each(partial_->ready(goal_.along(leg)), instance_.graph.words,
             [&](int task) { add_candidate(task, leg); });
  }
  const int count = static_cast<int>(candidates_.size());
  meter_.spend(4 + count);
  waiting_ = 0;
  if (count <= most_ready) return;
  const auto rank = [](const Candidate& each) {
    return std::tuple(-each.urgency, each.task, each.leg);
  };
  random_.pick_first(candidates_, most_ready, rank);
  reserve_.assign(candidates_.rbegin(), candidates_.rend() - most_ready);
  waiting_ = reserve_.size();
  candidates_.resize(most_ready);
}

// Makes candidates of the next tasks in the reserve. False if the reserve is used up.
bool LoadSampler::call_up() {
  const std::size_t count = std::min<std::size_t>(waiting_, kTuned.beam_ready);
  waiting_ -= count;
  candidates_.insert(candidates_.end(), reserve_.begin() + waiting_,
                     reserve_.begin() + waiting_ + count);
  return count > 0;
}

void LoadSampler::add_candidate(int task, int leg) {
  const int station = partial_->cost.stations;
  if (!goal_.allows_leg(task, leg) || !line_.restrictions[task].allows(station)) return;
  // A deadline adds urgency, which rises steeply as the deadline nears.
  const int slack = std::max(0, rule_.deadline[task] - station);
  candidates_.push_back(
      {task, leg,
       rule_.urgency[leg][task] + kSampling.deadline_urgency / ((1.0 + slack) * (1.0 + slack))});
}

bool LoadSampler::is_ready(int task, int leg) const {
  return std::ranges::none_of(
      instance_.graph.arcs.previous(goal_.along(leg), task),
      [&](int other) { return has(partial_->left(), other) && !in_load_[other]; });
}

void LoadSampler::fill(double noise) {
  const auto cycle = static_cast<double>(instance_.capacity(1) + 1);
  ++fills_;
  // More tasks come from the reserve only while the last batch added something to the load.
  for (bool grown = true;;) {
    const Candidate* best = nullptr;
    double best_key = -HUGE_VAL;
    for (const Candidate& each : candidates_) {
      if (in_load_[each.task] || refused_[each.task] == fills_ || !station_.admits(each.task))
        continue;
      double key = each.urgency + noise * random_.unit();
      Time spare = station_.room() - line_.times[each.task];
      if (schedule_) {
        const int member = schedule_->first_free(each.task);
        if (member == kAny) continue;
        const Time free = schedule_->free_at(member),
                   start = std::max(free, schedule_->ready_at(each.task));
        // Early starts first, so that the operators keep pace with each other.
        key -= rule_.waiting *
               (static_cast<double>(start - free) +
                kSampling.late_start * static_cast<double>(start)) /
               cycle;
        spare = instance_.capacity(1) - start - line_.times[each.task];
      }
      if (spare == 0) key += kSampling.exact_fit;
      if (key <= best_key) continue;
      best_key = key;
      best = &each;
    }
    meter_.spend(4 + std::ssize(candidates_) * (schedule_ ? 2 : 1) / 2);
    if (!best && std::exchange(grown, false) && call_up()) continue;
    if (!best) return;
    grown = true;
    const Step step{load_.size(), candidates_.size(), waiting_};
    const int task = best->task;
    steps_.push_back(step);
    if (join(task, best->leg) && join_group(step.tasks)) continue;
    undo_to(step);
    refused_[task] = fills_;
  }
}

bool LoadSampler::join(int task, int leg) {
  if (!station_.admits(task) || !goal_.allows_leg(task, leg)) return false;
  if (schedule_) {
    const int member = schedule_->first_free(task);
    if (member == kAny) return false;
    schedule_->append(task, member);
  }
  station_.add(task);
  in_load_[task] = true;
  load_.push_back(pack(task, 0, leg));
  for (const int next : instance_.graph.arcs.next(goal_.along(leg), task)) {
    if (has(partial_->left(), next) && is_ready(next, leg)) add_candidate(next, leg);
  }
  return true;
}

// Completes the group of each task in the load from this place on.
bool LoadSampler::join_group(std::size_t from) {
  for (std::size_t at = from; at < load_.size(); ++at) {
    const int group = line_.restrictions[task_of(load_[at])].together;
    if (group == kAny) continue;
    for (const int member : instance_.together[group]) {
      if (!in_load_[member] && !join_with_predecessors(member)) return false;
    }
  }
  return true;
}

// Adds the task after its unplaced predecessors. On a U it takes the leg that brings less work.
bool LoadSampler::join_with_predecessors(int task) {
  const Graph& graph = instance_.graph;
  const auto for_each_before = [&](int leg, auto visit) {
    const Word* before = graph.followers[opposite(goal_.along(leg))][task];
    for_each_in(
        graph.words, [&](int w) { return before[w] & partial_->left()[w]; },
        [&](int other) {
          if (!in_load_[other]) visit(other);
        });
  };
  std::array<Time, 2> work{0, kMaxTime + 1};
  for (int leg = 0; leg < goal_.legs(); ++leg) {
    work[leg] = goal_.allows_leg(task, leg) ? 0 : kMaxTime + 1;
    for_each_before(leg, [&](int other) { work[leg] += line_.times[other]; });
  }
  meter_.spend(8 + graph.words);
  const int leg = work[1] < work[0];
  if (work[leg] > station_.room()) return false;
  scratch_.clear();
  for_each_before(leg, [&](int other) { scratch_.push_back(other); });
  const std::vector<int>& earlier = graph.follower_count[opposite(goal_.along(leg))];
  std::ranges::stable_sort(scratch_, {}, [&](int other) { return earlier[other]; });
  scratch_.push_back(task);
  return std::ranges::all_of(scratch_, [&](int other) { return join(other, leg); });
}

void LoadSampler::undo_to(Step step) {
  for (; load_.size() > step.tasks; load_.pop_back()) {
    station_.remove(task_of(load_.back()));
    in_load_[task_of(load_.back())] = false;
    if (schedule_) schedule_->undo();
  }
  candidates_.resize(step.candidates);
  waiting_ = step.waiting;
  while (!steps_.empty() && steps_.back().tasks >= step.tasks) steps_.pop_back();
}

}  // namespace taktline::balancing::layouts

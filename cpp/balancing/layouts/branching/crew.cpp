#include "balancing/layouts/branching/crew.hpp"

#include <algorithm>
#include <bit>
#include <tuple>

#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

CrewSchedule::CrewSchedule(const Instance& instance, Direction direction)
    : line_(instance.line),
      arcs_(instance.graph.arcs),
      direction_(direction),
      cycle_(instance.capacity(1)),
      finish_(line_.size(), -1) {
  for (std::size_t k = 0; k < line_.limits.size(); ++k) {
    if (line_.limits[k].each_operator) peaks_.push_back(k);
  }
}

void CrewSchedule::open(int operators) {
  for (const Entry& entry : entries_) finish_[entry.task] = -1;
  entries_.clear();
  before_.clear();
  operators_ = operators;
  std::fill_n(members_.begin(), operators, Member{});
  sums_.assign(operators * peaks_.size(), 0);
}

bool CrewSchedule::reserve_posts(std::span<const int> tasks) {
  std::uint32_t posts = 0;
  for (const int task : tasks) {
    if (const int post = line_.restrictions[task].post; post != kAny) posts |= 1u << post;
  }
  if (std::popcount(posts) > operators_) return false;
  for (int member = 0; posts; posts &= posts - 1) members_[member++].post = std::countr_zero(posts);
  return true;
}

int CrewSchedule::busy_operators() const {
  return static_cast<int>(std::count_if(members_.begin(), members_.begin() + operators_,
                                        [](const Member& member) { return member.tasks > 0; }));
}

Time CrewSchedule::ready_at(int task) const {
  Time ready = 0;
  for (const int other : arcs_.previous(direction_, task)) ready = std::max(ready, finish_[other]);
  return ready;
}

bool CrewSchedule::suits(int task, int member) const {
  const Restriction& rules = line_.restrictions[task];
  if (rules.post != kAny && rules.post != post(member)) {
    if (post(member) != kAny) return false;
    for (int other = 0; other < operators_; ++other) {
      if (post(other) == rules.post) return false;
    }
  }
  for (std::size_t k = 0; k < peaks_.size(); ++k) {
    const Time sum = sums_[member * peaks_.size() + k] + rules.amounts[peaks_[k]];
    if (sum > line_.limits[peaks_[k]].most[0]) return false;
  }
  return true;
}

int CrewSchedule::first_free(int task) const {
  const Time ready = ready_at(task);
  int best = kAny;
  // Prefers the earliest start, and then the operator who would wait least for it.
  const auto rank = [&](int member) {
    return std::pair(std::max(ready, free_at(member)), -free_at(member));
  };
  for (int member = 0; member < operators_; ++member) {
    if (rank(member).first + line_.times[task] > cycle_ || !suits(task, member)) continue;
    if (best == kAny || rank(member) < rank(best)) best = member;
  }
  return best;
}

void CrewSchedule::append(int task, int member) {
  const Restriction& rules = line_.restrictions[task];
  Member& own = members_[member];
  before_.push_back(own);
  entries_.push_back({task, member, std::max(own.free, ready_at(task))});
  own.free = finish_[task] = entries_.back().start + line_.times[task];
  ++own.tasks;
  if (rules.post != kAny) own.post = rules.post;
  for (std::size_t k = 0; k < peaks_.size(); ++k)
    sums_[member * peaks_.size() + k] += rules.amounts[peaks_[k]];
}

void CrewSchedule::undo() {
  const Entry& entry = entries_.back();
  for (std::size_t k = 0; k < peaks_.size(); ++k) {
    sums_[entry.member * peaks_.size() + k] -= line_.restrictions[entry.task].amounts[peaks_[k]];
  }
  finish_[entry.task] = -1;
  members_[entry.member] = before_.back();
  before_.pop_back();
  entries_.pop_back();
}

void CrewSchedule::replay(std::span<const Entry> entries) {
  open(operators_);
  for (const Entry& entry : entries) append(entry.task, entry.member);
}

void CrewSchedule::write(std::vector<int>& load) const {
  std::uint32_t taken = 0;
  std::array<int, kMaxOperators> posts;
  for (int member = 0; member < operators_; ++member) {
    posts[member] = post(member);
    if (posts[member] != kAny) taken |= 1u << posts[member];
  }
  load.clear();
  for (const Entry& entry : entries_) {
    int& own = posts[entry.member];
    if (own == kAny) taken |= 1u << (own = std::countr_one(taken));
    load.push_back(pack(entry.task, own, 0));
  }
}

CrewScheduler::CrewScheduler(const Instance& instance, Direction direction)
    : line_(instance.line),
      arcs_(instance.graph.arcs),
      direction_(direction),
      cycle_(instance.capacity(1)),
      peaks_(line_.features.has(kPeaks)),
      active_(kActiveSchedules.supports(line_)),
      by_time_(kTotalTimeBound.supports(line_)),
      by_likeness_(kAlikeOperators.supports(line_)),
      place_(line_.size(), kAny),
      waiting_(line_.size()),
      chain_(line_.size()),
      priority_(line_.size()) {}

Scheduled CrewScheduler::solve(std::span<const int> tasks, int operators, CrewSchedule& schedule,
                               Work most_work, Meter& meter) {
  schedule.open(operators);
  if (tasks.empty()) return Scheduled::kYes;
  if (!schedule.reserve_posts(tasks)) return Scheduled::kNo;
  tasks_ = tasks;
  alike_ = by_likeness_ && !peaks_ && schedule.post(0) == kAny;
  work_left_ = 0;
  post_work_left_.fill(0);
  for (int place = static_cast<int>(tasks.size()); place-- > 0;) {
    const int task = tasks[place];
    place_[task] = place;
    waiting_[task] = 0;
    chain_[task] = line_.times[task];
    for (const int next : arcs_.next(direction_, task)) {
      if (place_[next] != kAny)
        chain_[task] = std::max(chain_[task], line_.times[task] + chain_[next]);
    }
    count_off(task, 1);
  }

  const Work end = meter.spent() + most_work, size = std::ssize(tasks);
  const Work short_work = kScheduling.short_dive * size * (8 + size / 2);
  Work long_work = kScheduling.first_long_dive * short_work, in_short = long_work;
  Random random(tasks.size());
  Scheduled verdict = Scheduled::kGaveUp;
  while (verdict == Scheduled::kGaveUp && meter.spent() < end && !meter.spend(10 + 2 * size)) {
    const bool is_long = in_short >= long_work;
    const double noise =
        is_long ? 0 : random.unit() * static_cast<double>(cycle_) / kScheduling.noises_a_cycle;
    for (const int task : tasks)
      priority_[task] = static_cast<double>(chain_[task]) + noise * random.unit();
    verdict =
        dive(schedule, std::min(end - meter.spent(), is_long ? long_work : short_work), meter);
    in_short = is_long ? 0 : in_short + 2 * short_work;
    if (is_long) long_work *= 2;
  }
  for (const int task : tasks) place_[task] = kAny;
  return verdict;
}

Scheduled CrewScheduler::dive(CrewSchedule& schedule, Work most_work, Meter& meter) {
  const Work end = meter.spent() + most_work;
  moves_.clear();
  levels_.clear();
  for (branch(schedule); !levels_.empty();) {
    Level& level = levels_.back();
    if (level.next == moves_.size()) {
      moves_.resize(level.first);
      levels_.pop_back();
      if (levels_.empty()) break;
      count_off(schedule.entries().back().task, 1);
      schedule.undo();
      continue;
    }
    const CrewSchedule::Entry move = moves_[level.next++];
    schedule.append(move.task, move.member);
    count_off(move.task, -1);
    if (schedule.entries().size() == tasks_.size()) return Scheduled::kYes;
    if (meter.spend(8 + std::ssize(tasks_) / 2) || meter.spent() > end) {
      for (; !schedule.entries().empty(); schedule.undo())
        count_off(schedule.entries().back().task, 1);
      return Scheduled::kGaveUp;
    }
    branch(schedule);
  }
  return Scheduled::kNo;
}

// Adds a task to those that are left, or takes it away.
void CrewScheduler::count_off(int task, int sign) {
  work_left_ += sign * line_.times[task];
  if (const int post = line_.restrictions[task].post; post != kAny)
    post_work_left_[post] += sign * line_.times[task];
  for (const int next : arcs_.next(direction_, task)) {
    if (place_[next] != kAny) waiting_[next] += sign;
  }
}

// Whether the operators have time for the tasks left, none of which can start before `now`.
bool CrewScheduler::has_room(const CrewSchedule& schedule, Time now) const {
  Time room = 0;
  for (int member = 0; member < schedule.operators(); ++member) {
    const Time own = cycle_ - std::max(now, schedule.free_at(member));
    if (schedule.post(member) != kAny && post_work_left_[schedule.post(member)] > own) return false;
    room += own;
  }
  return work_left_ <= room;
}

void CrewScheduler::branch(const CrewSchedule& schedule) {
  const std::size_t first = moves_.size();
  levels_.push_back({first, first});
  const CrewSchedule::Entry* last =
      schedule.entries().empty() ? nullptr : &schedule.entries().back();
  const Time now = last ? last->start : 0;
  if (by_time_ && !has_room(schedule, now)) return;
  // If the operators are interchangeable, only the one who is free first need be tried.
  int from = 0, to = schedule.operators();
  if (alike_) {
    for (int member = 1; member < to; ++member) {
      if (schedule.free_at(member) < schedule.free_at(from)) from = member;
    }
    to = from + 1;
  }
  const auto repeats = [&](int member) {
    // Likewise, of the operators with no post and no task yet, only the first need be tried.
    return by_likeness_ && member > from && schedule.post(member - 1) == kAny &&
           std::ranges::count(schedule.entries(), member - 1, &CrewSchedule::Entry::member) == 0;
  };
  for (int member = from; member < to; ++member) {
    if (repeats(member)) to = member;
  }
  Time too_late = cycle_ + 1;
  for (const int task : tasks_) {
    if (waiting_[task] > 0 || schedule.holds(task)) continue;
    const Time ready = schedule.ready_at(task), time = line_.times[task];
    bool fits = false;
    for (int member = from; member < to; ++member) {
      const Time start = std::max(ready, schedule.free_at(member));
      if (std::max(start, now) + chain_[task] > cycle_ || !schedule.suits(task, member)) continue;
      fits = true;
      if (active_) too_late = std::min(too_late, start + std::max<Time>(1, time));
      // Tasks of nonzero time that start at the same moment are tried in one order only.
      const bool tied = last && start == now && time > 0 && line_.times[last->task] > 0 &&
                        place_[task] < place_[last->task];
      if (start >= now && !tied) moves_.push_back({task, member, start});
    }
    if (!fits) return moves_.resize(first);
  }
  const auto late = [&](const CrewSchedule::Entry& move) { return move.start >= too_late; };
  moves_.erase(std::remove_if(moves_.begin() + first, moves_.end(), late), moves_.end());
  std::ranges::sort(moves_.begin() + first, moves_.end(), {}, [&](const CrewSchedule::Entry& move) {
    return std::tuple(move.start, -priority_[move.task], move.task, move.member);
  });
}

}  // namespace taktline::balancing::layouts

#include "balancing/straight/branching/lister.hpp"

#include <algorithm>
#include <cmath>

#include "balancing/drivers/parameters.hpp"
#include "balancing/straight/branching/dominance.hpp"

namespace taktline::balancing::straight {
namespace {

struct EnumerationParameters {
  // If more than this share of lists run long enough to repay subset sums, the sums are made at
  // once. One list in `probe_every` still waits for them, to keep that share up to date.
  double often = 0.3;
  Work probe_every = 16;
  // A beam dies if it gets no load at all, so the first load may take this many times the steps.
  Work first_load_factor = 32;
};
constexpr EnumerationParameters kEnumeration;

bool has_contested_tasks(const Line& line) {
  return line.restricted() && !line.features.within({Feature::kZones, Feature::kAllowed});
}

}  // namespace

LoadLister::LoadLister(const Goal& goal, Meter& meter)
    : goal_(goal),
      instance_(goal.instance),
      meter_(meter),
      contested_(has_contested_tasks(instance_.line)),
      maximal_loads_(kMaximalLoads.supports(instance_.line)),
      jackson_(kJacksonRule.supports(instance_.line)),
      anchors_(instance_.partners && kAnchorRule.supports(instance_.line)),
      zones_(goal, meter),
      forest_(goal, meter),
      station_(instance_.empty_station()),
      passed_set_(instance_.graph.words),
      in_load_(instance_.line.size()) {}

bool LoadLister::list_to(const Partial& partial, const LoadQuery& query, const Taker& take) {
  const int stations_from_here = goal_.stations - partial.depth();
  slacks_.clear();
  for (int dimension = 1; dimension < instance_.dimensions(); ++dimension) {
    const Time room = stations_from_here * instance_.capacity(dimension);
    slacks_.push_back({instance_.limit(dimension), room - partial.totals.amount(dimension)});
  }
  refused_ = false;
  anchor_ = anchors_ && !query.places_matter ? find_anchor(instance_, partial, query.direction)
                                             : kNoAnchor;
  bool whole = true;
  for (const auto& [zone, least] : zones_.find(partial, query.direction)) {
    station_.open(goal_.station(query.direction, partial.filled[query.direction]), instance_.cycle);
    station_.dedicate(zone);
    if (forest_.lay_out(partial, query, station_, anchor_)) {
      whole &= contested_ ? enumerate<true>(partial, query, least, take)
                          : enumerate<false>(partial, query, least, take);
    }
    if (refused_ || meter_.stopped()) return false;
  }
  return whole && !meter_.stopped();
}

// Whether the candidates from `at` on might fill `room` to within `idle`, take enough of each
// limited column and add `wanted` priority.
template <bool kContested>
inline bool LoadLister::can_finish(const LoadQuery& query, int at, Time room, Time idle,
                                   double wanted) const {
  const Candidate& candidate = forest_.data()[at];
  Time least = std::max<Time>(0, room - idle);
  double from_amounts = 0;
  if constexpr (kContested) {
    for (int dimension = 1; dimension <= std::ssize(slacks_); ++dimension) {
      const Slack& slack = slacks_[dimension - 1];
      const Time headroom = station_.headroom(slack.limit);
      const Time most = std::min(headroom, forest_.amounts_on(at)[dimension]);
      if (headroom - most > slack.most) return false;
      if (!query.prices.empty()) {
        from_amounts += query.prices[dimension] * static_cast<double>(most);
      }
    }
  }
  if (wanted > 0) {
    double time = wanted * candidate.size_per_priority;
    if (kContested && !query.prices.empty()) {
      time = std::max(0.0, time - from_amounts) / query.prices[0];
    }
    if (wanted > candidate.priority_on || time > static_cast<double>(room)) return false;
    least = std::max(least, static_cast<Time>(time));
  }
  if (least > std::min(room, candidate.time_on)) return false;
  return !forest_.have_sums() || forest_.can_sum_to(at, least, room);
}

// Whether a left-out contested task could join the finished load, or replace one of its tasks.
bool LoadLister::dominated(const LoadQuery& query, std::span<const Choice> choices,
                           std::span<const int> passed, Time room) {
  meter_.spend(std::ssize(passed) / 2);
  for (const int out : passed) {
    const bool welcome = !query.places_matter || query.priorities[out] >= 0;
    if (maximal_loads_ && welcome && instance_.times[out] <= room && station_.tolerates(out)) {
      return true;
    }
  }
  // Tasks that must stay apart cover none, so only limits and machine types leave anything to find.
  const Features& features = instance_.line.features;
  if (!jackson_ || query.places_matter ||
      !(features.has(Feature::kLimits) || features.has(Feature::kMachineTypes))) {
    return false;
  }
  meter_.spend(std::ssize(passed) * std::ssize(choices) / 8);
  const JacksonRule jackson(instance_, query.direction);
  for (const Choice& choice : choices) {
    const Candidate& in = forest_.data()[choice.candidate];
    if (in.task == anchor_) continue;
    const Word* covering = jackson.covering(in.task);
    for (const int out : passed) {
      if (!has(covering, out) || room <= jackson.idle_allowed(out, in.task)) continue;
      if (in.contested ? station_.tolerates_instead(out, in.task) : station_.tolerates(out)) {
        return true;
      }
    }
  }
  return false;
}

// Whether the tasks that the load leaves pass the bounds that are kept as sums.
inline bool LoadLister::rest_fits(const Partial& partial, std::span<const int> load) {
  const int stations_after = goal_.stations - partial.depth() - 1;
  Weights weights = partial.weights;
  for (const int task : load) weights -= instance_.weights[task];
  meter_.spend(std::ssize(load) / 2);
  if (!weights.fits(instance_.weight_capacity, stations_after)) return false;
  // The enumeration has already checked the time of each zone and the total of each column.
  if (!partial.totals.by_machine_type() && (!partial.totals.by_zone() || slacks_.empty())) {
    return true;
  }
  rest_ = partial.totals;
  for (const int task : load) rest_.remove(instance_, task);
  meter_.spend(rest_.cells() / 2 + std::ssize(load));
  return rest_.stations(instance_) <= stations_after;
}

template <bool kContested>
bool LoadLister::enumerate(const Partial& partial, const LoadQuery& query, Time least,
                           const Taker& take) {
  const Candidate* const candidates = forest_.data();
  const int end = forest_.size();
  if (const std::size_t most = end + query.barred.size(); choices_.size() < most) {
    choices_.resize(most);
    load_.resize(most);
    passed_.resize(most);
  }
  Choice* const choices = choices_.data();
  int* const load = load_.data();
  int* const passed = passed_.data();
  Word* const passed_set = passed_set_.data();
  std::int16_t* const in_load = in_load_.data();
  std::size_t depth = 0, passes = 0;  // the heights of `choices` and `load`, and of `passed`
  const auto forget_passed = [&](std::size_t keep) {
    while (passes > keep) erase(passed_set, passed[--passes]);
  };
  const auto can_join = [&](const Candidate& candidate) {
    for (const int previous : forest_.needs(candidate)) {
      if (!in_load[previous]) return false;
    }
    return !kContested || !candidate.contested || station_.tolerates(candidate.task);
  };

  const JacksonRule jackson(instance_, query.direction);
  const Time* const times = instance_.times.data();
  const bool swaps = jackson_ && !query.places_matter;
  const int words = instance_.graph.words, anchor = anchor_;
  // These lower `idle` by Jackson's rule, for the task that has just joined or just been left out.
  const auto limit_after_in = [&](Time idle) {
    if (words >= 8) meter_.spend(words / 8);
    const int in = load[depth - 1];
    return in == anchor ? idle : jackson.tighten_for_in(idle, in, passed_set);
  };
  const auto limit_after_out = [&](Time idle) {
    const int out = passed[passes - 1];
    if (kContested && !has(passed_set, out)) return idle;
    if (depth >= 8) meter_.spend(static_cast<Work>(depth / 8));
    for (const int in : std::span(load, depth)) {
      const Time gap = times[out] - times[in];
      if (static_cast<std::uint64_t>(gap) <= static_cast<std::uint64_t>(idle) &&
          has(jackson.covering(in), out) && in != anchor) {
        idle = std::min(idle, jackson.idle_allowed(out, in));
      }
    }
    return idle;
  };
  const Work sums_paid = kSubsetSums.steps_to_pay_for(forest_.sum_words());
  const bool probing = sums_paid == kUnlimited || ++lists_ % kEnumeration.probe_every == 0 ||
                       long_lists_ <= kEnumeration.often;
  const Work sums_at = probing ? sums_paid : 2;
  const Work step_cost = kContested ? 2 + std::ssize(slacks_) / 2 : 2;
  const Work usual_steps = query.most_steps + end;
  Work most_steps = std::isinf(query.floor) && usual_steps < kUnlimited
                        ? kEnumeration.first_load_factor * usual_steps
                        : usual_steps;
  Work steps = 0;

  int at = 0;
  Time room = instance_.cycle, idle = instance_.cycle - least;
  double priority = 0;
  for (const int task : query.barred) {
    passed[passes++] = task;
    insert(passed_set, task);
    if (maximal_loads_) idle = std::min(idle, instance_.times[task] - 1);
  }
  for (bool going = true, joined = false;;) {
    if (steps == sums_at && !forest_.have_sums()) forest_.find_sums();
    going = going && ++steps <= most_steps && !meter_.spend(step_cost);

    bool open = going && can_finish<kContested>(query, at, room, idle, query.floor - priority);
    if (open && swaps && passes > 0) {
      // Jackson's rule costs more than `can_finish`, so it is applied only once that has passed.
      const Time allowed = joined ? limit_after_in(idle) : limit_after_out(idle);
      if (allowed < idle) {
        idle = allowed;
        open = can_finish<kContested>(query, at, room, idle, query.floor - priority);
      }
    }
    if (open) {
      const int from = at;
      while (at < end && !candidates[at].due &&
             (candidates[at].time > room || !can_join(candidates[at]))) {
        at = candidates[at].skip;
      }
      if (at - from >= 8) meter_.spend((at - from) / 8);
      const Candidate& next = candidates[at];
      if (at == end) {
        bool wanted = room <= idle && priority >= query.floor;
        if constexpr (kContested) {
          wanted = wanted && can_finish<true>(query, end, room, idle, 0) &&
                   !dominated(query, {choices, depth}, {passed, passes}, room);
        }
        if (wanted && rest_fits(partial, {load, depth})) {
          refused_ = !take(Load{{load, depth}, instance_.cycle - room, priority});
          going = !refused_;
          most_steps = usual_steps;
        }
      } else if (!next.due || (next.time <= room && can_join(next))) {
        choices[depth] = {room, idle, priority, at, static_cast<int>(passes)};
        load[depth++] = next.task;
        in_load[next.task] = true;
        if (kContested && next.contested) station_.add(next.task);
        room -= next.time;
        priority += next.priority;
        joined = true;
        ++at;
        continue;
      }
    }

    // Backtracks to the last task in the load that may be left out.
    const Candidate* out = nullptr;
    do {
      if (depth == 0) {
        forget_passed(0);
        if (probing) long_lists_ += ((steps > sums_paid) - long_lists_) / 8;
        return going;
      }
      out = &candidates[choices[--depth].candidate];
      in_load[out->task] = false;
      if (kContested && out->contested) station_.remove(out->task);
    } while (!going || out->due);
    const Choice& choice = choices[depth];
    forget_passed(choice.passed);
    passed[passes++] = out->task;
    at = out->skip;
    room = choice.room;
    priority = choice.priority;
    idle = choice.idle;
    joined = false;
    // If the station already has the machines that it needs, the task is no longer contested.
    if (kContested && out->contested && station_.contested(out->task)) continue;
    insert(passed_set, out->task);
    if (maximal_loads_ && (!query.places_matter || out->priority >= 0)) {
      idle = std::min(idle, out->time - 1);
    }
  }
}

}  // namespace taktline::balancing::straight

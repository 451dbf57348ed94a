#include "balancing/straight/portfolio/portfolio.hpp"

#include <algorithm>
#include <cmath>

#include "balancing/drivers/shortlist.hpp"
#include "balancing/straight/portfolio/parameters.hpp"

namespace taktline::balancing::straight {

Portfolio::Portfolio(int tasks) : tasks_(tasks) {
  arms_.back().spent = tasks <= kShares.tighten_first ? -kUnlimited : tasks_ * tasks_ / 4;
}

// Most of it goes to the end from which the search gets on fastest, and more yet if it is near
// done.
double Portfolio::exact_share(const Arm& arm, const SearchState& state) const {
  const Arm& fastest = *std::ranges::max_element(arms_.begin(), arms_.begin() + 3, {}, &Arm::pace);
  const double age = static_cast<double>(spent_) / static_cast<double>(kShares.late_steps * tasks_);
  const bool late = age > 1 && tasks_ <= kShares.provable_line;
  const double when_late = std::min(kShares.exact_late * std::sqrt(age), kShares.exact_latest);
  const double share = state.gap > kShares.wide_gap ? kShares.exact_wide_gap : late ? when_late : 1;
  if (&arm != &fastest) return kShares.slower_ends * share;
  const double seen = arm.pace() * static_cast<double>(spent_);
  if (seen > kShares.near_done) return kShares.exact_near_done * share;
  return seen < kShares.far_off && arm.turns > 1 && !late ? kShares.exact_far_off * share : share;
}

// The end from which the exact search gets on faster has the fewer choices, which suits beams too.
double Portfolio::beam_share(const Arm& arm) const {
  if (arm.directions == Directions::kBidirectional) return kShares.bidirectional_beam;
  const bool forward = arm.directions == Directions::kForward;
  const double own = arms_[forward ? 1 : 2].pace(), other = arms_[forward ? 2 : 1].pace();
  if (own > kShares.faster_end * other) return kShares.beam_faster_end;
  return other > kShares.faster_end * own ? kShares.beam_slower_end : 1;
}

Work Portfolio::head_start(const Arm& arm) const {
  const Work wait = arm.method == Method::kCovering ? kTurns.covering_wait
                    : arm.method == Method::kGroups ? kTurns.grouping_wait
                                                    : 0;
  return (kTurns.head_start + wait) * tasks_;
}

double Portfolio::share(const Arm& arm, const SearchState& state) const {
  const auto tasks = static_cast<double>(tasks_);
  const bool packing = tasks < kShares.packing_tasks * state.bound;
  const bool unfinished = arm.running == 0 && arm.progress < 1;
  switch (arm.method) {
    case Method::kExact:
      return exact_share(arm, state);
    case Method::kBeam:
      return beam_share(arm);
    case Method::kAnnealing:
      if (!state.can_anneal) return 0;
      if (state.limited && tasks_ <= kShares.short_line) return kShares.annealing_limited;
      if (tasks_ <= kShares.short_line) {
        return packing ? kShares.annealing_short_packing : kShares.annealing_short;
      }
      return packing ? kShares.annealing_long_packing : kShares.annealing_long;
    case Method::kPairs:
      if (!state.can_anneal || !state.tightened || tasks >= kShares.paired_tasks * state.bound)
        return 0;
      return tasks_ <= kShares.short_line ? kShares.pairs_short : kShares.pairs_long;
    case Method::kRepair:
      if (tasks_ <= kShares.short_line) {
        return state.restricted ? kShares.repair_short_restricted : kShares.repair_short;
      }
      return state.restricted ? kShares.repair_long_restricted : kShares.repair_long;
    case Method::kBinPacking:
      if (!unfinished || state.covered) return 0;
      if (packing) return kShares.bin_packing;
      return tasks < kShares.coarse_tasks * state.bound ? kShares.bin_packing_coarse : 0;
    case Method::kCovering:
      if (!packing || !unfinished || !state.tightened || tasks_ > kShares.provable_line) return 0;
      return tasks < kShares.matching_tasks * state.bound ? kShares.covering_matching
                                                          : kShares.covering;
    case Method::kGroups:
      return state.covered && state.can_group && unfinished ? kShares.grouping : 0;
    case Method::kTighten:
      return arm.turns == 0 ? 1 : 0;
  }
  return 0;
}

Turn Portfolio::next(const SearchState& state) {
  const auto chosen = std::ranges::min_element(arms_, {}, [&](const Arm& arm) {
    const double part = share(arm, state);
    return part == 0 ? HUGE_VAL : static_cast<double>(arm.spent + head_start(arm)) / part;
  });
  Arm& arm = *chosen;
  Turn turn{.arm = static_cast<int>(chosen - arms_.begin()),
            .method = arm.method,
            .directions = arm.directions,
            .size = 0,
            .charged = arm.last,
            .alone = arm.running == 0};
  const auto steps = [&](Work first, double growth) {
    turn.size = turn.charged =
        std::max(first * tasks_, static_cast<Work>(growth * static_cast<double>(arm.spent)));
  };
  if (arm.method == Method::kBeam) {
    const double widest = widest_beam(static_cast<int>(tasks_));
    const double narrow = 1 + kTurns.width_step * arm.turns;
    const double wide = std::pow(kTurns.width_growth, arm.turns - kTurns.narrow_turns);
    turn.size = static_cast<Work>(std::min(widest, std::max(narrow, wide)));
  } else if (arm.method == Method::kBinPacking) {
    steps(kTurns.first_bin_packing, kTurns.fresh_growth);
  } else if (arm.method == Method::kCovering) {
    steps(kTurns.first_covering, kTurns.fresh_growth);
  } else if (arm.method == Method::kGroups) {
    steps(kTurns.first_grouping, kTurns.growth);
  } else {
    steps(arm.method == Method::kExact ? kTurns.first_exact : kTurns.first_annealing,
          kTurns.growth);
  }
  ++arm.turns;
  ++arm.running;
  arm.spent += turn.charged;
  return turn;
}

void Portfolio::finish(const Turn& turn, Work spent, double progress) {
  Arm& arm = arms_[turn.arm];
  --arm.running;
  arm.spent += spent - turn.charged;
  arm.last = spent;
  if (turn.alone) arm.progress = progress;
  spent_ += spent;
}

BeamSettings opening_beam(Directions directions) {
  return {.directions = directions,
          .steps = kBeams.opening_steps,
          .weights = kBeams.opening_weights,
          .by_priority = true,
          .most_ready = kBeams.least_ready};
}

BeamSettings draw_beam(const Goal& goal, Directions directions, int width, Random& random) {
  const double idle = idle_share(goal);
  const double strength =
      std::min(1.0, kBeams.strength_by_idle * (idle + kBeams.least_idle) *
                        std::pow(kBeams.strength_spread, random.between(-1, 1)));
  const PriorityWeights& most = kBeams.most_weights;
  BeamSettings settings{
      .directions = directions,
      .width = width,
      .steps = static_cast<Work>(kBeams.least_steps * std::pow(kBeams.steps_spread, random.unit())),
      .weights = {.square = strength * random.between(0, most.square),
                  .over_half = strength * random.between(0, most.over_half),
                  .followers = strength * random.between(0, most.followers),
                  .measure = strength * random.between(0, most.measure)},
      .by_priority = random.unit() < kBeams.by_priority,
      .most_ready =
          static_cast<int>(kBeams.least_ready * std::pow(kBeams.ready_spread, random.unit()))};
  const double affordable = kBeams.narrow_steps * std::pow(width, kBeams.steps_by_width) *
                            std::pow(kBeams.narrow_spread, random.unit());
  settings.steps = std::min(settings.steps, static_cast<Work>(affordable));
  if (width >= kBeams.filler_width && random.unit() < kBeams.with_filler) {
    settings.weights.filler = kBeams.least_filler * std::pow(kBeams.filler_spread, random.unit());
    settings.weights.filler_size =
        kBeams.least_filler_size * std::pow(kBeams.filler_spread, random.unit());
  }
  if (goal.instance.dimensions() > 1) {
    settings.weights.scarcity = random.between(0, most.scarcity);
    settings.steps *= kBeams.steps_with_limits;
  }
  if (goal.instance.line.features.has(Feature::kMachineTypes)) {
    settings.weights.machines = random.between(0, most.machines);
    settings.weights.tail = most.tail * std::pow(random.unit(), kBeams.tail_skew);
  }
  return settings;
}

}  // namespace taktline::balancing::straight

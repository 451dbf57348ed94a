#include "balancing/portfolio/portfolio.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "balancing/search/shortlist.hpp"

namespace taktline::balancing {

Schedule::Schedule(int tasks) : tasks_(tasks) {
  // Tightening takes time in the square of the tasks. It goes first, but on the very largest lines
  // only once the others have had as much.
  arms_.back().spent = tasks <= 2000 ? -kUnlimited : tasks_ * tasks_ / 4;
}

// Most of it goes to the end from which the search gets on fastest, and more yet if it is near
// done.
double Schedule::exact_share(const Arm& arm, const Standing& standing) const {
  const Arm& fastest = *std::ranges::max_element(arms_.begin(), arms_.begin() + 3, {}, &Arm::pace);
  const bool late = spent_ > 20'000 * tasks_;
  const double share = standing.gap > 2 ? 0.3 : late && tasks_ <= 500 ? 2 : 1;
  if (&arm != &fastest) return 0.12 * share;
  return arm.pace() * static_cast<double>(spent_) > 0.01 ? 7 * share : share;
}

double Schedule::share(const Arm& arm, const Standing& standing) const {
  // With two or three tasks a station, a line is first of all a packing problem.
  const bool packing = 2 * tasks_ < 7 * Work{standing.bound};
  const bool unfinished = arm.running == 0 && arm.progress < 1;
  switch (arm.method) {
    case Method::kExact:
      return exact_share(arm, standing);
    case Method::kBeam:
      return arm.ends == Directions::kBidirectional ? 2 : 1;
    case Method::kSqueeze:
      return !standing.squeezable ? 0 : tasks_ <= 300 ? (packing ? 0.7 : 0.07) : packing ? 40 : 4;
    case Method::kPacking:
      return packing && unfinished && !standing.covered ? 2.5 : 0;
    case Method::kCovering:
      if (!packing || !unfinished || !standing.tightened || tasks_ > 500) return 0;
      return 2 * tasks_ < 5 * Work{standing.bound} ? 4 : 0.3;
    case Method::kTighten:
      return arm.turns == 0 ? 1 : 0;
  }
  return 0;
}

Turn Schedule::next(const Standing& standing) {
  const auto chosen = std::ranges::min_element(arms_, {}, [&](const Arm& arm) {
    const double part = share(arm, standing);
    return part == 0 ? HUGE_VAL : static_cast<double>(arm.spent + 30 * tasks_) / part;
  });
  Arm& arm = *chosen;
  Turn turn{static_cast<int>(chosen - arms_.begin()),
            arm.method,
            arm.ends,
            0,
            arm.last,
            arm.running == 0};
  if (arm.method == Method::kBeam) {
    const double widest = widest_beam(static_cast<int>(tasks_));
    turn.size = static_cast<Work>(std::min(widest, 2 * std::pow(1.5, arm.turns)));
  } else if (arm.method == Method::kPacking || arm.method == Method::kCovering) {
    // They start afresh each time.
    turn.size = turn.charged =
        std::max((arm.method == Method::kPacking ? 300 : 2500) * tasks_, 3 * arm.spent);
  } else {
    turn.size = turn.charged =
        std::max((arm.method == Method::kExact ? 130 : 300) * tasks_, arm.spent / 2);
  }
  ++arm.turns;
  ++arm.running;
  arm.spent += turn.charged;
  return turn;
}

void Schedule::finish(const Turn& turn, Work spent, double progress) {
  Arm& arm = arms_[turn.arm];
  --arm.running;
  arm.spent += spent - turn.charged;
  arm.last = spent;
  if (turn.alone) arm.progress = progress;
  spent_ += spent;
}

BeamSettings draw_beam(const Goal& goal, Directions ends, int width, Random& random) {
  const Instance& instance = goal.instance;
  const auto time = static_cast<double>(std::reduce(instance.times.begin(), instance.times.end()));
  const double idle = 1 - time / static_cast<double>(instance.cycle * goal.stations);
  // The less idle time the goal has, the less of it a beam may give for placing awkward tasks.
  const double strength = std::min(1.0, 25 * (idle + 0.001) * std::pow(7, random.between(-1, 1)));
  return {.ends = ends,
          .width = width,
          .steps = static_cast<Work>(300 * std::pow(20, random.unit())),
          .taste = {.square = strength * random.between(0, 0.25),
                    .over_half = strength * random.between(0, 0.08),
                    .followers = strength * random.between(0, 1),
                    .measure = strength * random.between(0, 0.5)},
          .worthiest_first = random.unit() < 0.25,
          .most_ready = static_cast<int>(64 * std::pow(4, random.unit()))};
}

}  // namespace taktline::balancing

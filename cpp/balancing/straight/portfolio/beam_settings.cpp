#include "balancing/straight/portfolio/beam_settings.hpp"

#include <algorithm>
#include <cmath>

#include "balancing/straight/portfolio/parameters.hpp"

namespace taktline::balancing::straight {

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

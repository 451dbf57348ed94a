// The settings of the beams that look for the fewest stations.
#pragma once

#include "balancing/straight/search/beam.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

BeamSettings opening_beam(Directions directions);

// A beam of this width with its other settings drawn at random, to suit the goal.
BeamSettings draw_beam(const Goal& goal, Directions directions, int width, Random& random);

}  // namespace taktline::balancing::straight

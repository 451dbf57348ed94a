// Finds each task's "partners", the tasks that could share a station with it, and raises its size
// by the room that they can never fill. All three functions throw OutOfBudget.
#pragma once

#include "balancing/straight/preprocess/instance.hpp"

namespace taktline::balancing::straight {

// Works out `instance.partners`.
void find_partners(Instance& instance, Meter& meter);

// Raises the sizes in each dimension. It needs the partners.
void raise_sizes(Instance& instance, Meter& meter);

// Partners, raised sizes, and then heads and tails.
void tighten(Instance& instance, Meter& meter);

}  // namespace taktline::balancing::straight

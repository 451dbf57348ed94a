// Which tasks could share a station, and the sizes that can be raised for want of partners.
// All three throw OutOfBudget.
#pragma once

#include "balancing/straight/preprocess/instance.hpp"

namespace taktline::balancing::straight {

// Works out `instance.partners`.
void find_partners(Instance& instance, Meter& meter);

// In each dimension. Needs the partners.
void raise_sizes(Instance& instance, Meter& meter);

// Partners, raised sizes, and then heads and tails.
void tighten(Instance& instance, Meter& meter);

}  // namespace taktline::balancing::straight

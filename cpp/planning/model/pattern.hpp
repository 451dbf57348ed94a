// A long day as a short one that repeats, like the minimal part set of Hitz (1980).
#pragma once

#include <span>

#include "planning/model/day.hpp"

namespace taktline::planning {

// A day of about `most_units` at most, with nearly the same shares and every model.
Day shortened(const Day& day, int most_units);

// The pattern over and over, with units left out or put in, evenly, to meet the day's demands.
Sequence repeated(const Day& day, std::span<const int> pattern);

}  // namespace taktline::planning

// Balances a window of a few neighbouring stations anew, as a small line of its own. A beam fills
// its first stations fullest, so a sweep along the line pushes the idle time ahead of it until a
// whole station is saved.
#pragma once

#include "balancing/layouts/model/instance.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

// A balance within the caps whose `count` is no higher than that of `start`, after about `work`
// steps.
Staffing rebuild_windows(const Instance& instance, Count count, Cost caps, const Staffing& start,
                         Work work, Random& random, Meter& meter);

}  // namespace taktline::balancing::layouts

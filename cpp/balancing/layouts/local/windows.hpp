// Balances a few neighbouring stations anew at a time, as a small line of their own. A beam fills
// its first stations fullest, so a sweep along the line carries the idle time ahead until it frees
// one.
#pragma once

#include "balancing/layouts/model/instance.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

// A balance within the caps whose `count` is no higher than that of `start`, after about `work`
// steps.
Staffing rebuild_windows(const Instance& instance, Count count, Cost caps, const Staffing& start,
                         Work work, Random& random, Meter& meter);

}  // namespace taktline::balancing::layouts

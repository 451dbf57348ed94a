// The engine's first answer: one pass that needs no set-up and no budget.
#pragma once

#include "balancing/model/line.hpp"

namespace taktline::balancing::straight {

// Fills station after station with the most urgent task that fits. An empty station must admit each
// task. It can fail only on a pinned line, where it always fails if asked to fill from the back.
Balance greedy_balance(const Line& line, Time cycle, Direction direction);

}  // namespace taktline::balancing::straight

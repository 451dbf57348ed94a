// The exact search on its own, so that tests can judge it without the heuristics.
#pragma once

#include "balancing/layouts/model/staffing.hpp"

namespace taktline::balancing::layouts {

// A balance within the caps, or none if there is none. `priced` solves the linear programs first.
// It goes `backward` only where the line allows that.
Staffing decide_staffing(const Line& line, Cycle cycle, int operators, int stations, bool backward,
                         bool priced);

}  // namespace taktline::balancing::layouts

// A first sequence, a unit at a time. It has the fixed units in their places, and keeps the longest
// run wherever that can be and no unit is fixed.
#pragma once

#include "common/budget.hpp"
#include "sequencing/model/day.hpp"

namespace taktline::sequencing {

// How to choose among the units that add the least excess.
enum class Preference {
  kInOrder,    // the first that is wanted
  kHardFirst,  // the dynamic sum of utilisation rates (Gottlieb, Puchta and Solnon 2003)
};

// It looks ahead among the next units of `wanted`; once the meter has run out, only as far as the
// longest run needs.
Sequence greedy(const Day& day, std::span<const int> wanted, Preference preference, Meter& meter);

}  // namespace taktline::sequencing

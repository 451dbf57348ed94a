// Builds a first sequence, a unit at a time. It puts the fixed units in their places. If there are
// none, it keeps to the cap on runs of one family whenever that is possible.
#pragma once

#include "common/budget.hpp"
#include "sequencing/model/day.hpp"

namespace taktline::sequencing {

// How to choose among the units that add the least excess.
enum class Preference {
  kInOrder,    // the one that comes first in `wanted`
  kHardFirst,  // the dynamic sum of utilisation rates (Gottlieb, Puchta and Solnon 2003)
};

// At each position it chooses among the next few units of `wanted`. Once the meter has run out, it
// looks only as far ahead as the cap on runs requires.
Sequence greedy(const Day& day, std::span<const int> wanted, Preference preference, Meter& meter);

}  // namespace taktline::sequencing

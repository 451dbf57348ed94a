// Bounded dynamic programming (Bautista, Companys and Corominas 1996): a beam over the demand that
// is left and the last units, for any objective under any rules. It is exact when it turns no
// partial sequence away, and else the best that it turned away bounds the optimum.
#pragma once

#include "sequencing/bounds/excess.hpp"
#include "sequencing/bounds/overload.hpp"
#include "sequencing/level/assignment.hpp"

namespace taktline::sequencing {

// The value is the overload if there is a mix, the level cost if there is an assignment, and else
// the excess.
struct BeamGoal {
  std::span<const RuleBound> rules;  // one for each of the day's
  Excess most_excess;
  const Mix* mix = nullptr;
  std::span<const StationBound> stations = {};
  const LevelAssignment* level = nullptr;  // that is done
  Time below = kMostCost;                  // the value to beat
};

struct BeamResult {
  Sequence sequence;  // the best that it found, if any
  Time bound = 0;     // at most `below`; 0 if the meter ran out
};

// The widest beam that the memory holds, and about what work each unit of width takes.
std::int64_t widest_beam(const Day& day, const BeamGoal& goal, std::size_t memory_bytes);
Work beam_work(const Day& day, const BeamGoal& goal);

BeamResult beam_search(const Day& day, const BeamGoal& goal, std::int64_t width, Meter& meter);

}  // namespace taktline::sequencing

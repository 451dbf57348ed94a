// The tuned numbers of the sequencing engines. None of them bears on what is proved.
#pragma once

#include <cstdint>

namespace taktline::sequencing {

struct AnnealingParameters {
  // The moves in a row of each kind: longer rows choose better, shorter ones step more often.
  int reversal_row = 400, shift_row = 64, swap_row = 128;
  // How far a swap reaches: further mixes a long day sooner, and misses the cache more.
  int swap_reach = 2048;
  // The share of reversals, then of swaps among the rest, and of single units among the swaps.
  // Reversals are the cheapest to price; shifts and swaps reach orders that they cannot.
  double reversals = 0.5, swaps = 0.3, single_swaps = 0.2;
  // The longest segments: longer ones keep good runs whole, and cost more to price.
  int longest_shift = 8, longest_swap = 4, longest_partner = 3;
  // Steps between two turns of the thermostat: more measure better, and steer later.
  int steps = 256;
  // The share of steps that go uphill at the start and at the end: exploring against settling.
  double hot = 0.07, cold = 0.003;
  // The stage where steering ends: later explores longer, and leaves less time to settle.
  double quench = 0.85;
  // How hard the thermostat turns: harder follows the curve sooner, and swings more.
  double gain = 0.12;
  // Draws of noise that are kept: more repeat less, and take longer to make.
  int noise = 4096;
  // Up to this many units each new best is copied at once, which costs more on a longer day.
  int copy_units = 2000;
};

struct OverloadParameters {
  // Rounds before other threads start, up to so many units: easy mixes end sooner than one starts.
  int solo_rounds = 2, solo_units = 500;
  // Work on bounds for each step of annealing: sooner proofs against better sequences.
  int proof_effort = 2;
  // A gap is close up to this much plus this part of the overload, and then worth more rounds.
  int close_gap = 10, close_part = 50;
  // The share of the budget for rounds, which may prove, before one slow cooling takes the rest:
  // with a close gap, with bounds still to come, and with neither.
  double close_share = 0.5, bounding_share = 0.25, hopeless_share = 0.05;
  // The share by which the cooling is over, so that its last steps are not cut off.
  double cooled_share = 0.995;
  // Demands left that the exact search may have to visit: more proves more, and wastes more.
  double exact_states = 4e6;
  // Positions in a station's flow: more give a tighter bound, in cubic time.
  std::int64_t flow_positions = 200;
};

inline constexpr AnnealingParameters kAnnealing;
inline constexpr OverloadParameters kOverloadSearch;

}  // namespace taktline::sequencing

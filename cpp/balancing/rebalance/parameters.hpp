// The tuned numbers of the search for the fewest moves. None bears on validity.
#pragma once

#include "common/budget.hpp"

namespace taktline::balancing {

struct RebalanceParameters {
  Work solo_steps = 100'000;  // shorter searches end before a second thread has paid for its start

  // Shares of the work, where the heuristic beams have 1: a better balance or a better bound.
  double annealing_share = 0.5;
  int proof_in_sight = 8;  // moves between the bound and the best balance
  double near_proof_share = 3, far_proof_share = 0.5;

  // Each turn is this much larger than the last: slow growth tries more settings, and fast growth
  // reaches wide beams sooner. The numbers below are for the first turn.
  double growth = 1.15;
  int growing_turns = 120;
  double annealing_steps = 500;  // a task
  double first_width = 2;
  // For the loads of one branch. A proving beam that runs out of them proves nothing.
  double least_proof_steps = 200, proof_steps = 50;
  // On a very long line the first heuristic beams must be quick, or none would end in time.
  double first_beam_steps = 1e6, most_heuristic_steps = 15'000;
  // Today's stations that a heuristic beam tries to match, and the width that buys one more.
  int least_matches = 2, width_a_match = 32;

  // The price of an idle station in moves: a high one ends within the stations, and a low one keeps
  // more. It is drawn as a power of ten over the line's share of idle time, or near the last that
  // paid.
  double least_price_exponent = -1.2, most_price_exponent = 0.6, least_idle = 0.002;
  double price_drift = 2;
  int fresh_price_every = 3;
};

struct MoveAnnealingParameters {
  // Stations in a stretch, from the least to that times the spread. A long one can shift idle time
  // further, and is valid less often.
  double least_stretch = 4, stretch_spread = 8;
  double least_steps = 1000, steps_spread = 30;        // a task: a deeper look, or more stretches
  double least_hot = 0.2, most_hot = 0.4, cold = 0.1;  // in moves; hotter strays further from today
  // The share of stretches that try other stations to put in and take out, and mostly fail.
  double new_matching = 0.3;
  // In moves for an overload of one mean task: low lets tasks pass through full stations, and high
  // returns to valid balances sooner. The first and the most are factors of the least.
  double least_penalty = 0.5, first_penalty = 2, most_penalty = 1e6;
  double penalty_rise = 0.2;  // for each sweep that a station stays overloaded
};

inline constexpr RebalanceParameters kRebalancing;
inline constexpr MoveAnnealingParameters kMoveAnnealing;

}  // namespace taktline::balancing

// The tuned numbers of the search for the fewest moves. None bears on validity.
#pragma once

#include "balancing/straight/local/repair.hpp"

namespace taktline::balancing::straight {

struct RebalanceParameters {
  // These are shares of the work. Of the two methods that build balances, the one that last found a
  // better one leads, and the other has 1. Mending today's balance wins where few moves are needed,
  // and beams where much of a full line must change.
  double leading_share = 4, mending_share = 2;
  // A proof is in sight on a line of up to so many tasks, with up to so many moves left to prove.
  int provable_line = 300, proof_in_sight = 8;
  double near_proof_share = 10, far_proof_share = 0.5;

  // Each turn is this much larger than the last: slow growth tries more settings, and fast growth
  // reaches wide beams sooner. The numbers below are for the first turn.
  double growth = 1.15;
  int growing_turns = 120;
  double mending_steps = 100, most_mending_steps = 3000;  // a task
  double first_width = 2;
  // The steps for listing the loads of one branch. A proving beam that runs out of them proves
  // nothing.
  double least_proof_steps = 200, proof_steps = 50;
  // On a very long line the first heuristic beams must be quick, or none would end in time.
  double first_beam_steps = 1e6, most_heuristic_steps = 15'000;
  // A heuristic beam tries to match so many of today's stations at a node, and one more for so much
  // width.
  int least_matches = 2, width_a_match = 32;

  // The price of an idle station in moves: a high one ends within the stations, and a low one keeps
  // more. It is drawn as a power of ten over the line's share of idle time, or near the last that
  // paid.
  double least_price_exponent = -1.2, most_price_exponent = 0.6, least_idle = 0.002;
  double price_drift = 2;
  int fresh_price_every = 3;

  // The bound from conflicts is worked out once. More of each makes it stronger, and slower.
  int conflicts_a_task = 32, cover_depth = 200;
  Work cover_steps = 2000;  // a task
};

struct MendingParameters {
  // Stations are put in or taken out evenly along the line's overloads or idle times, each in this
  // part of its stretch. A wider part varies the starts more. Every station has the least weight.
  double earliest_site = 0.3, latest_site = 0.7, least_site_weight = 0.01;

  // The first repair makes today's balance valid. It goes slowly, since each move made here is hard
  // to undo.
  RepairRanges first_repair{.overloaded = {0.01, 0.1},
                            .arc = {1, 2},
                            .stranger = {0.4, 1},
                            .rise = {0.07, 0.3},
                            .compounds = false,
                            .tried = 32,
                            .move_price = {0.35, 1.4}};
  // Every so many steps, the weights of the faults and the price of a move fall to these parts.
  int fading_steps = 2000;
  float weight_kept = 0.96f, price_kept = 0.95f;

  RepairRanges trial{.overloaded = {0.04, 0.6},
                     .arc = {0.75, 3},
                     .stranger = {0.5, 2},
                     .rise = {0.15, 0.6},
                     .compounds = true,
                     .tried = 32,
                     .move_price = {0.1, 0.9}};
  Spread sent_home{1, 10};  // tasks; more lead further away, and are repaired less often
  // To find each of them it looks at up to so many stations, within so many of those it has upset.
  int tries_a_task = 4, site_reach = 2;
  // A trial gives up after so many steps for each task sent home and for so many more tasks, or
  // when it has so many moves too many.
  int steps_a_task = 20, spare_tasks = 2, excess_moves = 2;
  double rematching = 0.15;  // the share of trials that change which stations are today's
  Spread rematch_distance{1, 12};
  int draws = 100;  // in search of a task or a station to begin with

  // Another start from today's balance is the better bet after so many steps a task without a gain,
  // and this part of all that the gains took.
  double patience = 5000, patience_for_gains = 0.5;
  // The same before the balance is valid. A lucky start gets there soon, but on a full line every
  // start takes long, so this grows with each failure.
  double invalid_patience = 3000, patience_growth = 1.5;
};

inline constexpr MendingParameters kMending;
inline constexpr RebalanceParameters kRebalancing;

}  // namespace taktline::balancing::straight

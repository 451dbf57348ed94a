// The tuned numbers of the search for layouts. They were fitted on lines of 25 to 1,000 tasks, and
// go by the shape of a line alone. Work is in the steps of common/budget.hpp.
#pragma once

#include "common/budget.hpp"

namespace taktline::balancing::layouts {

struct LayoutParameters {
  // A search that ends within this would not earn back the start of a second thread.
  Work solo_work = 100'000;
  // A method's first turn, by task. More settles small lines in one turn, and delays the others.
  Work first_turn = 200;

  // The shares of the work: finding balances against proving bounds.
  double beam_share = 4;
  double exact_share = 1;     // for each direction
  double covering_share = 4;  // until its program is solved
  double packing_share = 1;   // the same
  double annealing_share = 1;
  double window_share = 1;
  double rolling_share = 12;  // while there is no balance
  double straight_share = 0.3;
  // On the share of the method that found the best balance: following luck against trying all.
  double winner_factor = 2;
  // A beam grows by this each turn. Slower growth tries more priorities, and narrower ones.
  double beam_growth = 1.2;
  // Ready tasks that a beam looks at. More find fuller loads on wide lines, and take longer.
  int beam_ready = 48;

  // Stations ahead in which a beam feels a pinned task's deadline: fewer dead ends, or more idle
  // time.
  int deadline_horizon = 30;
  // Tasks in a window that is balanced anew. More can gain more, and its beams see less of it.
  int window_tasks = 30;

  // Tasks by operators a station, above which the greedy pass gives some quality for speed.
  int greedy_size = 8'000;
  // The engine for straight lines needs a graph of its own, whose memory is the square of the
  // tasks.
  int straight_tasks = 5'000;

  // The covering program has a dense inverse, and prices large loads too slowly.
  int covering_tasks = 500;
  int covering_tasks_a_station = 9;
  // How far its pricing leans to the best prices so far (Wentges 1997): steadier, or bolder.
  double price_smoothing = 0.7;

  // By task, for the covering program before a rebalance. Its prices guide the beams, and delay
  // them.
  Work rebalance_price_work = 150'000;

  // For a tie once the objective is proved. More improves ties on large lines, while users wait.
  Work parallel_tie_work = 8'000'000;
  Work crew_tie_work = 60'000'000;
  // The share of the work that goes to the tie while the objective is open.
  double tie_share = 0.1;

  // Steps in which a heuristic may look for a crew's schedule before it tries another load.
  Work hasty_schedule_work = 2'000;
  // By task, for evening the loads.
  Work smoothing_work = 1'500;
};

inline constexpr LayoutParameters kTuned;

}  // namespace taktline::balancing::layouts

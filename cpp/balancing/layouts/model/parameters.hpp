// The tuned numbers of the search for layouts. They were fitted on lines of 25 to 1,000 tasks, and
// go by the shape of a line alone. Work is in the steps of common/budget.hpp.
#pragma once

#include "common/budget.hpp"

namespace taktline::balancing::layouts {

// A setting that is drawn for each beam, up to `factor` times above or below `middle`.
struct Spread {
  double middle, factor;
};

// No setting suits every line, so each beam draws its own.
struct BeamSpreads {
  Spread steps{600, 4};  // for the loads of a node: fuller loads, or more nodes
  // The share of beams that sample their loads: without a crew, with one, and with groups, for
  // which only the lister schedules a whole station anew.
  double sampled = 0.1, sampled_in_crews = 0.8, sampled_with_groups = 0.5;
  // In operators, against idle time: a station under a cap, an operator in a shared station, and a
  // pinned task that is left until it is due, with a cap on the operators and without one.
  Spread station_price{0.1, 5}, shared_price{0.02, 5}, deadline_price{0.5, 4},
      free_deadline_price{3, 4};
  // The share of its time that one more operator may be idle on a pinned line, which has to get on.
  Spread pinned_idle{0.1, 6};
  // Idle time that a beam gives for placing awkward tasks early, by the share that the line may
  // have.
  Spread strength{25, 7};
  Spread chain{0.3, 5};  // the same for long chains, where they decide a crew's stations
  // The share of beams that save small tasks for the last stations, and at what share of a mean
  // task.
  double saving = 0.3;
  Spread saving_price{0.05, 5};
  // Under this share of idle time the last stations must be filled exactly. Half of the beams then
  // look longer for each load, and heed little but small tasks, each at about the whole idle time.
  double exact_idle = 0.0005, exact_strength = 0.02;
  Spread exact_steps{3000, 4}, exact_saving_price{1.5, 4};
  // A sampler's urgency of a task, by its time, its chain, its followers and a wait for it, and the
  // noise on that: better loads at first, or more different ones.
  Spread by_time{0.7, 3}, by_chain{0.3, 5}, by_followers{0.02, 5}, waiting{8, 4}, noise{0.3, 4};
};

struct Parameters {
  BeamSpreads beams;
  // The share of a cycle for which the greedy pass takes on one more operator.
  double greedy_operator_price = 0.85;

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
  Work mending_turn = 300;  // steps a task; it has as many in all as the beams for the fewest moves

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

inline constexpr Parameters kTuned;

}  // namespace taktline::balancing::layouts

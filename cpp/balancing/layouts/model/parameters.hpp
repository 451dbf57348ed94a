// The tuned numbers of the search for layouts. They were fitted on lines of 25 to 1,000 tasks, and
// go by the shape of a line alone. Work is in the steps of common/budget.hpp.
#pragma once

#include <cmath>

#include "common/budget.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

// A setting that is drawn anew for each use, up to `factor` times above or below `middle`.
struct Around {
  double middle, factor;

  double draw(Random& random) const { return middle * std::pow(factor, random.between(-1, 1)); }
};

// No setting suits every line, so each beam draws its own.
struct BeamSpreads {
  Around steps{600, 4};  // for the loads of a node: fuller loads, or more nodes
  // The share of beams that sample their loads: without a crew, with one, and with groups, for
  // which only the lister schedules a whole station anew.
  double sampled = 0.1, sampled_in_crews = 0.8, sampled_with_groups = 0.5;
  // In operators, against idle time: a station under a cap, an operator in a shared station, and a
  // pinned task that is left until it is due, with a cap on the operators and without one.
  Around station_price{0.1, 5}, shared_price{0.02, 5}, deadline_price{0.5, 4},
      free_deadline_price{3, 4};
  // The share of its time that one more operator may be idle on a pinned line, which has to get on.
  Around pinned_idle{0.1, 6};
  // Idle time that a beam gives for placing awkward tasks early, by the share that the line may
  // have.
  Around strength{25, 7};
  Around chain{0.3, 5};  // the same for long chains, where they decide a crew's stations
  // The share of beams that save small tasks for the last stations, and at what share of a mean
  // task.
  double saving = 0.3;
  Around saving_price{0.05, 5};
  // Under this share of idle time the last stations must be filled exactly. Half of the beams then
  // look longer for each load, and heed little but small tasks, each at about the whole idle time.
  double exact_idle = 0.0005, exact_strength = 0.02;
  Around exact_steps{3000, 4}, exact_saving_price{1.5, 4};
  // A sampler's urgency of a task, by its time, its chain, its followers and a wait for it, and the
  // noise on that: better loads at first, or more different ones.
  Around by_time{0.7, 3}, by_chain{0.3, 5}, by_followers{0.02, 5}, waiting{8, 4}, noise{0.3, 4};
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

  // Tasks by operators a station, above which the greedy pass gives some quality for speed.
  int greedy_size = 8'000;
  // The engine for straight lines needs a graph of its own, whose memory is the square of the
  // tasks.
  int straight_tasks = 5'000;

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
  // A beam that has no load yet would die, so the lister may take this much longer for the first.
  Work first_load_factor = 8;
  // The finest dual feasible function rounds to such parts of a station. Finer ones add little.
  int finest_fraction = 6;
};

struct SamplingParameters {
  Work work_a_step = 3;  // for each step that a lister would have had; more finds fuller loads
  // A greedy pass tries the next load with at most this share of the operators: sooner, or coarser.
  double fewer_operators = 0.75;
  // It takes so many tasks out of a load, and a random share of it to the power of the skew. A
  // larger skew mends the end of a load more often, and starts afresh less often.
  std::size_t least_undone = 2;
  double undo_skew = 3;
  // The urgency, in cycles, of a task that is due and of one that fills the station exactly.
  double deadline_urgency = 40, exact_fit = 1;
  double late_start = 0.1;  // what a late start in a crew counts for, against a wait of that length
};

// The search for a crew's schedule alternates long dives in the best order with short random ones.
struct SchedulingParameters {
  Work short_dive = 4;        // in the work of one pass through the tasks
  Work first_long_dive = 4;   // in short dives; each later one is twice as long
  double noises_a_cycle = 3;  // fewer take the random orders further from the best one
};

struct CoveringParameters {
  // The program has a dense inverse, and prices large loads too slowly.
  int most_tasks = 500, most_tasks_a_station = 9;
  // How far its pricing leans to the best prices so far (Wentges 1997): more is steadier and
  // slower.
  double smoothing = 0.7;
  double least_gap = 0.003;  // it counts as solved when its bound is this close to its value
  int pivots_a_task = 20;    // between two rounds of pricing
};

struct AnnealerParameters {
  int levels = 64;  // of temperature; more cool more smoothly
  // The stations tried for a task, and the swaps in each. More find a move more often, and take
  // longer.
  int stations_tried = 4, swaps_tried = 6;
  // One move in so many is priced in full, in case a machine or a zone makes up for its loads.
  int hopeful_every = 4;
  // One step in so many slides a whole station, by up to so many places. That opens other windows,
  // and costs more.
  int slide_every = 8, longest_slide = 24;

  // For gathering idle time. Temperatures are in squared mean tasks: a hot start leaves the first
  // balance further behind, and a cold end settles deeper.
  double gathering_hot = 0.06, gathering_cold = 0.005;
  std::size_t free_place_every = 5;  // places along the line, in which a station may open
  // The prices, in operators, of a station under a cap and of an operator in a shared station.
  double station_price = 0.2, shared_price = 0.1;

  // For the ties at the end of a solve. More steps a task give more even loads, and a later answer.
  Work smoothing_steps = 1'500;
  double smoothing_hot = 0.3, smoothing_cold = 0.0005;
  // A change of zone costs so many full stations, and a machine so many changes of zone.
  double zone_factor = 10, machine_factor = 5;
  double temperatures_a_zone_change = 12;  // at the start; fewer let tasks wander further
};

struct WindowParameters {
  Around tasks{30, 2};  // in a window; a larger one can gain more, and its beams see less of it
  double steps_a_width = 2000;  // steps a task in a turn that make its beams one node wider at most
};

inline constexpr Parameters kTuned;
inline constexpr SamplingParameters kSampling;
inline constexpr SchedulingParameters kScheduling;
inline constexpr CoveringParameters kCoveringProgram;
inline constexpr AnnealerParameters kAnnealer;
inline constexpr WindowParameters kWindowing;

}  // namespace taktline::balancing::layouts

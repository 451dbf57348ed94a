// The tuned numbers of the search for the fewest stations and the shortest cycle. They were fitted
// on tight lines of 70 to 1,000 tasks, and go by the shape of a line alone. None bears on validity.
#pragma once

#include "balancing/straight/branching/priorities.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// The methods' shares of the work. A beam from one end has 1.
struct ShareParameters {
  // A beam from both ends settles the harder end first, and wins more often than either end alone.
  double bidirectional_beam = 2;
  // If the exact search is this many times as fast from one end, the beams from the two ends get
  // these shares.
  double faster_end = 2, beam_faster_end = 2.5, beam_slower_end = 0.3;

  // The exact search has 1 at first. More proves sooner, and less leaves time to find better
  // balances. While more than so many stations lie between the bound and the best balance, a proof
  // is far off.
  int wide_gap = 2;
  double exact_wide_gap = 0.3;
  // After so many steps a task it is late, and the beams have mostly found what they can. On a line
  // that can be proved the share then grows from the first of these to the second. It stops there,
  // since beams find tight balances sooner.
  Work late_steps = 20'000;
  double exact_late = 2, exact_latest = 12;
  // The slower directions get this part of the share, in case their pace picks up.
  double slower_ends = 0.12;
  // The fastest gets a factor by the part of its tree that it would have seen with all the work so
  // far: above the first it is nearly done, and below the second far off.
  double near_done = 0.01, exact_near_done = 7;
  double far_off = 1e-5, exact_far_off = 0.3;

  // A line is first of all a packing problem under this many tasks a station, and a matching
  // problem under the second. The linear programs pay only there.
  double packing_tasks = 3.5, matching_tasks = 2.5;
  double bin_packing = 2.5;
  // Up to this many a station, the tasks may still be so alike that they pack badly.
  double coarse_tasks = 8, bin_packing_coarse = 0.1;
  double covering = 0.3, covering_matching = 4;
  double grouping = 2;  // once the loads have proved few enough to list

  // Annealing finds balances and proves nothing. It wins where beams are too narrow for the line.
  int short_line = 300;  // tasks
  double annealing_short = 0.07, annealing_short_packing = 0.7;
  double annealing_long = 4, annealing_long_packing = 40;
  // With limits it now and then wins on short lines whose precedence is loose.
  double annealing_limited = 0.5;

  // Under so many tasks a station most stations are pairs, and paths of them beat annealing.
  double paired_tasks = 2.2, pairs_short = 2, pairs_long = 200;

  // Repair finds balances too, and wins where restrictions leave beams and annealing few choices.
  double repair_short = 0, repair_short_restricted = 3;
  double repair_long = 2, repair_long_restricted = 30;

  int provable_line = 500;  // tasks; beyond it neither covering nor a late exact search pays
  // Tightening takes time in the square of the tasks. Up to this many tasks it goes first. On a
  // longer line it waits until the others have had a step for so many pairs of tasks.
  int tighten_first = 2000;
  Work pairs_a_step = 4;
};

// The size of a turn, in steps a task. Small turns settle easy lines sooner, and large ones waste
// less on starting again.
struct TurnParameters {
  // Every method counts as having spent this much at the start, so that large shares go first.
  Work handicap = 30;
  // These two wait longer, as their first turns are large.
  Work covering_wait = 500, grouping_wait = 1500;
  Work first_exact = 130, first_annealing = 300, first_bin_packing = 300, first_covering = 2500;
  Work first_grouping = 5000;
  double growth = 0.5;      // a later turn is this part of all that its method has had
  double fresh_growth = 3;  // the same for the linear programs, which start afresh each time
  // Many narrow beams win more often than a few wide ones, so the width grows by a step at first.
  double width_step = 0.5, narrow_turns = 10, width_growth = 1.5;
};

// The ranges that a beam's settings are drawn from. Wide ones suit more lines, and each less often.
struct BeamParameters {
  // The opening beams are one node wide: they must cost easy lines next to nothing.
  Work opening_steps = 60;
  PriorityWeights opening_weights{.square = 0.1, .followers = 0.1};

  // A beam accepts some idle time to place awkward tasks early. The strength of that wish is drawn
  // around this factor times the share of idle time that the goal allows.
  double strength_by_idle = 25, least_idle = 0.001, strength_spread = 7;
  PriorityWeights most_weights{.square = 0.25,
                               .over_half = 0.08,
                               .followers = 1,
                               .measure = 0.5,
                               .machines = 1,
                               .tail = 25,
                               .scarcity = 1.5};
  double tail_skew = 3;  // small weights suit loose precedence, and large ones long chains
  // The steps for listing the loads of one node are drawn between the least and that times the
  // spread. More find better loads, and fewer leave time for more nodes.
  double least_steps = 300, steps_spread = 20;
  // A narrow beam gets fewer. Its cap is these steps times a power of its width, drawn up by the
  // spread.
  double narrow_steps = 200, steps_by_width = 0.7, narrow_spread = 4;
  // Few loads fill several dimensions at once, so a line with limits gets this many times the
  // steps.
  Work steps_with_limits = 4;
  // The number of ready tasks to try is drawn in the same way. More fill stations better, and take
  // longer.
  int least_ready = 64;
  double ready_spread = 4;
  // The share of beams that save small tasks for later, and the least of their two settings.
  double with_filler = 0.6, least_filler = 0.04, least_filler_size = 0.005, filler_spread = 12;
  int filler_width = 8;       // narrower ones do better without
  double by_priority = 0.25;  // the share of beams that try urgent tasks before long ones
};

struct CycleSearchParameters {
  Work first_effort = 200;  // steps a task for each trial cycle time; less skips hard ones sooner
  // The effort grows by this factor from round to round. Threads wait for each other at the end of
  // a trial, so they get fewer and longer ones.
  Work growth = 2, growth_with_threads = 4;

  // Beyond this many steps a task, all but the longest open cycle time of a short line get only
  // such a part of the effort.
  Work late_effort = 10'000, late_divisor = 16;
  // So many open searches live on into the next round, each with that part of the memory at most.
  // More repeat less work, and each remembers less.
  int kept_searches = 8;
  std::size_t matrix_parts = 8;  // their matrices of partners may take one such part of the memory
  int longest_parts = 2;         // the longest open cycle time may take one such part
};

inline constexpr ShareParameters kShares;
inline constexpr TurnParameters kTurns;
inline constexpr BeamParameters kBeams;
inline constexpr CycleSearchParameters kCycleSearch;

}  // namespace taktline::balancing::straight

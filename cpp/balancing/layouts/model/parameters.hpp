// The tuned numbers of the search for layouts. They were fitted on lines of 25 to 1,000 tasks, and
// go by the shape of a line alone. Work is in the steps of common/budget.hpp.
#pragma once

#include <cmath>

#include "common/budget.hpp"
#include "common/random.hpp"
#include "common/time.hpp"

namespace taktline::balancing::layouts {

// A setting that is drawn anew for each use, up to `factor` times above or below `middle`.
struct Around {
  double middle, factor;

  double draw(Random& random) const { return middle * std::pow(factor, random.between(-1, 1)); }
};

// No setting suits every line, so each beam draws its own. Prices are in operators.
struct BeamParameters {
  // The steps for the loads of a node. More find fuller loads, and fewer leave time for more nodes.
  Around steps{600, 4};
  // A beam looks at up to this many times more or fewer ready tasks than usual, and at no fewer
  // than fill so many stations.
  double ready_factor = 2;
  int ready_stations = 3;
  // The share of beams that sample their loads: without a crew, with one, and with groups, for
  // which only the lister schedules a whole station anew.
  double sampled = 0.1, sampled_in_crews = 0.8, sampled_with_groups = 0.5;

  // The price of a station under a cap, and of an operator in a shared station.
  Around station_price{0.1, 5}, shared_price{0.02, 5};
  // In layers of equal stations an operator has a price, which is 1 less the share of a cycle for
  // which one more may stand idle. Where the operators are not the count to lower, it is drawn
  // evenly from the least on.
  Around pinned_idle{0.1, 6};
  double least_operator_price = 0.3;
  // The price of leaving a pinned task until it is due, with a cap on the operators and without
  // one.
  Around deadline_price{0.5, 4}, free_deadline_price{3, 4};
  // A beam feels a deadline so many stations ahead, and for a tiny task as if it had this size.
  // More of either meets fewer dead ends, and leaves more idle time.
  int deadline_horizon = 30;
  double least_pressure = 0.2;

  // A beam accepts some idle time to place awkward tasks early. The strength of that wish is this
  // factor times the share of idle time that the goal allows, and each term gets up to such a part
  // of it.
  Around strength{25, 7};
  double least_idle = 0.001, most_square = 0.25, most_measure = 0.5;
  Around chain{0.3, 5};  // the strength for long chains, where they decide a crew's stations
  // This share of the beams save small tasks for the last stations, at such a part of a mean task
  // each.
  double saving = 0.3;
  Around saving_price{0.05, 5};
  // Under this share of idle time the last stations must be filled exactly. Half of the beams then
  // look longer for each load, and care for little but saving small tasks. They price one at about
  // the whole idle time, up to a part of a mean task.
  double exact_idle = 0.0005, exact_strength = 0.02, most_saving_price = 0.1;
  Around exact_steps{3000, 4}, exact_saving_price{1.5, 4};
  // How much a task's time, its chain, its followers and a wait for it count for a sampler. More
  // noise gives more different loads, and less gives better ones at first.
  Around by_time{0.7, 3}, by_chain{0.3, 5}, by_followers{0.02, 5}, waiting{8, 4}, noise{0.3, 4};

  // The greedy pass takes on one more operator for this share of a cycle of work. Above so many
  // tasks times operators a station, it gives up some quality for speed.
  double greedy_operator_price = 0.85, greedy_deadline_price = 2;
  int greedy_size = 8'000;
  // A rolling beam starts so many stations before the last dead end, and a random few more, at this
  // width. Both grow while it fails. Larger ones get past a dead end in fewer tries, and each try
  // takes longer.
  double rolling_back = 3, rolling_width = 2;
  int rolling_noise = 6;
};

// The methods' shares of the work. More for those that find balances leaves less for the proof.
struct ShareParameters {
  double beam = 4, annealing = 1;
  double windows = 1, windows_crewed_or_pinned = 4;
  double rolling = 12;  // while there is no balance
  // The straight engine needs a graph of its own, whose memory is the square of the tasks.
  double straight = 0.3, straight_restricted = 1.2;
  int straight_tasks = 5'000;
  // For each direction. The search is hopeful if it would have seen such a part of its tree with
  // all the work so far.
  double exact = 0.5, exact_hopeful = 3, hopeful = 0.05;
  // The linear programs run until they are solved. Covering sees most where restrictions force idle
  // time, and bin packing pays only up to so many tasks an operator.
  double covering = 0.4, covering_restricted = 4, bin_packing = 1;
  Time packing_tasks = 4;
  // The method that found the best balance gets this factor, which follows luck at the cost of the
  // others.
  double winner_factor = 2;
};

// The size of a turn, in steps a task.
struct TurnParameters {
  Work first = 200;    // more settles small lines in one turn, and delays the other methods
  Work handicap = 50;  // every method counts as having spent this, so that large shares go first
  // A later turn is this part of all that its method has had. Bin packing starts afresh each time.
  double growth = 0.5, fresh_growth = 2;
  double width_growth = 1.2;  // of a beam each turn; slower growth tries more priorities
};

struct CycleSearchParameters {
  // The effort grows by this factor each round. Less returns to each cycle time more often.
  Work growth = 3;
  int kept_searches = 6;  // that live on into the next round; more repeat less work
};

// A search that runs beside others remembers within one of so many equal parts of the memory.
struct MemoryParts {
  int tie = 4, cycle = 8, straight = 16;
};

struct ExactParameters {
  // A station can have millions of loads, so they are fetched in batches that grow. A large batch
  // is in better order, and a small one is wasted less when its first load succeeds.
  Work first_batch = 256, largest_batch = 1 << 16, batch_growth = 3;
  // An unfinished list is guessed to be this many times as long as its batches.
  double unlisted = 4;
};

struct RebalanceParameters {
  // The covering program may take so many steps a task first. Its prices guide the beams, and delay
  // them.
  Work price_steps = 150'000;
  Work mending_turn = 300;  // steps a task; mending has as many steps in all as the beams have
  // One beam in so many allows no more moves than the bound, to raise it. The others look for a
  // better balance.
  int proof_every = 3;
  // Width and steps grow by this factor with each beam that neither finds nor proves anything.
  double growth = 1.1, most_growth = 1e7;
  double first_width = 4;
  // The steps for the loads of one branch are the least, and those that grow. A crew's loads get so
  // many times as many, and its scheduler so many. Too few leave a beam incomplete, so that it
  // proves nothing.
  double least_steps = 1000, growing_steps = 50;
  Work crew_factor = 8, schedule_factor = 32;
  // The price of an idle operator, in moves. A high one ends within the caps, and a low one keeps
  // more. It is drawn as a power of ten or, for half of the beams, within a factor of the last
  // price that paid.
  double least_price_exponent = -1, most_price_exponent = 1.6, price_drift = 2;
  int width_a_loss = 8;  // a beam looks at loads that lose one more task for so much width
};

struct Parameters {
  // The ready tasks that a beam looks at. More find fuller loads on wide lines, and take longer.
  int beam_ready = 48;

  // The steps for a tie once the objective is proved. More improve ties on large lines, while users
  // wait.
  Work parallel_tie_work = 8'000'000;
  Work crew_tie_work = 60'000'000;
  // While the objective is open, the tie gets this share of each round.
  double tie_share = 0.1;
  // The first round has the steps for a tie, divided by this. More gives a good tie sooner.
  Work first_rounds_a_tie = 4;
  Work round_growth = 2;  // faster growth starts the search for the tie afresh less often

  // The steps in which a heuristic may look for a crew's schedule before it tries another load.
  Work hasty_schedule_work = 2'000;
  // A beam that has no load yet would die, so the lister may take this much longer for the first.
  Work first_load_factor = 8;
  // So much work on a crew's schedules counts as one step of the listing. More lists longer.
  Work schedule_work_a_step = 16;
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
  // A line of up to so many tasks is too short for windows, and a station with more too large.
  int short_line = 15, most_tasks_a_station = 120;
  double steps_a_width = 2000;  // steps a task in a turn that make its beams one node wider at most
};

inline constexpr Parameters kTuned;
inline constexpr BeamParameters kBeams;
inline constexpr ShareParameters kShares;
inline constexpr TurnParameters kTurns;
inline constexpr CycleSearchParameters kCycleSearch;
inline constexpr MemoryParts kMemoryParts;
inline constexpr ExactParameters kExact;
inline constexpr RebalanceParameters kRebalancing;
inline constexpr SamplingParameters kSampling;
inline constexpr SchedulingParameters kScheduling;
inline constexpr CoveringParameters kCoveringProgram;
inline constexpr AnnealerParameters kAnnealer;
inline constexpr WindowParameters kWindowing;

}  // namespace taktline::balancing::layouts

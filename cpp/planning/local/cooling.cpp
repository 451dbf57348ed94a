#include "planning/local/cooling.hpp"

#include "planning/local/task_moves.hpp"
#include "planning/local/unit_moves.hpp"
#include "planning/model/pattern.hpp"
#include "sequencing/local/anneal.hpp"

namespace taktline::planning {
namespace {

// Spreads the spare stations out between the used ones, so that any task can reach one.
Balance spread_out(const Problem& problem, Balance balance) {
  if (problem.line.pinned || !problem.same_lengths()) return balance;
  balancing::close_gaps(problem.line, balance);
  const int used = balancing::count_stations(balance);
  for (int& station : balance) station = station * problem.stations() / used;
  return balance;
}

class PlanCooling {
 public:
  PlanCooling(const Problem& problem, Incumbent& best, const Plan& start, std::uint64_t seed,
              const Progress& progress, Meter& meter)
      : problem_(problem),
        best_(best),
        progress_(progress),
        meter_(meter),
        random_(seed),
        tasks_(problem, spread_out(problem, start.balance)),
        sequence_(start.sequence) {}

  void run() {
    const Day& day = problem_.day;
    const int most =
        std::max(kCooling.pattern_units, kCooling.pattern_units_a_model * day.models());
    if (day.units > most) {
      const Day pattern = shortened(day, most);
      sequence_ = sequencing::spread(pattern.demands);
      take_turns(pattern, kCooling.pattern_stage);
      sequence_ = repeated(day, sequence_);
    }
    take_turns(day, 1);
  }

 private:
  void take_turns(const Day& day, double until) {
    const Work cells = Work{day.units} * problem_.stations();
    const Work turn = std::max(kCooling.turn, kCooling.turn_per_cell * cells);
    follow(day);
    for (double stage; !meter_.spend(cells) && (stage = progress_()) < until;) {
      balance_heat_.set_stage(stage);
      sequence_heat_.set_stage(stage);
      move_tasks(day, turn);
      if (meter_.stopped()) break;
      move_units(day, static_cast<Work>(kCooling.sequence_effort * static_cast<double>(turn)));
      follow(day);
    }
  }

  void follow(const Day& day) {
    tasks_.follow(day, sequence_);
    offer(day, sequence_, tasks_.overload());
  }

  void offer(const Day& day, std::span<const int> sequence, Time overload) {
    if (&day == &problem_.day) best_.offer(tasks_.balance(), sequence, overload);
  }

  void move_tasks(const Day& day, Work work) {
    for (const Work end = meter_.spent() + work; meter_.spent() < end && !meter_.stopped();) {
      tasks_.step(balance_heat_, random_, meter_);
      offer(day, sequence_, tasks_.overload());
    }
  }

  void move_units(const Day& day, Work work) {
    const Work end = meter_.spent() + work;
    const std::vector<Workload>& stations = tasks_.workloads();
    if (any_parallel(stations)) {
      UnitMoves units(day, stations, sequence_);
      while (meter_.spent() < end && !meter_.stopped()) {
        units.step(sequence_heat_, random_, meter_);
        offer(day, units.sequence(), units.overload());
      }
      sequence_ = units.sequence();
      return;
    }
    const sequencing::Mix mix = as_mix(day, stations);
    sequencing::Annealer annealer(mix, sequence_, random_.next());
    const Time beyond = tasks_.overload() - annealer.best_overload();
    while (meter_.spent() < end && !meter_.spend(1) && annealer.best_overload() > mix.fixed) {
      annealer.resume(kCooling.sequence_heat * balance_heat_.temperature());
      annealer.burst(0, mix.fixed, meter_);
    }
    offer(day, annealer.best(), beyond + annealer.best_overload());
    std::ranges::copy(annealer.sequence(), sequence_.begin());
  }

  const Problem& problem_;
  Incumbent& best_;
  const Progress& progress_;
  Meter& meter_;
  Random random_;
  TaskMoves tasks_;
  Sequence sequence_;
  Metropolis balance_heat_, sequence_heat_;
};

}  // namespace

void cool_plan(const Problem& problem, Incumbent& best, std::uint64_t seed,
               const Progress& progress, Meter& meter) {
  PlanCooling(problem, best, best.plan(), seed, progress, meter).run();
}

void cool_sequence(const Day& day, std::span<const Workload> stations, Incumbent& best,
                   std::uint64_t seed, const Progress& progress, Meter& meter) {
  UnitMoves units(day, stations, best.plan().sequence);
  Random random(seed);
  Metropolis metropolis;
  for (double stage; !meter.stopped() && (stage = progress()) < 1;) {
    metropolis.set_stage(stage);
    for (int move = 0; move < kCooling.moves_to_steer && !meter.stopped(); ++move) {
      units.step(metropolis, random, meter);
      best.offer({}, units.sequence(), units.overload());
    }
  }
}

}  // namespace taktline::planning

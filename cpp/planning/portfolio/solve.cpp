#include "planning/portfolio/solve.hpp"

#include "common/threads.hpp"
#include "planning/local/cooling.hpp"
#include "planning/local/task_moves.hpp"
#include "planning/search/exact.hpp"

namespace taktline::planning {
namespace {

enum class Proof { kOutOfReach, kUnclear, kInSight };

// Each thread anneals in rounds of doubling length, which depend on no clock, and the first works
// on a proof for as long after each. Unless one is in sight, the rest of the budget then goes into
// one slow cooling, which gets further than several short ones.
class Portfolio {
 public:
  using Cool = std::function<void(std::uint64_t seed, const Progress&, Meter&)>;
  using Prove = std::function<Proof(Meter&)>;

  // The slow cooling is left out unless the rounds get below `worthwhile`.
  Portfolio(Incumbent& best, Budget& budget, Cool cool, Prove prove, Time worthwhile)
      : best_(best),
        budget_(budget),
        cool_(std::move(cool)),
        prove_(std::move(prove)),
        worthwhile_(worthwhile) {}

  Solution run(const SearchOptions& options) {
    Random seeds(options.seed);
    // Small lines end before a second thread has paid for its start.
    play_round(0, seeds.next(), true);
    const std::uint64_t seed = seeds.next();
    run_parallel(over() ? 1 : options.threads, budget_,
                 [&](int index) { finish(Random(seed + index), index == 0); });
    return {best_.plan(), best_.bound()};
  }

 private:
  bool over() { return best_.proved() || budget_.expired(); }

  void finish(Random seeds, bool proves) {
    for (int round = 1, idle = 0; !over() && !time_to_settle(idle); ++round) {
      const Time before = best_.overload();
      play_round(round, seeds.next(), proves);
      idle = best_.overload() < before ? 0 : idle + 1;
    }
    if (over() || !budget_.limited() || best_.overload() >= worthwhile_) return;
    const double from = budget_.share_used(), span = kPortfolio.cooled_share - from;
    if (span <= 0) return;
    Meter meter(budget_, kUnlimited, &best_.proved());
    cool_(seeds.next(), [&] { return (budget_.share_used() - from) / span; }, meter);
  }

  bool time_to_settle(int idle_rounds) const {
    if (proof_ == Proof::kInSight) return false;
    if (budget_.limited()) return budget_.share_used() > kPortfolio.rounds_share;
    return proof_ == Proof::kOutOfReach && idle_rounds >= kPortfolio.idle_rounds;
  }

  void play_round(int round, std::uint64_t seed, bool proves) {
    const Work work = kPortfolio.first_round << std::min(round, 24);
    Meter cooling(budget_, work, &best_.proved());
    cool_(seed, [&] { return static_cast<double>(cooling.spent()) / work; }, cooling);
    if (!proves || proof_ == Proof::kOutOfReach || over()) return;
    Meter proving(budget_, work, &best_.proved());
    proof_ = prove_(proving);
  }

  Incumbent& best_;
  Budget& budget_;
  const Cool cool_;
  const Prove prove_;
  const Time worthwhile_;
  std::atomic<Proof> proof_{Proof::kUnclear};
};

Proof prove_sequence(Sequences& sequences, const std::vector<Workload>& stations, Incumbent& best,
                     Meter& meter) {
  try {
    std::vector<int> numbers;
    Time bound = 0;
    for (const Workload& station : stations) {
      numbers.push_back(sequences.number(station));
      sequences.tighten(numbers.back(), meter);
      best.raise(bound += sequences.bound(numbers.back()));
    }
    if (!sequences.exact() || best.proved()) return Proof::kOutOfReach;
    if (const auto found = sequences.best(numbers, best.overload(), meter)) {
      best.offer({}, found->sequence, found->overload);
    }
    best.raise(best.overload());
  } catch (const OutOfBudget&) {
    return sequences.exact() ? Proof::kInSight : Proof::kUnclear;
  } catch (const Sequences::OutOfMemory&) {
    // The annealing goes on alone.
  }
  return Proof::kOutOfReach;
}

Plan priced(const Problem& problem, const Balance& balance, const Sequence& sequence) {
  sequencing::require_sequence(problem.day.demands, sequence);
  const TaskMoves stations(problem, balance);
  return {balance, sequence, overload(problem.day, stations.workloads(), sequence)};
}

Solution without_gaps(const Problem& problem, Solution solution) {
  if (problem.same_lengths()) balancing::close_gaps(problem.line, solution.balance);
  return solution;
}

}  // namespace

Solution least_joint_overload(const Problem& problem, const Balance& balance,
                              const Sequence& sequence, const SearchOptions& options,
                              Budget& budget) {
  Incumbent best(priced(problem, balance, sequence), problem.lower_bound(), budget);
  ExactPlan exact(problem, best);
  const auto cool = [&](std::uint64_t seed, const Progress& progress, Meter& meter) {
    cool_plan(problem, best, seed, progress, meter);
  };
  const auto prove = [&](Meter& meter) {
    if (!exact.advance(meter)) return Proof::kOutOfReach;
    return exact.promising() ? Proof::kInSight : Proof::kUnclear;
  };
  const auto start = static_cast<double>(best.overload());
  const auto worthwhile = static_cast<Time>(start * (1 - kPortfolio.least_gain));
  return without_gaps(problem, Portfolio(best, budget, cool, prove, worthwhile).run(options));
}

Solution exact_plan_alone(const Problem& problem, const Balance& balance, const Sequence& sequence,
                          const SearchOptions&, Budget& budget) {
  Incumbent best(priced(problem, balance, sequence), problem.lower_bound(), budget);
  ExactPlan exact(problem, best);
  // From very short turns, so that it often has to take up its work again.
  for (Work work = 64; !budget.expired(); work *= 2) {
    Meter meter(budget, work);
    if (!exact.advance(meter)) break;
  }
  return without_gaps(problem, {best.plan(), best.bound()});
}

Solution least_parallel_overload(const Day& day, const std::vector<Workload>& stations,
                                 const SearchOptions& options, Budget& budget) {
  require(stations.size() <= 10'000, "there are too many stations");
  Time bound = 0;
  for (const Workload& station : stations) {
    require_fit(day, station);
    bound += unavoidable(day, station);
  }
  const Sequence level = sequencing::spread(day.demands);
  const Time start = overload(day, stations, level);
  Incumbent best({{}, level, start}, bound, budget);
  Sequences sequences(day);
  const auto cool = [&](std::uint64_t seed, const Progress& progress, Meter& meter) {
    cool_sequence(day, stations, best, seed, progress, meter);
  };
  const auto prove = [&](Meter& meter) { return prove_sequence(sequences, stations, best, meter); };
  return Portfolio(best, budget, cool, prove, start + 1).run(options);
}

}  // namespace taktline::planning

#include "sequencing/portfolio/restricted.hpp"

#include <cmath>
#include <memory>
#include <mutex>
#include <optional>

#include "common/threads.hpp"
#include "sequencing/level/anneal.hpp"
#include "sequencing/local/anneal.hpp"
#include "sequencing/local/greedy.hpp"
#include "sequencing/local/plateau.hpp"
#include "sequencing/portfolio/provers.hpp"

namespace taktline::sequencing {
namespace {

// In each phase all threads search locally, in rounds of doubling length, and the first works on
// the proof between its rounds. The phase for the cost ends in one slow cooling.
class RestrictedEngine {
 public:
  RestrictedEngine(const Day& day, Objective objective, const Mix* mix,
                   const SearchOptions& options, Budget& budget)
      : day_(day),
        objective_(objective),
        mix_(objective == Objective::kLevel ? nullptr : mix),
        options_(options),
        budget_(budget),
        tables_(day),
        prover_(day, beam_bytes()),
        beam_(beam_bytes()) {}

  RestrictedSolution run() {
    if (mix_) {
      stations_ = station_bounds(*mix_, day_.features | mix_->features);
      cost_bound_ = whole_bound(*mix_, stations_);
    }
    excess_bound_ = prover_.bound();
    start();
    // If the cost is settled before the excess, that gets its share of what is left again.
    do {
      const Excess before = excess_;
      const double used = budget_.share_used();
      const bool shares = mix_ && objective_ == Objective::kExcess;
      search(false, shares ? used + (1 - used) * kTuned.excess_share : HUGE_VAL);
      if (!has_cost() || !keeps_rules()) break;
      if (excess_ < before) beam_ = WideningBeam(beam_bytes());
      search(true, HUGE_VAL);
    } while (excess_ > excess_bound_ && !budget_.expired() && budget_.share_used() < 1);
    return {sequence_, excess_bound_, cost_bound_, moves_};
  }

 private:
  static constexpr RestrictedParameters kTuned = kRestricted;

  std::size_t beam_bytes() const { return options_.memory_bytes / 2; }
  bool has_cost() const { return mix_ || objective_ == Objective::kLevel; }
  // The least excess that is no answer.
  Excess barred() const { return objective_ == Objective::kExcess ? kBreach : 1; }
  bool keeps_rules() const { return excess_ < barred(); }

  void start() {
    Meter meter(budget_);
    Sequence wanted = spread(day_.demands);
    if (objective_ == Objective::kLevel && excess_bound_ == 0 &&
        kAssignmentBound.supports(day_.features)) {
      offer(greedy(day_, wanted, Preference::kInOrder, meter));
      if (assign()) wanted = level_->sequence();
      if (level_->done()) offer(wanted);
    }
    if (has_cost()) offer(greedy(day_, wanted, Preference::kInOrder, meter));
    if (!over_) offer(greedy(day_, wanted, Preference::kHardFirst, meter));
  }

  bool assign() {
    level_.emplace(day_);
    for (Work turn = kTuned.assignment_turn;
         !level_->done() && !budget_.expired() && budget_.share_used() < kTuned.assignment_share;) {
      const Time before = level_->bound();
      Meter meter(budget_, turn);
      level_->advance(meter);
      // A path that is cut off begins again.
      if (level_->bound() == before) turn *= 2;
      raise(cost_bound_, level_->bound());
    }
    return level_->done();
  }

  // Until the phase is over, or that share of the budget is gone and the rules that bind are kept.
  void search(bool for_cost, double share) {
    for_cost_ = for_cost;
    update();
    if (over_ || budget_.expired()) return;
    const double from = budget_.share_used();
    const Sequence start = sequence_;
    const auto going = [&] { return !over_ && !(keeps_rules() && budget_.share_used() >= share); };
    const auto play_round = [&](LocalSearch& local, int round, bool proves) {
      Meter meter(budget_, kUnlimited, &over_);
      const int bursts = 4 << std::min(round, 24);
      for (int done = 1; done <= bursts && going() && !meter.spend(1); ++done) {
        burst(local, static_cast<double>(done) / bursts, meter);
      }
      if (proves && going()) prove(meter.spent() + bursts);
    };
    const std::unique_ptr<LocalSearch> first = make_local(start, options_.seed);
    const int solo_rounds =
        day_.units <= kOverloadSearch.solo_units ? kOverloadSearch.solo_rounds : 0;
    for (int round = 0; round < solo_rounds; ++round) play_round(*first, round, true);
    run_parallel(over_ ? 1 : options_.threads, budget_, [&](int index) {
      const auto own = index > 0 ? make_local(start, scramble(options_.seed) + index) : nullptr;
      LocalSearch& local = own ? *own : *first;
      const auto settling = [&] {
        return for_cost_ && budget_.share_used() > from + (1 - from) * kTuned.rounds_share;
      };
      for (int round = solo_rounds; going() && !budget_.expired() && !settling(); ++round) {
        play_round(local, round, index == 0);
      }
      if (for_cost_) cool(local, index);
      moves_ += local.moves();
    });
  }

  // A beam may have found what this thread's search cannot reach, so it then begins from there.
  void cool(LocalSearch& own, int index) {
    std::unique_lock lock(mutex_);
    const Sequence start = index == 0 && !over_ ? sequence_ : Sequence();
    lock.unlock();
    const auto fresh =
        start.empty() || start == own.best() ? nullptr : make_local(start, options_.seed + 1);
    Meter meter(budget_, kUnlimited, &over_);
    const double from = budget_.share_used();
    while (!meter.spend(1)) {
      burst(fresh ? *fresh : own,
            (budget_.share_used() - from) / (kOverloadSearch.cooled_share - from), meter);
    }
    if (fresh) moves_ += fresh->moves();
  }

  std::unique_ptr<LocalSearch> make_local(const Sequence& start, std::uint64_t seed) const {
    if (!for_cost_) return std::make_unique<PlateauSearch>(tables_, start, seed);
    if (mix_) return std::make_unique<Annealer>(*mix_, start, seed, &tables_);
    return std::make_unique<LevelAnnealer>(tables_, start, seed);
  }

  void burst(LocalSearch& local, double stage, Meter& meter) {
    local.burst(stage, for_cost_ ? cost_bound_ : excess_bound_, meter);
    meter.iterate();  // so that a limit on them ends a search that has no move left to price
    const Score score = local.best_score();
    if (!for_cost_) {
      if (score.excess < excess_) offer(local.best());
    } else if (score < Score{excess_, cost_}) {
      offer(local.best(), score);
    }
  }

  void prove(Work effort) {
    Meter meter(budget_, kUnlimited, &over_);
    std::unique_lock lock(mutex_);
    const Sequence best = sequence_;
    const Score score{excess_, cost_};
    lock.unlock();
    if (!for_cost_) {
      // The longer a proof has eluded it, the less it is likely to come.
      const double usual = effort < kTuned.early_work ? kTuned.early_effort : kTuned.late_effort;
      const double share = day_.units <= kTuned.small_units ? kTuned.small_effort : usual;
      effort = static_cast<Work>(static_cast<double>(effort) * share);
      const Sequence found = prover_.advance(best, std::min(score.excess, barred()), effort, meter);
      if (!found.empty()) offer(found);
      return raise(excess_bound_, prover_.bound());
    }
    effort *= kOverloadSearch.proof_effort;
    for (; solved_stations_ < stations_.size(); ++solved_stations_) {
      if (meter.spent() > effort || meter.spend(day_.units)) return;
      stations_[solved_stations_].solve(meter);
      raise(cost_bound_, whole_bound(*mix_, stations_));
    }
    if (over_ || (!mix_ && !(level_ && level_->done()))) return;
    prover_.solve_rules(meter);
    const BeamGoal goal{prover_.rules(),           score.excess, mix_, stations_,
                        mix_ ? nullptr : &*level_, score.cost};
    if (!beam_.afford(day_, goal, effort)) return;
    const BeamResult found = beam_.run(day_, goal, meter);
    if (!found.sequence.empty()) offer(found.sequence);
    raise(cost_bound_, found.bound);
  }

  void offer(const Sequence& sequence) {
    const Time cost = mix_ ? overload(*mix_, sequence) : has_cost() ? deviation(day_, sequence) : 0;
    offer(sequence, {excess(day_, sequence), cost});
  }

  void offer(const Sequence& sequence, Score score) {
    const std::lock_guard lock(mutex_);
    if (!sequence_.empty() && score >= Score{excess_, cost_}) return;
    sequence_ = sequence;
    excess_ = score.excess;
    cost_ = score.cost;
    update();
  }

  void raise(std::atomic<Time>& bound, Time value) {
    const std::lock_guard lock(mutex_);
    bound = std::max<Time>(bound, value);
    update();
  }

  void update() {
    const bool by_excess = objective_ == Objective::kExcess;
    budget_.report(!keeps_rules() ? kNoValue
                   : by_excess    ? excess_.load()
                                  : cost_.load(),
                   by_excess ? excess_bound_ % kBreach : cost_bound_.load());
    over_ = for_cost_ ? cost_ <= cost_bound_ : excess_bound_ >= std::min<Excess>(excess_, barred());
  }

  const Day& day_;
  const Objective objective_;
  const Mix* const mix_;
  const SearchOptions& options_;
  Budget& budget_;
  const SideTables tables_;
  bool for_cost_ = false;  // the phase

  std::mutex mutex_;  // guards the sequence, and changes to the four values
  Sequence sequence_;
  std::atomic<Time> excess_{kMostCost}, cost_{0}, excess_bound_{0}, cost_bound_{0};
  std::atomic<bool> over_{false};
  std::atomic<std::int64_t> moves_{0};

  // For the first thread alone.
  ExcessProver prover_;
  WideningBeam beam_;
  std::optional<LevelAssignment> level_;
  std::vector<StationBound> stations_;
  std::size_t solved_stations_ = 0;
};

}  // namespace

RestrictedSolution solve_day(const Day& day, Objective objective, const Mix* mix,
                             const SearchOptions& options, Budget& budget) {
  require(mix ? mix->demands == day.demands : objective != Objective::kOverload,
          "the mix is not the day's");
  return RestrictedEngine(day, objective, mix, options, budget).run();
}

}  // namespace taktline::sequencing

#include "balancing/straight/rebalance/rebalance.hpp"

#include <cmath>
#include <mutex>
#include <numeric>

#include "balancing/drivers/shortlist.hpp"
#include "balancing/straight/preprocess/partners.hpp"
#include "balancing/straight/rebalance/beam.hpp"
#include "balancing/straight/rebalance/conflicts.hpp"
#include "balancing/straight/rebalance/mending.hpp"
#include "balancing/straight/rebalance/parameters.hpp"
#include "balancing/straight/rebalance/splice.hpp"
#include "common/threads.hpp"

namespace taktline::balancing::straight {
namespace {

// The searches take turns. Two build balances: a mender that starts from today's balance, and
// widening heuristic beams. Another mender goes on from the best balance.
// Beams that admit no more moves than the bound raise it when they come up empty.
class Rebalancer {
 public:
  Rebalancer(const std::vector<Home>& homes, int enough, const SearchOptions& options,
             Budget& budget)
      : homes_(homes), enough_(enough), options_(options), budget_(budget), random_(options.seed) {
    for (const Home& home : homes) total_ += home.count;
  }

  void offer(const Balance& balance) {
    if (balance.empty()) return;
    const int moves = total_ - match_stations(homes_, balance).kept;
    if (moves > moves_) return;  // on a tie, mending gets a new start
    moves_ = moves;
    best_ = balance;
  }

  // With no balance in hand, a bound of more moves than tasks proves that there is none.
  bool done() const {
    return bound_ >= std::min(moves_, total_ + 1) ||
           (enough_ != kAny && (moves_ <= enough_ || bound_ > enough_));
  }
  Solution solution() const { return {best_, bound_ > total_ ? kInfeasible : bound_}; }

  void run(const Goal& goal) {
    Meter meter(budget_);
    const Work cover_steps = kRebalancing.cover_steps * goal.instance.line.size();
    bound_ = conflict_bound(goal.instance, homes_, cover_steps, meter);
    std::vector<Restarts> menders;
    for (int thread = 0; thread < options_.threads; ++thread) {
      menders.emplace_back(goal.instance.graph, goal.instance.cycle, goal.stations, homes_);
    }
    work(goal, menders[0], kRebalancing.solo_steps);
    if (done()) return;
    run_parallel(options_.threads, budget_,
                 [&](int thread) { work(goal, menders[thread], kUnlimited); });
  }

 private:
  enum Arm { kFromToday, kFromBest, kProve, kBeam, kArms };

  // All that a turn needs of the shared state, so that it can run without the lock.
  struct Job {
    Arm arm;
    RebalanceSettings beam;
    Balance best;
    int enough;
  };

  double share(Arm arm, int tasks) const {
    if (arm == kProve) {
      const bool in_sight = tasks <= kRebalancing.provable_line &&
                            (best_.empty() || moves_ - bound_ <= kRebalancing.proof_in_sight);
      return in_sight ? kRebalancing.near_proof_share : kRebalancing.far_proof_share;
    }
    if (arm == kFromBest) return best_.empty() ? 0 : kRebalancing.mending_share;
    return arm == builder_ ? kRebalancing.leading_share : 1;
  }

  Arm next_arm(int tasks) const {
    constexpr std::array kAll{kFromToday, kFromBest, kProve, kBeam};
    return *std::ranges::min_element(kAll, {}, [&](Arm arm) {
      const double part = share(arm, tasks);
      return part == 0 ? HUGE_VAL : static_cast<double>(spent_[arm]) / part;
    });
  }

  // `mender` is the thread's own, which goes on from one turn to the next.
  void work(const Goal& goal, Restarts& mender, Work effort) {
    const int tasks = goal.instance.line.size();
    std::unique_lock lock(mutex_);
    while (!done() && std::reduce(spent_.begin(), spent_.end()) < effort) {
      const Arm arm = next_arm(tasks);
      Random random(random_.next());
      const double growth =
          std::pow(kRebalancing.growth, std::min(turns_[arm]++, kRebalancing.growing_turns));
      const Job job{arm, draw(goal, arm, growth, random), best_, std::max(enough_, bound_)};
      lock.unlock();

      const auto mending_steps = static_cast<Work>(
          std::min(kRebalancing.most_mending_steps, kRebalancing.mending_steps * growth));
      Meter meter(budget_, arm <= kFromBest ? mending_steps * tasks : kUnlimited, &over_);
      const RebalanceResult result = run_job(goal, job, mender, random, meter);
      const bool expired = budget_.expired() || !budget_.take_iteration();

      lock.lock();
      spent_[arm] += meter.spent() + tasks;
      take(goal.instance.line, job, result);
      budget_.report(best_.empty() ? kNoValue : moves_, bound_);
      over_ = done();
      if (expired) return;
    }
  }

  RebalanceResult run_job(const Goal& goal, const Job& job, Restarts& mender, Random& random,
                          Meter& meter) const {
    if (job.arm == kFromToday) return {mender.run(job.enough, random, meter), false};
    if (job.arm == kFromBest) {
      Mender once(goal.instance.graph, goal.instance.cycle, goal.stations, homes_, job.best, random,
                  meter);
      return {once.run(job.enough, random, meter), false};
    }
    return rebalance_beam(goal, homes_, job.beam, meter);
  }

  void take(const Line& line, const Job& job, const RebalanceResult& result) {
    if (!result.balance.empty()) {
      const int before = moves_;
      Balance joined = best_.empty() ? Balance{} : splice(homes_, best_, result.balance);
      offer(result.balance);
      if (!joined.empty()) close_gaps(line, joined);
      offer(joined);
      if (moves_ < before && (job.arm == kFromToday || job.arm == kBeam)) builder_ = job.arm;
      if (job.arm == kBeam) good_price_ = job.beam.idle_price;
    }
    if (result.complete) {
      bound_ = std::max(bound_, std::min(moves_, total_ - job.beam.least_kept + 1));
    }
    if (job.arm == kProve) {
      // The bound is raised in strides that double while that is easy.
      turns_[kProve] -= result.complete || stride_ > 1;
      stride_ = result.complete ? std::min(2 * stride_, total_) : 1;
    }
  }

  RebalanceSettings draw(const Goal& goal, Arm arm, double growth, Random& random) const {
    const Line& line = goal.instance.line;
    const int most_moves =
        std::min({total_, moves_ - 1, arm == kProve ? bound_ + stride_ - 1 : total_});
    // The less idle time the line may have, the more moves it is worth to avoid some.
    const double idle = 1 - static_cast<double>(line.total) /
                                static_cast<double>(goal.instance.cycle * goal.stations);
    const double price =
        good_price_ > 0 && random.below(kRebalancing.fresh_price_every) > 0
            ? good_price_ * std::pow(kRebalancing.price_drift, random.between(-1, 1))
            : std::pow(10, random.between(kRebalancing.least_price_exponent,
                                          kRebalancing.most_price_exponent)) /
                  (std::max(0.0, idle) + kRebalancing.least_idle);
    const double heuristic_steps =
        std::min(kRebalancing.most_heuristic_steps,
                 kRebalancing.first_beam_steps * growth * growth / goal.stations);
    return {.direction = kDirections[random.below(kReversal.supports(line) ? 2 : 1)],
            .least_kept = total_ - most_moves,
            .width = static_cast<int>(
                std::min<double>(widest_beam(line.size()), kRebalancing.first_width * growth)),
            .steps = static_cast<Work>(arm == kProve ? kRebalancing.least_proof_steps +
                                                           kRebalancing.proof_steps * growth
                                                     : heuristic_steps),
            .idle_price = price,
            .heuristic = arm != kProve};
  }

  const std::vector<Home>& homes_;
  const int enough_;
  const SearchOptions& options_;
  Budget& budget_;
  int total_ = 0;
  std::atomic<bool> over_{false};

  std::mutex mutex_;  // guards all below while threads run
  Random random_;
  Balance best_;
  int moves_ = kNoStation, bound_ = 0, stride_ = 1;
  Arm builder_ = kFromToday;  // which of the two last found a better balance
  double good_price_ = 0;     // of the beam that last found a better balance
  std::array<Work, kArms> spent_{};
  std::array<int, kArms> turns_{};
};

}  // namespace

Solution fewest_moves(const Line& line, Time cycle, int stations, const std::vector<Home>& homes,
                      int most_moves, const Balance& start, const SearchOptions& options,
                      Budget& budget) {
  require_straight(line);
  if (!admits_each_alone(line, cycle)) return {{}, kInfeasible};
  Rebalancer rebalancer(homes, most_moves, options, budget);
  rebalancer.offer(start);
  if (rebalancer.done()) return rebalancer.solution();
  try {
    Meter meter(budget);
    const Graph graph(line, meter);
    Instance instance(graph, useful_cycle(line, cycle));
    tighten(instance, meter);
    rebalancer.run(Goal(instance, std::min(stations, line.most_stations)));
  } catch (const OutOfBudget&) {
    // The start stands.
  }
  return rebalancer.solution();
}

}  // namespace taktline::balancing::straight

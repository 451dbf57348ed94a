#include "balancing/straight/rebalance/rebalance.hpp"

#include "balancing/drivers/move_count.hpp"
#include "balancing/drivers/turns.hpp"
#include "balancing/straight/preprocess/partners.hpp"
#include "balancing/straight/rebalance/beam.hpp"
#include "balancing/straight/rebalance/conflicts.hpp"
#include "balancing/straight/rebalance/mending.hpp"
#include "balancing/straight/rebalance/parameters.hpp"
#include "balancing/straight/rebalance/splice.hpp"

namespace taktline::balancing::straight {
namespace {

struct MoveSnapshot {
  RebalanceSettings beam;
  Balance best;
  int enough;  // moves, at which a mender stops
};

// Two of its methods build balances: a mender that starts from today's balance, and heuristic beams
// that widen. Another mender goes on from the best balance. The beams that prove allow no more
// moves than the bound, and raise it when they come up empty.
class Rebalancer final : public TurnTaking<MoveSnapshot, RebalanceResult> {
 public:
  Rebalancer(const Goal& goal, MoveCount& moves, Balance& best, const SearchOptions& options,
             Budget& budget)
      : TurnTaking(kMethods, options.seed, options.threads, budget),
        goal_(goal),
        line_(goal.instance.line),
        moves_(moves),
        best_(best) {
    for (int thread = 0; thread < options.threads; ++thread) {
      menders_.emplace_back(goal.instance.graph, goal.instance.cycle, goal.stations, moves.homes);
    }
  }

  void run() {
    take_turns(kUnlimited, [&] { moves_.report(budget_); });
  }
  bool done() const override { return moves_.done(); }
  int bound() const override { return moves_.bound; }

 private:
  enum Method { kFromToday, kFromBest, kProve, kBeam, kMethods };

  double share(int method) const override {
    if (method == kProve) {
      const bool in_sight =
          line_.size() <= kRebalancing.provable_line &&
          (best_.empty() || moves_.best - moves_.bound <= kRebalancing.proof_in_sight);
      return in_sight ? kRebalancing.near_proof_share : kRebalancing.far_proof_share;
    }
    if (method == kFromBest) return best_.empty() ? 0 : kRebalancing.mending_share;
    return method == builder_ ? kRebalancing.leading_share : 1;
  }

  MoveSnapshot prepare(Turn& turn) override {
    const int turns = std::min(accounts_[turn.method].turns, kRebalancing.growing_turns);
    const double growth = std::pow(kRebalancing.growth, turns);
    if (turn.method == kFromToday || turn.method == kFromBest) {
      const double steps =
          std::min(kRebalancing.most_mending_steps, kRebalancing.mending_steps * growth);
      turn.steps = static_cast<Work>(steps) * line_.size();
      turn.stops_at_steps = true;
    }
    return {draw_beam(turn.method == kProve, growth, turn.random), best_,
            std::max(moves_.enough, moves_.bound)};
  }

  RebalanceSettings draw_beam(bool proving, double growth, Random& random) const {
    const int most_moves =
        std::min(moves_.best - 1, proving ? moves_.bound + stride_ - 1 : moves_.total);
    // The less idle time the line may have, the more moves it is worth to avoid some.
    const double idle = 1 - static_cast<double>(line_.total) /
                                static_cast<double>(goal_.instance.cycle * goal_.stations);
    const double price =
        good_price_ > 0 && random.below(kRebalancing.fresh_price_every) > 0
            ? good_price_ * std::pow(kRebalancing.price_drift, random.between(-1, 1))
            : std::pow(10, random.between(kRebalancing.least_price_exponent,
                                          kRebalancing.most_price_exponent)) /
                  (std::max(0.0, idle) + kRebalancing.least_idle);
    const double steps =
        proving ? kRebalancing.least_proof_steps + kRebalancing.proof_steps * growth
                : std::min(kRebalancing.most_heuristic_steps,
                           kRebalancing.first_beam_steps * growth * growth / goal_.stations);
    const double width =
        std::min<double>(widest_beam(line_.size()), kRebalancing.first_width * growth);
    return {.direction = kDirections[random.below(kReversal.supports(line_) ? 2 : 1)],
            .least_kept = moves_.total - most_moves,
            .width = static_cast<int>(width),
            .steps = static_cast<Work>(steps),
            .idle_price = price,
            .heuristic = !proving};
  }

  RebalanceResult play(Turn& turn, const MoveSnapshot& snapshot, Meter& meter) override {
    RebalanceResult result;
    if (turn.method == kFromToday) {
      result.balance = menders_[turn.thread].run(snapshot.enough, turn.random, meter);
    } else if (turn.method == kFromBest) {
      Mender once(goal_.instance.graph, goal_.instance.cycle, goal_.stations, moves_.homes,
                  snapshot.best, turn.random, meter);
      result.balance = once.run(snapshot.enough, turn.random, meter);
    } else {
      result = rebalance_beam(goal_, moves_.homes, snapshot.beam, meter);
    }
    meter.spend(line_.size());  // for taking the result in
    return result;
  }

  void take(const Turn& turn, const MoveSnapshot& snapshot, RebalanceResult result) override {
    if (!result.balance.empty()) {
      const int before = moves_.best;
      Balance joined = best_.empty() ? Balance{} : splice(moves_.homes, best_, result.balance);
      offer(std::move(result.balance));
      if (!joined.empty()) {
        close_gaps(line_, joined);
        offer(std::move(joined));
      }
      if (moves_.best < before && (turn.method == kFromToday || turn.method == kBeam))
        builder_ = turn.method;
      if (turn.method == kBeam) good_price_ = snapshot.beam.idle_price;
    }
    if (result.complete) moves_.searched_all(snapshot.beam.least_kept);
    if (turn.method == kProve) {
      // The bound is raised in strides that double while that is easy. The beams widen only after
      // one of them has failed at a single move.
      accounts_[kProve].turns -= result.complete || stride_ > 1;
      stride_ = result.complete ? std::min(2 * stride_, moves_.total) : 1;
    }
  }

  // A balance with as many moves as the best replaces it, which gives the mending a new start.
  void offer(Balance balance) {
    const int moves = moves_.moves_of(balance);
    if (moves > moves_.best) return;
    moves_.best = moves;
    best_ = std::move(balance);
  }

  const Goal& goal_;
  const Line& line_;
  MoveCount& moves_;
  Balance& best_;
  std::vector<Restarts> menders_;  // by thread; each goes on from one turn to the next
  int stride_ = 1;
  int builder_ = kFromToday;  // which of the two builders last found a better balance
  double good_price_ = 0;     // of the beam that last found a better balance
};

}  // namespace

Solution fewest_moves(const Line& line, Time cycle, int stations, const std::vector<Home>& homes,
                      int most_moves, const Balance& start, const SearchOptions& options,
                      Budget& budget) {
  require_straight(line);
  if (!admits_each_alone(line, cycle)) return {{}, kInfeasible};
  MoveCount moves(homes, most_moves);
  Balance best = start;
  if (!start.empty()) moves.best = moves.moves_of(start);
  if (moves.done()) return {best, moves.final_bound()};
  try {
    Meter meter(budget);
    const Graph graph(line, meter);
    Instance instance(graph, useful_cycle(line, cycle));
    tighten(instance, meter);
    moves.bound = conflict_bound(instance, homes, kRebalancing.cover_steps * line.size(), meter);
    Rebalancer(Goal(instance, std::min(stations, line.most_stations)), moves, best, options, budget)
        .run();
  } catch (const OutOfBudget&) {
    // The start stands.
  }
  return {best, moves.final_bound()};
}

}  // namespace taktline::balancing::straight

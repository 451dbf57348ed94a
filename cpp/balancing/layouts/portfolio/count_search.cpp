#include "balancing/layouts/portfolio/count_search.hpp"

#include "balancing/layouts/bounds/counting.hpp"
#include "balancing/layouts/local/improve.hpp"
#include "balancing/layouts/local/windows.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "balancing/layouts/search/beam.hpp"

namespace taktline::balancing::layouts {

CountSearch::CountSearch(SharedInstance instance, Count count, Cost caps, int enough,
                         const SearchOptions& options, Budget& budget, int parts)
    : TurnTaking(kMethods, options.seed ^ scramble(instance->cycle.load), options.threads, budget),
      line_(instance->line),
      count_(count),
      caps_(caps),
      enough_(enough),
      options_(options),
      reversible_(kReversal.supports(line_)),
      straight_suits_(line_.size() <= kShares.straight_tasks && StraightSource::suits(*instance) &&
                      (count != &Cost::stations || instance->most_operators == 1)),
      memory_(key_words(instance->graph), options, budget, parts),
      instance_(std::move(instance)),
      low_(least_count(*instance_, caps, count, 0)) {}

void CountSearch::start_greedily() {
  for (const Direction direction : kDirections) {
    if (done()) return;
    if (direction == kBackward && (!reversible_ || (!best_.empty() && budget_.expired()))) return;
    Meter meter = Meter::endless();
    const Goal goal(*instance_, caps_, direction);
    BeamSettings settings = greedy_beam(goal, count_);
    offer(beam_search(goal, settings, meter));
    if (!best_.empty() || !line_.pinned || settings.operator_price == 0) continue;
    // The pass may have missed a deadline because it saved on operators.
    settings.operator_price = 0;
    offer(beam_search(goal, settings, meter));
  }
}

Cost CountSearch::caps_at(int count) const {
  Cost caps = caps_;
  caps.*count_ = count;
  return caps;
}

// Drops a cap on the operators that no balance could exceed, since it would only make a beam save
// on them.
Cost CountSearch::loosest_caps() const {
  Cost caps = caps_;
  if (caps.operators >= line_.size() * line_.layout.most_operators() && caps.shared == kNoCap) {
    caps.operators = kNoCap;
  }
  return caps;
}

double CountSearch::share(int method) const {
  return usual_share(method) * (method == winner_ ? kShares.winner_factor : 1);
}

double CountSearch::usual_share(int method) const {
  const Account& own = accounts_[method];
  const int tasks = line_.size(), stations = best_.empty() ? std::max(1, low_) : cost_.stations;
  const double tasks_a_station = static_cast<double>(tasks) / stations;
  switch (method) {
    case kBeam:
      return kShares.beam;
    case kExactForward:
    case kExactBackward: {
      const bool hopeful = own.progress * static_cast<double>(spent_) >
                           kShares.hopeful * static_cast<double>(own.spent);
      const double each = hopeful ? kShares.exact_hopeful : kShares.exact;
      // Where the line can be filled from the front only, that search has the share of both.
      return reversible_ ? each : method == kExactForward ? 2 * each : 0;
    }
    case kCovering:
      if (!own.available() || !kLoadPrices.supports(line_) || count_ == &Cost::shared) return 0;
      if (tasks > kCoveringProgram.most_tasks ||
          tasks_a_station > kCoveringProgram.most_tasks_a_station)
        return 0;
      return line_.restricted() ? kShares.covering_restricted : kShares.covering;
    case kBinPacking:
      if (!own.available() || !kOperatorPacking.supports(line_)) return 0;
      return tasks > kShares.packing_tasks * instance_->cycle.operators_for(line_.total)
                 ? 0
                 : kShares.bin_packing;
    case kAnnealing:
      return best_.empty() || line_.layout.crew > 1 ? 0 : kShares.annealing;
    case kWindows:
      if (best_.empty() || tasks <= kWindowing.short_line ||
          tasks_a_station > kWindowing.most_tasks_a_station)
        return 0;
      return line_.layout.crew > 1 || line_.pinned ? kShares.windows_crewed_or_pinned
                                                   : kShares.windows;
    case kRolling:
      if (!own.available() || !best_.empty()) return 0;
      return line_.pinned || line_.features.has(kTogether) ? kShares.rolling : 0;
    default:
      if (!own.available() || !straight_suits_) return 0;
      return line_.restricted() ? kShares.straight_restricted : kShares.straight;
  }
}

Work CountSearch::handicap(int) const { return kTurns.handicap * line_.size(); }

CountSnapshot CountSearch::prepare(Turn& turn) {
  const Account& account = accounts_[turn.method];
  const bool from_best = turn.method == kAnnealing || turn.method == kWindows;
  CountSnapshot snapshot{instance_, from_best ? best_ : Staffing{},
                         std::max(low_, std::min(enough_, wanted())), wanted(), 0};
  if (turn.method == kBeam) {
    const double widest = widest_beam(line_.size()) / instance_->most_operators + 1;
    snapshot.width =
        static_cast<int>(std::min(widest, std::pow(kTurns.width_growth, account.turns)));
    return snapshot;
  }
  const double growth = turn.method == kBinPacking ? kTurns.fresh_growth : kTurns.growth;
  turn.steps = std::max(kTurns.first * line_.size(),
                        static_cast<Work>(growth * static_cast<double>(account.spent)));
  const bool exact = turn.method == kExactForward || turn.method == kExactBackward;
  turn.stops_at_steps = exact || turn.method == kCovering || turn.method == kBinPacking;
  // At the bound an exact search prunes most. But while there is no balance, every other turn asks
  // whether there is one at all.
  if (exact && best_.empty() && account.turns % 2 == 0) snapshot.least = snapshot.most;
  if (exact) turn.proving = snapshot.least;
  return snapshot;
}

CountOutcome CountSearch::play(Turn& turn, const CountSnapshot& snapshot, Meter& meter) {
  const Instance& instance = *snapshot.instance;
  Random& random = turn.random;
  meter.spend(20 * line_.size());
  switch (turn.method) {
    case kBeam: {
      const Goal goal(instance, caps_at(snapshot.most),
                      reversible_ ? kDirections[random.below(2)] : kForward);
      return {beam_search(goal, draw_beam(goal, count_, snapshot.width, random), meter)};
    }
    case kExactForward:
    case kExactBackward: {
      const Goal goal(instance, caps_at(snapshot.least),
                      turn.method == kExactForward ? kForward : kBackward);
      ExactResult result = exact_search(goal, memory_, turn.alone ? nullptr : &random, meter);
      return {.staffing = std::move(result.staffing),
              .bound = result.refuted ? snapshot.least + 1 : 0,
              .progress = result.progress};
    }
    case kCovering:
      if (!covering_)
        covering_.emplace(instance, instance.most_operators > 1 ? count_ : &Cost::operators);
      if (!covering_->improve(meter)) return {};
      return {.measure = covering_->measure(), .progress = 1};
    case kBinPacking: {
      Measure measure = operator_packing(instance, meter);
      return {.measure = std::move(measure), .progress = meter.stopped() ? 0.0 : 1.0};
    }
    case kAnnealing: {
      const Goal goal(instance, caps_at(snapshot.most), kForward);
      return {gather_idle_time(goal, count_, snapshot.best, turn.steps, random, meter)};
    }
    case kWindows:
      return {rebuild_windows(instance, count_, caps_, snapshot.best, turn.steps, random, meter)};
    case kRolling: {
      const Goal goal(instance, loosest_caps(), kForward);
      return {run_rolling_beams(goal, furthest_, turn.steps, random, meter)};
    }
    default:
      return play_straight(turn.steps, snapshot, meter);
  }
}

CountOutcome CountSearch::play_straight(Work steps, const CountSnapshot& snapshot, Meter& meter) {
  try {
    const Cost caps = caps_at(snapshot.most);
    const int most = std::min(caps.operators, caps.stations);
    // A straight balance has no shared stations, so for that count any will do.
    const int enough = count_ == &Cost::shared ? most : snapshot.least;
    if (!straight_) straight_.emplace(*snapshot.instance, enough, most, options_, budget_);
    Staffing staffing = straight_->improve(steps);
    meter.spend(steps);
    return {.staffing = std::move(staffing), .progress = straight_->done() ? 1.0 : 0.0};
  } catch (const OutOfBudget&) {
    return {};
  }
}

void CountSearch::take(const Turn& turn, const CountSnapshot&, CountOutcome outcome) {
  if (turn.alone) accounts_[turn.method].progress = outcome.progress;
  if (outcome.measure) {
    // Other threads may be reading the instance, so a copy gets the measure.
    const auto stronger = std::make_shared<Instance>(*instance_);
    if (turn.method == kCovering) {
      stronger->add_prices(std::move(*outcome.measure));
    } else {
      stronger->add_measures({std::move(*outcome.measure)});
    }
    instance_ = stronger;
    if (!done()) outcome.bound = least_count(*stronger, caps_, count_, low_);
  }
  keep_better(std::move(outcome.staffing), turn.method);
  low_ = std::max(low_, outcome.bound);
}

void CountSearch::keep_better(Staffing staffing, int method) {
  if (staffing.empty()) return;
  const Cost cost = cost_of(line_, instance_->cycle, staffing);
  const bool better = cost.within(caps_at(wanted()));
  if (better) winner_ = method;
  // Windows gather idle time from turn to turn, so what they leave is kept on a tie too.
  if (better || (method == kWindows && cost.within(caps_at(wanted() + 1)))) {
    best_ = std::move(staffing);
    cost_ = cost;
  }
}

}  // namespace taktline::balancing::layouts

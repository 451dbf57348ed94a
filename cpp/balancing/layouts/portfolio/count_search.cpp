#include "balancing/layouts/portfolio/count_search.hpp"

#include <cmath>

#include "balancing/drivers/shortlist.hpp"
#include "balancing/layouts/bounds/counting.hpp"
#include "balancing/layouts/local/improve.hpp"
#include "balancing/layouts/local/windows.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "balancing/layouts/search/beam.hpp"
#include "common/threads.hpp"

namespace taktline::balancing::layouts {

CountSearch::CountSearch(SharedInstance instance, Count count, Cost caps, int enough,
                         const SearchOptions& options, Budget& budget, int parts)
    : line_(instance->line),
      count_(count),
      caps_(caps),
      enough_(enough),
      options_(options),
      budget_(budget),
      reversible_(kReversal.supports(line_)),
      memory_(key_words(instance->graph), options, budget, parts),
      random_(options.seed ^ scramble(instance->cycle.load)),
      instance_(std::move(instance)),
      low_(least_count(*instance_, caps, count, 0)),
      workers_(options.threads) {
  const bool for_tie = count == &Cost::shared;
  accounts_[kFromLast].finished = !reversible_;
  accounts_[kCovering].finished =
      !kLoadPrices.supports(line_) || line_.size() > kCoveringProgram.most_tasks || for_tie;
  accounts_[kPacking].finished = !kOperatorPacking.supports(line_);
  accounts_[kWindows].finished = line_.size() <= kWindowing.tasks.middle / 2;
  accounts_[kRolling].finished = !line_.pinned && !line_.features.has(Feature::kTogether);
  accounts_[kAnnealing].finished = line_.layout.crew > 1;
  accounts_[kStraight].finished = line_.size() > kTuned.straight_tasks ||
                                  !StraightSource::suits(*instance_) ||
                                  (count == &Cost::stations && instance_->most_operators > 1);
}

void CountSearch::offer(Staffing staffing) { take({std::move(staffing)}, kArms); }

void CountSearch::start_greedily() {
  for (const Direction direction : kDirections) {
    if (done() ||
        (direction == kBackward && (!reversible_ || (!best_.empty() && budget_.expired()))))
      return;
    Meter meter = Meter::endless();
    const Goal goal(*instance_, caps_, direction);
    BeamSettings settings = greedy_beam(goal, count_);
    offer(beam_search(goal, settings, meter));
    if (!best_.empty() || !line_.pinned || settings.operator_price == 0) continue;
    // Sparing operators may have missed a deadline.
    settings.operator_price = 0;
    offer(beam_search(goal, settings, meter));
  }
}

void CountSearch::run(Work effort, const std::function<void()>& changed) {
  changed_ = changed;
  if (!budget_.expired()) work(workers_[0], std::min(effort, kTuned.solo_work));
  if (!done() && spent_ < effort && !budget_.expired()) {
    run_parallel(options_.threads, budget_, [&](int index) { work(workers_[index], effort); });
  }
  changed_ = {};
}

Cost CountSearch::caps_at(int count) const {
  Cost caps = caps_;
  caps.*count_ = count;
  return caps;
}

// A cap on the operators that no balance could exceed only makes a beam sparing.
Cost CountSearch::loosest_caps() const {
  Cost caps = caps_;
  if (caps.operators >= line_.size() * line_.layout.most_operators() && caps.shared == kNoCap)
    caps.operators = kNoCap;
  return caps;
}

Direction CountSearch::any_direction(Random& random) const {
  return reversible_ ? kDirections[random.below(2)] : kForward;
}

double CountSearch::share(Arm arm) const {
  const Account& own = accounts_[arm];
  if (own.finished) return 0;
  const int stations = best_.empty() ? std::max(1, low_) : cost_.stations;
  const double tasks_a_station = static_cast<double>(line_.size()) / stations;
  // These keep their state from turn to turn, or would only repeat each other.
  const bool busy = own.running > 0;
  switch (arm) {
    case kBeams:
      return kTuned.beam_share;
    case kFromFirst:
    case kFromLast: {
      // More goes to a search that is getting on.
      const bool hopeful =
          own.progress * static_cast<double>(spent_) > 0.05 * static_cast<double>(own.spent);
      return kTuned.exact_share * (hopeful ? 3 : 0.5) * (reversible_ ? 1 : 2);
    }
    case kCovering:
      if (busy || tasks_a_station > kCoveringProgram.most_tasks_a_station) return 0;
      return kTuned.covering_share * (line_.restricted() ? 1 : 0.1);
    case kPacking:
      return busy || line_.size() > 4 * instance_->cycle.operators_for(line_.total)
                 ? 0
                 : kTuned.packing_share;
    case kAnnealing:
      return best_.empty() ? 0 : kTuned.annealing_share;
    case kWindows:
      return best_.empty() || tasks_a_station > 4 * kWindowing.tasks.middle
                 ? 0
                 : kTuned.window_share * (line_.layout.crew > 1 || line_.pinned ? 4 : 1);
    case kRolling:
      return busy || !best_.empty() ? 0 : kTuned.rolling_share;
    default:
      return busy ? 0 : kTuned.straight_share * (line_.restricted() ? 4 : 1);
  }
}

CountSearch::Turn CountSearch::next_turn() {
  const Work first = kTuned.first_turn * line_.size();
  Arm arm = kBeams;
  double earliest = HUGE_VAL;
  for (int each = 0; each < kArms; ++each) {
    const double part =
        share(static_cast<Arm>(each)) * (each == winner_ ? kTuned.winner_factor : 1);
    if (part == 0) continue;
    const Account& account = accounts_[each];
    // A turn that is running counts as long as the last one, so that other threads see it.
    const double due =
        static_cast<double>(account.spent + account.running * account.last + first / 4) / part;
    if (due >= earliest) continue;
    earliest = due;
    arm = static_cast<Arm>(each);
  }
  Account& account = accounts_[arm];
  Work size = std::max(first, arm == kPacking ? 2 * account.spent : account.spent / 2);
  if (arm == kBeams) {
    const double widest = widest_beam(line_.size()) / instance_->most_operators + 1;
    size = static_cast<Work>(std::min(widest, std::pow(kTuned.beam_growth, account.turns)));
  } else {
    account.last = size;
  }
  ++account.turns;
  return {arm,
          size,
          account.running++ == 0,
          instance_,
          arm == kAnnealing || arm == kWindows ? best_ : Staffing{},
          std::max(low_, std::min(enough_, wanted())),
          wanted(),
          random_.next()};
}

void CountSearch::work(Worker& worker, Work effort) {
  std::unique_lock lock(mutex_);
  while (!done() && spent_ < effort) {
    Turn turn = next_turn();
    const bool exact = turn.arm == kFromFirst || turn.arm == kFromLast;
    // At the bound the search prunes most. Without a balance, there may be none at any count.
    if (exact && best_.empty() && accounts_[turn.arm].turns % 2) turn.least = turn.most;
    worker.stale = false;
    worker.proving = exact ? turn.least : kNoCap;
    lock.unlock();
    const bool open_ended = exact || turn.arm == kCovering || turn.arm == kPacking;
    Meter meter(budget_, open_ended ? turn.size : kUnlimited, &worker.stale);
    Outcome outcome = play(turn, meter);
    const bool expired = budget_.expired() || !budget_.take_iteration();
    lock.lock();
    Account& account = accounts_[turn.arm];
    --account.running;
    account.spent += account.last = meter.spent();
    account.finished = account.finished || outcome.finished;
    if (turn.alone) account.progress = outcome.progress;
    spent_ += meter.spent();
    take(std::move(outcome), turn.arm);
    if (expired) return;
  }
}

CountSearch::Outcome CountSearch::play(const Turn& turn, Meter& meter) {
  const Instance& instance = *turn.instance;
  Random random(turn.seed);
  meter.spend(20 * line_.size());
  switch (turn.arm) {
    case kBeams: {
      const Goal goal(instance, caps_at(turn.most), any_direction(random));
      return {
          beam_search(goal, draw_beam(goal, count_, static_cast<int>(turn.size), random), meter)};
    }
    case kCovering: {
      if (!covering_)
        covering_.emplace(instance, instance.most_operators > 1 ? count_ : &Cost::operators);
      const bool solved = covering_->improve(meter);
      return {.measure = solved ? std::optional(covering_->measure()) : std::nullopt,
              .finished = solved};
    }
    case kPacking: {
      Measure measure = operator_packing(instance, meter);
      return {.measure = std::move(measure), .finished = !meter.stopped()};
    }
    case kAnnealing:
      return {gather_idle_time(Goal(instance, caps_at(turn.most), kForward), count_, turn.best,
                               turn.size, random, meter)};
    case kWindows:
      return {rebuild_windows(instance, count_, caps_, turn.best, turn.size, random, meter)};
    case kRolling:
      return {run_rolling_beams(Goal(instance, loosest_caps(), kForward), furthest_, turn.size,
                                random, meter)};
    case kStraight:
      try {
        const int most = std::min(caps_at(turn.most).operators, caps_at(turn.most).stations);
        if (!straight_)
          straight_.emplace(instance, count_ == &Cost::shared ? most : turn.least, most, options_,
                            budget_);
        Staffing staffing = straight_->improve(turn.size);
        meter.spend(turn.size);
        return {.staffing = std::move(staffing), .finished = straight_->done()};
      } catch (const OutOfBudget&) {
        return {};
      }
    default:
      return decide_turn(turn, meter);
  }
}

CountSearch::Outcome CountSearch::decide_turn(const Turn& turn, Meter& meter) {
  const Goal goal(*turn.instance, caps_at(turn.least),
                  turn.arm == kFromFirst ? kForward : kBackward);
  ExactResult result =
      exact_search(goal, memory_, turn.alone ? std::nullopt : std::optional(turn.seed), meter);
  return {.staffing = std::move(result.staffing),
          .bound = result.refuted ? turn.least + 1 : 0,
          .progress = result.progress};
}

void CountSearch::take(Outcome outcome, Arm arm) {
  if (outcome.measure) {
    const auto stronger = std::make_shared<Instance>(*instance_);
    if (arm == kCovering) {
      stronger->add_prices(std::move(*outcome.measure));
    } else {
      stronger->add_measures({std::move(*outcome.measure)});
    }
    instance_ = stronger;
    if (!done()) outcome.bound = least_count(*stronger, caps_, count_, low_);
  }
  bool better = false;
  if (!outcome.staffing.empty()) {
    const Cost cost = cost_of(line_, instance_->cycle, outcome.staffing);
    better = cost.within(caps_at(wanted()));
    // Windows gather idle time from turn to turn, so what they leave is kept on a tie too.
    if (better || (arm == kWindows && cost.within(caps_at(wanted() + 1)))) {
      best_ = std::move(outcome.staffing);
      cost_ = cost;
    }
  }
  if (better) winner_ = arm;
  if (!better && outcome.bound <= low_) return;
  low_ = std::max(low_, outcome.bound);
  const bool over = done();
  for (Worker& worker : workers_) {
    if (over || worker.proving < low_) worker.stale = true;
  }
  if (changed_) changed_();
}

}  // namespace taktline::balancing::layouts

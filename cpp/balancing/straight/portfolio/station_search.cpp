#include "balancing/straight/portfolio/station_search.hpp"

#include <algorithm>

#include "balancing/straight/bounds/partner_matching.hpp"
#include "balancing/straight/local/anneal.hpp"
#include "balancing/straight/local/pairs.hpp"
#include "balancing/straight/portfolio/parameters.hpp"
#include "balancing/straight/preprocess/heads_tails.hpp"
#include "balancing/straight/preprocess/partners.hpp"
#include "common/threads.hpp"

namespace taktline::balancing::straight {

StationSearch::StationSearch(const Graph& graph, Time cycle, int enough, int most,
                             const SearchOptions& options, Budget& budget, int parts)
    : enough_(enough),
      most_(std::min(most, graph.line.most_stations)),
      options_(options),
      random_(options.seed ^ scramble(cycle)),
      memory_(std::make_shared<Memory>(graph.words, options, budget, parts)),
      instance_(std::make_shared<Instance>(graph, cycle)),
      low_(station_bound(*instance_)),
      portfolio_(graph.line.size()),
      threads_(options.threads) {}

void StationSearch::offer(Balance balance) { take({.balance = std::move(balance)}); }

void StationSearch::run(Work effort, Budget& budget, const std::function<void()>& changed) {
  changed_ = changed;
  if (!open(effort, budget)) return;
  work(threads_[0], std::min(effort, kTurns.solo_steps), budget);
  if (done() || spent_ >= effort || budget.expired()) return;
  run_parallel(options_.threads, budget, [&](int index) { work(threads_[index], effort, budget); });
}

// One narrow beam from each end settles most lines, before the dearer bounds are worked out.
bool StationSearch::open(Work effort, Budget& budget) {
  for (; opening_ < 2; ++opening_) {
    if (done() || spent_ >= effort) return false;
    Meter meter(budget);
    const BeamSettings settings =
        opening_beam(opening_ == 0 ? Directions::kForward : Directions::kBackward);
    offer(beam_search(Goal(*instance_, wanted()), settings, nullptr, meter));
    spent_ += meter.spent();
    if (meter.stopped()) return false;
  }
  return true;
}

void StationSearch::work(Thread& thread, Work effort, Budget& budget) {
  std::unique_lock lock(mutex_);
  if (!thread.squeeze) thread.squeeze.emplace(instance_->graph, instance_->cycle);
  while (!done() && spent_ < effort) {
    if (full_loads_ && !thread.covering) {
      thread.covering.emplace(full_loads_, instance_->line.size());
    }
    const Snapshot snapshot{
        instance_,      best_,          std::max(low_, std::min(enough_, most_)),
        wanted(),       random_.next(), thread.covering ? &*thread.covering : nullptr,
        *thread.squeeze};
    const Turn turn = portfolio_.next(
        {.bound = low_,
         .gap = snapshot.most - snapshot.least,
         .can_anneal = !best_.empty() && kInterchangeableStations.supports(instance_->line),
         .restricted = instance_->line.restricted(),
         .limited = instance_->dimensions() > 1,
         .tightened = instance_->partners != nullptr,
         .covered = full_loads_ != nullptr,
         .can_group = kGrouping.supports(instance_->line)});
    thread.stale = false;
    const bool exact = turn.method == Method::kExact || turn.method == Method::kGroups;
    thread.proving = exact ? snapshot.least : kNoStation;
    lock.unlock();
    const bool open_ended = turn.method != Method::kBeam && turn.method != Method::kAnnealing &&
                            turn.method != Method::kTighten;
    Meter meter(budget, open_ended ? turn.size : kUnlimited, &thread.stale);
    Outcome outcome = run_turn(turn, snapshot, meter);
    const bool expired = budget.expired() || !budget.take_iteration();
    lock.lock();
    portfolio_.finish(turn, meter.spent(), outcome.progress);
    spent_ += meter.spent();
    take(std::move(outcome));
    if (expired) return;
  }
}

StationSearch::Outcome StationSearch::run_turn(const Turn& turn, const Snapshot& snapshot,
                                               Meter& meter) {
  const Instance& instance = *snapshot.instance;
  Random random(snapshot.seed);
  meter.spend(4 * instance.line.size());
  const auto outcome_of = [&](ExactResult result) {
    return Outcome{.balance = std::move(result.balance),
                   .bound = result.verdict == Verdict::kDoesNotFit ? snapshot.least + 1 : 0,
                   .progress = result.progress};
  };
  if (turn.method == Method::kExact) {
    // At the bound the search prunes most, and either verdict is a step forward.
    return outcome_of(exact_search(Goal(instance, snapshot.least), turn.directions, *memory_,
                                   snapshot.covering, meter));
  }
  if (turn.method == Method::kAnnealing) {
    return {anneal_stations(instance, snapshot.best, snapshot.least, {}, turn.size, random, meter)};
  }
  if (turn.method == Method::kPairs) {
    return {pair_anew(instance, snapshot.best, snapshot.least, random, meter)};
  }
  if (turn.method == Method::kRepair) {
    return {
        snapshot.squeeze.run({snapshot.best, hint_, snapshot.least, snapshot.most}, random, meter)};
  }
  if (turn.method == Method::kBeam) {
    const Goal goal(instance, snapshot.most);
    const BeamSettings settings =
        draw_beam(goal, turn.directions, static_cast<int>(turn.size), random);
    return {beam_search(goal, settings, snapshot.covering, meter)};
  }
  try {
    if (turn.method == Method::kGroups) {
      return outcome_of(grouping_search(instance, snapshot.least, grouping_, meter));
    }
    Outcome outcome = strengthen(turn.method, instance, meter);
    outcome.progress = meter.stopped() ? 0 : 1;
    return outcome;
  } catch (const OutOfBudget&) {
    return {};
  }
}

StationSearch::Outcome StationSearch::strengthen(Method method, const Instance& instance,
                                                 Meter& meter) {
  if (method == Method::kBinPacking) {
    return {.measures = packing_measures(instance, meter)};
  }
  if (method == Method::kCovering) {
    const auto loads = list_loads(instance, *instance.partners, Listed::kFull, meter);
    if (!loads) return {};
    Measure measure = Covering(loads, instance.line.size()).whole_measure(meter);
    return {.measures = {std::move(measure)}, .full_loads = meter.stopped() ? nullptr : loads};
  }
  const auto tight = std::make_shared<Instance>(instance);
  tighten(*tight, meter);
  const int bound = station_bound(*tight);
  return {.bound = std::max(bound, partner_matching_bound(*tight, *tight->partners, bound, meter)),
          .instance = tight};
}

void StationSearch::take(Outcome outcome) {
  if (outcome.instance) instance_ = std::move(outcome.instance);
  if (outcome.full_loads) full_loads_ = std::move(outcome.full_loads);
  if (!outcome.measures.empty()) {
    const auto stronger = std::make_shared<Instance>(*instance_);
    stronger->add_measures(std::move(outcome.measures));
    outcome.bound = station_bound(*stronger);
    instance_ = stronger;
  }
  const bool better = !outcome.balance.empty() &&
                      (best_.empty() || count_stations(outcome.balance) < count_stations(best_));
  if (!better && outcome.bound <= low_) return;
  if (better) best_ = std::move(outcome.balance);
  low_ = std::max(low_, outcome.bound);
  const bool over = done();
  for (Thread& thread : threads_) {
    if (over || thread.proving < low_) thread.stale = true;
  }
  if (changed_) changed_();
}

}  // namespace taktline::balancing::straight

#include "balancing/straight/portfolio/station_search.hpp"

#include "balancing/straight/bounds/partner_matching.hpp"
#include "balancing/straight/local/anneal.hpp"
#include "balancing/straight/local/pairs.hpp"
#include "balancing/straight/portfolio/beam_settings.hpp"
#include "balancing/straight/preprocess/heads_tails.hpp"
#include "balancing/straight/preprocess/partners.hpp"

namespace taktline::balancing::straight {

StationSearch::StationSearch(const Graph& graph, Time cycle, int enough, int most,
                             const SearchOptions& options, Budget& budget, int parts)
    : TurnTaking(kTighten + 1, options.seed ^ scramble(cycle), options.threads, budget),
      line_(graph.line),
      enough_(enough),
      most_(std::min(most, line_.most_stations)),
      interchangeable_(kInterchangeableStations.supports(line_)),
      memory_(std::make_shared<Memory>(graph.words, options, budget, parts)),
      tools_(options.threads),
      instance_(std::make_shared<Instance>(graph, cycle)),
      low_(station_bound(*instance_)) {}

void StationSearch::offer(Balance balance) {
  if (!balance.empty() && (best_.empty() || count_stations(balance) < count_stations(best_))) {
    best_ = std::move(balance);
  }
}

void StationSearch::run(Work effort, const std::function<void()>& report) {
  // One narrow beam from each end settles most lines, before the dearer bounds are worked out.
  for (; opening_beams_ < 2; ++opening_beams_) {
    if (done() || opening_spent_ >= effort) return;
    Meter meter(budget_);
    const Directions end = opening_beams_ == 0 ? Directions::kForward : Directions::kBackward;
    offer(beam_search(Goal(*instance_, wanted()), opening_beam(end), nullptr, meter));
    opening_spent_ += meter.spent();
    if (report) report();
    if (meter.stopped()) return;
  }
  take_turns(effort - opening_spent_, report);
}

Directions StationSearch::directions_of(int method) {
  if (method == kExactForward || method == kBeamForward) return Directions::kForward;
  if (method == kExactBackward || method == kBeamBackward) return Directions::kBackward;
  return Directions::kBidirectional;
}

StationSnapshot StationSearch::prepare(Turn& turn) {
  const bool beam = is_beam(turn.method);
  if (!beam) turn.steps = turn_steps(turn.method);
  turn.stops_at_steps = !beam && turn.method != kAnnealing && turn.method != kTighten;
  // At the bound an exact search prunes most, and either verdict is a step forward.
  if (is_exact(turn.method) || turn.method == kGroups) turn.proving = least();
  return {instance_, full_loads_, best_, least(), wanted(), beam ? beam_width(turn.method) : 0};
}

StationOutcome StationSearch::play(Turn& turn, const StationSnapshot& snapshot, Meter& meter) {
  const Instance& instance = *snapshot.instance;
  Tools& tools = tools_[turn.thread];
  if (snapshot.full_loads && !tools.covering)
    tools.covering.emplace(snapshot.full_loads, line_.size());
  Covering* const covering = tools.covering ? &*tools.covering : nullptr;
  meter.spend(4 * line_.size());
  const auto outcome_of = [&](ExactResult result) {
    return StationOutcome{.balance = std::move(result.balance),
                          .bound = result.verdict == Verdict::kDoesNotFit ? snapshot.least + 1 : 0,
                          .progress = result.progress};
  };

  if (is_exact(turn.method)) {
    const Goal goal(instance, snapshot.least);
    return outcome_of(exact_search(goal, directions_of(turn.method), *memory_, covering, meter));
  }
  if (is_beam(turn.method)) {
    const Goal goal(instance, snapshot.most);
    const BeamSettings settings =
        draw_beam(goal, directions_of(turn.method), snapshot.width, turn.random);
    return {beam_search(goal, settings, covering, meter)};
  }
  if (turn.method == kAnnealing) {
    return {anneal_stations(instance, snapshot.best, snapshot.least, {}, turn.steps, turn.random,
                            meter)};
  }
  if (turn.method == kPairing) {
    return {pair_anew(instance, snapshot.best, snapshot.least, turn.random, meter)};
  }
  if (turn.method == kRepair) {
    if (!tools.squeeze) tools.squeeze.emplace(instance.graph, instance.cycle);
    const Squeeze::Aim aim{snapshot.best, hint_, snapshot.least, snapshot.most};
    return {tools.squeeze->run(aim, turn.random, meter)};
  }
  try {
    if (turn.method == kGroups)
      return outcome_of(grouping_search(instance, snapshot.least, grouping_, meter));
    StationOutcome outcome = strengthen(turn.method, instance, meter);
    outcome.progress = meter.stopped() ? 0 : 1;
    return outcome;
  } catch (const OutOfBudget&) {
    return {};
  }
}

// Plays one of the methods that work on the bounds alone.
StationOutcome StationSearch::strengthen(int method, const Instance& instance, Meter& meter) {
  if (method == kBinPacking) return {.measures = packing_measures(instance, meter)};
  if (method == kSetCovering) {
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

void StationSearch::take(const Turn& turn, const StationSnapshot&, StationOutcome outcome) {
  if (turn.alone) accounts_[turn.method].progress = outcome.progress;
  if (outcome.instance) instance_ = std::move(outcome.instance);
  if (outcome.full_loads) full_loads_ = std::move(outcome.full_loads);
  if (!outcome.measures.empty()) {
    // Other threads may be reading the instance, so a copy gets the measures.
    const auto stronger = std::make_shared<Instance>(*instance_);
    stronger->add_measures(std::move(outcome.measures));
    outcome.bound = station_bound(*stronger);
    instance_ = stronger;
  }
  offer(std::move(outcome.balance));
  low_ = std::max(low_, outcome.bound);
}

}  // namespace taktline::balancing::straight

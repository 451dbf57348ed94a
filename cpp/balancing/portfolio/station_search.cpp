#include "balancing/portfolio/station_search.hpp"

#include <algorithm>

#include "balancing/bounds/bin_packing.hpp"
#include "balancing/bounds/bounds.hpp"
#include "balancing/local/anneal.hpp"
#include "common/threads.hpp"

namespace taktline::balancing {
namespace {

// Shorter searches end before a second thread has paid for its start.
constexpr Work kSoloWork = 100'000;

}  // namespace

StationSearch::StationSearch(const Graph& graph, Time cycle, int enough, int most,
                             const SearchOptions& options, Budget& budget, int parts)
    : enough_(enough),
      most_(std::min(most, graph.line.most_stations)),
      options_(options),
      random_(options.seed ^ scramble(cycle)),
      memory_(graph.words, options, budget, parts),
      instance_(std::make_shared<Instance>(graph, cycle)),
      low_(station_bound(*instance_)),
      schedule_(graph.line.size()),
      workers_(options.threads) {}

void StationSearch::offer(Balance balance) { take({.balance = std::move(balance)}); }

void StationSearch::run(Work effort, Budget& budget, const std::function<void()>& changed) {
  changed_ = changed;
  if (!open(effort, budget)) return;
  work(workers_[0], std::min(effort, kSoloWork), budget);
  if (done() || spent_ >= effort || budget.expired()) return;
  run_parallel(options_.threads, budget, [&](int index) { work(workers_[index], effort, budget); });
}

// One narrow beam from each end settles most lines, before the dearer bounds are worked out.
bool StationSearch::open(Work effort, Budget& budget) {
  for (; opening_ < 2; ++opening_) {
    if (done() || spent_ >= effort) return false;
    Meter meter(budget);
    const BeamSettings settings{
        .ends = opening_ == 0 ? Directions::kForward : Directions::kBackward,
        .steps = 60,
        .taste = {.square = 0.1, .followers = 0.1},
        .worthiest_first = true,
        .most_ready = 64};
    offer(beam_search(Goal(*instance_, wanted()), settings, nullptr, meter));
    spent_ += meter.spent();
    if (meter.stopped()) return false;
  }
  return true;
}

void StationSearch::work(Worker& worker, Work effort, Budget& budget) {
  std::unique_lock lock(mutex_);
  while (!done() && spent_ < effort) {
    if (full_loads_ && !worker.covering)
      worker.covering.emplace(full_loads_, instance_->line.size());
    const Outset outset{instance_, best_,          std::max(low_, std::min(enough_, most_)),
                        wanted(),  random_.next(), worker.covering ? &*worker.covering : nullptr};
    const Turn turn = schedule_.next({.bound = low_,
                                      .gap = outset.most - outset.least,
                                      .squeezable = !best_.empty() && !instance_->line.pinned,
                                      .tightened = instance_->partners != nullptr,
                                      .covered = full_loads_ != nullptr});
    worker.stale = false;
    worker.proving = turn.method == Method::kExact ? outset.least : kNoStation;
    lock.unlock();
    const bool open_ended = turn.method == Method::kExact || turn.method == Method::kPacking ||
                            turn.method == Method::kCovering;
    Meter meter(budget, open_ended ? turn.size : kUnlimited, &worker.stale);
    Finding finding = play(turn, outset, meter);
    const bool expired = budget.expired() || !budget.take_iteration();
    lock.lock();
    schedule_.finish(turn, meter.spent(), finding.progress);
    spent_ += meter.spent();
    take(std::move(finding));
    if (expired) return;
  }
}

StationSearch::Finding StationSearch::play(const Turn& turn, const Outset& outset, Meter& meter) {
  const Instance& instance = *outset.instance;
  Random random(outset.seed);
  meter.spend(4 * instance.line.size());
  if (turn.method == Method::kExact) {
    // At the bound the search prunes most, and either verdict is a step forward.
    ExactResult result =
        exact_search(Goal(instance, outset.least), turn.ends, memory_, outset.covering,
                     turn.alone ? std::nullopt : std::optional(outset.seed), meter);
    return {.balance = std::move(result.balance),
            .bound = result.verdict == Verdict::kDoesNotFit ? outset.least + 1 : 0,
            .progress = result.progress};
  }
  if (turn.method == Method::kSqueeze) {
    return {squeeze(instance.graph, instance.cycle, outset.best, outset.least, turn.size, random,
                    meter)};
  }
  if (turn.method == Method::kBeam) {
    const Goal goal(instance, outset.most);
    const BeamSettings settings = draw_beam(goal, turn.ends, static_cast<int>(turn.size), random);
    return {beam_search(goal, settings, outset.covering, meter)};
  }
  try {
    Finding finding = strengthen(turn.method, instance, meter);
    finding.progress = meter.stopped() ? 0 : 1;
    return finding;
  } catch (const OutOfBudget&) {
    return {};
  }
}

StationSearch::Finding StationSearch::strengthen(Method method, const Instance& instance,
                                                 Meter& meter) {
  if (method == Method::kPacking) {
    return {.measure = packing_measure(instance.times, instance.cycle, meter)};
  }
  if (method == Method::kCovering) {
    const auto loads = list_full_loads(instance, meter);
    if (!loads) return {};
    Measure measure = Covering(loads, instance.line.size()).whole_measure(meter);
    return {.measure = std::move(measure), .full_loads = meter.stopped() ? nullptr : loads};
  }
  const auto tight = std::make_shared<Instance>(instance);
  tighten(*tight, meter);
  return {.bound = station_bound(*tight), .instance = tight};
}

void StationSearch::take(Finding finding) {
  if (finding.instance) instance_ = std::move(finding.instance);
  if (finding.full_loads) full_loads_ = std::move(finding.full_loads);
  if (finding.measure) {
    const auto stronger = std::make_shared<Instance>(*instance_);
    stronger->add_measures({std::move(*finding.measure)});
    finding.bound = station_bound(*stronger);
    instance_ = stronger;
  }
  const bool better = !finding.balance.empty() &&
                      (best_.empty() || count_stations(finding.balance) < count_stations(best_));
  if (!better && finding.bound <= low_) return;
  if (better) best_ = std::move(finding.balance);
  low_ = std::max(low_, finding.bound);
  const bool over = done();
  for (Worker& worker : workers_) {
    if (over || worker.proving < low_) worker.stale = true;
  }
  if (changed_) changed_();
}

}  // namespace taktline::balancing

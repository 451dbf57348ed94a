#include "balancing/station_search.hpp"

#include <algorithm>

#include "balancing/anneal.hpp"
#include "balancing/bounds.hpp"
#include "balancing/packing.hpp"
#include "common/threads.hpp"

namespace taktline::balancing {
namespace {

// Shorter searches end before a second thread has paid for its start.
constexpr Work kSoloWork = 100'000;

}  // namespace

StationSearch::StationSearch(const Graph& graph, Time cycle, int enough, int most,
                             const SearchOptions& options)
    : enough_(enough),
      most_(std::min(most, graph.line.most_stations)),
      options_(options),
      random_(options.seed ^ scramble(cycle)),
      memory_(graph.words, options.memory_bytes),
      paced_(std::make_shared<Paced>(graph, cycle)),
      low_(station_bound(*paced_)),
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
    const BeamSettings settings{.ends = opening_ == 0 ? Ends::kFront : Ends::kBack,
                                .steps = 60,
                                .taste = {.square = 0.1, .followers = 0.1},
                                .worthiest_first = true,
                                .most_ready = 64};
    offer(beam_search(Goal(*paced_, wanted()), settings, meter));
    spent_ += meter.spent();
    if (meter.stopped()) return false;
  }
  return true;
}

void StationSearch::work(Worker& worker, Work effort, Budget& budget) {
  std::unique_lock lock(mutex_);
  while (!done() && spent_ < effort) {
    const Outset outset{paced_, best_, std::max(low_, std::min(enough_, most_)), wanted(),
                        random_.next()};
    const Turn turn =
        schedule_.next({low_, outset.most - outset.least, !best_.empty() && !paced_->line.pinned});
    worker.stale = false;
    worker.proving = turn.method == Method::kExact ? outset.least : kNoStation;
    lock.unlock();
    const bool open_ended = turn.method == Method::kExact || turn.method == Method::kPacking;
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
  const Paced& paced = *outset.paced;
  Random random(outset.seed);
  meter.spend(4 * paced.line.size());
  if (turn.method == Method::kExact) {
    // At the bound the search prunes most, and either verdict is a step forward.
    ExactResult result =
        exact_search(Goal(paced, outset.least), turn.ends, memory_,
                     turn.alone ? std::nullopt : std::optional(outset.seed), meter);
    return {.balance = std::move(result.balance),
            .bound = result.verdict == Verdict::kDoesNotFit ? outset.least + 1 : 0,
            .progress = result.progress};
  }
  if (turn.method == Method::kSqueeze) {
    return {squeeze(paced.graph, paced.cycle, outset.best, outset.least, turn.size, random, meter)};
  }
  if (turn.method == Method::kPacking || turn.method == Method::kTighten) {
    const auto stronger = std::make_shared<Paced>(paced);
    try {
      if (turn.method == Method::kTighten) {
        tighten(*stronger, meter);
      } else {
        stronger->add_measures({packing_measure(paced.times, paced.cycle, meter)});
      }
    } catch (const OutOfBudget&) {
      return {};
    }
    return {.bound = station_bound(*stronger),
            .paced = stronger,
            .progress = meter.stopped() ? 0.0 : 1.0};
  }
  const Goal goal(paced, outset.most);
  return {
      beam_search(goal, draw_beam(goal, turn.ends, static_cast<int>(turn.size), random), meter)};
}

void StationSearch::take(Finding finding) {
  if (finding.paced) paced_ = std::move(finding.paced);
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

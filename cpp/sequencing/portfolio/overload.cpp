#include "sequencing/portfolio/overload.hpp"

#include <mutex>
#include <optional>

#include "common/threads.hpp"
#include "sequencing/local/anneal.hpp"
#include "sequencing/parameters.hpp"
#include "sequencing/search/exact.hpp"

namespace taktline::sequencing {
namespace {

// Each thread anneals in rounds of doubling length, which depend on no clock. The first thread
// works on the bounds between its rounds. Once a proof looks out of reach, the rest of the budget
// goes into one slow cooling, which gets further than several short ones.
class OverloadEngine {
 public:
  OverloadEngine(const Mix& mix, const SearchOptions& options, Budget& budget)
      : mix_(mix),
        options_(options),
        budget_(budget),
        solution_{level_sequence(mix)},
        best_(overload(mix, solution_.sequence)),
        bounds_(station_bounds(mix, mix.features)) {
    raise(whole_bound(mix_, bounds_));
  }

  Solution run() {
    if (!over_ && !budget_.expired()) {
      const Sequence start = solution_.sequence;
      Annealer first(mix_, start, options_.seed);
      const int solo_rounds = mix_.units <= kTuned.solo_units ? kTuned.solo_rounds : 0;
      for (int round = 0; round < solo_rounds; ++round) play_round(first, round, true);
      run_parallel(over_ ? 1 : options_.threads, budget_, [&](int index) {
        std::optional<Annealer> own;
        if (index > 0) own.emplace(mix_, start, scramble(options_.seed) + index);
        finish(own ? *own : first, solo_rounds, index == 0);
      });
    }
    solution_.bound = bound_;
    return solution_;
  }

 private:
  static constexpr OverloadParameters kTuned = kOverloadSearch;

  void finish(Annealer& annealer, int round, bool proves) {
    for (; !over_ && !budget_.expired() && !time_to_settle(); ++round) {
      play_round(annealer, round, proves);
    }
    Meter meter(budget_, kUnlimited, &over_);
    const double from = budget_.share_used();
    while (!meter.spend(1)) {
      burst(annealer, (budget_.share_used() - from) / (kTuned.cooled_share - from), meter);
    }
    const std::lock_guard lock(mutex_);
    solution_.moves += annealer.moves();
  }

  bool time_to_settle() const {
    if (!budget_.limited() || exact_in_play_) return false;
    const bool close = best_ - bound_ <= kTuned.close_gap + best_ / kTuned.close_part;
    return budget_.share_used() > (close            ? kTuned.close_share
                                   : stations_done_ ? kTuned.hopeless_share
                                                    : kTuned.bounding_share);
  }

  void play_round(Annealer& annealer, int round, bool proves) {
    Meter meter(budget_, kUnlimited, &over_);
    const int bursts = 4 << std::min(round, 24);
    for (int done = 1; done <= bursts && !meter.spend(1); ++done) {
      burst(annealer, static_cast<double>(done) / bursts, meter);
    }
    if (proves) prove(kTuned.proof_effort * meter.spent());
  }

  void burst(Annealer& annealer, double stage, Meter& meter) {
    annealer.burst(stage, bound_, meter);
    if (annealer.best_overload() < best_) offer(annealer.best(), annealer.best_overload());
  }

  void prove(Work effort) {
    Meter meter(budget_, effort, &over_);
    for (; !stations_done_ && !meter.spend(1); stations_done_ = ++next_station_ == bounds_.size()) {
      StationBound& bound = bounds_[next_station_];
      std::unique_lock lock(mutex_);
      const bool met =
          station_overload(mix_, mix_.critical[next_station_], solution_.sequence) == bound.whole();
      lock.unlock();
      // A station is finished in one go; the effort only limits how many are begun.
      Meter whole(budget_, kUnlimited, &over_);
      if (!met) bound.solve(whole);
      meter.spend(whole.spent() + mix_.units);
      raise(whole_bound(mix_, bounds_));
    }
    if (!stations_done_ || !exact_in_play_) return;
    if (!exact_) exact_.emplace(mix_, bounds_, options_.memory_bytes / 2);
    exact_->advance(best_, meter);
    if (!exact_->found().empty()) offer(exact_->found(), overload(mix_, exact_->found()));
    raise(exact_->bound());
    exact_in_play_ = !exact_->stopped();
  }

  void offer(const Sequence& sequence, Time value) {
    const std::lock_guard lock(mutex_);
    if (value >= best_) return;
    solution_.sequence = sequence;
    best_ = value;
    update();
  }

  void raise(Time bound) {
    const std::lock_guard lock(mutex_);
    bound_ = std::max<Time>(bound_, bound);
    update();
  }

  void update() {
    budget_.report(best_, bound_);
    over_ = best_ <= bound_;
  }

  const Mix& mix_;
  const SearchOptions& options_;
  Budget& budget_;

  std::mutex mutex_;  // guards the solution, and changes to the two values
  Solution solution_;
  std::atomic<Time> best_, bound_{0};
  std::atomic<bool> over_{false}, stations_done_{false}, exact_in_play_{ExactSearch::suits(mix_)};

  // For the first thread alone.
  std::vector<StationBound> bounds_;
  std::size_t next_station_ = 0;
  std::optional<ExactSearch> exact_;
};

}  // namespace

Solution least_overload(const Mix& mix, const SearchOptions& options, Budget& budget) {
  return OverloadEngine(mix, options, budget).run();
}

}  // namespace taktline::sequencing

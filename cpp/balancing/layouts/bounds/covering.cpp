#include "balancing/layouts/bounds/covering.hpp"

#include <algorithm>
#include <numeric>

#include "balancing/layouts/bounds/pricing.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "common/simplex.hpp"

namespace taktline::balancing::layouts {
namespace {

// The whole-number weight that stands for a price of 1. It is small enough that all tasks together
// weigh less than 2^31, even if each is priced at the most that a station can cost.
constexpr std::int64_t kScale = 110'880;
static_assert(kScale * kMaxOperators * kCoveringProgram.most_tasks < std::int64_t{1} << 31);

}  // namespace

class Covering::Program {
 public:
  Program(const Instance& instance, Count per)
      : tasks_(instance.line.size()),
        pricing_(instance, per),
        alone_(costs_alone()),
        master_(std::vector<double>(tasks_, 1), alone_),
        centre_(tasks_),
        weights_(tasks_),
        best_{std::vector<std::int64_t>(tasks_), kScale, per} {
    // Each task's share of the capacity is a feasible price, and a good start.
    const double room = static_cast<double>(instance.cycle.load) / instance.cycle.operators *
                        (per == &Cost::operators ? 1 : instance.most_operators);
    for (int task = 0; task < tasks_; ++task) {
      centre_[task] = static_cast<double>(instance.line.times[task]) / std::max(room, 1e-9);
    }
    bound_ = std::reduce(centre_.begin(), centre_.end());
  }

  bool improve(Meter& meter) {
    while (price(meter)) {
      const bool moved = solve_master(meter);
      if (meter.stopped()) return false;
      const double value = std::reduce(master_.prices().begin(), master_.prices().end());
      if ((!moved && smoothing_ == 0) || value - bound_ < kCoveringProgram.least_gap) return true;
      smoothing_ = moved ? kCoveringProgram.smoothing : 0;
    }
    return false;
  }

  const Measure& measure() const { return best_; }

 private:
  std::vector<double> costs_alone() const {
    std::vector<double> costs;
    for (int task = 0; task < tasks_; ++task) costs.push_back(pricing_.cost_of({&task, 1}));
    return costs;
  }

  // One round of pricing, with each task in turn as a load's first. If stopped, it resumes later.
  bool price(Meter& meter) {
    if (first_ == 0) {
      for (int task = 0; task < tasks_; ++task) {
        const double price = smoothing_ * centre_[task] + (1 - smoothing_) * master_.prices()[task];
        weights_[task] =
            static_cast<std::int32_t>(std::clamp(price, 0.0, alone_[task]) * kScale + 1e-3);
      }
      heaviest_ = kScale;
    }
    for (; first_ < tasks_; ++first_) {
      std::int64_t rate = kScale;
      PricedLoad load = pricing_.heaviest(first_, weights_, rate, meter);
      if (meter.stopped()) return false;
      heaviest_ = std::max(heaviest_, rate);
      if (!load.tasks.empty()) columns_.push_back(std::move(load));
    }
    first_ = 0;
    Measure found{{weights_.begin(), weights_.end()}, heaviest_, best_.per};
    if (found.need() > bound_) {
      bound_ = found.need();
      for (int task = 0; task < tasks_; ++task)
        centre_[task] = weights_[task] / static_cast<double>(heaviest_);
      best_ = std::move(found);
    }
    return true;
  }

  // Solves the master program over the columns found so far. True if the basis changed.
  bool solve_master(Meter& meter) {
    const std::vector<double>& prices = master_.prices();
    const auto reduced = [&](const PricedLoad& load) {
      double cost = load.cost;
      for (const int task : load.tasks) cost -= prices[task];
      return cost;
    };
    bool moved = false;
    std::vector<const PricedLoad*> promising;
    for (int pivots = 0; pivots < kCoveringProgram.pivots_a_task * tasks_ && !meter.stopped();
         ++pivots) {
      // A task may be covered more than once.
      const auto lowest = static_cast<int>(std::ranges::min_element(prices) - prices.begin());
      if (prices[lowest] < -1e-7 && master_.enter({{lowest, -1}}, 0, meter)) continue;
      const auto spent = [&](const PricedLoad* load) { return reduced(*load) > -1e-6; };
      std::erase_if(promising, spent);
      if (promising.empty()) {
        for (const PricedLoad& load : columns_) {
          if (!spent(&load)) promising.push_back(&load);
        }
        meter.spend(std::ssize(columns_));
        if (promising.empty()) break;
      }
      meter.spend(2 * std::ssize(promising) + tasks_ / 4);
      const PricedLoad& load = **std::ranges::min_element(
          promising, {}, [&](auto* each) { return reduced(*each) / each->cost; });
      Simplex::Column column;
      for (const int task : load.tasks) column.emplace_back(task, 1);
      if (!master_.enter(column, load.cost, meter)) break;
      moved = true;
    }
    return moved;
  }

  const int tasks_;
  LoadPricing pricing_;
  const std::vector<double> alone_;  // by task: the cost of a station to itself
  Simplex master_;
  std::vector<PricedLoad> columns_;
  std::vector<double> centre_;  // the feasible prices that gave the best bound
  double bound_ = 0, smoothing_ = kCoveringProgram.smoothing;

  std::vector<std::int32_t> weights_;  // the prices of the current round, in whole numbers
  int first_ = 0;
  std::int64_t heaviest_ = kScale;
  Measure best_;
};

Covering::Covering(const Instance& instance, Count per)
    : program_(std::make_unique<Program>(instance, per)) {}
Covering::~Covering() = default;

bool Covering::improve(Meter& meter) { return program_->improve(meter); }
const Measure& Covering::measure() const { return program_->measure(); }

}  // namespace taktline::balancing::layouts

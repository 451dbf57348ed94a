#include "balancing/straight/bounds/set_covering.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace taktline::balancing::straight {
namespace {

struct CoveringParameters {
  // Past these, a pivot costs more than the nodes that it is likely to save.
  int most_loads = 60'000;
  std::size_t most_in_load = 12;
  int most_banks = 4;  // banks of kept measures; more refute more nodes, but slow every node
  // The program runs on until its bound is `wanted_margin` stations too high, since such prices
  // refute more of the nodes to come. Below `least_margin`, rounding would spoil the refutation.
  double wanted_margin = 0.5, least_margin = 0.002;
  // The pause between solves is a multiple of their cost, which grows with each failure to a cap.
  double patience_growth = 1.02, most_patience = 8;
};
constexpr CoveringParameters kCovering;

class ColumnLister {
 public:
  ColumnLister(const SizedLine& sized, const BitMatrix& partners, Listed listed, Meter& meter)
      : partners_(partners), listed_(listed), station_(sized.empty_station()), meter_(meter) {}

  // Lists the loads that extend the current one with higher task numbers. `options` are all the
  // tasks that could join it. False if there are too many.
  bool extend(const std::vector<int>& options) {
    if (listed_ == Listed::kFull ? options.empty() : !load_.empty()) loads.add(load_);
    // The sets visited are capped too, since most of them are not full loads but still take time.
    if (loads.size() > kCovering.most_loads || ++sets_ > 4 * kCovering.most_loads ||
        load_.size() > kCovering.most_in_load) {
      return false;
    }
    std::vector<int> rest;
    for (const int task : options) {
      if (!load_.empty() && task < load_.back()) continue;
      station_.add(task);
      rest.clear();
      std::ranges::copy_if(options, std::back_inserter(rest), [&](int other) {
        return has(partners_[task], other) && station_.admits(other);
      });
      meter_.spend_or_throw(4 + std::ssize(options) / 4);
      load_.push_back(static_cast<std::uint16_t>(task));
      if (!extend(rest)) return false;
      station_.remove(task);
      load_.pop_back();
    }
    return true;
  }

  Columns loads;

 private:
  const BitMatrix& partners_;
  const Listed listed_;
  OpenStation station_;
  Meter& meter_;
  std::vector<std::uint16_t> load_;
  int sets_ = 0;
};

}  // namespace

std::shared_ptr<const Columns> list_loads(const SizedLine& sized, const BitMatrix& partners,
                                          Listed listed, Meter& meter) {
  if (!kSetCoveringBound.supports(sized.line)) return nullptr;
  std::vector<int> all(sized.line.size());
  std::iota(all.begin(), all.end(), 0);
  ColumnLister lister(sized, partners, listed, meter);
  if (!lister.extend(all)) return nullptr;
  return std::make_shared<Columns>(std::move(lister.loads));
}

Covering::Covering(std::shared_ptr<const Columns> loads, int tasks)
    : tasks_(tasks), program_(std::move(loads), tasks) {}

Measure Covering::whole_measure(Meter& meter) {
  const std::vector<Word> all(words_for(tasks_), ~Word{0});
  program_.solve(all.data(), HUGE_VAL, meter);
  return measure_of_prices(program_, meter);
}

bool Covering::recalls_refuting(const Word* tasks, int stations, Meter& meter) const {
  return std::ranges::any_of(banks_, [&](const Bank& bank) {
    Weights sum;
    for_each(tasks, words_for(tasks_), [&](int task) { sum += bank.weights[task]; });
    meter.spend(tasks_ / 12);
    return !sum.fits(bank.capacity, std::min(stations, tasks_));
  });
}

bool Covering::refutes(const Word* tasks, int stations, Meter& meter) {
  if (recalls_refuting(tasks, stations, meter)) return true;
  const Work start = meter.spent();
  const bool over = program_.solve(tasks, stations + kCovering.wanted_margin, meter) >
                    stations + kCovering.least_margin;
  if (over) keep(measure_of_prices(program_, meter));
  usual_cost_ += (static_cast<double>(meter.spent() - start) - usual_cost_) / 8;
  patience_ = over ? 1 : std::min(kCovering.most_patience, kCovering.patience_growth * patience_);
  return over && recalls_refuting(tasks, stations, meter);
}

Measure measure_of_prices(const DualSimplex& program, Meter& meter) {
  Measure measure;
  for (const double price : program.prices()) {
    measure.weights.push_back(price > 0 ? std::lround(std::min(price, 1.0) * kPriceScale) : 0);
  }
  program.columns().for_each_sum(measure.weights.data(), [&](Columns::Column, std::int32_t weight) {
    measure.capacity = std::max(measure.capacity, weight);
  });
  meter.spend(program.columns().entries() / 8);
  // Only prices spoilt by rounding give such a capacity, so an all-zero measure is returned.
  if (measure.capacity > kMaxCapacity)
    return {std::vector<std::int32_t>(measure.weights.size()), 1};
  return measure;
}

// Once the banks are full, a new measure replaces the oldest.
void Covering::keep(const Measure& measure) {
  const int bank = next_place_ / kLanes, lane = next_place_ % kLanes;
  next_place_ = (next_place_ + 1) % (kCovering.most_banks * kLanes);
  if (bank == std::ssize(banks_)) banks_.push_back({std::vector<Weights>(tasks_), {}});
  banks_[bank].capacity.lane[lane] = measure.capacity;
  for (int task = 0; task < tasks_; ++task) {
    banks_[bank].weights[task].lane[lane] = measure.weights[task];
  }
}

}  // namespace taktline::balancing::straight

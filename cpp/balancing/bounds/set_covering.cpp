#include "balancing/bounds/set_covering.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace taktline::balancing {
namespace {

// Past these, a pivot costs more than the nodes that it is likely to save.
constexpr int kMostLoads = 60'000;
constexpr std::size_t kMostInLoad = 12;
constexpr int kMostShelves = 4;

class Lister {
 public:
  Lister(const Instance& instance, Meter& meter) : instance_(instance), meter_(meter) {}

  // Lists the full loads that add higher task numbers to the load in hand. `options` are all the
  // tasks that could join it. False if there are too many.
  bool extend(const std::vector<int>& options, Time room) {
    if (options.empty()) loads.add(load_);
    // Most sets on the way are not full, and they take time too.
    if (loads.size() > kMostLoads || ++sets_ > 4 * kMostLoads || load_.size() > kMostInLoad) {
      return false;
    }
    std::vector<int> rest;
    for (const int task : options) {
      if (!load_.empty() && task < load_.back()) continue;
      const Time left = room - instance_.times[task];
      rest.clear();
      std::ranges::copy_if(options, std::back_inserter(rest), [&](int other) {
        return instance_.times[other] <= left && has((*instance_.partners)[task], other);
      });
      meter_.spend_or_throw(4 + std::ssize(options) / 4);
      load_.push_back(static_cast<std::uint16_t>(task));
      if (!extend(rest, left)) return false;
      load_.pop_back();
    }
    return true;
  }

  Columns loads;

 private:
  const Instance& instance_;
  Meter& meter_;
  std::vector<std::uint16_t> load_;
  int sets_ = 0;
};

}  // namespace

std::shared_ptr<const Columns> list_full_loads(const Instance& instance, Meter& meter) {
  std::vector<int> all(instance.line.size());
  std::iota(all.begin(), all.end(), 0);
  Lister lister(instance, meter);
  if (!lister.extend(all, instance.cycle)) return nullptr;
  return std::make_shared<Columns>(std::move(lister.loads));
}

Covering::Covering(std::shared_ptr<const Columns> loads, int tasks)
    : loads_(std::move(loads)), tasks_(tasks), program_(*loads_, tasks) {}

Measure Covering::whole_measure(Meter& meter) {
  const std::vector<Word> all(words_for(tasks_), ~Word{0});
  program_.solve(all.data(), HUGE_VAL, meter);
  return measure_of_prices(meter);
}

bool Covering::recalls_refuting(const Word* tasks, int stations, Meter& meter) const {
  return std::ranges::any_of(shelves_, [&](const Shelf& shelf) {
    Weights sum;
    for_each(tasks, words_for(tasks_), [&](int task) { sum += shelf.weights[task]; });
    meter.spend(tasks_ / 12);
    return !sum.fits(shelf.capacity, std::min(stations, tasks_));
  });
}

bool Covering::refutes(const Word* tasks, int stations, Meter& meter) {
  if (recalls_refuting(tasks, stations, meter)) return true;
  const Work start = meter.spent();
  // Prices that refute by a wide margin refute more of the nodes to come.
  const bool over = program_.solve(tasks, stations + 0.5, meter) > stations + 0.002;
  if (over) keep(measure_of_prices(meter));
  usual_cost_ += (static_cast<double>(meter.spent() - start) - usual_cost_) / 8;
  patience_ = over ? 1 : std::min(8.0, 1.02 * patience_);
  return over && recalls_refuting(tasks, stations, meter);
}

Measure Covering::measure_of_prices(Meter& meter) const {
  Measure measure;
  for (const double price : program_.prices()) {
    measure.weights.push_back(price > 0 ? std::lround(std::min(price, 1.0) * kPriceScale) : 0);
  }
  loads_->for_each_sum(measure.weights.data(), [&](Columns::Column, std::int32_t weight) {
    measure.capacity = std::max(measure.capacity, weight);
  });
  meter.spend(loads_->entries() / 8);
  // Only prices that rounding has spoilt come out so high.
  if (measure.capacity > kMaxCapacity) return {std::vector<std::int32_t>(tasks_), 1};
  return measure;
}

// The oldest measure makes way.
void Covering::keep(const Measure& measure) {
  const int shelf = next_place_ / kLanes, lane = next_place_ % kLanes;
  next_place_ = (next_place_ + 1) % (kMostShelves * kLanes);
  if (shelf == std::ssize(shelves_)) shelves_.push_back({std::vector<Weights>(tasks_), {}});
  shelves_[shelf].capacity.lane[lane] = measure.capacity;
  for (int task = 0; task < tasks_; ++task) {
    shelves_[shelf].weights[task].lane[lane] = measure.weights[task];
  }
}

}  // namespace taktline::balancing

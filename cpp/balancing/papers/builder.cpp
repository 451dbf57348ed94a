#include "balancing/papers/builder.hpp"

#include "balancing/straight/preprocess/heads_tails.hpp"
#include "balancing/straight/preprocess/partners.hpp"

namespace taktline::balancing::papers {

std::unique_ptr<ConstructionInstance> ConstructionInstance::make(const Line& line, Time cycle,
                                                                 double ticks, Budget& budget) {
  require(straight::kInterchangeableStations.supports(line) && straight::kReversal.supports(line) &&
              admits_each_alone(line, cycle),
          "the line does not suit these methods");
  try {
    Meter meter(budget);
    return std::make_unique<ConstructionInstance>(line, cycle, ticks, meter);
  } catch (const OutOfBudget&) {
    return nullptr;
  }
}

ConstructionInstance::ConstructionInstance(const Line& of, Time cycle_time, double ticks,
                                           Meter& meter)
    : line(of), cycle(std::max<Time>(1, cycle_time)), ticks_a_unit(ticks), graph(of, meter) {
  // Tightening takes time in the square of the tasks, and only lets a method stop sooner.
  constexpr int kMostTasksToTighten = 2000;
  straight::Instance instance(graph, useful_cycle(line, cycle));
  if (line.size() <= kMostTasksToTighten) tighten(instance, meter);
  bound = station_bound(instance);
}

Builder::Builder(const ConstructionInstance& instance, Direction direction)
    : instance_(instance),
      direction_(direction),
      waiting_(instance.line.size()),
      balance_(instance.line.size()),
      open_(instance.line, instance.line.times) {
  restart();
}

void Builder::restart() {
  ready_.assign(instance_.graph.words, 0);
  for (int task = 0; task < instance_.line.size(); ++task) {
    waiting_[task] = static_cast<int>(instance_.graph.arcs.previous(direction_, task).size());
    if (waiting_[task] == 0) insert(ready_.data(), task);
  }
  placed_ = 0;
  station_ = -1;
  next_station();
}

std::span<const int> Builder::saturating_first(std::span<const int> tasks) {
  saturating_.clear();
  for (const int task : tasks) {
    if (instance_.line.times[task] == room()) saturating_.push_back(task);
  }
  return saturating_.empty() ? tasks : saturating_;
}

void Builder::place(int task) {
  const Line& line = instance_.line;
  erase(ready_.data(), task);
  balance_[task] = station_;
  open_.add(task);
  load_.push_back(task);
  ++placed_;

  // A task that could not join before still cannot. Half drop out, so a branch would mispredict.
  const Time room = open_.room();
  std::size_t kept = 0;
  for (const int other : candidates_) {
    candidates_[kept] = other;
    kept += (line.times[other] <= room) & (other != task);
  }
  candidates_.resize(kept);
  if (line.restricted()) {
    std::erase_if(candidates_, [&](int other) { return !open_.tolerates(other); });
  }
  for (const int next : instance_.graph.arcs.next(direction_, task)) {
    if (--waiting_[next] > 0) continue;
    insert(ready_.data(), next);
    if (open_.admits(next)) {
      candidates_.insert(std::ranges::upper_bound(candidates_, next), next);
    }
  }
}

void Builder::empty_station() {
  for (auto task = load_.rbegin(); task != load_.rend(); ++task) {
    for (const int next : instance_.graph.arcs.next(direction_, *task)) {
      if (waiting_[next]++ == 0) erase(ready_.data(), next);
    }
    insert(ready_.data(), *task);
    --placed_;
  }
  clear_station();
}

void Builder::next_station() {
  ++station_;
  first_candidates_.clear();
  for_each(ready_.data(), instance_.graph.words,
           [&](int task) { first_candidates_.push_back(task); });
  clear_station();
}

// An empty station takes any task that is ready.
void Builder::clear_station() {
  open_.open(station_, instance_.cycle);
  load_.clear();
  candidates_ = first_candidates_;
}

Balance Builder::balance() const {
  Balance balance = balance_;
  if (direction_ == kBackward) {
    const int last = count_stations(balance) - 1;
    for (int& station : balance) station = last - station;
  }
  return balance;
}

std::pair<int, Time> rank_of(const ConstructionInstance& instance, const Balance& balance) {
  const std::vector<Time> loads = station_loads(instance.line, balance);
  return {static_cast<int>(loads.size()), std::min(loads.front(), loads.back())};
}

bool keep_better(const ConstructionInstance& instance, Balance& best, Balance balance,
                 Budget& budget) {
  if (balance.empty() || (!best.empty() && count_stations(balance) >= count_stations(best))) {
    return false;
  }
  best = std::move(balance);
  budget.report(count_stations(best), instance.bound);
  return true;
}

}  // namespace taktline::balancing::papers

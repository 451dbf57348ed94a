#include "balancing/papers/builder.hpp"

#include "balancing/bounds.hpp"

namespace taktline::balancing {

std::unique_ptr<Workshop> Workshop::make(const Line& line, Time cycle, double ticks,
                                         Budget& budget) {
  require(line.longest <= cycle && !line.pinned, "the line does not suit these methods");
  try {
    Meter meter(budget);
    return std::make_unique<Workshop>(line, cycle, ticks, meter);
  } catch (const OutOfBudget&) {
    return nullptr;
  }
}

Workshop::Workshop(const Line& of, Time cycle_time, double ticks, Meter& meter)
    : line(of), cycle(std::max<Time>(1, cycle_time)), ticks_a_unit(ticks), graph(of, meter) {
  Paced paced(graph, useful_cycle(line, cycle));
  if (line.size() <= 2000) tighten(paced, meter);
  bound = station_bound(paced);
}

Builder::Builder(const Workshop& shop, Side side)
    : shop_(shop), side_(side), waiting_(shop.line.size()), balance_(shop.line.size()) {
  restart();
}

void Builder::restart() {
  ready_.assign(shop_.graph.words, 0);
  for (int task = 0; task < shop_.line.size(); ++task) {
    waiting_[task] = static_cast<int>(shop_.graph.arcs.previous(side_, task).size());
    if (waiting_[task] == 0) insert(ready_.data(), task);
  }
  placed_ = 0;
  station_ = -1;
  next_station();
}

std::span<const int> Builder::candidates() {
  const Line& line = shop_.line;
  candidates_.clear();
  for_each(ready_.data(), shop_.graph.words, [&](int task) {
    if (line.times[task] <= room_ &&
        (!line.restricted() || occupancy_.admits(line.restrictions[task]))) {
      candidates_.push_back(task);
    }
  });
  return candidates_;
}

std::span<const int> Builder::saturating_first(std::span<const int> tasks) {
  saturating_.clear();
  for (const int task : tasks) {
    if (shop_.line.times[task] == room_) saturating_.push_back(task);
  }
  return saturating_.empty() ? tasks : saturating_;
}

void Builder::place(int task) {
  erase(ready_.data(), task);
  for (const int next : shop_.graph.arcs.next(side_, task)) {
    if (--waiting_[next] == 0) insert(ready_.data(), next);
  }
  if (shop_.line.restricted()) occupancy_.add(shop_.line.restrictions[task]);
  balance_[task] = station_;
  room_ -= shop_.line.times[task];
  load_.push_back(task);
  ++placed_;
}

void Builder::empty_station() {
  for (auto task = load_.rbegin(); task != load_.rend(); ++task) {
    for (const int next : shop_.graph.arcs.next(side_, *task)) {
      if (waiting_[next]++ == 0) erase(ready_.data(), next);
    }
    insert(ready_.data(), *task);
    --placed_;
  }
  --station_;
  next_station();
}

void Builder::next_station() {
  occupancy_.open(++station_);
  room_ = shop_.cycle;
  load_.clear();
}

Balance Builder::balance() const {
  Balance balance = balance_;
  if (side_ == kBack) {
    const int last = count_stations(balance) - 1;
    for (int& station : balance) station = last - station;
  }
  return balance;
}

bool keep_better(const Workshop& shop, Balance& best, Balance balance, Budget& budget) {
  if (balance.empty() || (!best.empty() && count_stations(balance) >= count_stations(best)))
    return false;
  best = std::move(balance);
  budget.report(count_stations(best), shop.bound);
  return true;
}

}  // namespace taktline::balancing

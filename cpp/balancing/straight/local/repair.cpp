#include "balancing/straight/local/repair.hpp"

namespace taktline::balancing::straight {

RepairSettings RepairRanges::draw(Random& random) const {
  const float step = rise.draw(random);
  return {.prices = {overloaded.draw(random), arc.draw(random), stranger.draw(random)},
          .growth = compounds ? 1 + step : 1,
          .rise = compounds ? 0 : step,
          .tried = tried,
          .move_price = move_price.draw(random)};
}

Repair::Repair(Draft draft, const RepairSettings& settings, const MatchedHomes* homes)
    : draft_(std::move(draft)),
      settings_(settings),
      homes_(homes),
      departures_(draft_.line().size()) {}

void Repair::set(const RepairSettings& settings) {
  settings_ = settings;
  draft_.set_prices(settings.prices);
}

Repair::Move Repair::step(Random& random, Meter& meter) {
  ++steps_;
  const int here = draft_.faulty()[random.below(static_cast<int>(draft_.faulty().size()))];
  const Draft::Station& station = draft_.station(here);
  best_ = {};
  best_cost_ = -1e-4f * station.weight;  // a smaller gain is only rounding error
  const int size = static_cast<int>(station.tasks.size());
  for (int count = 0, at = random.below(size); count < size; ++count) {
    const int task = station.tasks[at];
    if (station.over > 0 || draft_.task(task).strain > 0) try_task(task, random, meter);
    if (++at == size) at = 0;
    if (meter.stopped()) return {};
  }
  meter.spend(10);
  if (best_.task == kNoTask) {
    draft_.raise_weights(here, settings_.growth, settings_.rise, meter);
    return {};
  }
  draft_.move(best_.task, best_.to, best_.other, meter);
  departures_[best_.task] = {here, steps_};
  if (best_.other != kNoTask) departures_[best_.other] = {best_.to, steps_};
  return best_;
}

void Repair::try_task(int index, Random& random, Meter& meter) {
  const Draft::Task& task = draft_.task(index);
  const int first = std::max(task.opens, std::min(task.first, task.last) - kReach);
  const int last = std::min(task.closes, std::max(task.first, task.last) + kReach);
  const int width = last - first + 1;
  if (width <= settings_.tried + 1) {
    for (int count = 0, at = random.below(width); count < width; ++count) {
      try_station(index, first + at, meter);
      if (++at == width) at = 0;
    }
    return;
  }
  // Half of the tries go to the nearest stations, whose tasks are the likeliest to allow a swap.
  const int centre = std::clamp(task.station, first, last);
  const int near_first = std::max(first, centre - settings_.tried / 4);
  const int near_last = std::min(last, centre + settings_.tried / 4);
  for (int there = near_first; there <= near_last; ++there) try_station(index, there, meter);
  for (int count = near_last - near_first; count < settings_.tried; ++count) {
    try_station(index, first + random.below(width), meter);
  }
  const int home = homes_ ? homes_->best_station(index) : kUnmatched;
  if (home >= first && home <= last) try_station(index, home, meter);
}

// Prices a shift to `there` and each swap. Quick terms come first, as they rule out most moves.
void Repair::try_station(int index, int there, Meter& meter) {
  const Draft::Task& task = draft_.task(index);
  const int here = task.station;
  if (there == here || barred(index, there)) return;
  const Draft::Station &from = draft_.station(here), &to = draft_.station(there);
  const auto overloads = [&](Time moved) {
    return from.weight * draft_.overload_cost(from.over - moved) +
           to.weight * draft_.overload_cost(to.over + moved);
  };
  const bool breaks_arcs = there < task.first || there > task.last;
  float base = home_cost(index, here, there) - overloads(0) - task.strain;
  if (breaks_arcs) base += draft_.arc_cost(index, there);
  meter.spend(2);
  // A swap may gain about this much by bringing the other task home.
  const float homecoming = homes_ ? settings_.move_price : 0;
  if (base - homecoming >= best_cost_) return;

  const auto offer = [&](float cost, int other) {
    if (cost < best_cost_) cost += draft_.clash_cost(index, there, other, best_cost_ - cost, meter);
    if (cost >= best_cost_) return;
    best_cost_ = cost;
    best_ = {index, here, there, other};
  };
  offer(base + overloads(task.time), kNoTask);
  Work work = std::ssize(to.tasks) / 2;
  for (const int other : to.tasks) {
    const Draft::Task& partner = draft_.task(other);
    float cost = base + overloads(task.time - partner.time) - partner.strain;
    if (cost - homecoming >= best_cost_) continue;
    cost += home_cost(other, there, here);
    if (cost >= best_cost_ || here < partner.opens || here > partner.closes) continue;
    if (barred(other, here)) continue;
    work += 2;
    if (here <= partner.first || here >= partner.last || breaks_arcs) {
      if (here < partner.first - kReach || here > partner.last + kReach) continue;
      cost += draft_.arc_cost(other, here, index, there);
      if (cost >= best_cost_) continue;
    }
    offer(cost + draft_.clash_cost(other, here, index, best_cost_ - cost, meter), other);
  }
  meter.spend(work);
}

}  // namespace taktline::balancing::straight

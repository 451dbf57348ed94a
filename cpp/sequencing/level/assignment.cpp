#include "sequencing/level/assignment.hpp"

#include <map>
#include <numeric>
#include <utility>

#include "common/random.hpp"
#include "sequencing/parameters.hpp"

namespace taktline::sequencing {

LevelAssignment::LevelAssignment(const Day& day)
    : day_(day),
      order_(day.units),
      position_of_(day.units, kFree),
      copy_at_(day.units, kFree),
      family_at_(day.units, kFree),
      copy_prices_(day.units),
      position_prices_(day.units),
      position_stamps_(day.units),
      twin_stamps_(day.units),
      reached_from_(day.units),
      distances_(day.units),
      copy_distances_(day.units) {
  std::vector<char> pinned(day.family_demands.size());
  for (int at = 0; at < day.units; ++at) {
    if (day.fixed[at] != kFree) pinned[family_at_[at] = day.families[day.fixed[at]]] = true;
  }
  std::map<int, int> first_with_demand;
  for (int family = 0; family < std::ssize(pinned); ++family) {
    const int first = first_.emplace_back(static_cast<int>(copies_.size()));
    const int demand = day.family_demands[family];
    const int twin =
        pinned[family] ? first : first_with_demand.try_emplace(demand, first).first->second;
    for (int number = 0; number < demand; ++number) {
      copies_.emplace_back(day, family, number);
      twin_.push_back(twin + number);
    }
  }
  // In a scattered order free positions stay near until the end, which keeps the paths short.
  std::iota(order_.begin(), order_.end(), 0);
  Random(0).shuffle(std::span(order_));
}

void LevelAssignment::advance(Meter& meter) {
  while (!done() && !meter.iterate() && place(order_[placed_], meter)) ++placed_;
}

bool LevelAssignment::place(int copy, Meter& meter) {
  ++stamp_;
  leads_ = {};
  settled_.clear();
  shortest_ = kMostCost;
  const auto enter = [&](int entered, Time distance) {
    if (std::exchange(twin_stamps_[twin_[entered]], stamp_) == stamp_) return;
    copy_distances_[entered] = distance;
    scan(entered, copies_[entered].ideal, copies_[entered].ideal + 1, meter);
  };
  enter(copy, 0);
  while (!meter.spend(4)) {
    const Lead lead = leads_.top();
    leads_.pop();
    if (lead.low != lead.high) {
      scan(lead.target, lead.low, lead.high, meter);
      continue;
    }
    if (lead.distance > distances_[lead.target]) continue;
    if (copy_at_[lead.target] != kFree) {
      settled_.push_back(lead.target);
      enter(copy_at_[lead.target], lead.distance);
      continue;
    }
    reprice(lead.distance);
    copy_prices_[copy] = lead.distance;
    for (int at = lead.target; at != kFree;) {
      copy_at_[at] = reached_from_[at];
      at = std::exchange(position_of_[copy_at_[at]], at);
    }
    return true;
  }
  return false;
}

// Reaches the next positions on both sides of the ideal one. No position has a price above 0, so
// the cost alone tells how far off the rest are at least.
void LevelAssignment::scan(int index, int low, int high, Meter& meter) {
  const Copy copy = copies_[index];
  const Time base = copy_distances_[index] - copy_prices_[index];
  const auto reach = [&](int at) {
    const Time distance = base + copy.cost(at) - position_prices_[at];
    if (distance >= shortest_ || (position_stamps_[at] == stamp_ && distance >= distances_[at])) {
      return;
    }
    if (family_at_[at] != kFree && family_at_[at] != copy.family) return;
    position_stamps_[at] = stamp_;
    distances_[at] = distance;
    reached_from_[at] = index;
    if (copy_at_[at] == kFree) shortest_ = distance;
    leads_.push({distance, at});
    meter.spend(3);
  };
  const int stride = std::max(kRestricted.scan_stride, (high - low) / 2);
  for (const int end = std::max(-1, low - stride); low > end; --low) reach(low);
  for (const int end = std::min(day_.units, high + stride); high < end; ++high) reach(high);
  meter.spend(stride / 2);
  Time rest = shortest_;
  if (low >= 0) rest = std::min(rest, base + copy.cost(low));
  if (high < day_.units) rest = std::min(rest, base + copy.cost(high));
  if (rest < shortest_) leads_.push({rest, index, low, high});
}

void LevelAssignment::reprice(Time length) {
  for (const int at : settled_) {
    position_prices_[at] -= length - distances_[at];
    copy_prices_[copy_at_[at]] += length - distances_[at];
  }
  bound_ += length;
}

Sequence LevelAssignment::sequence() const {
  // Copies of a family that have crossed are no cheaper than in order, so only families matter.
  std::vector<int> free = day_.demands;
  for (const int model : day_.fixed) {
    if (model != kFree) --free[model];
  }
  std::vector<std::vector<int>> waiting(first_.size());
  for (const int model : spread(free)) waiting[day_.families[model]].push_back(model);
  Sequence models = day_.fixed;
  for (int at = day_.units; at-- > 0;) {
    if (models[at] != kFree) continue;
    std::vector<int>& rest = waiting[copies_[copy_at_[at]].family];
    models[at] = rest.back();
    rest.pop_back();
  }
  return models;
}

Time LevelAssignment::reduced_cost(int family, int number, int position) const {
  const int copy = first_[family] + number;
  return copies_[copy].cost(position) - copy_prices_[copy] - position_prices_[position];
}

Time LevelAssignment::overdue_cost(int family, int number, int position, Meter& meter) const {
  Time total = 0;
  for (int copy = first_[family] + number; number < day_.family_demands[family]; ++number, ++copy) {
    if (position_of_[copy] >= position) break;
    Time least = kMaxTime;
    for (int at = position; at < day_.units && least > 0; ++at) {
      meter.spend(1);
      if (at > copies_[copy].ideal && copies_[copy].cost(at) - copy_prices_[copy] >= least) break;
      if (family_at_[at] == kFree || family_at_[at] == family) {
        least = std::min(least, reduced_cost(family, number, at));
      }
    }
    if (least == 0) break;
    total += least;
    if (total >= kMaxTime) break;
  }
  return total;
}

}  // namespace taktline::sequencing

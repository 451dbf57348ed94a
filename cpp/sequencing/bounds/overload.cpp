#include "sequencing/bounds/overload.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "common/simplex.hpp"
#include "sequencing/parameters.hpp"

namespace taktline::sequencing {
namespace {

constexpr Time kScale = Time{1} << 24;     // of potentials and prices
constexpr Time kUnusable = Time{1} << 61;  // below any sum of prices

// A station in coarser steps. Rounding the start and the drifts down, and the slack up, can only
// lower the overload.
struct Flow {
  Flow(const Mix& mix, const ClosedStation& station, Time step)
      : slack(static_cast<int>(divide_up(station.slack, step))),
        last_limit(mix.return_to_start ? 0 : slack),
        start(static_cast<int>(station.start / step)) {
    std::map<int, int> kind_of;
    for (int model = 0; model < mix.models(); ++model) {
      const Time exact = station.drift[model];
      const int drift = static_cast<int>(exact < 0 ? -divide_up(-exact, step) : exact / step);
      const auto [found, fresh] = kind_of.try_emplace(drift, static_cast<int>(drifts.size()));
      if (fresh) {
        drifts.push_back(drift);
        demands.push_back(0);
      }
      demands[found->second] += mix.demands[model];
      kinds.push_back(found->second);
    }
    reachable = {start};
    std::vector<char> seen(slack + 1);
    seen[start] = true;
    for (std::size_t done = 0; done < reachable.size(); ++done) {
      for (const int drift : drifts) {
        const int to = next(reachable[done], drift);
        if (!std::exchange(seen[to], true)) reachable.push_back(to);
      }
    }
  }

  int next(int position, int drift) const { return std::clamp(position + drift, 0, slack); }
  int overload(int position, int drift) const { return std::max(0, position + drift - slack); }
  int closing(int position) const { return std::max(0, position - last_limit); }

  const int slack, last_limit, start;
  std::vector<int> drifts, demands;  // by kind: models that drift alike are one
  std::vector<int> kinds;            // by model
  std::vector<int> reachable;
};

// The potentials of the positions, and after them the prices of the kinds.
std::vector<double> flow_duals(const Flow& flow, Meter& meter) {
  const int positions = flow.slack + 1;
  // At the start the day ends at once, and all demand goes unmet at a price that no unit has.
  std::vector<double> needs(positions), costs;
  needs[flow.start] = 1;
  for (int position = 0; position < positions; ++position) costs.push_back(flow.closing(position));
  needs.insert(needs.end(), flow.demands.begin(), flow.demands.end());
  costs.resize(needs.size(), 3.0 * positions);
  Simplex simplex(needs, costs);
  const std::vector<double>& duals = simplex.prices();
  for (std::size_t pivots = 0; pivots < 200 * needs.size(); ++pivots) {
    double least = -1e-7, cost = 0;
    Simplex::Column column;
    for (const int from : flow.reachable) {
      if (flow.closing(from) - duals[from] < least) {
        cost = flow.closing(from);
        least = cost - duals[from];
        column = {{from, 1}};
      }
      for (int kind = 0; kind < std::ssize(flow.drifts); ++kind) {
        const int to = flow.next(from, flow.drifts[kind]),
                  overload = flow.overload(from, flow.drifts[kind]);
        const double reduced = overload - duals[from] + duals[to] - duals[positions + kind];
        if (reduced >= least) continue;
        least = reduced;
        cost = overload;
        column = {{from, 1}, {to, -1}, {positions + kind, 1}};
      }
    }
    if (meter.spend(std::ssize(flow.reachable) * std::ssize(flow.drifts) / 4)) break;
    if (column.empty() || !simplex.enter(column, cost, meter)) break;
  }
  return duals;
}

}  // namespace

Time capacity_bound(const Mix& mix) {
  if (!kCapacityBound.supports(mix.features)) return 0;
  Time bound = 0;
  for (int station = 0; station < mix.stations(); ++station) {
    const Time length = mix.lengths[station];
    Time work =
        -mix.cycle * (mix.units - 1) - (mix.return_to_start ? std::min(length, mix.cycle) : length);
    for (int model = 0; model < mix.models(); ++model) {
      work += mix.demands[model] * mix.times[model][station];
    }
    bound += std::max<Time>(0, work);
  }
  return bound;
}

bool StationBound::solve(Meter& meter) {
  if (!by_flow_) return true;
  step_ = divide_up(station_.slack, kOverloadSearch.flow_positions);
  const Flow flow(mix_, station_, step_);
  const std::vector<double> duals = flow_duals(flow, meter);

  // Only the potentials are taken over. The rest follows from them exactly.
  potentials_.assign(flow.slack + 1, 0);
  Time excess = std::numeric_limits<Time>::min();
  for (const int position : flow.reachable) {
    const double dual = std::isfinite(duals[position]) ? std::clamp(duals[position], -1e3, 1e3) : 0;
    potentials_[position] = std::llround(dual * kScale);
    excess = std::max(excess, potentials_[position] - flow.closing(position) * kScale);
  }
  prices_.clear();
  for (const int kind : flow.kinds) {
    const int drift = flow.drifts[kind];
    Time price = std::numeric_limits<Time>::max();
    for (const int from : flow.reachable) {
      price = std::min(price, flow.overload(from, drift) * kScale - potentials_[from] +
                                  potentials_[flow.next(from, drift)]);
    }
    prices_.push_back(price);
  }
  // A later start never lowers the overload, so each position may use the best one below it.
  std::vector<Time> usable(potentials_.size(), -kUnusable);
  for (const int position : flow.reachable) usable[position] = potentials_[position] - excess;
  for (std::size_t at = 1; at < usable.size(); ++at) {
    usable[at] = std::max(usable[at], usable[at - 1]);
  }
  potentials_ = std::move(usable);
  return !meter.spend(std::ssize(flow.reachable) * mix_.models() / 4);
}

StationBound::Rest StationBound::rest(std::span<const int> demands) const {
  Rest sums;
  for (int model = 0; model < mix_.models(); ++model) {
    sums.drift += demands[model] * station_.drift[model];
    if (!prices_.empty()) sums.price += demands[model] * prices_[model];
  }
  return sums;
}

Time StationBound::from(Time position, const Rest& rest) const {
  const Time capacity =
      by_capacity_ ? std::max<Time>(0, position + rest.drift - mix_.last_limit(station_)) : 0;
  if (prices_.empty()) return capacity;
  const Time flow = std::max<Time>(0, rest.price + potentials_[position / step_]);
  return std::max(capacity, divide_up(flow, kScale) * step_);
}

std::vector<StationBound> station_bounds(const Mix& mix, Features features) {
  std::vector<StationBound> bounds;
  for (const ClosedStation& station : mix.critical) bounds.emplace_back(mix, station, features);
  return bounds;
}

Time whole_bound(const Mix& mix, std::span<const StationBound> stations) {
  Time sum = mix.fixed;
  for (const StationBound& station : stations) sum += station.whole();
  return sum;
}

}  // namespace taktline::sequencing

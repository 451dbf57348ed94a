#include "balancing/straight/local/squeeze.hpp"

#include <cmath>
#include <numeric>

namespace taktline::balancing::straight {
namespace {

struct SqueezeParameters {
  RepairRanges repair{.overloaded = {0.035, 0.075},
                      .arc = {0.7, 1.5},
                      .stranger = {0.35, 0.75},
                      .rise = {0.1, 0.22},
                      .compounds = false,
                      .tried = 24};
  // Old weights would hide the present faults, so every `fading_steps` they fade to this part.
  int fading_steps = 2000;
  float weight_kept = 0.9f;
  // It restarts after patience_for_gains × the step of its last gain + patience × tasks steps.
  int patience_for_gains = 2, patience = 100;
  float strain_size = 0.1f;  // in judging gains, a strained task counts as this much overload
  // While there is no balance, each start adds a spare station for every so many of `least`.
  int stations_a_spare = 16;
};
constexpr SqueezeParameters kSqueezing;

// Merges a station into its neighbour: the last one on a pinned line, and otherwise a light one.
Balance without_a_station(const Line& line, Balance balance, Random& random) {
  const std::vector<Time> loads = station_loads(line, balance);
  int out = static_cast<int>(loads.size()) - 1;
  if (!line.pinned) {
    const auto drawn = [&] { return random.below(static_cast<int>(loads.size())); };
    for (std::size_t draws = 0; draws < loads.size(); ++draws) {
      if (const int other = drawn(); loads[other] < loads[out]) out = other;
    }
  }
  for (int& station : balance) station = std::max(0, station - (station >= out));
  return balance;
}

// A first draft with equal loads. Tasks are ordered by how far their predecessors, followers and
// pins push them from each end of the line.
Balance spread_evenly(const Graph& graph, int stations) {
  const Line& line = graph.line;
  const double load = static_cast<double>(line.total + 1) / stations;
  // By direction and task: stations between it and the end.
  std::array<std::vector<double>, 2> gaps;
  for (const Direction direction : kDirections) {
    gaps[direction].resize(line.size());
    for (const int task : line.order[opposite(direction)]) {
      const Restriction& rules = line.restrictions[task];
      double gap =
          std::max<double>(static_cast<double>(graph.follower_time[direction][task]) / load,
                           direction == kForward ? stations - 1 - rules.allowed_up_to(stations - 1)
                                                 : rules.allowed_from(0));
      for (const int next : graph.arcs.next(direction, task)) {
        gap = std::max(gap, gaps[direction][next] + static_cast<double>(line.times[next]) / load);
      }
      gaps[direction][task] = gap;
    }
  }
  std::vector<int> tasks = line.order[kForward];
  std::ranges::stable_sort(tasks, {},
                           [&](int task) { return gaps[kBackward][task] - gaps[kForward][task]; });
  Balance balance(line.size());
  Time before = 0;
  for (const int task : tasks) {
    balance[task] = static_cast<int>(static_cast<double>(before + line.times[task] / 2) / load);
    before += line.times[task];
  }
  return balance;
}

}  // namespace

Balance Squeeze::run(const Aim& aim, Random& random, Meter& meter) {
  if (repair_ && !aim.best.empty() && repair_->draft().stations() >= count_stations(aim.best)) {
    repair_.reset();
  }
  while (!meter.stopped()) {
    if (!repair_ || repair_->draft().stations() < aim.least) start(aim, random, meter);
    if (repair_->draft().valid()) {
      Balance balance = repair_->draft().balance();
      close_gaps(graph_.line, balance);
      repair_.reset();
      return balance;
    }
    repair_->step(random, meter);
    if (++steps_ % kSqueezing.fading_steps != 0) continue;
    repair_->draft().fade_weights(kSqueezing.weight_kept, meter);
    if (stalled(meter)) repair_.reset();
  }
  return {};
}

void Squeeze::start(const Aim& aim, Random& random, Meter& meter) {
  const Line& line = graph_.line;
  int stations = aim.most;
  Balance balance;
  if (!aim.hint.empty()) {
    balance = aim.hint;
  } else if (!aim.best.empty()) {
    balance = without_a_station(line, aim.best, random);
    stations = count_stations(aim.best) - 1;
  } else {
    stations = std::min(
        aim.most, aim.least + aim.least * (1 + starts_) / kSqueezing.stations_a_spare + starts_);
    balance = spread_evenly(graph_, stations);
  }
  ++starts_;
  const RepairSettings settings = kSqueezing.repair.draw(random);
  repair_.emplace(Draft(line, graph_.arcs, cycle_, stations, balance, settings.prices, meter),
                  settings);
  steps_ = last_gain_ = 0;
  least_faults_ = HUGE_VALF;
}

bool Squeeze::stalled(Meter& meter) {
  const Draft& draft = repair_->draft();
  float faults = 0;
  for (const int index : draft.faulty()) {
    const Draft::Station& station = draft.station(index);
    faults += draft.overload_cost(station.over) +
              kSqueezing.strain_size * static_cast<float>(station.strained);
  }
  meter.spend(std::ssize(draft.faulty()));
  if (faults < least_faults_) {
    least_faults_ = faults;
    last_gain_ = steps_;
  }
  return steps_ >
         kSqueezing.patience_for_gains * last_gain_ + kSqueezing.patience * graph_.line.size();
}

}  // namespace taktline::balancing::straight

#include "balancing/layouts/bounds/counting.hpp"

#include <algorithm>

#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "balancing/model/bin_packing.hpp"
#include "balancing/model/measures.hpp"
#include "balancing/model/open_station.hpp"

namespace taktline::balancing::layouts {
namespace {

Measure measure_of(const balancing::Measure& measure, Count per) {
  return {{measure.weights.begin(), measure.weights.end()}, measure.capacity, per};
}

// Uses the amounts themselves as weights, scaled down so that capacity × count cannot overflow.
Measure plain_measure(std::vector<Time> amounts, Time most, Count per) {
  const Time step = divide_up(most, Time{1} << 30);
  for (Time& amount : amounts) amount /= step;
  return {std::move(amounts), divide_up(most, step), per};
}

// The dual feasible functions of Martello and Toth (1990) and Fekete and Schepers (2001).
void add_packings(std::vector<Measure>& measures, std::span<const Time> sizes, Time room,
                  Count per) {
  if (room == 0) return;
  measures.push_back(measure_of(threshold_measure(sizes, room), per));
  for (int k = 1; k <= kTuned.finest_fraction; ++k)
    measures.push_back(measure_of(fraction_measure(sizes, room, k), per));
}

template <class Amount>
std::vector<Time> by_task(const Line& line, Amount amount) {
  std::vector<Time> amounts(line.size());
  for (int task = 0; task < line.size(); ++task) amounts[task] = amount(task);
  return amounts;
}

void add_station_measures(std::vector<Measure>& measures, const Instance& instance) {
  const Line& line = instance.line;
  const int most = instance.most_operators;
  for (const balancing::Measure& apart : apart_measures(line, 1)) {
    measures.push_back(measure_of(apart, &Cost::stations));
  }
  for (int k = 0; k < std::ssize(line.limits); ++k) {
    const Limit& limit = line.limits[k];
    const std::vector<Time> amounts = line.column(k);
    add_packings(measures, amounts, std::min(limit.at(most), kMaxTime), &Cost::stations);
    Time each = 1;
    for (int count = 1; count <= most; ++count)
      each = std::max(each, divide_up(limit.at(count), count));
    if (limit.at(most) > limit.at(1))
      measures.push_back(plain_measure(amounts, each, &Cost::operators));
  }
  if (instance.cycle.load == 0) return;
  if (line.layout.parallel > 1) {
    add_packings(measures, line.times, std::min(instance.capacity(most), line.total),
                 &Cost::stations);
    // A task that is longer than the cycle stands in a shared station.
    const auto long_time = [&](int task) {
      return line.times[task] > instance.capacity(1) ? line.times[task] * instance.cycle.operators
                                                     : 0;
    };
    measures.push_back(plain_measure(by_task(line, long_time), instance.cycle.load, &Cost::shared));
  }
  for (int post = 0; post < line.layout.crew && line.features.has(kFixedOperators); ++post) {
    const auto own_time = [&](int task) {
      return line.restrictions[task].post == post ? line.times[task] : 0;
    };
    measures.push_back(
        plain_measure(by_task(line, own_time), instance.capacity(1), &Cost::stations));
  }
}

// Classes the tasks by zone, machine type or post, whichever gives the highest bound on operators.
void choose_classes(Instance& instance) {
  const Line& line = instance.line;
  Time best = 0;
  const auto consider = [&](int classes, bool fill_stations, auto class_of) {
    std::vector<Time> times(classes);
    std::vector<int> found(line.size());
    for (int task = 0; task < line.size(); ++task) {
      found[task] = class_of(line.restrictions[task]);
      if (found[task] != kAny) times[found[task]] += line.times[task];
    }
    Time need = 0;
    for (const Time time : times) need += instance.cycle.operators_for(time);
    if (need <= best) return;
    best = need;
    instance.classes = classes;
    instance.classes_fill_stations = fill_stations;
    instance.class_of = std::move(found);
  };
  consider(line.zones, true, [](const Restriction& rules) { return rules.zone - 1; });
  if (line.machine_types == 1) {
    consider(line.machines, true, [](const Restriction& rules) {
      return rules.machines.empty() ? kAny : rules.machines[0];
    });
  }
  if (line.layout.crew > 1)
    consider(line.layout.crew, false, [](const Restriction& rules) { return rules.post; });
}

// Johnson's (1988) tails: the stations that a task and all of its followers need, by their time.
void find_tails(Instance& instance, Direction direction) {
  const Time room = std::max<Time>(1, instance.capacity(instance.most_operators));
  for (int task = 0; task < instance.line.size(); ++task) {
    const Time work = instance.line.times[task] + instance.graph.follower_time[direction][task];
    instance.tail[direction][task] = static_cast<int>(std::max<Time>(1, divide_up(work, room)));
  }
}

// Bars a task from a leg of the U if the work that must come before it on that leg cannot be done
// by its last allowed station. False if some task is left with neither leg.
bool force_legs(Instance& instance) {
  const Line& line = instance.line;
  const Time room = std::max<Time>(1, instance.capacity(instance.most_operators));
  std::vector<int>& legs = instance.leg_of;
  for (const Direction direction : kDirections) {
    const int leg = direction, other = 1 - leg;
    std::vector<int> earliest(line.size());  // if the task is on this leg
    for (const int task : line.order[direction]) {
      const Restriction& rules = line.restrictions[task];
      const Time work = line.times[task] + instance.graph.follower_time[opposite(direction)][task];
      int first = static_cast<int>(std::max<Time>(0, divide_up(work, room) - 1));
      for (const int previous : instance.graph.arcs.previous(direction, task)) {
        first = std::max(first, legs[previous] == other ? kNoStation : earliest[previous]);
      }
      earliest[task] = rules.allowed_from(first);
      if (earliest[task] < kNoStation) continue;
      if (legs[task] == leg) return false;
      legs[task] = other;
    }
  }
  return true;
}

}  // namespace

std::optional<Instance> bounded_instance(const Graph& graph, Cycle cycle) {
  const Line& line = graph.line;
  if (!admits_each_alone(line, cycle.capacity(line.layout.parallel), line.layout.parallel))
    return {};
  Instance instance(graph, std::min(cycle, Cycle{line.total}));
  std::vector<Measure> measures;
  if (kOperatorPacking.supports(line))
    add_packings(measures, line.times, instance.capacity(1), &Cost::operators);
  if (kStationMeasures.supports(line)) add_station_measures(measures, instance);
  instance.add_measures(std::move(measures));
  instance.time_bound = kTotalTimeBound.supports(line);
  if (kClassBound.supports(line)) choose_classes(instance);
  if (line.layout.u && kForcedLegs.supports(line) && !force_legs(instance)) return {};
  if (kTails.supports(line)) {
    for (const Direction direction : kDirections) find_tails(instance, direction);
  }
  return instance;
}

Measure operator_packing(const Instance& instance, Meter& meter) {
  const Time cycle = std::max<Time>(1, instance.capacity(1));
  return measure_of(packing_measure(instance.line.times, cycle, meter), &Cost::operators);
}

}  // namespace taktline::balancing::layouts

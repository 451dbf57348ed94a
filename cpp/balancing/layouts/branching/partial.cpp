#include "balancing/layouts/branching/partial.hpp"

#include <algorithm>
#include <cmath>

#include "balancing/layouts/model/rules.hpp"
#include "balancing/model/open_station.hpp"

namespace taktline::balancing::layouts {

namespace {

// Lowers the deadlines of the tasks that come before others in this direction. A crew does a chain
// no faster than one operator.
void pass_deadlines_back(const Instance& instance, Direction direction,
                         std::vector<int>& deadline) {
  const Line& line = instance.line;
  const Time room = instance.capacity(line.layout.parallel);
  OpenStation station(line, line.times);
  // By task: the time of the chain that starts with it in its last station.
  std::vector<Time> chain = line.times;
  for (const int task : line.order[opposite(direction)]) {
    const Time time = line.times[task];
    std::pair last(deadline[task], -time);
    for (const int next : instance.graph.arcs.next(direction, task)) {
      if (line.layout.u && instance.leg_of[next] != direction) continue;
      const bool share = time + chain[next] <= room &&
                         station.can_share(task, next, room, instance.most_operators);
      last = std::min(last, share ? std::pair(deadline[next], -time - chain[next])
                                  : std::pair(deadline[next] - 1, -time));
    }
    deadline[task] = line.restrictions[task].allowed_up_to(last.first);
    if (deadline[task] == last.first) chain[task] = -last.second;
  }
}

}  // namespace

Goal::Goal(const Instance& of, Cost most, Direction from)
    : instance(of), caps(most), direction(from), deadline(of.line.size()) {
  const Line& line = instance.line;
  for (int task = 0; task < line.size(); ++task) {
    deadline[task] =
        line.restrictions[task].allowed_up_to(caps.stations - instance.tail[direction][task]);
  }
  if (kChainDeadlines.supports(line)) {
    for (int leg = 0; leg < legs(); ++leg) pass_deadlines_back(instance, along(leg), deadline);
  }
  // A cap that no balance would reach sets no deadline worth a look.
  const int horizon = caps.stations < line.most_stations ? caps.stations - 1 : instance.last_pin;
  for (int task = 0; task < line.size(); ++task) {
    if (deadline[task] < horizon) urgent.push_back(task);
  }
  std::ranges::stable_sort(urgent, {}, [&](int task) { return deadline[task]; });
}

Staffing Goal::staffing(StationLoads loads) const {
  if (direction == kBackward) {
    std::ranges::reverse(loads);
    for (std::vector<int>& load : loads) std::ranges::reverse(load);
  }
  return assemble(instance.line, loads);
}

void Partial::Share::add(const Instance& instance, int task, int sign) {
  time += sign * instance.line.times[task];
  if (!instance.classes_fill_stations || instance.prices.weights.empty()) return;
  price += sign * instance.prices.weights[task];
}

Partial::Partial(const Instance& instance)
    : TasksLeft(instance.graph),
      time(instance.line.total),

      shares_(instance.classes) {
  for (int task = 0; task < count; ++task) {
    for (int k = 0; k < kLanes; ++k) weights[k] += instance.weights[task][k];

    if (const int own = instance.class_of[task]; own != kAny) shares_[own].add(instance, task, 1);
  }
  for (const Share& share : shares_) class_need_ += instance.class_need(share.time, share.price);
}

int Partial::class_need_after(const Instance& instance, std::span<const int> load) const {
  int need = class_need_;
  // A load has tasks of one class, or of a few posts. Each pass takes the lowest class not yet
  // done.
  for (int done = kAny; !shares_.empty();) {
    int own = instance.classes;
    for (const int packed : load) {
      if (const int each = instance.class_of[task_of(packed)]; each > done)
        own = std::min(own, each);
    }
    if (own == instance.classes) break;
    Share share = shares_[own];
    need -= instance.class_need(share.time, share.price);
    for (const int packed : load) {
      if (instance.class_of[task_of(packed)] == own) share.add(instance, task_of(packed), -1);
    }
    need += instance.class_need(share.time, share.price);
    done = own;
  }
  return need;
}

bool Partial::may_fit(const Goal& goal, Meter& meter) const {
  const Instance& instance = goal.instance;
  const Cost spare = usable(goal.caps - cost, instance.most_operators);
  if (spare.stations < (count > 0) || spare.shared < 0 || class_need_ > spare.operators)
    return false;
  if (instance.time_bound && instance.cycle.operators_for(time) > spare.operators) return false;
  const Weights most = instance.most_weight(spare);
  for (int k = 0; k < kLanes; ++k) {
    if (weights[k] > most[k]) return false;
  }
  meter.spend(4 + std::ssize(goal.urgent) / 4);
  // The tasks left, in the order of their deadlines, fill one station after another.
  const Time room = std::max<Time>(1, instance.capacity(instance.most_operators));
  Time due = 0, capacity = 0;
  int station = cost.stations;
  for (const int task : goal.urgent) {
    if (!has(left(), task)) continue;
    if (instance.time_bound) due += instance.line.times[task];
    for (; capacity < due; ++station) capacity += room;
    if (std::max(station - 1, cost.stations) > goal.deadline[task]) return false;
  }
  return true;
}

void Partial::place(const Instance& instance, std::span<const int> load, int operators) {
  cost = cost + station_cost(instance.line.layout, operators);

  class_need_ = class_need_after(instance, load);
  for (const int packed : load) {
    const int task = task_of(packed);
    remove(task);
    time -= instance.line.times[task];
    for (int k = 0; k < kLanes; ++k) weights[k] -= instance.weights[task][k];
    if (const int own = instance.class_of[task]; own != kAny) shares_[own].add(instance, task, -1);
  }
  for (const Direction direction : kDirections) find_ready(instance.graph.arcs, direction, load);
}

int least_count(const Instance& instance, Cost caps, Count count, int from) {
  Meter meter = Meter::endless();
  const Partial all(instance);
  const bool reversible = kReversal.supports(instance.line);
  const auto may_fit = [&](int value) {
    Cost tried = caps;
    tried.*count = value;
    return all.may_fit(Goal(instance, tried, kForward), meter) &&
           (!reversible || all.may_fit(Goal(instance, tried, kBackward), meter));
  };
  const int most =
      std::max(from, std::min(caps.*count, instance.line.most_stations * instance.most_operators));
  const int least = first_passing(from, most, may_fit);
  return least > most ? kNoCap + 1 : least;
}

}  // namespace taktline::balancing::layouts

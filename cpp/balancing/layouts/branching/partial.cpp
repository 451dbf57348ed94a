#include "balancing/layouts/branching/partial.hpp"

#include <algorithm>
#include <cmath>

#include "balancing/layouts/model/rules.hpp"
#include "balancing/model/open_station.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

std::uint64_t hash_of(int task) { return scramble(0x9e3779b97f4a7c15ULL * (task + 1)); }

namespace {

// Lowers the deadlines of the tasks that come before others in this direction. A crew does a chain
// no faster than one operator.
void pass_deadlines_back(const Instance& instance, Direction direction,
                         std::vector<int>& deadline) {
  const Line& line = instance.line;
  const Time room = instance.capacity(line.layout.parallel);
  OpenStation station(line, line.times);
  std::vector<Time> chain = line.times;  // from the task on, in its station if that is its last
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

void Partial::Share::add(const Instance& instance, int task, int sign) {
  time += sign * instance.line.times[task];
  if (!instance.classes_fill_stations || instance.prices.weights.empty()) return;
  price += sign * instance.prices.weights[task];
}

Partial::Partial(const Instance& instance)
    : count(instance.line.size()),
      time(instance.line.total),
      words_(instance.graph.words),
      sets_(3 * words_),
      shares_(instance.classes) {
  for (int task = 0; task < count; ++task) {
    insert(sets_.data(), task);
    for (const Direction direction : kDirections) {
      if (instance.graph.arcs.previous(direction, task).empty())
        insert(&sets_[(1 + direction) * words_], task);
    }
    for (int k = 0; k < kLanes; ++k) weights[k] += instance.weights[task][k];
    hash ^= hash_of(task);
    if (const int own = instance.class_of[task]; own != kAny) shares_[own].add(instance, task, 1);
  }
  for (const Share& share : shares_) class_need_ += instance.class_need(share.time, share.price);
}

std::uint64_t Partial::hash_after(std::span<const int> load) const {
  std::uint64_t after = hash;
  for (const int packed : load) after ^= hash_of(task_of(packed));
  return after;
}

int Partial::class_need_after(const Instance& instance, std::span<const int> load) const {
  int need = class_need_;
  // A load has tasks of one class, or of a few posts: each pass takes the lowest that is left.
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
  const Time room = std::max<Time>(1, instance.capacity(instance.most_operators));
  Time due = 0, capacity = 0;
  int station = cost.stations;
  for (const int task : goal.urgent) {
    if (!has(left(), task)) continue;
    due += instance.line.times[task];
    for (; capacity < due; ++station) capacity += room;
    if (std::max(station - 1, cost.stations) > goal.deadline[task]) return false;
  }
  return true;
}

void Partial::place(const Instance& instance, std::span<const int> load, int operators) {
  cost = cost + station_cost(instance.line.layout, operators);
  count -= static_cast<int>(load.size());
  hash = hash_after(load);
  class_need_ = class_need_after(instance, load);
  for (const int packed : load) {
    const int task = task_of(packed);
    for (int set = 0; set < 3; ++set) erase(&sets_[set * words_], task);
    time -= instance.line.times[task];
    for (int k = 0; k < kLanes; ++k) weights[k] -= instance.weights[task][k];
    if (const int own = instance.class_of[task]; own != kAny) shares_[own].add(instance, task, -1);
  }
  const Arcs& arcs = instance.graph.arcs;
  const auto is_left = [this](int task) { return has(left(), task); };
  for (const int packed : load) {
    for (const Direction direction : kDirections) {
      for (const int next : arcs.next(direction, task_of(packed))) {
        if (is_left(next) && std::ranges::none_of(arcs.previous(direction, next), is_left)) {
          insert(&sets_[(1 + direction) * words_], next);
        }
      }
    }
  }
}

int least_count(const Instance& instance, Cost caps, Count count, int from) {
  Meter meter = Meter::endless();
  const Partial all(instance);
  const auto may_fit = [&](int value) {
    Cost tried = caps;
    tried.*count = value;
    return all.may_fit(Goal(instance, tried, kForward), meter) &&
           (instance.line.pinned || all.may_fit(Goal(instance, tried, kBackward), meter));
  };
  const int most =
      std::max(from, std::min(caps.*count, instance.line.most_stations * instance.most_operators));
  const int least = first_passing(from, most, may_fit);
  return least > most ? kNoCap + 1 : least;
}

}  // namespace taktline::balancing::layouts

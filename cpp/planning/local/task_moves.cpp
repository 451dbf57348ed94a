#include "planning/local/task_moves.hpp"

#include <array>
#include <bit>

namespace taktline::planning {

using balancing::kBackward;
using balancing::kForward;

TaskMoves::TaskMoves(const Problem& problem, const Balance& start)
    : problem_(problem),
      gaps_allowed_(problem.line.pinned || problem.same_lengths()),
      balance_(start) {
  require(std::ssize(start) == problem.line.size(), "each task needs a station");
  for (int number = 0; number < problem.stations(); ++number) {
    stations_.push_back({problem.open(number), {}});
    workloads_.push_back(problem.idle_station(number));
  }
  for (int task = 0; task < problem.line.size(); ++task) {
    const auto [first, last] = window(task);
    const int station = start[task];
    require(station >= 0 && station < problem.stations() && first <= station && station <= last &&
                stations_[station].open.admits(task),
            "the start is no balance");
    put(task, station);
    problem.charge(workloads_[station], task, 1);
  }
  for (int number = 0; number < problem.stations(); ++number) {
    Station& station = stations_[number];
    if (station.tasks.empty()) continue;
    station.operators = workloads_[number].operators = problem.operators_for(station.open);
    operators_ += station.operators;
  }
  require(operators_ <= problem.operators, "the start has too many operators");
}

void TaskMoves::follow(const Day& day, std::span<const int> sequence) {
  day_ = &day;
  sequence_ = sequence;
  overload_ = 0;
  for (int number = 0; number < problem_.stations(); ++number) {
    overload_ += stations_[number].overload = planning::overload(day, workloads_[number], sequence);
  }
}

void TaskMoves::step(Metropolis& metropolis, Random& random, Meter& meter) {
  const double draw = random.unit();
  const bool joins = problem_.line.layout.parallel > 1 && draw > 1 - kCooling.join;
  const bool trades = draw < kCooling.trade;
  const bool valid = (joins    ? join(random)
                      : trades ? trade(random, meter)
                               : chain(random)) &&
                     staff();
  meter.spend(2 + 6 * std::ssize(lifted_));
  meter.iterate();
  if (!valid) return undo();
  charge(1);
  if (metropolis.accepts(price(meter), random)) return keep();
  charge(-1);
  for (const Touched& touched : touched_) {
    workloads_[touched.station].operators = std::max(1, stations_[touched.station].operators);
  }
  undo();
}

bool TaskMoves::chain(Random& random) {
  const int start = random.below(problem_.line.size()), origin = balance_[start];
  if (const auto [first, last] = window(start); first == last) return false;
  lift(start);
  for (std::size_t next = 0; next < lifted_.size(); ++next) {
    const int task = lifted_[next].task, from = lifted_[next].from;
    const auto [first, last] = window(task);
    if (first == last) return false;
    const bool may_close = from != origin && first <= origin && origin <= last;
    const bool closes = may_close && random.unit() < kCooling.close_chain;
    const int target = closes ? origin : other_station(task, random);
    if (!problem_.line.restrictions[task].allows(target)) return false;
    balance_[task] = target;
    if (next == 0 && random.unit() < kCooling.eject_anyway) eject_from(target, random);
    while (!stations_[target].open.admits(task)) {
      if (!eject_from(target, random)) return false;
    }
    put(task, target);
    lifted_[next].placed = true;
  }
  return true;
}

// A task goes to another station, and the two trade whatever else makes both loads fit.
bool TaskMoves::trade(Random& random, Meter& meter) {
  const int task = random.below(problem_.line.size()), source = balance_[task];
  const int target = other_station(task, random);
  if (target == source) return false;
  const int count = list_goods(task, target, random);
  meter.spend(std::ssize(stations_[source].tasks) + std::ssize(stations_[target].tasks));
  std::array<Time, kCooling.most_goods> changes{};
  for (int index = 0; index < count; ++index) {
    const int other = goods_[index];
    changes[index] = problem_.line.times[other] * (balance_[other] == source ? 1 : -1);
  }
  // A Gray code tries each subset with one addition. Subsets of the first few tasks come first.
  const Time least = -room(source), most = room(target);
  Time shifted = problem_.line.times[task];
  unsigned tried = 0;
  while (true) {
    if (least <= shifted && shifted <= most) {
      lift(task);
      for (unsigned set = tried ^ (tried >> 1); set != 0; set &= set - 1) {
        lift(goods_[std::countr_zero(set)]);
      }
      meter.spend(4 * std::ssize(lifted_));
      if (cross(source, target)) break;
      undo();
    }
    if (++tried == 1u << count) break;
    Time& change = changes[std::countr_zero(tried)];
    shifted += change;
    change = -change;
  }
  meter.spend(tried / 5);
  return !lifted_.empty();
}

// Lists in random order the tasks that could be traded along with this one. Says how many to use.
int TaskMoves::list_goods(int task, int target, Random& random) {
  goods_.clear();
  const int source = balance_[task];
  for (const auto& [from, to] : {std::pair(source, target), std::pair(target, source)}) {
    for (const int other : stations_[from].tasks) {
      if (other != task && may_follow(other, to)) goods_.push_back(other);
    }
  }
  random.shuffle(std::span(goods_));
  return std::min(static_cast<int>(goods_.size()), kCooling.most_goods);
}

// Whether precedence lets the task go there, if others of its station go along.
bool TaskMoves::may_follow(int task, int target) const {
  const int source = balance_[task], low = std::min(source, target), high = source + target - low;
  const auto between = [&](int other) { return low < balance_[other] && balance_[other] < high; };
  return std::ranges::none_of(problem_.line.arcs.next(source < target ? kForward : kBackward, task),
                              between);
}

// Puts each lifted task into the other one of the two stations.
bool TaskMoves::cross(int source, int target) {
  for (const Lifted& lifted : lifted_) balance_[lifted.task] = source + target - lifted.from;
  for (Lifted& lifted : lifted_) {
    const int station = balance_[lifted.task];
    const auto [first, last] = window(lifted.task);
    if (station < first || station > last || !stations_[station].open.admits(lifted.task)) {
      return false;
    }
    put(lifted.task, station);
    lifted.placed = true;
  }
  return true;
}

// What the station can still take without another operator.
Time TaskMoves::room(int number) const {
  const Time capacity = problem_.capacities[workloads_[number].operators - 1];
  return stations_[number].open.room() - (problem_.capacities.back() - capacity);
}

// Moves all tasks of a station into the nearest one before it that has any.
bool TaskMoves::join(Random& random) {
  const int source = balance_[random.below(problem_.line.size())];
  int target = source - 1;
  while (target >= 0 && stations_[target].tasks.empty()) --target;
  if (target < 0) return false;
  while (!stations_[source].tasks.empty()) {
    const int task = stations_[source].tasks.back();
    if (!stations_[target].open.admits(task)) return false;
    lift(task);
    put(task, target);
    lifted_.back().placed = true;
  }
  return true;
}

// Lifts a random task of the station that has not yet moved and has somewhere else to go.
bool TaskMoves::eject_from(int station, Random& random) {
  if (std::ssize(lifted_) == kCooling.longest_chain) return false;
  const std::vector<int>& tasks = stations_[station].tasks;
  const int count = static_cast<int>(tasks.size()), offset = random.below(count);
  for (int index = 0; index < count; ++index) {
    const int task = tasks[(offset + index) % count];
    if (const auto [first, last] = window(task); first == last || moved(task)) continue;
    lift(task);
    return true;
  }
  return false;
}

bool TaskMoves::moved(int task) const {
  return std::ranges::find(lifted_, task, &Lifted::task) != lifted_.end();
}

// The stations that precedence leaves to the task.
balancing::StationRange TaskMoves::window(int task) const {
  return problem_.line.arcs.window(task, balance_, problem_.stations() - 1);
}

// A random station in the task's window other than its own, or its own if there is no other.
int TaskMoves::other_station(int task, Random& random) const {
  const auto [first, last] = window(task);
  if (first == last) return first;
  const int station = first + random.below(last - first);
  return station + (station >= balance_[task]);
}

void TaskMoves::lift(int task) {
  lifted_.push_back({task, balance_[task]});
  take_out(task);
}

void TaskMoves::take_out(int task) {
  Station& station = stations_[balance_[task]];
  station.open.remove(task);
  *std::ranges::find(station.tasks, task) = station.tasks.back();
  station.tasks.pop_back();
}

void TaskMoves::put(int task, int station) {
  balance_[task] = station;
  stations_[station].open.add(task);
  stations_[station].tasks.push_back(task);
}

void TaskMoves::undo() {
  for (const Lifted& lifted : lifted_) {
    if (lifted.placed) take_out(lifted.task);
  }
  for (const Lifted& lifted : lifted_) put(lifted.task, lifted.from);
  lifted_.clear();
}

// Lists the stations that the move touched, with the operators that they need. False if the line
// has too few operators, or if the move leaves an empty station where none is allowed.
bool TaskMoves::staff() {
  touched_.clear();
  int operators = operators_;
  for (const Lifted& lifted : lifted_) {
    for (const int number : {lifted.from, balance_[lifted.task]}) {
      if (std::ranges::find(touched_, number, &Touched::station) != touched_.end()) continue;
      if (!gaps_allowed_ && leaves_gap(number)) return false;
      const Station& station = stations_[number];
      const int needed = station.tasks.empty() ? 0 : problem_.operators_for(station.open);
      touched_.push_back({number, needed});
      operators += needed - station.operators;
    }
  }
  return operators <= problem_.operators;
}

bool TaskMoves::leaves_gap(int station) const {
  const auto used = [this](int number) { return !stations_[number].tasks.empty(); };
  return used(station) ? station > 0 && !used(station - 1)
                       : station + 1 < problem_.stations() && used(station + 1);
}

void TaskMoves::charge(int sign) {
  for (const Lifted& lifted : lifted_) {
    problem_.charge(workloads_[lifted.from], lifted.task, -sign);
    problem_.charge(workloads_[balance_[lifted.task]], lifted.task, sign);
  }
}

Time TaskMoves::price(Meter& meter) {
  Time change = 0;
  for (Touched& touched : touched_) {
    Workload& workload = workloads_[touched.station];
    workload.operators = std::max(1, touched.operators);
    const bool runs = order_matters(*day_, workload);
    touched.overload =
        runs ? planning::overload(*day_, workload, sequence_) : beyond_length(*day_, workload);
    change += touched.overload - stations_[touched.station].overload;
    meter.spend(day_->models() + (runs ? day_->units / 4 : 0));
  }
  return change;
}

void TaskMoves::keep() {
  for (const Touched& touched : touched_) {
    Station& station = stations_[touched.station];
    overload_ += touched.overload - station.overload;
    operators_ += touched.operators - station.operators;
    station.overload = touched.overload;
    station.operators = touched.operators;
  }
  lifted_.clear();
}

}  // namespace taktline::planning

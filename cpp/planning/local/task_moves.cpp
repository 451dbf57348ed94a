#include "planning/local/task_moves.hpp"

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

void TaskMoves::step(Thermostat& thermostat, Random& random, Meter& meter) {
  lifted_.clear();
  const bool joins = problem_.line.layout.parallel > 1 && random.unit() < kCooling.join;
  const bool valid = (joins ? join(random) : chain(random)) && staff();
  meter.spend(2 + 6 * std::ssize(lifted_));
  meter.iterate();
  if (!valid) return undo();
  charge(1);
  if (thermostat.accepts(price(meter), random)) return keep();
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
    int target = origin;
    if (from == origin || origin < first || origin > last || random.unit() > kCooling.close_chain) {
      target = first + random.below(last - first);
      target += target >= from;
    }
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

// Lifts the first task from a random one on that has not moved and has somewhere else to go.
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
  const balancing::Arcs& arcs = problem_.line.arcs;
  int first = 0, last = problem_.stations() - 1;
  for (const int other : arcs.next(kBackward, task)) first = std::max(first, balance_[other]);
  for (const int other : arcs.next(kForward, task)) last = std::min(last, balance_[other]);
  return {first, last};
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
}

// Lists the stations that the move touched, with their operators. False if the line lacks them.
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
}

}  // namespace taktline::planning

#include "balancing/layouts/local/annealer.hpp"

#include <algorithm>
#include <cmath>

#include "balancing/layouts/model/parameters.hpp"

namespace taktline::balancing::layouts {

Annealer::Annealer(const Instance& instance, StationLoads loads, AnnealingCosts costs,
                   Random& random, Meter& meter)
    : instance_(instance),
      line_(instance.line),
      costs_(std::move(costs)),
      random_(random),
      meter_(meter),
      open_(line_, line_.times),
      stations_(loads.size()),
      position_(line_.size()) {
  if (line_.layout.crew > 1) {
    schedule_.emplace(instance, kForward);
    scheduler_.emplace(instance, kForward);
  }
  for (int number = 0; number < count(); ++number) {
    Station station{std::move(loads[number])};
    describe(station);
    replace(number, station);
  }
  meter.spend(10 * line_.size());
}

Staffing Annealer::staffing() const {
  StationLoads loads;
  for (const Station& station : stations_) loads.push_back(station.load);
  return assemble(line_, loads);
}

void Annealer::run(double hot, double cold, Work work, const std::function<bool()>& changed) {
  constexpr int kLevels = kAnnealer.levels;
  const Work start = meter_.spent();
  const bool order_matters = costs_.may_hire || costs_.zone_change > 0;
  for (int level = 1, steps = 0; level <= kLevels; ++level) {
    const double temperature = hot * std::pow(cold / hot, static_cast<double>(level) / kLevels);
    while (meter_.spent() - start < work / kLevels * level) {
      const double allowed = -temperature * std::log(1 - random_.unit());
      const bool moved = order_matters && ++steps % kAnnealer.slide_every == 0
                             ? slide_station(allowed)
                             : move_task(allowed);
      if (meter_.spend(6) || (moved && !changed())) return;
    }
  }
}

std::pair<int, int> Annealer::window(int task) const {
  return instance_.graph.arcs.window(task, position_, (line_.layout.u ? 2 : 1) * count() - 1);
}

bool Annealer::move_task(double allowed) {
  const int task = random_.below(line_.size());
  if (line_.restrictions[task].together != kAny) return false;
  const auto [first, last] = window(task);
  for (int tries = std::min(kAnnealer.stations_tried, last - first); tries > 0; --tries) {
    int to = first + random_.below(last - first);
    to += to >= position_[task];
    if (exchange(task, to, kAny, allowed)) return true;
    const std::vector<int>& others = stations_[std::min(to, position(to, 1))].load;
    constexpr int kTried = kAnnealer.swaps_tried;
    const int size = static_cast<int>(others.size());
    const int from = size > kTried ? random_.below(size - kTried + 1) : 0;
    for (int k = from; k < std::min(size, from + kTried); ++k) {
      if (exchange(task, to, task_of(others[k]), allowed)) return true;
    }
  }
  return false;
}

// Moves the task to a position in its window, and `other`, if there is one, the other way.
bool Annealer::exchange(int task, int to, int other, double allowed) {
  const int from = position_[task];
  const int here = std::min(from, position(from, 1)), there = std::min(to, position(to, 1));
  meter_.spend(2);
  if (here == there) {
    // Changing legs within a station is free, and widens the windows of other tasks.
    if (other != kAny || line_.restrictions[task].leg != kAny) return false;
    position_[task] = to;
    *std::ranges::find(stations_[here].load, task, task_of) = pack(task, 0, to != there);
    return false;
  }
  const Time moved = line_.times[task] - (other == kAny ? 0 : line_.times[other]);
  double change = 0;
  for (const auto& [number, more] : {std::pair(here, -moved), std::pair(there, moved)}) {
    const Station& station = stations_[number];
    const int most = costs_.may_hire || instance_.most_operators == 1 ? instance_.most_operators
                                                                      : station.operators;
    const Time time = station.time + more;
    if (most == 0 || time > instance_.capacity(most)) return false;
    const int operators =
        schedule_ ? station.operators : static_cast<int>(instance_.cycle.operators_for(time));
    change += costs_.station(time, operators) - costs_.station(station.time, station.operators);
  }
  if (change > allowed + (costs_.machine + costs_.zone_change) *
                             (random_.below(kAnnealer.hopeful_every) == 0))
    return false;

  const int other_from = other == kAny ? 0 : position_[other];
  position_[task] = to;
  bool valid = true;
  if (other != kAny) {
    const auto [first, last] = window(other);
    const int back = position(here, line_.layout.u);
    position_[other] = first <= here && here <= last ? here : back;
    valid = line_.restrictions[other].together == kAny && first <= position_[other] &&
            position_[other] <= last;
  }
  if (valid && rebuild(there_, there, other, task) && rebuild(here_, here, task, other)) {
    change = replace(here, here_);
    change += replace(there, there_);
    if (change <= allowed) {
      change_ += change;
      return true;
    }
    replace(there, there_);
    replace(here, here_);
  }
  position_[task] = from;
  if (other != kAny) position_[other] = other_from;
  return false;
}

// Writes to `into` the station's load without `leaving` and with `joining`. False if it is invalid.
bool Annealer::rebuild(Station& into, int station, int leaving, int joining) {
  const Station& old = stations_[station];
  into.load = old.load;
  std::erase_if(into.load, [&](int packed) { return task_of(packed) == leaving; });
  meter_.spend(8 + 2 * std::ssize(old.load));
  if (joining != kAny) {
    const int leg = position_[joining] != station;
    if (line_.layout.u && line_.restrictions[joining].leg == 1 - leg) return false;
    const int operators = costs_.may_hire ? instance_.most_operators : std::max(1, old.operators);
    open_.open(station, instance_.capacity(operators), operators);
    for (const int packed : into.load) open_.add(task_of(packed));
    if (!open_.admits(joining)) return false;
    into.load.push_back(pack(joining, 0, leg));
  }
  if (schedule_ && joining != kAny) {
    scratch_.clear();
    for (const int packed : into.load) scratch_.push_back(task_of(packed));
    const std::vector<int>& earlier = instance_.graph.follower_count[kBackward];
    std::ranges::sort(scratch_, {}, [&](int task) { return std::pair(earlier[task], task); });
    if (scheduler_->solve(scratch_, old.operators, *schedule_, kTuned.hasty_schedule_work,
                          meter_) != Scheduled::kYes)
      return false;
    schedule_->write(into.load);
  }
  describe(into);
  return true;
}

void Annealer::describe(Station& station) {
  station.time = 0;
  station.zone = kAnyZone;
  scratch_.clear();
  for (const int packed : station.load) {
    const Restriction& rules = line_.restrictions[task_of(packed)];
    station.time += line_.times[task_of(packed)];
    station.zone = std::max(station.zone, rules.zone);
    if (costs_.machine == 0) continue;

    for (const int type : rules.machines)
      scratch_.push_back(type * kMaxOperators + post_of(packed));
  }
  std::ranges::sort(scratch_);
  station.operators = operators_of(line_, instance_.cycle, station.load);
  const auto types = std::unique(scratch_.begin(), scratch_.end()) - scratch_.begin();
  // Each parallel operator needs every machine type. In a crew each needs only those it uses.
  station.machines = static_cast<int>(types) * (schedule_ ? 1 : station.operators);
}

double Annealer::replace(int number, Station& station) {
  double change = 0;
  for (const int sign : {-1, 1}) {
    if (sign > 0) std::swap(stations_[number], station);
    const Station& own = stations_[number];
    change += sign * (costs_.station(own.time, own.operators) + costs_.machine * own.machines);
    if (costs_.zone_change > 0) change += sign * costs_.zone_change * zone_changes_at(number);
    if (own.load.empty()) continue;
    const Cost cost = station_cost(line_.layout, own.operators);
    cost_ = sign > 0 ? cost_ + cost : cost_ - cost;
  }
  for (const int packed : stations_[number].load)
    position_[task_of(packed)] = position(number, leg_of(packed));
  return change;
}

// The changes of zone from the nearest zoned station before this one to the nearest after it.
int Annealer::zone_changes_at(int number) const {
  int before = kAnyZone, after = kAnyZone;
  for (int at = number - 1; at >= 0 && before == kAnyZone; --at) before = stations_[at].zone;
  for (int at = number + 1; at < count() && after == kAnyZone; ++at) after = stations_[at].zone;
  const auto differ = [](int a, int b) { return a != kAnyZone && b != kAnyZone && a != b; };
  const int own = stations_[number].zone;
  return own == kAnyZone ? differ(before, after) : differ(before, own) + differ(own, after);
}

// Whether the station and the next could change places.
bool Annealer::can_pass(int station) const {
  for (const int number : {station, station + 1}) {
    const int other = 2 * station + 1 - number;
    for (const int packed : stations_[number].load) {
      const int task = task_of(packed);
      if (!line_.restrictions[task].allows(other)) return false;
      for (const int next : instance_.graph.arcs.next(kForward, task)) {
        if (position_[next] == position(other, leg_of(packed))) return false;
      }
    }
  }
  return true;
}

// Moves a random station a few places along the line, past stations that it shares no arc with.
bool Annealer::slide_station(double allowed) {
  const int start = random_.below(count()), step = 2 * random_.below(2) - 1;
  if (stations_[start].load.empty()) return false;
  const auto swap_with_next = [&](int station) {
    here_ = stations_[station];
    const double change = replace(station + 1, here_);
    meter_.spend(8 + 2 * std::ssize(here_.load));
    return change + replace(station, here_);
  };
  int at = start;
  double change = 0;
  for (int left = 1 + random_.below(std::min(count(), kAnnealer.longest_slide)); left > 0;
       --left, at += step) {
    const int lower = std::min(at, at + step);
    if (lower < 0 || lower + 1 == count() || !can_pass(lower)) break;
    change += swap_with_next(lower);
  }
  if (change <= allowed + 1e-9) {
    change_ += change;
    return at != start;
  }
  for (; at != start; at -= step) swap_with_next(std::min(at, at - step));
  return false;
}

}  // namespace taktline::balancing::layouts

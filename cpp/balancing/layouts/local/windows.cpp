#include "balancing/layouts/local/windows.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include "balancing/layouts/bounds/counting.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/search/beam.hpp"

namespace taktline::balancing::layouts {
namespace {

// The small line of these tasks, which fill `stations` stations from `first` on. Legs are kept.
Line window_line(const Line& line, std::span<const int> tasks, int first, int stations) {
  std::map<int, int> groups;
  std::vector<int> members;
  std::vector<Time> times;
  std::vector<Restriction> restrictions;
  for (const int packed : tasks) {
    members.push_back(task_of(packed));
    times.push_back(line.times[task_of(packed)]);
    Restriction& rules = restrictions.emplace_back(line.restrictions[task_of(packed)]);
    rules.leg = leg_of(packed);
    if (rules.together != kAny)
      rules.together =
          groups.emplace(rules.together, static_cast<int>(groups.size())).first->second;
    for (auto& [from, to] : rules.allowed) {
      from = std::max(0, from - first);
      to = std::min(stations - 1, to - first);
    }
    std::erase_if(rules.allowed,
                  [](const StationRange& range) { return range.first > range.second; });
    if (rules.pinned() && rules.allowed[0] == StationRange(0, stations - 1)) rules.allowed.clear();
  }

  return {std::move(times), line.arcs_among(members), std::move(restrictions),
          line.limits,      line.machine_types,       line.layout};
}

class WindowSweep {
 public:
  WindowSweep(const Instance& instance, Count count, Cost caps, const Staffing& start,
              Random& random, Meter& meter)
      : line_(instance.line),
        cycle_(instance.cycle),
        count_(count),
        caps_(caps),
        random_(random),
        meter_(meter),
        loads_(loads_of(line_, start)),
        cost_(cost_of(line_, cycle_, start)) {}

  Staffing run(Work work) {
    while (meter_.spent() < work && !meter_.stopped()) {
      const bool back = !line_.layout.u && !line_.pinned && random_.below(2);
      const double tasks = kWindowing.tasks.draw(random_);
      const int size = std::max(2, static_cast<int>(tasks * cost_.stations / line_.size()));
      const int width = static_cast<int>(
          std::pow(1.0 + static_cast<double>(work) / (kWindowing.steps_a_width * line_.size()),
                   random_.unit()));
      for (int done = -random_.below(size); done + 1 < std::ssize(loads_) && !meter_.stopped();
           done += (size + 1) / 2) {
        const int stations = static_cast<int>(loads_.size());
        const int from = std::max(0, done), to = std::min(stations, done + size);
        if (to - from > 1)
          rebuild(back ? stations - to : from, to - from, back ? kBackward : kForward, width);
      }
      meter_.spend(line_.size());
    }
    return assemble(line_, loads_);
  }

 private:
  Cost cost_within(int first, int stations) const {
    Cost cost;
    for (const std::vector<int>& load : std::span(loads_).subspan(first, stations)) {
      cost = cost + station_cost(line_.layout, operators_of(line_, cycle_, load));
    }
    return cost;
  }

  void rebuild(int first, int stations, Direction direction, int width) {
    std::vector<int> tasks;
    for (const std::vector<int>& load : std::span(loads_).subspan(first, stations))
      tasks.insert(tasks.end(), load.begin(), load.end());
    if (tasks.empty() || meter_.spend(150 * std::ssize(tasks))) return;
    const Line line = window_line(line_, tasks, first, stations);
    Meter set_up = Meter::endless();
    const Graph graph(line, set_up);
    const Instance instance = *bounded_instance(graph, cycle_);
    const Cost old = cost_within(first, stations);
    // The window may use what the rest leaves of the caps. Later pins fix its length.
    const bool held = line_.pinned && first + stations < std::ssize(loads_);
    Cost caps = caps_ - (cost_ - old);
    caps.*count_ = old.*count_;
    if (line_.pinned) caps.stations = stations;
    if (caps_.operators == kNoCap) caps.operators = kNoCap;
    const Goal goal(instance, caps, direction);
    const Staffing found = beam_search(goal, draw_beam(goal, count_, width, random_), meter_);
    if (found.empty()) return;
    StationLoads loads = loads_of(line, found);
    for (std::vector<int>& load : loads) {
      for (int& packed : load)
        packed = pack(task_of(tasks[task_of(packed)]), post_of(packed), leg_of(packed));
    }
    if (held) loads.resize(stations);
    const auto at = loads_.erase(loads_.begin() + first, loads_.begin() + first + stations);
    loads_.insert(at, loads.begin(), loads.end());
    cost_ = cost_ - old + cost_within(first, static_cast<int>(loads.size()));
  }

  const Line& line_;
  const Cycle cycle_;
  const Count count_;
  const Cost caps_;
  Random& random_;
  Meter& meter_;
  StationLoads loads_;
  Cost cost_;
};

}  // namespace

Staffing rebuild_windows(const Instance& instance, Count count, Cost caps, const Staffing& start,
                         Work work, Random& random, Meter& meter) {
  return WindowSweep(instance, count, caps, start, random, meter).run(work);
}

}  // namespace taktline::balancing::layouts

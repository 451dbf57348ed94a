#include "planning/model/problem.hpp"

#include <functional>
#include <utility>

namespace taktline::planning {

Problem::Problem(const Line& tasks, std::vector<Time> mean_capacities, int most_operators,
                 Day demand, std::vector<std::vector<Time>> model_times,
                 std::vector<Time> station_lengths)
    : line(tasks),
      capacities(std::move(mean_capacities)),
      operators(most_operators),
      day(std::move(demand)),
      times(std::move(model_times)),
      lengths(std::move(station_lengths)) {
  require(!line.layout.u && line.layout.crew == 1, "a plan needs a straight line without crews");
  require(std::ssize(capacities) == line.layout.parallel && capacities[0] >= 0 &&
              std::ranges::is_sorted(capacities) && capacities.back() <= kMaxTime,
          "a capacity is out of range");
  require(operators > 0 && operators <= balancing::kMaxStations && !lengths.empty() &&
              stations() <= balancing::kMaxStations && std::ssize(times) == line.size(),
          "the size of the plan is out of range");
  Workload whole = idle_station(0);
  for (int task = 0; task < line.size(); ++task) {
    require_fit(day, {times[task]});
    charge(whole, task, 1);
    require_fit(day, whole);
  }
  const Time longest = kMaxTime / day.units / stations();
  require(day.cycle <= longest && std::ranges::min(lengths) >= 0 &&
              std::ranges::max(lengths) <= longest,
          "a length is out of range");
}

OpenStation Problem::open(int number) const {
  OpenStation station(line, line.times);
  station.open(number, capacities.back(), line.layout.parallel);
  return station;
}

int Problem::operators_for(const OpenStation& station) const {
  const int most = line.layout.parallel;
  int count = 1;
  while (capacities.back() - station.room() > capacities[count - 1]) ++count;
  for (int index = 0; count < most && index < std::ssize(line.limits); ++index) {
    const balancing::Limit& limit = line.limits[index];
    while (limit.at(most) - station.headroom(index) > limit.at(count)) ++count;
  }
  return count;
}

bool Problem::same_lengths() const {
  return std::ranges::adjacent_find(lengths, std::not_equal_to{}) == lengths.end();
}

Time Problem::lower_bound() const {
  const Time longest = std::ranges::max(lengths);
  const Time staffed = std::min(operators, stations() * line.layout.parallel);
  Time bound = 0;
  for (int model = 0; model < day.models(); ++model) {
    Time by_task = 0, work = 0;
    for (const std::vector<Time>& task : times) {
      by_task += std::max<Time>(0, task[model] - line.layout.parallel * longest);
      work += task[model];
    }
    bound += day.demands[model] * std::max(by_task, work - staffed * longest);
  }
  return bound;
}

}  // namespace taktline::planning

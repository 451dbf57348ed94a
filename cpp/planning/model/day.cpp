#include "planning/model/day.hpp"

#include <utility>

namespace taktline::planning {
namespace {

// How far the operators would have to move on in all, if they never stood idle.
Time total_drift(const Day& day, const Workload& station, Time least_drift) {
  const Time reach = station.operators * station.length;
  Time drift = 0;
  for (int model = 0; model < day.models(); ++model) {
    const Time time = std::min(station.times[model], reach);
    drift += day.demands[model] * std::max(least_drift, time - station.pace(day));
  }
  return drift;
}

}  // namespace

Day::Day(std::vector<int> model_demands, Time cycle_time, bool returning)
    : demands(std::move(model_demands)), cycle(cycle_time), return_to_start(returning) {
  for (const int demand : demands) {
    require(demand > 0 && demand <= sequencing::kMaxUnits - units, "a demand is out of range");
    units += demand;
  }
  require(units > 0 && cycle > 0 && cycle <= kMaxTime / units, "the day is out of range");
}

void require_fit(const Day& day, const Workload& station) {
  const auto in_range = [&](Time time) { return time >= 0 && time <= kMaxTime / day.units; };
  require(std::ssize(station.times) == day.models() && station.operators >= 1 &&
              station.operators <= 1000 && in_range(station.length) &&
              std::ranges::all_of(station.times, in_range),
          "a station is out of range");
}

Time overload(const Day& day, const Workload& station, std::span<const int> sequence) {
  const Time slack = station.slack(day), pace = station.pace(day);
  const Time* times = station.times.data();
  Time total = 0;
  for (int first = 0; first < station.operators; ++first) {
    Time start = 0;
    for (std::size_t at = first; at < sequence.size(); at += station.operators) {
      const Time end = start + (times[sequence[at]] - pace);
      const Time reached = std::min(end, slack);
      total += end - reached;
      start = std::max<Time>(0, reached);
    }
    if (day.return_to_start) total += start;
  }
  return total;
}

Time overload(const Day& day, std::span<const Workload> stations, std::span<const int> sequence) {
  Time total = 0;
  for (const Workload& station : stations) total += overload(day, station, sequence);
  return total;
}

Time beyond_length(const Day& day, const Workload& station) {
  const Time reach = station.operators * station.length;
  Time total = 0;
  for (int model = 0; model < day.models(); ++model) {
    total += day.demands[model] * std::max<Time>(0, station.times[model] - reach);
  }
  return total;
}

Time unavoidable(const Day& day, const Workload& station) {
  const Time spare = day.return_to_start ? 0 : station.operators * station.slack(day);
  const Time drift = total_drift(day, station, -station.pace(day));
  return beyond_length(day, station) + std::max<Time>(0, drift - spare);
}

bool order_matters(const Day& day, const Workload& station) {
  return total_drift(day, station, 0) > (day.return_to_start ? 0 : station.slack(day));
}

sequencing::Mix as_mix(const Day& day, std::span<const Workload> stations) {
  std::vector<std::vector<Time>> times(day.models());
  std::vector<Time> lengths;
  for (const Workload& station : stations) {
    lengths.push_back(station.length);
    for (int model = 0; model < day.models(); ++model) {
      times[model].push_back(std::min(station.times[model], station.length));
    }
  }
  return {day.demands, std::move(times), std::move(lengths), day.cycle, day.return_to_start};
}

bool any_parallel(std::span<const Workload> stations) {
  return std::ranges::any_of(stations, [](const Workload& s) { return s.operators > 1; });
}

}  // namespace taktline::planning

#include "sequencing/model/mix.hpp"

#include <algorithm>

namespace taktline::sequencing {

Mix::Mix(std::vector<int> model_demands, std::vector<std::vector<Time>> model_times,
         std::vector<Time> station_lengths, Time cycle_time, bool returning,
         const std::vector<Time>& starts)
    : demands(std::move(model_demands)),
      times(std::move(model_times)),
      lengths(std::move(station_lengths)),
      cycle(cycle_time),
      return_to_start(returning) {
  require(times.size() == demands.size() && !lengths.empty(), "each model needs its times");
  for (const int demand : demands) {
    require(demand >= 0 && demand <= kMaxUnits - units, "a demand is out of range");
    units += demand;
  }
  require(units > 0, "there is no demand");
  const Time most = kMaxTime / units / stations();
  const auto in_range = [most](Time time) { return time >= 0 && time <= most; };
  require(in_range(cycle) && std::ranges::all_of(lengths, in_range), "a length is out of range");
  for (const std::vector<Time>& row : times) {
    require(row.size() == lengths.size() && std::ranges::all_of(row, in_range),
            "a time is out of range");
  }
  require(starts.empty() || starts.size() == lengths.size(), "each station needs its start");
  if (return_to_start) features.add(Feature::kReturnToStart);

  for (int k = 0; k < stations(); ++k) {
    ClosedStation station{
        std::max<Time>(0, lengths[k] - cycle), starts.empty() ? 0 : starts[k], {}};
    require(station.start >= 0 && station.start <= station.slack, "a start is out of range");
    if (station.start > 0) features.add(Feature::kAfter);
    Time reach = station.start;  // the furthest that any order could take the operator
    for (int model = 0; model < models(); ++model) {
      const Time time = std::min(times[model][k], lengths[k]);
      fixed += demands[model] * (times[model][k] - time);
      station.drift.push_back(time - cycle);
      reach += demands[model] * std::max<Time>(0, time - cycle);
    }
    if (reach == 0 || (reach <= station.slack && !return_to_start)) continue;
    station.slack = std::min(station.slack, reach);
    for (Time& drift : station.drift) drift = std::clamp(drift, -station.slack, station.slack);
    critical.push_back(std::move(station));
  }
}

void require_sequence(const std::vector<int>& demands, std::span<const int> sequence) {
  std::vector<int> counts(demands.size());
  for (const int model : sequence) {
    require(model >= 0 && model < std::ssize(demands), "a unit names no model");
    ++counts[model];
  }
  require(counts == demands, "the sequence does not meet the demand");
}

Time station_overload(const Mix& mix, const ClosedStation& station, std::span<const int> sequence) {
  Time position = station.start, total = 0;
  for (const int model : sequence) {
    position += station.drift[model];
    total += std::max<Time>(0, position - station.slack);
    position = std::clamp<Time>(position, 0, station.slack);
  }
  return total + std::max<Time>(0, position - mix.last_limit(station));
}

Time overload(const Mix& mix, std::span<const int> sequence) {
  Time total = mix.fixed;
  for (const ClosedStation& station : mix.critical) {
    total += station_overload(mix, station, sequence);
  }
  return total;
}

Sequence spread(std::span<const int> demands) {
  std::vector<std::pair<double, int>> due;
  for (int model = 0; model < std::ssize(demands); ++model) {
    for (int unit = 0; unit < demands[model]; ++unit) {
      due.emplace_back((unit + 0.5) / demands[model], model);
    }
  }
  std::ranges::sort(due);
  Sequence sequence;
  for (const auto& [when, model] : due) sequence.push_back(model);
  return sequence;
}

}  // namespace taktline::sequencing

#include "sequencing/mix.hpp"

#include <algorithm>

namespace taktline::sequencing {

Mix::Mix(std::vector<int> model_demands, std::vector<std::vector<Time>> model_times,
         std::vector<Time> station_lengths, Time cycle_time, bool returning)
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

  for (int station = 0; station < stations(); ++station) {
    Track track{std::max<Time>(0, lengths[station] - cycle), {}};
    Time reach = 0;  // the furthest that any order could take the worker
    for (int model = 0; model < models(); ++model) {
      const Time time = std::min(times[model][station], lengths[station]);
      fixed += demands[model] * (times[model][station] - time);
      track.drift.push_back(time - cycle);
      reach += demands[model] * std::max<Time>(0, time - cycle);
    }
    if (reach == 0 || (reach <= track.slack && !return_to_start)) continue;
    track.slack = std::min(track.slack, reach);
    for (Time& drift : track.drift) drift = std::clamp(drift, -track.slack, track.slack);
    tracks.push_back(std::move(track));
  }
}

void require_sequence(const Mix& mix, std::span<const int> sequence) {
  std::vector<int> counts(mix.models());
  for (const int model : sequence) {
    require(model >= 0 && model < mix.models(), "a unit names no model");
    ++counts[model];
  }
  require(counts == mix.demands, "the sequence does not meet the demand");
}

Time track_overload(const Mix& mix, const Track& track, std::span<const int> sequence) {
  Time position = 0, total = 0;
  for (const int model : sequence) {
    position += track.drift[model];
    total += std::max<Time>(0, position - track.slack);
    position = std::clamp<Time>(position, 0, track.slack);
  }
  return total + std::max<Time>(0, position - mix.last_limit(track));
}

Time overload(const Mix& mix, std::span<const int> sequence) {
  Time total = mix.fixed;
  for (const Track& track : mix.tracks) total += track_overload(mix, track, sequence);
  return total;
}

Sequence level_sequence(const Mix& mix) {
  std::vector<std::pair<double, int>> due;
  for (int model = 0; model < mix.models(); ++model) {
    for (int unit = 0; unit < mix.demands[model]; ++unit) {
      due.emplace_back((unit + 0.5) / mix.demands[model], model);
    }
  }
  std::ranges::sort(due);
  Sequence sequence;
  for (const auto& [when, model] : due) sequence.push_back(model);
  return sequence;
}

}  // namespace taktline::sequencing

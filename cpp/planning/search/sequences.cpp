#include "planning/search/sequences.hpp"

#include <limits>
#include <utility>

#include "common/labels.hpp"
#include "planning/parameters.hpp"
#include "sequencing/bounds/overload.hpp"

namespace taktline::planning {
namespace {

constexpr Time kNoCutoff = std::numeric_limits<Time>::max();

Time flow_bound(const Day& day, const Workload& station, Meter& meter) {
  const sequencing::Mix mix = as_mix(day, {&station, 1});
  Time bound = mix.fixed + beyond_length(day, station);
  for (const sequencing::ClosedStation& critical : mix.critical) {
    sequencing::StationBound flow(mix, critical, mix.features);
    if (!flow.solve(meter)) throw OutOfBudget{};
    bound += flow.whole();
  }
  return bound;
}

}  // namespace

Sequences::Sequences(const Day& day) : day_(day) {
  double states = 1;
  for (const int demand : day.demands) {
    digits_.push_back(static_cast<std::size_t>(states));
    states *= demand + 1;
    if (states > kExact.states) return;
  }
  states_ = static_cast<std::size_t>(states);
}

int Sequences::number(const Workload& station) {
  const auto [found, fresh] = numbers_.try_emplace(station, static_cast<int>(stations_.size()));
  if (fresh) {
    const bool matters = planning::order_matters(day_, station);
    stations_.push_back({&found->first, matters, unavoidable(day_, station), !matters});
    remembered_ += 24 + station.times.size();
    if (remembered_ > kExact.memory) throw OutOfMemory{};
  }
  return found->second;
}

void Sequences::tighten(int number, Meter& meter) {
  Station& station = stations_[number];
  if (station.tight) return;
  if (exact()) {
    search({&number, 1}, kNoCutoff, meter);
    station.bound = labels_[first_label_[states_ - 1]];
    // Half of the memory is left to the stations themselves, which cannot do without.
    if (2 * (remembered_ + states_) <= kExact.memory) {
      remembered_ += states_;
      station.least.assign(states_, kNoCutoff);
      for (std::size_t state = 0; state < states_; ++state) {
        for (auto at = first_label_[state]; at < first_label_[state + 1]; at += label_.size()) {
          station.least[state] = std::min(station.least[state], labels_[at + kOverload]);
        }
      }
    }
  } else if (station.workload->operators == 1) {
    station.bound = std::max(station.bound, flow_bound(day_, *station.workload, meter));
  }
  station.tight = true;
}

std::optional<Sequences::Best> Sequences::best(std::span<const int> stations, Time below,
                                               Meter& meter) {
  search(stations, below, meter);
  std::size_t at = first_label_[states_ - 1];
  if (at == labels_.size()) return {};
  Best found{labels_[at + kOverload], Sequence(day_.units)};
  for (int position = day_.units; position-- > 0; at = labels_[at + kParent]) {
    found.sequence[position] = static_cast<int>(labels_[at + kModel]);
  }
  return found;
}

// Leaves the labels of every state. The last has one at most, since its positions are cleared.
void Sequences::search(std::span<const int> stations, Time below, Meter& meter) {
  std::size_t width = kPositions;
  for (const int station : stations) width += stations_[station].workload->operators;
  label_.assign(width, 0);
  labels_ = label_;
  first_label_.assign({0, width});
  std::vector<int> launched(day_.models());
  int position = -1;
  for (std::size_t state = 1; state < states_; ++state) {
    int digit = 0;
    for (; launched[digit] == day_.demands[digit]; ++digit) {
      position -= std::exchange(launched[digit], 0);
    }
    ++launched[digit];
    ++position;
    drifts_left_.clear();
    for (const int station : stations) {
      const Workload& workload = *stations_[station].workload;
      Time drift = day_.return_to_start ? 0 : -workload.operators * workload.slack(day_);
      for (int model = 0; model < day_.models(); ++model) {
        const int left = day_.demands[model] - launched[model];
        drift += left * (workload.times[model] - workload.pace(day_));
      }
      drifts_left_.push_back(drift);
    }
    for (int model = 0; model < day_.models(); ++model) {
      if (launched[model] == 0) continue;
      const std::size_t before = state - digits_[model];
      for (auto at = first_label_[before]; at < first_label_[before + 1]; at += width) {
        extend(stations, at, model, position);
        const Time least = label_[kOverload] + to_come(stations, states_ - 1 - state);
        if (least >= below) continue;
        meter.spend(static_cast<Work>((labels_.size() - first_label_[state]) / 4));
        keep_undominated(labels_, first_label_[state], label_);
        meter.spend_or_throw(static_cast<Work>(width));
      }
    }
    first_label_.push_back(labels_.size());
    if (labels_.size() > kExact.labels) throw OutOfMemory{};
    meter.spend_or_throw(1 + std::ssize(stations) * day_.models() / 4);
  }
}

void Sequences::extend(std::span<const int> stations, std::size_t parent, int model, int position) {
  std::copy_n(&labels_[parent], label_.size(), label_.begin());
  label_[kParent] = static_cast<Time>(parent);
  label_[kModel] = model;
  Time* starts = label_.data() + kPositions;
  for (const int station : stations) {
    const Workload& workload = *stations_[station].workload;
    Time& start = starts[position % workload.operators];
    const bool last = position + workload.operators >= day_.units;
    const Time end = start + workload.times[model] - workload.pace(day_);
    const Time reached = std::min(end, last && day_.return_to_start ? 0 : workload.slack(day_));
    label_[kOverload] += end - reached;
    start = last ? 0 : std::max<Time>(0, reached);
    starts += workload.operators;
  }
}

// Each station alone: from its start, which is never worse; or as if it never stood idle.
Time Sequences::to_come(std::span<const int> stations, std::size_t state_left) const {
  const Time* starts = label_.data() + kPositions;
  Time total = 0;
  for (std::size_t index = 0; index < stations.size(); ++index) {
    const Station& station = stations_[stations[index]];
    Time too_much = drifts_left_[index];
    for (int lane = 0; lane < station.workload->operators; ++lane) too_much += *starts++;
    total += std::max(too_much, station.least.empty() ? 0 : station.least[state_left]);
  }
  return total;
}

}  // namespace taktline::planning

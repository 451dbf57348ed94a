// A day's demand on a paced line with closed stations.
#pragma once

#include <span>
#include <vector>

#include "common/time.hpp"

namespace taktline::sequencing {

inline constexpr int kMaxUnits = 100'000;

// The model of each unit, in launch order.
using Sequence = std::vector<int>;

// A station as the searches see it. The worker starts each unit somewhere in 0 .. slack. A unit
// moves that position by its drift, its time less the cycle; what passes `slack` is overload,
// and what falls below 0 is idle time.
struct Track {
  Time slack;
  std::vector<Time> drift;  // by model, cut to -slack .. slack
};

struct Mix {
  // `model_times` is by model and station. With `returning`, workers must be back at 0 after the
  // last unit. Throws std::invalid_argument on anything that a search could trip over.
  Mix(std::vector<int> model_demands, std::vector<std::vector<Time>> model_times,
      std::vector<Time> station_lengths, Time cycle_time, bool returning);

  int models() const { return static_cast<int>(demands.size()); }
  int stations() const { return static_cast<int>(lengths.size()); }

  // Where the last unit may leave the worker at no cost.
  Time last_limit(const Track& track) const { return return_to_start ? 0 : track.slack; }

  std::vector<int> demands;
  std::vector<std::vector<Time>> times;
  std::vector<Time> lengths;
  Time cycle;
  bool return_to_start;
  int units = 0;

  // The overload of a sequence is `fixed` and that on the tracks. Stations on which the order
  // makes no difference have no track.
  Time fixed = 0;
  std::vector<Track> tracks;
};

// Throws std::invalid_argument unless it has each model as often as the demand says.
void require_sequence(const Mix& mix, std::span<const int> sequence);

Time track_overload(const Mix& mix, const Track& track, std::span<const int> sequence);
Time overload(const Mix& mix, std::span<const int> sequence);

// Each model spread evenly over the day.
Sequence level_sequence(const Mix& mix);

}  // namespace taktline::sequencing

// A day's demand on a paced line with closed stations (Yano and Rachamadugu 1991).
#pragma once

#include <span>
#include <vector>

#include "common/time.hpp"
#include "sequencing/model/features.hpp"

namespace taktline::sequencing {

inline constexpr int kMaxUnits = 100'000;

// The model of each unit, in launch order.
using Sequence = std::vector<int>;

// A station as the searches see it. The operator starts each unit somewhere in 0 .. slack. A unit
// moves that position by its drift, its time less the cycle; what passes `slack` is overload,
// and what falls below 0 is idle time.
struct ClosedStation {
  Time slack;
  Time start;               // on the first unit
  std::vector<Time> drift;  // by model, cut to -slack .. slack
};

struct Mix {
  // `model_times` is by model and station. With `returning`, operators must be back at 0 after the
  // last unit. `starts` is where each is on the first unit, if not at 0.
  // Throws std::invalid_argument on anything that a search could trip over.
  Mix(std::vector<int> model_demands, std::vector<std::vector<Time>> model_times,
      std::vector<Time> station_lengths, Time cycle_time, bool returning,
      const std::vector<Time>& starts = {});

  int models() const { return static_cast<int>(demands.size()); }
  int stations() const { return static_cast<int>(lengths.size()); }

  // Where the last unit may leave the operator at no cost.
  Time last_limit(const ClosedStation& station) const {
    return return_to_start ? 0 : station.slack;
  }

  std::vector<int> demands;
  std::vector<std::vector<Time>> times;
  std::vector<Time> lengths;
  Time cycle;
  bool return_to_start;
  int units = 0;
  Features features;

  // The overload of a sequence is `fixed` and that on the critical stations: those on which
  // the order can make a difference.
  Time fixed = 0;
  std::vector<ClosedStation> critical;
};

// Throws std::invalid_argument unless it has each model as often as the demand says.
void require_sequence(const std::vector<int>& demands, std::span<const int> sequence);

Time station_overload(const Mix& mix, const ClosedStation& station, std::span<const int> sequence);
Time overload(const Mix& mix, std::span<const int> sequence);

// Each model spread evenly over the day: earliest due date first (Inman and Bulfin 1991).
Sequence spread(std::span<const int> demands);
inline Sequence level_sequence(const Mix& mix) { return spread(mix.demands); }

}  // namespace taktline::sequencing

// The best sequence on any set of stations, by dynamic programming over the units launched so far.
//
// Its labels are those of common/labels.hpp. A search over balances meets the same stations again
// and again, so each station's own least overload, for every demand that can be left, is worked out
// once and kept as a bound.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "common/budget.hpp"
#include "planning/model/day.hpp"

namespace taktline::planning {

class Sequences {
 public:
  explicit Sequences(const Day& day);

  // Whether the day is short enough for `best`.
  bool exact() const { return states_ > 0; }

  // The station's number here, which equal stations share.
  int number(const Workload& station);
  bool order_matters(int station) const { return stations_[station].order_matters; }
  // No sequence leaves less on this station.
  Time bound(int station) const { return stations_[station].bound; }
  // Raises that bound as far as it goes. Throws OutOfBudget.
  void tighten(int station, Meter& meter);

  struct Best {
    Time overload;
    Sequence sequence;
  };
  // None if no sequence leaves less than `below`. Throws OutOfBudget, or OutOfMemory.
  std::optional<Best> best(std::span<const int> stations, Time below, Meter& meter);

  struct OutOfMemory {};

 private:
  struct Station {
    const Workload* workload;
    bool order_matters;
    Time bound;
    bool tight = false;
    std::vector<Time> least = {};  // by state: for these units, from the start of the station
  };

  void search(std::span<const int> stations, Time below, Meter& meter);
  void extend(std::span<const int> stations, std::size_t parent, int model, int position);
  Time to_come(std::span<const int> stations, std::size_t state_left) const;

  const Day& day_;
  std::size_t states_ = 0;           // a state has a digit a model: its units so far
  std::vector<std::size_t> digits_;  // the weight of each
  std::map<Workload, int> numbers_;
  std::vector<Station> stations_;
  std::size_t remembered_ = 0;

  // Of the last search.
  std::vector<Time> labels_, label_, drifts_left_;
  std::vector<std::size_t> first_label_;  // by state
};

}  // namespace taktline::planning

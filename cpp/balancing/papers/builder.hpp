// Station-oriented construction (Scholl and Voß 1997), which the papers' heuristics share: fill the
// open station with tasks that can join it, and open the next when none can. It is for lines that
// are not pinned.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "balancing/model/graph.hpp"
#include "balancing/model/open_station.hpp"

namespace taktline::balancing::papers {

// A line at a cycle time at which an empty station admits each task, with what the papers' methods
// need to know of it.
struct ConstructionInstance {
  // Null if the budget runs out first.
  static std::unique_ptr<ConstructionInstance> make(const Line& line, Time cycle, double ticks,
                                                    Budget& budget);

  ConstructionInstance(const Line& of, Time cycle_time, double ticks, Meter& meter);

  const Line& line;
  const Time cycle;
  const double ticks_a_unit;  // ticks in a unit of the user's time, which rule 12 adds to a count
  const Graph graph;
  int bound;  // a lower bound on the stations; a method stops when it reaches it
};

class Builder {
 public:
  Builder(const ConstructionInstance& instance, Direction direction);

  void restart();
  bool done() const { return placed_ == instance_.line.size(); }
  int placed() const { return placed_; }
  int station() const { return station_; }
  Time room() const { return open_.room(); }
  const std::vector<int>& load() const { return load_; }

  // The tasks that can join the open station, in rising order.
  std::span<const int> candidates() const { return candidates_; }
  // Those of `tasks` that fill the station exactly, or all of them if none does.
  std::span<const int> saturating_first(std::span<const int> tasks);
  void place(int task);
  void empty_station();
  void next_station();

  // Fills the open station. `choose` picks one of the candidates.
  template <class Choose>
  void fill(Choose choose, Meter& meter) {
    while (!candidates_.empty() && !meter.spend(2 + std::ssize(candidates_) / 3)) {
      place(choose(candidates()));
    }
  }

  // Fills all stations that are left. Empty if the meter runs out.
  template <class Choose>
  Balance finish(Choose choose, Meter& meter) {
    for (fill(choose, meter); !done(); fill(choose, meter)) {
      if (meter.spend(instance_.line.size() / 64)) return {};
      next_station();
    }
    return balance();
  }

  // Numbered from the front, whichever end it was built from.
  Balance balance() const;

 private:
  void clear_station();

  const ConstructionInstance& instance_;
  const Direction direction_;
  std::vector<int> waiting_, load_, candidates_, saturating_;
  std::vector<int> first_candidates_;  // of the open station when it was empty
  std::vector<Word> ready_;
  Balance balance_;
  OpenStation open_;
  int placed_ = 0, station_ = 0;
};

// The first of the tasks with the highest value.
inline int best_of(std::span<const int> tasks, const std::vector<double>& values) {
  int best = tasks[0];
  double most = values[best];
  for (const int task : tasks) {
    best = values[task] > most ? task : best;
    most = std::max(most, values[task]);
  }
  return best;
}

// Lower is better: fewer stations, and then a first or last station that is closer to empty.
std::pair<int, Time> rank_of(const ConstructionInstance& instance, const Balance& balance);

// Keeps the balance if it has fewer stations than `best`, and reports it.
bool keep_better(const ConstructionInstance& instance, Balance& best, Balance balance,
                 Budget& budget);

inline bool at_bound(const ConstructionInstance& instance, const Balance& best) {
  return !best.empty() && count_stations(best) <= instance.bound;
}

}  // namespace taktline::balancing::papers

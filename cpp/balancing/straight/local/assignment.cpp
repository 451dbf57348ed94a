#include "balancing/straight/local/assignment.hpp"

#include "balancing/straight/model/rules.hpp"

namespace taktline::balancing::straight {

bool Assignment::rotate(int first, int middle, int end) {
  const bool numbered = !kInterchangeableStations.supports(line_);
  if (numbered && !open_.empty()) {
    OpenStation trial(line_, line_.times);
    for (int station = first; station < end; ++station) {
      trial.open(station < middle ? station + end - middle : station + first - middle, kMaxTime);
      const auto tolerated = [&](int task) { return trial.tolerates(task); };
      if (!std::ranges::all_of(tasks_[station], tolerated)) return false;
    }
  }
  const auto turn = [&](auto& by_station) {
    std::rotate(by_station.begin() + first, by_station.begin() + middle, by_station.begin() + end);
  };
  turn(tasks_);
  turn(loads_);
  for (int station = first; station < end; ++station) {
    if (!open_.empty()) open_[station].open(station, kMaxTime);
    for (const int task : tasks_[station]) {
      balance_[task] = station;
      enter(task);
    }
  }
  return true;
}

}  // namespace taktline::balancing::straight

// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on a balance, by shifts and swaps that
// keep precedence and restrictions.
#pragma once

#include <cmath>

#include "balancing/straight/local/assignment.hpp"
#include "common/budget.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

struct AnnealerParameters {
  int levels = 64;  // temperature levels; more of them cool more smoothly
  // Stations offered to one task. More find a move more often, but favour tasks with wide windows.
  int stations_tried = 4;
  int swaps_tried = 8;   // tasks of one station that are tried as partners in a swap
  double hopeless = 12;  // a cost of this many times the temperature is refused without a draw
};
inline constexpr AnnealerParameters kAnnealer;

// The change in the sum of squared loads, times `sign`, in squared mean task times.
class SquaresCost {
 public:
  SquaresCost(const Line& line, const Assignment& assignment, double sign)
      : line_(line), assignment_(assignment) {
    const double mean = std::max(1.0, static_cast<double>(line.total) / line.size());
    scale_ = 2 * sign / (mean * mean);
  }

  double operator()(int task, int there, int other) const {
    const Time moved = line_.times[task] - (other == kNoTask ? 0 : line_.times[other]);
    const Time gap = assignment_.load(there) - assignment_.load(assignment_.station(task));
    return scale_ * static_cast<double>(moved) * static_cast<double>(moved + gap);
  }

 private:
  const Line& line_;
  const Assignment& assignment_;
  double scale_;
};

// `Cost(task, there, other)` prices moving `task` to station `there`, in exchange for `other`
// unless that is kNoTask. If it has a method `moved(task, from, to)`, it is told of each move.
template <class Cost>
class Annealer {
 public:
  Annealer(const Line& line, Assignment& assignment, Time cycle, Random& random, Cost cost)
      : line_(line), assignment_(assignment), cycle_(cycle), random_(random), cost_(cost) {}

  // The cost of all moves made.
  double change() const { return change_; }

  // Cools from `hot` to `cold`, calling `step` over and over. It stops early if that gives false.
  template <class Step>
  void run(double hot, double cold, Work work, Meter& meter, Step step) {
    const Work start = meter.spent();
    for (int level = 1; level <= kAnnealer.levels; ++level) {
      temperature_ = hot * std::pow(cold / hot, static_cast<double>(level) / kAnnealer.levels);
      while (meter.spent() - start < work / kAnnealer.levels * level) {
        if (!step() || meter.spend(6 + std::exchange(looked_at_, 0) / 2)) return;
      }
    }
  }

  // Offers a random task a few stations, and makes the first move that is accepted.
  void move_task() {
    const int task = random_.below(line_.size());
    const int here = assignment_.station(task);
    const auto [first, last] = assignment_.window(task);
    for (int tries = std::min(kAnnealer.stations_tried, last - first); tries > 0; --tries) {
      int there = first + random_.below(last - first);
      there += there >= here;
      if (try_station(task, here, there)) return;
    }
  }

  // Moves a random station to an empty place. That is free, and changes where tasks can move next.
  void move_station() {
    const int here = assignment_.station(random_.below(line_.size()));
    const auto [first, last] = assignment_.station_window({here, here});
    looked_at_ += 4 * std::ssize(assignment_.tasks(here));
    for (int tries = 0; tries < kAnnealer.stations_tried; ++tries) {
      const int there = first + random_.below(last - first + 1);
      if (assignment_.tasks(there).empty()) return assignment_.swap_stations(here, there);
    }
  }

  // The criterion of Metropolis, at the present temperature.
  bool accept(double cost) {
    return cost <= 0 || (cost < kAnnealer.hopeless * temperature_ &&
                         random_.unit() < std::exp(-cost / temperature_));
  }

 private:
  bool try_station(int task, int here, int there) {
    const Time room_there = cycle_ - assignment_.load(there),
               room_here = cycle_ - assignment_.load(here);
    const Time time = line_.times[task];
    looked_at_ += 2;
    if (time <= room_there && accept(cost_(task, there, kNoTask)) &&
        assignment_.tolerates(there, task)) {
      change_ += cost_(task, there, kNoTask);
      assignment_.move(task, there);
      tell(task, here, there);
      return true;
    }
    const std::vector<int>& others = assignment_.tasks(there);
    const int count = static_cast<int>(others.size());
    constexpr int kTried = kAnnealer.swaps_tried;
    const int from = count > kTried ? random_.below(count - kTried + 1) : 0;
    for (int k = from; k < std::min(count, from + kTried); ++k) {
      const int other = others[k];
      const Time moved = time - line_.times[other];
      ++looked_at_;
      if (moved > room_there || -moved > room_here || !accept(cost_(task, there, other))) continue;
      looked_at_ += 4 + count / 8;
      if (!assignment_.can_swap(task, other)) continue;
      change_ += cost_(task, there, other);
      assignment_.swap(task, other);
      tell(task, here, there);
      tell(other, there, here);
      return true;
    }
    return false;
  }

  void tell(int task, int from, int to) {
    if constexpr (requires { cost_.moved(task, from, to); }) cost_.moved(task, from, to);
  }

  const Line& line_;
  Assignment& assignment_;
  const Time cycle_;
  Random& random_;
  Cost cost_;
  double temperature_ = 0, change_ = 0;
  Work looked_at_ = 0;
};

}  // namespace taktline::balancing::straight

// A balance on a fixed number of stations that may break rules, with a weight on each rule.
//
// There are three faults: a station is overloaded, an arc points backwards, or a task is a
// stranger, which its station does not tolerate beside the others. The heaviest tasks of a station
// are admitted first, so a stranger that grows heavy enough makes strangers of those in its way.
#pragma once

#include <span>
#include <vector>

#include "balancing/model/open_station.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// What a fault costs before its weight has risen. An overload of one mean task costs 1.
struct FaultPrices {
  float overloaded;  // a station, on top of that, however little it is
  float arc;         // that points back by one station; each further one adds half as much
  float stranger;
};

class Draft {
 public:
  struct Task {
    Time time = 0;
    int station = 0;
    // The window that allowed stations give it, and which it never leaves.
    int opens = 0, closes = 0;
    int first = 0, last = 0;  // the part of it in which its arcs hold; it may be empty
    float strain = 0;         // the cost of its broken arcs, and of being a stranger
    float weight = 1;         // as a stranger
    bool stranger = false;
  };
  struct Station {
    Time over = 0;  // its load less the cycle
    float weight = 1;
    int strained = 0;  // tasks
    int place = -1;    // among the faulty stations
    std::vector<int> tasks;
  };
  // `start` gives every task some station, and may break any rule.
  Draft(const Line& line, const Arcs& arcs, Time cycle, int stations, const Balance& start,
        FaultPrices prices, Meter& meter);

  const Line& line() const { return *line_; }
  int stations() const { return static_cast<int>(stations_.size()); }
  const Task& task(int task) const { return tasks_[task]; }
  const Station& station(int station) const { return stations_[station]; }
  const std::vector<int>& faulty() const { return faulty_; }
  bool valid() const { return faulty_.empty(); }
  Balance balance() const;

  // Before the station's weight.
  float overload_cost(Time over) const {
    return over > 0 ? prices_.overloaded + tick_ * static_cast<float>(over) : 0;
  }
  // Of the task's arcs if it stood at `station`, and `other` at `other_station`.
  float arc_cost(int task, int station, int other = kNoTask, int other_station = 0) const;
  // Of the task joining a station that `leaving` leaves: its own weight, or that of the tasks that
  // it would make strangers. A cost of `enough` or more need not be exact.
  float clash_cost(int task, int station, int leaving, float enough, Meter& meter);

  // The station must be within the task's window. With `other`, the two change places.
  void move(int task, int station, int other, Meter& meter);

  // Gives each fault of a station the weight `growth * weight + rise`.
  void raise_weights(int station, float growth, float rise, Meter& meter);
  // Keeps this part of what each weight has risen by.
  void fade_weights(float part, Meter& meter);
  void set_prices(FaultPrices prices) { prices_ = prices; }  // only while it is valid

 private:
  struct Link {
    int other, arc;
  };

  std::span<const Link> links(Direction direction, int task) const {
    const int at = 2 * task + direction;
    return {links_.data() + starts_[at], links_.data() + starts_[at + 1]};
  }
  void link(const Arcs& arcs);
  void find_windows();
  void shift(int task, int station, Meter& meter);
  void refresh(int task);
  void admit(int station, Meter& meter);
  void note(int station);

  const Line* line_;
  FaultPrices prices_;
  float tick_;  // the cost of an overload of 1
  std::vector<Task> tasks_;
  std::vector<Station> stations_;
  std::vector<int> faulty_;
  std::vector<OpenStation> open_;  // without the strangers; empty on a line without restrictions
  OpenStation trial_;
  std::vector<Link> links_;
  std::vector<int> starts_;  // of the links, by task and direction
  std::vector<float> arc_weights_;
  // All weights above 1, so that fading does not go through the whole line.
  std::vector<int> heavy_stations_, heavy_tasks_;
  std::vector<std::pair<int, Link>> heavy_arcs_;
};

}  // namespace taktline::balancing::straight

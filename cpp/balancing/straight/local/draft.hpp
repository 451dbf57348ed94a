// A balance on a fixed number of stations that may break rules, with a weight on each fault.
//
// There are three kinds of fault: an overloaded station, an arc that points backwards, and a
// "stranger", which is a task that the restrictions bar from its station. A station admits its
// tasks in order of falling weight. So once a stranger's weight has risen enough it is admitted,
// and the tasks that it clashes with become the strangers instead.
#pragma once

#include <span>
#include <vector>

#include "balancing/model/open_station.hpp"
#include "common/budget.hpp"

namespace taktline::balancing::straight {

// What a fault costs before its weight has risen. An overload of one mean task costs 1.
struct FaultPrices {
  float overloaded;  // added for each overloaded station, however small its overload
  float arc;         // for an arc that points back one station; each further one adds half as much
  float stranger;
};

class Draft {
 public:
  struct Task {
    Time time = 0;
    int station = 0;
    // The first and last station that its own and others' pins leave it. It stays within them.
    int opens = 0, closes = 0;
    int first = 0, last = 0;  // the part of that range in which its arcs hold; it may be empty
    float strain = 0;         // the cost of its broken arcs, and of being a stranger
    float weight = 1;         // multiplies its cost as a stranger
    bool stranger = false;
  };
  struct Station {
    Time over = 0;  // its load less the cycle
    float weight = 1;
    int strained = 0;  // how many of its tasks have some strain
    int place = -1;    // its index in `faulty_`, or -1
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

  // The cost of an overload, before it is multiplied by the station's weight.
  float overload_cost(Time over) const {
    return over > 0 ? prices_.overloaded + tick_ * static_cast<float>(over) : 0;
  }
  // The cost of the task's broken arcs if it stood at `station`, and `other` at `other_station`.
  float arc_cost(int task, int station, int other = kNoTask, int other_station = 0) const;
  // The cost in strangers if the task joins the station and `leaving` leaves it: the lesser of its
  // own weight and that of the tasks it would displace. A cost of `enough` or more may be inexact.
  float clash_cost(int task, int station, int leaving, float enough, Meter& meter);

  // Moves the task to a station within `opens` .. `closes`. Any `other` takes its old place.
  void move(int task, int station, int other, Meter& meter);

  // Gives each fault of a station the weight `growth * weight + rise`.
  void raise_weights(int station, float growth, float rise, Meter& meter);
  // Shrinks each weight towards 1, keeping this part of what it has risen by.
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
  // The stations, tasks and arcs with a weight above 1, so that fading need not visit the others.
  std::vector<int> heavy_stations_, heavy_tasks_;
  std::vector<std::pair<int, Link>> heavy_arcs_;
};

}  // namespace taktline::balancing::straight

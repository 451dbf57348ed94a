// Simulated annealing on a layout, by shifts and swaps of tasks and exchanges of whole stations.
// Every balance on the way is valid. Tasks of a `together` group move with their station only.
#pragma once

#include <functional>
#include <optional>

#include "balancing/layouts/branching/crew.hpp"
#include "balancing/model/open_station.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

struct AnnealingCosts {
  std::function<double(Time load, int operators)> station;
  double machine = 0, zone_change = 0;
  // Whether a station may gain operators. An empty station can take a task only if it may.
  bool may_hire = false;
};

class Annealer {
 public:
  // `loads` may include empty stations, which tasks and other stations can move into.
  Annealer(const Instance& instance, StationLoads loads, AnnealingCosts costs, Random& random,
           Meter& meter);

  // Cools from `hot` to `cold`. It calls `changed` after each move, and stops if that gives false.
  void run(double hot, double cold, Work work, const std::function<bool()>& changed);

  double change() const { return change_; }  // the sum of the cost changes of all moves made
  Cost cost() const { return cost_; }        // counts only the stations that have tasks
  Staffing staffing() const;

 private:
  struct Station {
    std::vector<int> load;  // packed
    Time time = 0;
    int operators = 0, machines = 0, zone = kAnyZone;
  };

  int count() const { return static_cast<int>(stations_.size()); }
  // A place along the product's path. On a U the return leg is numbered on from the outward leg.
  int position(int station, int leg) const { return leg ? 2 * count() - 1 - station : station; }
  std::pair<int, int> window(int task) const;

  bool move_task(double allowed);
  bool exchange(int task, int to, int other, double allowed);
  bool rebuild(Station& into, int station, int leaving, int joining);
  void describe(Station& station);
  bool slide_station(double allowed);
  bool can_pass(int station) const;
  // Swaps `station` with the station at `number`, and returns the change in cost.
  double replace(int number, Station& station);
  int zone_changes_at(int number) const;

  const Instance& instance_;
  const Line& line_;
  const AnnealingCosts costs_;
  Random& random_;
  Meter& meter_;
  OpenStation open_;
  std::optional<CrewSchedule> schedule_;
  std::optional<CrewScheduler> scheduler_;
  std::vector<Station> stations_;
  std::vector<int> position_;  // by task
  Station here_, there_;
  std::vector<int> scratch_;
  Cost cost_;
  double change_ = 0;
};

}  // namespace taktline::balancing::layouts

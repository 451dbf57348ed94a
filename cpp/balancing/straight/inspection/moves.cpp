#include "balancing/straight/inspection/moves.hpp"

#include <cmath>

#include "balancing/straight/rebalance/conflicts.hpp"
#include "balancing/straight/rebalance/mending.hpp"

namespace taktline::balancing::straight {

int conflict_bound_alone(const Line& line, Time cycle, const std::vector<Home>& homes) {
  require(admits_each_alone(line, cycle), "a task fits no station");
  Meter meter = Meter::endless();
  const Graph graph(line, meter);
  return conflict_bound(Instance(graph, cycle), homes, kUnlimited / 2, meter);
}

Balance mend_alone(const Line& line, Time cycle, int stations, const std::vector<Home>& homes,
                   const Balance& start, Work work) {
  require(admits_each_alone(line, cycle), "a task fits no station");
  require(stations >= 1 && stations <= kMaxStations, "the stations are out of range");
  Budget budget(HUGE_VAL, kUnlimited);
  Meter unlimited(budget), meter(budget, work);
  const Graph graph(line, unlimited);
  Random random(0);
  return Mender(graph, cycle, stations, homes, start, random, meter).run(0, random, meter);
}

}  // namespace taktline::balancing::straight

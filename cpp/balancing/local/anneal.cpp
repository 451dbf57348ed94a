#include "balancing/local/anneal.hpp"

#include "balancing/local/annealer.hpp"

namespace taktline::balancing {
namespace {

// The change in the sum of squared loads, times `sign`, in squared mean task times.
auto squares_cost(const Line& line, const Assignment& assignment, double sign) {
  const double mean = std::max(1.0, static_cast<double>(line.total) / line.size());
  return [&line, &assignment, scale = 2 * sign / (mean * mean)](int task, int there, int other) {
    const Time moved = line.times[task] - (other == kNoTask ? 0 : line.times[other]);
    const Time gap = assignment.load(there) - assignment.load(assignment.station(task));
    return scale * static_cast<double>(moved) * static_cast<double>(moved + gap);
  };
}

}  // namespace

Balance squeeze(const Graph& graph, Time cycle, const Balance& start, int enough, Work work,
                Random& random, Meter& meter) {
  // Every fifth place is left free, for stations to open in and move through.
  Balance spread = start, best = start;
  for (int& station : spread) station += station / 4;
  int fewest = count_stations(start);
  Assignment assignment(graph.line, graph.arcs, std::move(spread), fewest + fewest / 4 + 1);
  Annealer annealer(graph.line, assignment, cycle, random,
                    squares_cost(graph.line, assignment, -1));
  annealer.run(0.05, 0.005, work, meter, [&, steps = 0]() mutable {
    if (++steps == 8) {
      steps = 0;
      annealer.move_station();
    }
    annealer.move_task();
    if (assignment.used() < fewest) {
      fewest = assignment.used();
      best = assignment.balance();
    }
    return fewest > enough;
  });
  close_gaps(graph.line, best);
  return best;
}

Balance smooth(const Line& line, Time cycle, const Balance& start, int stations, std::uint64_t seed,
               Budget& budget) {
  Random random(seed);
  Meter meter(budget);
  const Work work = 500 * Work{line.size()};
  Assignment assignment(line, line.arcs, start, stations);
  Annealer annealer(line, assignment, cycle, random, squares_cost(line, assignment, 1));
  annealer.run(0.3, 0.0005, work, meter, [&] {
    annealer.move_task();
    return true;
  });
  Balance even = annealer.change() < 0 ? assignment.balance() : start;
  close_gaps(line, even);
  return even;
}

}  // namespace taktline::balancing

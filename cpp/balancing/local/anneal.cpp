#include "balancing/local/anneal.hpp"

#include "balancing/local/annealer.hpp"

namespace taktline::balancing {
namespace {

// Temperatures are in squared mean task times. A hot start leaves the first balance further behind,
// and a cold end settles deeper.
struct LocalParameters {
  double hot = 0.05, cold = 0.005;
  int free_place_after = 4;    // stations; free places let stations open and move through
  int station_move_after = 8;  // task moves; moving a station opens other windows, and costs more
  double smoothing_hot = 0.3, smoothing_cold = 0.0005;
  Work smoothing_steps = 500;  // a task: more even loads, or a quicker answer
};
constexpr LocalParameters kLocal;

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

Balance anneal_stations(const Graph& graph, Time cycle, const Balance& start, int enough, Work work,
                        Random& random, Meter& meter) {
  Balance spread = start, best = start;
  for (int& station : spread) station += station / kLocal.free_place_after;
  int fewest = count_stations(start);
  Assignment assignment(graph.line, graph.arcs, std::move(spread),
                        fewest + fewest / kLocal.free_place_after + 1);
  Annealer annealer(graph.line, assignment, cycle, random,
                    squares_cost(graph.line, assignment, -1));
  annealer.run(kLocal.hot, kLocal.cold, work, meter, [&, steps = 0]() mutable {
    if (++steps == kLocal.station_move_after) {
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
  const Work work = kLocal.smoothing_steps * line.size();
  Assignment assignment(line, line.arcs, start, stations);
  Annealer annealer(line, assignment, cycle, random, squares_cost(line, assignment, 1));
  annealer.run(kLocal.smoothing_hot, kLocal.smoothing_cold, work, meter, [&] {
    annealer.move_task();
    return true;
  });
  Balance even = annealer.change() < 0 ? assignment.balance() : start;
  close_gaps(line, even);
  return even;
}

}  // namespace taktline::balancing

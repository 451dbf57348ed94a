#include "balancing/straight/local/anneal.hpp"

#include <numeric>

#include "balancing/straight/local/annealer.hpp"

namespace taktline::balancing::straight {
namespace {

struct LocalParameters {
  int free_place_after = 4;    // an empty station follows each run of this many stations
  int station_move_after = 8;  // task moves between two station moves, which cost more
};
constexpr LocalParameters kLocal;

// Takes the place of `SquaresCost` on a line with limits. A task's size is the sum of its shares of
// each capacity, so a station counts as full only when it is full in every dimension.
class FullnessCost {
 public:
  FullnessCost(const SizedLine& sized, const Assignment& assignment)
      : assignment_(assignment), sizes_(sized.line.size()) {
    for (int dimension = 0; dimension < sized.dimensions(); ++dimension) {
      const double share = 1 / static_cast<double>(sized.capacity(dimension));
      const int limit = dimension == 0 ? -1 : sized.limit(dimension);
      const std::vector<Time> own = dimension == 0 ? sized.line.times : sized.line.column(limit);
      for (int task = 0; task < sized.line.size(); ++task) {
        sizes_[task] += share * static_cast<double>(own[task]);
      }
      if (dimension == 0) {
        time_share_ = share;
      } else {
        limit_shares_.emplace_back(limit, share);
      }
    }
    const double mean = std::accumulate(sizes_.begin(), sizes_.end(), 0.0) / sized.line.size();
    scale_ = -2 / (mean * mean);
  }

  double operator()(int task, int there, int other) const {
    const int here = assignment_.station(task);
    const double moved = sizes_[task] - (other == kNoTask ? 0 : sizes_[other]);
    double gap =
        time_share_ * static_cast<double>(assignment_.load(there) - assignment_.load(here));
    for (const auto& [limit, share] : limit_shares_) {
      gap += share * static_cast<double>(assignment_.rules(here).headroom(limit) -
                                         assignment_.rules(there).headroom(limit));
    }
    return scale_ * moved * (moved + gap);
  }

 private:
  const Assignment& assignment_;
  std::vector<double> sizes_;
  std::vector<std::pair<int, double>> limit_shares_;
  double time_share_ = 0, scale_ = 0;
};

}  // namespace

Balance anneal_stations(const Instance& instance, const Balance& start, int enough, Cooling cooling,
                        Work work, Random& random, Meter& meter) {
  const Line& line = instance.line;
  Balance spread = start, best = start;
  for (int& station : spread) station += station / kLocal.free_place_after;
  int fewest = count_stations(start);
  Assignment assignment(line, instance.graph.arcs, std::move(spread),
                        fewest + fewest / kLocal.free_place_after + 1);
  const auto anneal = [&](auto cost) {
    Annealer annealer(line, assignment, instance.cycle, random, std::move(cost));
    annealer.run(cooling.hot, cooling.cold, work, meter, [&, steps = 0]() mutable {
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
  };
  if (instance.dimensions() == 1) {
    anneal(SquaresCost(line, assignment, -1));
  } else {
    anneal(FullnessCost(instance, assignment));
  }
  if (assignment.used() == fewest) best = assignment.balance();
  close_gaps(line, best);
  return best;
}

}  // namespace taktline::balancing::straight

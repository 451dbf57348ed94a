#include "balancing/layouts/portfolio/straight.hpp"

#include <numeric>

#include "balancing/layouts/model/parameters.hpp"
#include "balancing/model/open_station.hpp"
#include "balancing/straight/portfolio/station_search.hpp"

namespace taktline::balancing::layouts {
namespace {

Line straightened(const Line& line) {
  std::vector<int> all(line.size());
  std::iota(all.begin(), all.end(), 0);
  return {line.times, line.arcs_among(all), line.restrictions, line.limits, line.machine_types};
}

}  // namespace

struct StraightSource::Search {
  Search(const Instance& instance, int enough, int most, const SearchOptions& options,
         Budget& budget)
      : original(instance.line),

        meter(budget),
        line(straightened(original)),
        graph(line, meter),
        search(graph, useful_cycle(line, instance.capacity(1)), enough, most,
               {1, options.seed, options.memory_bytes}, budget, kMemoryParts.straight) {}

  const Line& original;
  Meter meter;
  const Line line;
  const Graph graph;
  straight::StationSearch search;
  Work effort = 0;
};

bool StraightSource::suits(const Instance& instance) {
  // Under these, a straight balance with one operator a station is an answer.
  constexpr Features kAdmitStraight{kZones, kApart,    kAllowed, kMachineTypes, kLimits,
                                    kPeaks, kParallel, kULine,   kCrews};
  return instance.line.features.within(kAdmitStraight) && instance.capacity(1) > 0 &&
         admits_each_alone(instance.line, instance.capacity(1));
}

StraightSource::StraightSource(const Instance& instance, int enough, int most,
                               const SearchOptions& options, Budget& budget)
    : search_(std::make_unique<Search>(instance, enough, most, options, budget)) {}
StraightSource::~StraightSource() = default;

Staffing StraightSource::improve(Work work) {
  search_->search.run(search_->effort += work);
  const Balance& best = search_->search.best();
  return best.empty() ? Staffing{} : from_straight(search_->original, best);
}

bool StraightSource::done() const { return search_->search.done(); }

StraightMender::StraightMender(const Instance& instance, int stations,
                               const std::vector<Home>& homes, Meter& meter)
    : original_(instance.line),
      line_(straightened(original_)),
      graph_(line_, meter),
      mender_(graph_, useful_cycle(line_, instance.capacity(1)),
              std::min(stations, line_.most_stations), homes) {}

Staffing StraightMender::run(int enough, Random& random, Meter& meter) {
  const Balance balance = mender_.run(enough, random, meter);
  return balance.empty() ? Staffing{} : from_straight(original_, balance);
}

}  // namespace taktline::balancing::layouts

#include "balancing/layouts/local/improve.hpp"

#include <algorithm>

#include "balancing/layouts/local/annealer.hpp"
#include "balancing/layouts/model/parameters.hpp"

namespace taktline::balancing::layouts {

Staffing gather_idle_time(const Goal& goal, Count count, const Staffing& start, Work work,
                          Random& random, Meter& meter) {
  const Instance& instance = goal.instance;
  const Line& line = instance.line;
  StationLoads loads;
  for (std::vector<int>& load : loads_of(line, start)) {
    // Empty stations are put in between, so that new stations can open there.
    if (!line.pinned && loads.size() % kAnnealer.free_place_every == 0) loads.emplace_back();
    loads.push_back(std::move(load));
  }
  const bool by_operators = goal.counts_operators() && count != &Cost::stations;
  const int each = by_operators ? 1 : instance.most_operators;
  const double cycle =
      static_cast<double>(std::max<Time>(1, instance.cycle.load)) / instance.cycle.operators * each;
  const double station_price =
      by_operators && goal.caps.stations < line.most_stations ? kAnnealer.station_price : 0;
  const double shared_price = count == &Cost::shared ? kAnnealer.shared_price : 0;
  // The cost is concave in the work of a station's last operator, which drives it to full or empty.
  const auto station = [=](Time load, int operators) {
    if (load == 0) return 0.0;
    const int others = by_operators ? operators - 1 : 0;
    const double fill = std::max(0.0, static_cast<double>(load) / cycle - others);
    return others + fill * (2 - fill) + station_price + shared_price * (operators > 1) * operators;
  };
  Annealer annealer(instance, std::move(loads), {.station = station, .may_hire = true}, random,
                    meter);
  const double mean = std::min(1.0, static_cast<double>(line.total + 1) / line.size() / cycle);
  Staffing best;
  Cost caps = goal.caps;
  annealer.run(kAnnealer.gathering_hot * mean * mean, kAnnealer.gathering_cold * mean * mean, work,
               [&] {
                 if (annealer.cost().within(caps)) {
                   best = annealer.staffing();
                   caps.*count = annealer.cost().*count - 1;
                 }
                 return true;
               });
  return best;
}

Staffing settle_ties(const Instance& instance, const Staffing& start, int stations, Random& random,
                     Meter& meter) {
  const Line& line = instance.line;
  StationLoads loads = loads_of(line, start);
  loads.resize(std::max<std::size_t>(loads.size(), stations));
  const double mean = std::max(1.0, static_cast<double>(line.total) / line.size());
  const auto squares = [mean](Time load, int operators) {
    const double tasks = static_cast<double>(load) / mean;
    return tasks * tasks / std::max(1, operators);
  };
  // A machine outweighs a change of zone, which outweighs what one move can gain in evenness.
  const double zone_change =
      kAnnealer.zone_factor * (1 + squares(instance.capacity(instance.most_operators), 1));
  const AnnealingCosts costs{
      .station = squares,
      .machine = line.machines > 0 ? kAnnealer.machine_factor * zone_change : 0,
      .zone_change = line.zones > 1 ? zone_change : 0};
  Annealer annealer(instance, std::move(loads), costs, random, meter);
  const Work work = kAnnealer.smoothing_steps * line.size();
  // The first run is so hot that only machines and zones count, which lets tasks travel far.
  if (costs.machine + costs.zone_change > 0)
    annealer.run(zone_change / kAnnealer.temperatures_a_zone_change, kAnnealer.smoothing_hot, work,
                 [] { return true; });
  annealer.run(kAnnealer.smoothing_hot, kAnnealer.smoothing_cold, work, [] { return true; });
  return annealer.change() < 0 ? annealer.staffing() : start;
}

}  // namespace taktline::balancing::layouts

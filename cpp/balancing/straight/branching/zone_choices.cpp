#include "balancing/straight/branching/zone_choices.hpp"

#include <algorithm>
#include <utility>

namespace taktline::balancing::straight {

ZoneChoices::ZoneChoices(const Goal& goal, Meter& meter)
    : goal_(goal),
      instance_(goal.instance),
      meter_(meter),
      by_total_time_(kTotalTimeBound.supports(instance_.line)),
      stamps_(instance_.line.zones > 0 ? instance_.line.size() : 0) {}

// A zone is in play if a task of it is ready or waits only for tasks without a zone.
void ZoneChoices::find_zones_in_play(const Partial& partial, Direction direction) {
  const Line& line = instance_.line;
  ++stamp_;
  const auto visit = [&](int task) {
    if (has(partial.left(), task) && std::exchange(stamps_[task], stamp_) != stamp_) {
      open_.push_back(task);
    }
  };
  for_each(partial.ready(direction), instance_.graph.words, visit);
  for (meter_.spend(line.zones); !open_.empty(); meter_.spend(1)) {
    const int task = open_.back();
    open_.pop_back();
    if (const int zone = line.restrictions[task].zone; zone != kAnyZone) {
      choices_.push_back({zone, 0});
    } else {
      std::ranges::for_each(instance_.graph.arcs.next(direction, task), visit);
    }
  }
  std::ranges::sort(choices_, {}, &ZoneChoice::zone);
  const auto same = [](const ZoneChoice& a, const ZoneChoice& b) { return a.zone == b.zone; };
  choices_.erase(std::unique(choices_.begin(), choices_.end(), same), choices_.end());
}

const std::vector<ZoneChoice>& ZoneChoices::find(const Partial& partial, Direction direction) {
  const Line& line = instance_.line;
  const Time cycle = instance_.cycle;
  const int stations_after = goal_.stations - partial.depth() - 1;
  const Time least = by_total_time_ ? std::max<Time>(0, partial.time - stations_after * cycle) : 0;
  choices_.clear();
  if (line.zones > 0) find_zones_in_play(partial, direction);
  if (choices_.empty()) choices_.push_back({kAnyZone, least});
  Time zone_stations = 0;
  for (int zone = 1; zone <= line.zones && partial.totals.by_zone(); ++zone) {
    zone_stations += divide_up(partial.totals.zone_time(zone), cycle);
  }
  for (ZoneChoice& choice : choices_) {
    choice.least = least;
    if (choice.zone == kAnyZone || !partial.totals.by_zone()) continue;
    // What remains of the zone must fit in the stations that the other zones leave over.
    const Time time = partial.totals.zone_time(choice.zone);
    const Time spare = stations_after - (zone_stations - divide_up(time, cycle));
    choice.least = spare < 0 ? cycle + 1 : std::max(least, time - spare * cycle);
  }
  std::erase_if(choices_, [&](const ZoneChoice& choice) { return choice.least > cycle; });
  return choices_;
}

}  // namespace taktline::balancing::straight

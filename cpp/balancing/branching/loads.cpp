#include "balancing/branching/loads.hpp"

#include <tuple>
#include <utility>

namespace taktline::balancing {

Loads::Loads(const Goal& goal, Meter& meter)
    : goal_(goal),
      instance_(goal.instance),
      meter_(meter),
      sum_words_(words_for(std::min<Time>(instance_.cycle + 1, Time{1} << 32))),
      marks_(instance_.line.size()),
      in_load_(instance_.line.size()),
      passed_set_(instance_.graph.words),
      station_(instance_.line, instance_.times) {}

int Loads::find_anchor(const Partial& partial, Direction direction) {
  if (!instance_.partners || instance_.line.pinned) return -1;
  const Word* ready = partial.ready(direction);
  int anchor = -1;
  for_each(ready, instance_.graph.words, [&](int task) {
    if (anchor >= 0) return;
    const Word* partners = (*instance_.partners)[task];
    // From the short tasks down, where a partner is likeliest.
    int w = instance_.graph.words;
    while (w > 0 && !(partners[w - 1] & partial.left()[w - 1] & ~ready[w - 1])) --w;
    if (w == 0) anchor = task;
  });
  return anchor;
}

const std::vector<Loads::Pass>& Loads::passes(const Partial& partial, Direction direction) {
  const Line& line = instance_.line;
  const Time cycle = instance_.cycle;
  const int stations_after = goal_.stations - partial.depth() - 1;
  const Time least = std::max<Time>(0, partial.time - stations_after * cycle);
  passes_.clear();
  Time zone_stations = 0;
  if (line.zones > 0) {
    for (int zone = 1; zone <= line.zones; ++zone) {
      zone_stations += divide_up(partial.zone_time[zone], cycle);
    }
    // A zone is in play if a task of it is ready or waits only for tasks without a zone.
    ++stamp_;
    const auto visit = [&](int task) {
      if (has(partial.left(), task) && std::exchange(marks_[task].stamp, stamp_) != stamp_) {
        open_.emplace_back(task, 0);
      }
    };
    for_each(partial.ready(direction), instance_.graph.words, visit);
    for (meter_.spend(line.zones); !open_.empty(); meter_.spend(1)) {
      const int task = open_.back().first;
      open_.pop_back();
      if (const int zone = line.restrictions[task].zone; zone != kAnyZone) {
        passes_.push_back({zone, 0});
      } else {
        std::ranges::for_each(instance_.graph.arcs.next(direction, task), visit);
      }
    }
    std::ranges::sort(passes_, {}, &Pass::zone);
    const auto same = [](const Pass& a, const Pass& b) { return a.zone == b.zone; };
    passes_.erase(std::unique(passes_.begin(), passes_.end(), same), passes_.end());
  }
  if (passes_.empty()) passes_.push_back({kAnyZone, least});
  for (Pass& pass : passes_) {
    if (pass.zone == kAnyZone) continue;
    // The zone's rest must fit in the stations that the other zones leave over.
    const Time time = partial.zone_time[pass.zone];
    const Time spare = stations_after - (zone_stations - divide_up(time, cycle));
    pass.least = spare < 0 ? cycle + 1 : std::max(least, time - spare * cycle);
  }
  std::erase_if(passes_, [&](const Pass& pass) { return pass.least > cycle; });
  return passes_;
}

// Keeps the most urgent ready tasks, and a random few of the others so that all sizes are there.
void Loads::thin_out(const Partial& partial, Direction direction, int count) {
  meter_.spend(std::ssize(open_));
  const auto urgency = [&](auto root) {
    const int task = root.first;
    const Time work = instance_.times[task] + instance_.graph.follower_time[direction][task];
    return std::tuple(task != anchor_, goal_.closes[direction][task], -work, task);
  };
  std::ranges::partial_sort(open_, open_.begin() + count / 2, {}, urgency);
  Random random(partial.hash);
  for (int at = count / 2; at < count; ++at) {
    std::swap(open_[at], open_[at + random.below(static_cast<int>(open_.size()) - at)]);
  }
  open_.resize(count);
  std::ranges::sort(open_);
}

void Loads::find_items(const Partial& partial, const LoadQuery& query, int zone) {
  const Arcs& arcs = instance_.graph.arcs;
  const Direction direction = query.direction;
  const int filled = partial.filled[direction];
  const int station = goal_.station(direction, filled);
  items_.clear();
  needs_.clear();
  parents_.clear();
  station_.open(station, instance_.cycle);
  station_.dedicate(zone);
  ++stamp_;

  for_each(partial.ready(direction), instance_.graph.words, [&](int task) {
    marks_[task].chain = 0;
    open_.emplace_back(task, -1);
  });
  if (std::ssize(open_) > query.most_ready) thin_out(partial, direction, query.most_ready);
  if (query.worthiest_first) {
    std::ranges::sort(open_, {},
                      [&](auto root) { return std::pair(query.worth[root.first], root.first); });
  } else {
    std::ranges::reverse(open_);
  }
  Work work = 4;
  while (!open_.empty()) {
    const auto [task, parent] = open_.back();
    open_.pop_back();
    work += 2;
    const Time chain = marks_[task].chain + instance_.times[task];
    if (chain > instance_.cycle || goal_.opens[direction][task] > filled) continue;
    Item item;
    if (!station_.tolerates(task)) continue;
    item.contested = station_.contested(task);
    item.task = task;
    item.time = instance_.times[task];
    item.worth = query.worth[task];
    item.due = goal_.closes[direction][task] == filled;
    item.needs_from = static_cast<int>(needs_.size());
    if (parent >= 0) {
      for (const int previous : arcs.previous(direction, task)) {
        if (previous != items_[parent].task && has(partial.left(), previous)) {
          needs_.push_back(previous);
        }
      }
    }
    item.needs_to = static_cast<int>(needs_.size());
    const int index = static_cast<int>(items_.size());
    item.skip = index + 1;
    items_.push_back(item);
    parents_.push_back(parent);

    const std::span<const int> nexts = arcs.next(direction, task);
    for (auto next = nexts.rbegin(); next != nexts.rend(); ++next) {
      if (!has(partial.left(), *next)) continue;
      Mark& mark = marks_[*next];
      if (mark.stamp != stamp_) {
        mark = {0, stamp_, 0};
        for (const int previous : arcs.previous(direction, *next)) {
          mark.waiting += has(partial.left(), previous);
        }
        work += std::ssize(arcs.previous(direction, *next)) / 4;
      }
      mark.chain = std::max(mark.chain, chain);
      if (--mark.waiting == 0) open_.emplace_back(*next, index);
    }
    work += std::ssize(nexts);
  }
  meter_.spend(work);
}

bool Loads::lay_out(const Partial& partial, const LoadQuery& query, int zone) {
  find_items(partial, query, zone);
  have_sums_ = false;
  items_.emplace_back().time_per_worth = std::numeric_limits<double>::max();
  int due = 0;
  bool anchored = anchor_ < 0;
  for (int at = static_cast<int>(parents_.size()) - 1; at >= 0; --at) {
    Item& item = items_[at];
    const Item& after = items_[at + 1];
    if (const int parent = parents_[at]; parent >= 0) {
      items_[parent].skip = std::max(items_[parent].skip, item.skip);
    }
    item.time_on = after.time_on + item.time;
    item.worth_on = after.worth_on + std::max(0.0, item.worth);
    item.time_per_worth = after.time_per_worth;
    if (item.worth > 0) {
      // A shade low, so that rounding never cuts a load that reaches the floor exactly.
      const double rate = static_cast<double>(item.time) / item.worth * (1 - 1e-12);
      item.time_per_worth = std::min(item.time_per_worth, rate);
    }
    due += item.due;
    if (item.task == anchor_) item.due = anchored = true;
  }
  for (const int task : goal_.closing[query.direction][partial.filled[query.direction]]) {
    due -= has(partial.left(), task);
  }
  return due == 0 && anchored;
}

void Loads::find_sums() {
  const std::size_t end = items_.size() - 1, words = sum_words_;
  // The row after the end is empty: leaving out a task that is due adds up to nothing.
  if (sums_.size() < (end + 2) * words) sums_.resize((end + 2) * words);
  std::fill_n(&sums_[end * words], 2 * words, 0);
  sums_[end * words] = 1;
  for (std::size_t at = end; at-- > 0;) {
    const Item& item = items_[at];
    const std::size_t without = item.due ? end + 1 : item.skip;
    unite_shifted(&sums_[at * words], &sums_[without * words], &sums_[(at + 1) * words], item.time,
                  sum_words_);
  }
  meter_.spend(static_cast<Work>(end * words / 16));
  have_sums_ = true;
}

// Whether a task that must stay apart could still join shows only when the load is complete.
bool Loads::is_maximal(const LoadQuery& query, Time room) const {
  const Line& line = instance_.line;
  if (line.groups == 0 && line.limits.empty() && !line.features.has(Feature::kMachineTypes))
    return true;
  meter_.spend(std::ssize(passed_) / 2);
  return std::ranges::none_of(passed_, [&](int task) {
    return instance_.times[task] <= room && !(query.places_matter && query.worth[task] < 0) &&
           station_.tolerates(task);
  });
}

}  // namespace taktline::balancing

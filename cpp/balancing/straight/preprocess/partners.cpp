#include "balancing/straight/preprocess/partners.hpp"

#include <algorithm>
#include <utility>

#include "balancing/straight/preprocess/heads_tails.hpp"

namespace taktline::balancing::straight {
namespace {

// Subset sums over more room than this cost more than they are likely to show.
constexpr Time kMostFillRoom = 1 << 17;

// Whether `first`, its follower `last` and all tasks between them can make one load.
bool span_fits(const Instance& instance, int first, int last, OpenStation& station, Meter& meter) {
  const Graph& graph = instance.graph;
  station.open(kAnyStation, instance.cycle);
  bool fits = true;
  const auto join = [&](int task) {
    fits = fits && station.admits(task);
    if (fits) station.add(task);
  };
  join(first);
  join(last);
  Work work = 1 + graph.words / 8;
  for_each_in(
      graph.words,
      [&](int w) {
        return graph.followers[kForward][first][w] & graph.followers[kBackward][last][w];
      },
      [&](int between) {
        join(between);
        ++work;
      });
  meter.spend_or_throw(work);
  return fits;
}

// The most of `room` that a task's partners can fill.
Time best_fill(const std::vector<Time>& sizes, Time room, const Word* partners, Meter& meter) {
  const int words = words_for(std::min(room, kMostFillRoom) + 1);
  std::vector<Word> sums(words), more(words);
  sums[0] = 1;
  Time total = 0;
  // Short tasks come last and fill gaps best, so they are tried first.
  for (int other = static_cast<int>(sizes.size()) - 1; other >= 0; --other) {
    if (!has(partners, other) || sizes[other] > room) continue;
    total += sizes[other];
    if (room > kMostFillRoom) continue;
    unite_shifted(more.data(), sums.data(), sums.data(), sizes[other], words);
    sums.swap(more);
    meter.spend_or_throw(1 + words / 8);
    if (has(sums.data(), static_cast<int>(room))) break;
  }
  meter.spend_or_throw(1 + std::ssize(sizes) / 16);
  return room > kMostFillRoom ? std::min(room, total) : last_up_to(sums.data(), room);
}

}  // namespace

void find_partners(Instance& instance, Meter& meter) {
  const Line& line = instance.line;
  const Graph& graph = instance.graph;
  const bool all = !kPartners.supports(line);
  BitMatrix partners(line.size(), line.size());
  const auto pair = [&](int a, int b) {
    insert(partners[a], b);
    insert(partners[b], a);
  };
  OpenStation station = instance.empty_station();
  std::vector<int> seen(line.size(), -1), open;
  for (int task = 0; task < line.size(); ++task) {
    station.open(kAnyStation, instance.cycle);
    station.add(task);
    for (int other = 0; other < task; ++other) {
      if (all || (station.admits(other) && !has(graph.followers[kForward][task], other) &&
                  !has(graph.followers[kBackward][task], other))) {
        pair(task, other);
      }
    }
    meter.spend_or_throw(1 + task / 4);
    // Whatever lies beyond a follower that cannot join cannot join either.
    for (open = {task}; !open.empty();) {
      const int from = open.back();
      open.pop_back();
      for (const int next : graph.arcs.next(kForward, from)) {
        if (std::exchange(seen[next], task) == task ||
            !span_fits(instance, task, next, station, meter)) {
          continue;
        }
        pair(task, next);
        open.push_back(next);
      }
    }
  }
  instance.partners = std::make_shared<BitMatrix>(std::move(partners));
}

void raise_sizes(Instance& instance, Meter& meter) {
  if (!kRaisedSizes.supports(instance.line)) return;
  bool raised = false;
  for (int dimension = 0; dimension < instance.dimensions(); ++dimension) {
    const Time capacity = instance.capacity(dimension);
    // The tasks are raised one at a time, since each raise must see those before it.
    std::vector<Time> sizes = instance.sizes(dimension);
    for (int task = 0; task < instance.line.size(); ++task) {
      sizes[task] =
          capacity - best_fill(sizes, capacity - sizes[task], (*instance.partners)[task], meter);
    }
    raised = raised || sizes != instance.sizes(dimension);
    instance.set_sizes(dimension, std::move(sizes));
  }
  if (raised) instance.weigh_tasks();
}

void tighten(Instance& instance, Meter& meter) {
  find_partners(instance, meter);
  raise_sizes(instance, meter);
  find_heads(instance, meter);
}

}  // namespace taktline::balancing::straight

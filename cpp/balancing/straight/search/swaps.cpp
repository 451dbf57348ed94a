#include "balancing/straight/search/swaps.hpp"

#include <algorithm>
#include <numeric>

namespace taktline::balancing::straight {

Swaps::Swaps(const Goal& goal, Memory& memory, Meter& meter)
    : goal_(goal),
      instance_(goal.instance),
      memory_(memory),
      meter_(meter),
      total_(std::reduce(instance_.times.begin(), instance_.times.end())) {}

// Whether none of the task's successors is placed. If one is, no search meets the swapped set.
bool Swaps::leads_to_rest(const Partial& partial, Direction direction, int task) const {
  return std::ranges::all_of(instance_.graph.arcs.next(direction, task),
                             [&](int next) { return has(partial.left(), next); });
}

void Swaps::move_fringe(const Partial& partial, Direction direction, std::span<const int> load,
                        Fringe& fringe) const {
  std::vector<int>& tasks = fringe[direction];
  tasks.insert(tasks.end(), load.begin(), load.end());
  meter_.spend(std::ssize(tasks) / 2);
  std::erase_if(tasks, [&](int task) { return !leads_to_rest(partial, direction, task); });
}

bool Swaps::find_barred(const Partial& partial, Direction direction, const Fringe& fringe,
                        std::vector<int>& barred) {
  const Graph& graph = instance_.graph;
  const std::vector<Time>& times = instance_.times;
  // A search can have met the swapped set only if the idle time so far covers the time difference.
  const Time idle = partial.depth() * instance_.cycle - (total_ - partial.time);
  const auto hash = [&](int ready, int placed) {
    return partial.hash ^ task_hash(ready) ^ task_hash(placed);
  };
  // To avoid a mispredicted branch, every pair is written, and `end` moves past those that pass.
  const std::vector<int>& all_placed = fringe[direction];
  std::size_t count = 0;
  for_each(partial.ready(direction), graph.words, [&](int ready) {
    if (pairs_.size() < count + all_placed.size()) pairs_.resize(count + all_placed.size());
    std::pair<int, int>* const pairs = pairs_.data();
    const Time time = times[ready];
    std::size_t end = count;
    for (const int placed : all_placed) {
      pairs[end] = {ready, placed};
      end += static_cast<std::uint64_t>(time - times[placed]) <= static_cast<std::uint64_t>(idle);
    }
    count = end;
    meter_.spend(1 + std::ssize(all_placed) / 8);
  });
  const auto pairs = std::span(pairs_).first(count);
  for (const auto& [ready, placed] : pairs) memory_.prefetch(hash(ready, placed));
  set_.assign(partial.left(), partial.left() + graph.words);
  for (const auto& [ready, placed] : pairs) {
    if (has(graph.followers[direction][placed], ready)) continue;
    const bool covers = has(graph.covers[direction][placed], ready);
    if (!covers && !barred.empty() && barred.back() == ready) continue;
    meter_.spend(3);
    erase(set_.data(), ready);
    insert(set_.data(), placed);
    if (memory_.need({set_.data(), hash(ready, placed), 0}) > goal_.stations - partial.depth()) {
      if (covers) return false;
      barred.push_back(ready);
    }
    erase(set_.data(), placed);
    insert(set_.data(), ready);
  }
  return true;
}

}  // namespace taktline::balancing::straight

#include "balancing/papers/genetic.hpp"

#include "common/random.hpp"

namespace taktline::balancing::papers {

Balance random_balance(const ConstructionInstance& instance, std::uint64_t seed, Budget& budget) {
  Random random(seed);
  Meter meter(budget);
  const auto draw = [&](std::span<const int> tasks) {
    return tasks[random.below(static_cast<int>(tasks.size()))];
  };
  return Builder(instance, kForward).finish(draw, meter);
}

bool crosses_cleanly(const Balance& head, const Balance& tail, int cut) {
  return std::ranges::equal(head, tail, [cut](int a, int b) { return (a < cut) == (b < cut); });
}

Balance cross(const ConstructionInstance& instance, const Balance& head, const Balance& tail,
              int cut, Budget& budget) {
  Balance child = tail;
  if (crosses_cleanly(head, tail, cut)) {
    for (int task = 0; task < instance.line.size(); ++task) {
      child[task] = head[task] < cut ? head[task] : tail[task];
    }
    return child;
  }
  std::vector<int> kept = instance.line.order[kForward];
  std::erase_if(kept, [&](int task) { return head[task] >= cut; });
  std::ranges::stable_sort(kept, {}, [&](int task) { return head[task]; });
  Builder builder(instance, kForward);
  for (const int task : kept) {
    if (head[task] > builder.station()) builder.next_station();
    builder.place(task);
  }
  if (!builder.done()) builder.next_station();
  Meter meter(budget);
  const auto soonest = [&](std::span<const int> tasks) {
    return *std::ranges::min_element(tasks, {}, [&](int task) { return tail[task]; });
  };
  return builder.finish(soonest, meter);
}

}  // namespace taktline::balancing::papers

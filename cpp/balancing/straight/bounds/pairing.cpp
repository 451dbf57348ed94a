#include "balancing/straight/bounds/pairing.hpp"

#include <algorithm>

namespace taktline::balancing::straight {

Pairing::Pairing(std::span<const Time> sizes, Time capacity) {
  std::vector<int> middle;
  for (int task = 0; task < std::ssize(sizes); ++task) {
    if (4 * sizes[task] > capacity) (2 * sizes[task] > capacity ? large_ : middle).push_back(task);
  }
  std::ranges::sort(large_, {}, [&](int task) { return sizes[task]; });
  std::ranges::sort(middle, {}, [&](int task) { return -sizes[task]; });
  int hosts = 0;
  for (const int task : middle) {
    while (hosts < large_tasks() && sizes[large_[hosts]] + sizes[task] <= capacity) ++hosts;
    middle_.push_back({task, hosts, 3 * sizes[task] > capacity ? 2 : 3});
  }
}

bool Pairing::fits(const Word* tasks, int stations) const {
  for (const int task : large_) stations -= has(tasks, task);
  int unpaired = 0, host = 0;
  for (const Middle& middle : middle_) {
    for (; host < middle.hosts; ++host) unpaired -= has(tasks, large_[host]);
    if (has(tasks, middle.task) && ++unpaired > stations * middle.a_station) return false;
  }
  return stations >= 0;
}

}  // namespace taktline::balancing::straight

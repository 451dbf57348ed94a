// The searches break ties by the numbers of the tasks, and do best when the longest come first.
#pragma once

#include <algorithm>
#include <numeric>

#include "balancing/model/line.hpp"

namespace taktline::balancing {

class LongestFirst {
 public:
  explicit LongestFirst(const Line& original)
      : originals_(by_falling_time(original)), line_(renumbered(original, originals_)) {}

  // The same line, with its tasks renumbered.
  const Line& line() const { return line_; }

  // Turns values by task of the renumbered line into values by task of the original one.
  template <class T>
  void restore(std::vector<T>& values) const {
    const std::vector<T> sorted = values;
    for (std::size_t task = 0; task < sorted.size(); ++task)
      values[originals_[task]] = sorted[task];
  }

 private:
  static std::vector<int> by_falling_time(const Line& line) {
    std::vector<int> tasks(line.size());
    std::iota(tasks.begin(), tasks.end(), 0);
    std::ranges::sort(tasks, {}, [&](int task) { return std::pair(-line.times[task], task); });
    return tasks;
  }

  static Line renumbered(const Line& original, const std::vector<int>& tasks) {
    std::vector<Time> times;
    std::vector<Restriction> restrictions;
    for (const int task : tasks) {
      times.push_back(original.times[task]);
      restrictions.push_back(original.restrictions[task]);
    }
    Line line(std::move(times), original.arcs_among(tasks), std::move(restrictions),
              original.limits, original.machine_types, original.layout);
    line.switched_off = original.switched_off;
    return line;
  }

  const std::vector<int> originals_;  // by task of the renumbered line
  const Line line_;
};

}  // namespace taktline::balancing

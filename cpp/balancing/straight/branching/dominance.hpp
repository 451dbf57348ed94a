// The dominance rules: loads that need not be tried, since another is at least as good.
#pragma once

#include "balancing/straight/branching/partial.hpp"

namespace taktline::balancing::straight {

inline constexpr int kNoAnchor = -1;

// A ready task whose partners are all ready too; see `kAnchorRule`. Needs `instance.partners`.
int find_anchor(const Instance& instance, const Partial& partial, Direction direction);

// Jackson's rule as a limit on a load's idle time. With more idle time than that, a task in the
// load could be replaced by a left-out task that dominates it.
class JacksonRule {
 public:
  JacksonRule(const Instance& instance, Direction direction)
      : times_(instance.times.data()),
        covers_(instance.graph.covers[direction][0]),
        words_(instance.graph.words) {}

  const Word* covering(int task) const { return covers_ + task * words_; }

  // The most idle time that a load may have with `in` but without `out`, which covers `in`.
  Time idle_allowed(int out, int in) const {
    const Time gap = times_[out] - times_[in];
    // Of two tasks that are alike, the lower number goes first.
    const bool dominates = gap > 0 || (gap == 0 && (out < in || !has(covering(out), in)));
    return dominates ? gap - 1 : kMaxTime;
  }

  // Lowers `idle` to what `in` allows against each left-out task in `outs` that covers it.
  Time tighten_for_in(Time idle, int in, const Word* outs) const {
    const Word* row = covering(in);
    for (std::ptrdiff_t w = 0; w < words_; ++w) {
      for (Word rest = row[w] & outs[w]; rest; rest &= rest - 1) {
        idle = std::min(idle, idle_allowed(static_cast<int>(w) * 64 + std::countr_zero(rest), in));
      }
    }
    return idle;
  }

 private:
  const Time* const times_;
  const Word* const covers_;
  const std::ptrdiff_t words_;
};

}  // namespace taktline::balancing::straight

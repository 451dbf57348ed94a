// What the searches that improve a whole sequence have in common.
#pragma once

#include <compare>

#include "common/budget.hpp"
#include "sequencing/model/day.hpp"

namespace taktline::sequencing {

// The excess comes first, and then the cost: overload or level.
struct Score {
  Excess excess = 0;
  Time cost = 0;

  auto operator<=>(const Score&) const = default;
};

class LocalSearch {
 public:
  virtual ~LocalSearch() = default;

  // Makes a few hundred steps at one stage of the cooling, from 0 (hot) to 1 (cold). It stops
  // early at a value of `enough`. Each move that is priced counts as an iteration.
  virtual void burst(double stage, Time enough, Meter& meter) = 0;

  const Sequence& best() const { return best_; }
  Score best_score() const { return best_score_; }
  std::int64_t moves() const { return moves_; }

 protected:
  void keep_if_best(std::span<const int> sequence, Score score) {
    if (!best_.empty() && score >= best_score_) return;
    best_.assign(sequence.begin(), sequence.end());
    best_score_ = score;
  }

  std::int64_t moves_ = 0;

 private:
  Sequence best_;
  Score best_score_;
};

}  // namespace taktline::sequencing

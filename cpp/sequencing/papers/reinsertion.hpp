// The local search of Cano Belmán, Ríos Mercado and Bautista (2010): take out a segment and put it
// in elsewhere. The segment length is drawn for each pass, and lengths that have brought more
// improvements are drawn more often.
#pragma once

#include "common/budget.hpp"
#include "common/random.hpp"
#include "sequencing/kernel/kernel.hpp"

namespace taktline::sequencing {

enum class Depth {
  kOnePass,   // IP1N
  kOneTenth,  // IP10%: until a tenth of the distance to the capacity bound is gained
  kFull,      // until no length improves
};

class Reinsertion {
 public:
  Reinsertion(const Mix& mix, std::uint64_t seed);

  // Improves the sequences that stand one after the other in `batch`, and sets their overloads.
  // Those that the budget does not reach stay as they are. The threads do not change the result.
  void improve(std::span<int> batch, std::span<Time> overloads, Depth depth, int threads,
               Budget& budget);

  // By segment length from 1: the odds of drawing it, which are 1 + its improvements so far.
  const std::vector<std::int64_t>& odds() const { return odds_; }

 private:
  const Mix& mix_;
  Random random_;
  std::vector<std::int64_t> odds_;
};

}  // namespace taktline::sequencing

// The tuned numbers that both engines share. None of them bears on validity.
#pragma once

#include "common/budget.hpp"

namespace taktline::balancing {

// A search runs on one thread for this many steps, since a shorter one ends before a second thread
// has paid for its start.
inline constexpr Work kSoloSteps = 100'000;

// The longest cycle time that is still open gets this many times the effort of the others, since
// either verdict gains most there.
inline constexpr Work kLongestCycleFactor = 2;

// The widest beam whose nodes and trail fit in some 64 MB.
constexpr int widest_beam(int tasks) { return (64 << 20) / (6 * tasks + 300); }

// A table of the subset sums of the candidates cuts more loads, but takes time to make.
struct SubsetSumParameters {
  Work most_words = 1 << 20;  // a larger table leaves the cache
  // A lister makes it after so many steps, and one more for so many words of the table.
  Work least_steps = 8, words_a_step = 16;

  constexpr Work steps_to_pay_for(Work words) const {
    return words > most_words ? kUnlimited : least_steps + words / words_a_step;
  }
};
inline constexpr SubsetSumParameters kSubsetSums;

}  // namespace taktline::balancing

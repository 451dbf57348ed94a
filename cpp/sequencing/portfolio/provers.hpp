// The work on bounds and proofs, a turn at a time, between the rounds of local search.
#pragma once

#include "sequencing/search/beam.hpp"

namespace taktline::sequencing {

// Beams of growing width. It saves up its turns until they pay for the next.
class WideningBeam {
 public:
  explicit WideningBeam(std::size_t memory_bytes) : memory_bytes_(memory_bytes) {}

  BeamResult advance(const Day& day, const BeamGoal& goal, Work effort, Meter& meter);
  // It has been as wide as the memory allows.
  bool stopped() const { return stopped_; }

 private:
  std::size_t memory_bytes_;
  std::int64_t width_ = 0;
  Work credit_ = 0;
  bool stopped_ = false;
};

// A few rules alone cost no more than they do among the others, and the rest no less than each
// does on its own.
inline constexpr PruningRule kRelaxationBound{{Feature::kReturnToStart, Feature::kAfter,
                                               Feature::kFixed, Feature::kMaxRun,
                                               Feature::kSpacing}};

class ExcessProver {
 public:
  ExcessProver(const Day& day, std::size_t memory_bytes);

  Excess bound() const { return bound_; }
  std::span<const RuleBound> rules() const { return rules_; }
  // Makes the bound of each rule exact, where its table fits.
  void solve_rules(Meter& meter);

  // Gives a sequence with less excess than `below` if it finds one. `best` is the best so far.
  Sequence advance(const Sequence& best, Excess below, Work effort, Meter& meter);

 private:
  struct Subset {
    std::vector<int> rules;
    WideningBeam beam;
    bool settled = false;
  };
  void advance_subsets(const Sequence& best, Work effort, Meter& meter);

  const Day& day_;
  std::vector<RuleBound> rules_;
  std::size_t solved_ = 0;
  std::vector<Subset> subsets_;
  WideningBeam beam_;
  Excess bound_ = 0;
};

}  // namespace taktline::sequencing

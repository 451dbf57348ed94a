// The work on bounds and proofs, a turn at a time, between the rounds of local search.
#pragma once

#include "sequencing/search/beam.hpp"

namespace taktline::sequencing {

// Beams of growing width. It saves up its turns until they pay for the next.
class WideningBeam {
 public:
  explicit WideningBeam(std::size_t memory_bytes) : memory_bytes_(memory_bytes) {}

  // Takes a turn's work. True if a wider beam is paid for, which `run` then runs.
  bool afford(const Day& day, const BeamGoal& goal, Work effort);
  BeamResult run(const Day& day, const BeamGoal& goal, Meter& meter);
  // It has been as wide as the memory allows.
  bool stopped() const { return stopped_; }

 private:
  std::size_t memory_bytes_;
  std::int64_t width_ = 0;
  Work credit_ = 0;
  bool stopped_ = false;
};

// A few rules alone cost no more than they do among the others, so the least excess of sets of
// rules that do not overlap adds up to a bound.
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
    unsigned members;  // a bit for each rule
    WideningBeam beam;
    Excess bound = 0;
    bool settled = false;
  };
  void advance(Subset& subset, const Sequence& best, Work effort, Meter& meter);
  Excess best_partition() const;

  const Day& day_;
  std::vector<RuleBound> rules_;
  bool rules_solved_ = false;
  std::vector<Subset> subsets_;
  WideningBeam beam_;
  Excess bound_ = 0;
};

}  // namespace taktline::sequencing

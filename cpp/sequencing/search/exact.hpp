// Dynamic programming over the demand that is left, one unit at a time (Bautista and Cano 2011).
//
// Each demand keeps the partial sequences that no other dominates; see common/labels.hpp.
#pragma once

#include <unordered_map>

#include "sequencing/bounds/overload.hpp"

namespace taktline::sequencing {

// What is left of the day must depend on the demand and the positions alone, not on the last units.
inline constexpr PruningRule kDominanceByDemand{{Feature::kReturnToStart, Feature::kAfter}};

class ExactSearch {
 public:
  // Whether the demands are few enough for it to have a chance.
  static bool suits(const Mix& mix);

  // `bounds` are those of the mix's stations, and must not change while it lives.
  ExactSearch(const Mix& mix, const std::vector<StationBound>& bounds, std::size_t most_bytes);

  // Goes on looking for a sequence with less overload than `best`, which must never rise.
  void advance(Time best, Meter& meter);

  // No sequence has less overload.
  Time bound() const { return bound_; }
  // The optimum, once the search is over and if it is below the `best` that was given.
  const Sequence& found() const { return found_; }
  // It is over, or it has reached its memory limit without a verdict.
  bool stopped() const { return stopped_; }

 private:
  // The partial sequences that leave one demand. Each label is a row of `stride_` numbers: its
  // overload, the step that it extends, its last model, and the operators' positions.
  struct State {
    std::vector<int> left;
    std::vector<Time> labels;
    std::vector<StationBound::Rest> rests;
  };
  struct Step {
    int before, model;
  };

  void expand(const State& state, Time best, Meter& meter);
  State& child(const State& state, int model);

  void close_layer(Time best);

  const Mix& mix_;
  const std::vector<StationBound>& bounds_;
  const std::size_t stride_, most_bytes_;
  std::vector<State> layer_, next_;
  std::unordered_map<std::int64_t, std::size_t> index_;  // of `next_`, by the demand left
  std::size_t expanded_ = 0, bytes_ = 0;
  std::vector<Step> steps_;
  int placed_ = 0;
  Time bound_ = 0, next_bound_ = kMaxTime;
  Sequence found_;
  bool stopped_ = false;
};

}  // namespace taktline::sequencing

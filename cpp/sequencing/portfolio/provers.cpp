#include "sequencing/portfolio/provers.hpp"

#include <algorithm>
#include <bit>

#include "sequencing/parameters.hpp"

namespace taktline::sequencing {

BeamResult WideningBeam::advance(const Day& day, const BeamGoal& goal, Work effort, Meter& meter) {
  credit_ += effort;
  const std::int64_t widest = widest_beam(day, goal, memory_bytes_);
  const std::int64_t width = std::min(widest, credit_ / beam_work(day, goal));
  stopped_ = width_ >= widest;
  if (stopped_ || width < std::min(widest, 2 * width_ + 1)) return {};
  width_ = width;
  const Work before = meter.spent();
  BeamResult result = beam_search(day, goal, width, meter);
  credit_ -= meter.spent() - before;
  return result;
}

ExcessProver::ExcessProver(const Day& day, std::size_t memory_bytes)
    : day_(day), beam_(memory_bytes) {
  for (const SpacingRule& rule : day.rules) bound_ += rules_.emplace_back(day, rule).whole();
  if (runs_too_long(day)) bound_ += kBreach;
  if (!kRelaxationBound.supports(day.features)) return;
  const int tightest = std::min(static_cast<int>(rules_.size()), kRestricted.subset_rules);
  for (unsigned set = 0; set < 1u << tightest; ++set) {
    const int size = std::popcount(set);
    if (size < 2 || size > kRestricted.subset_size || size == std::ssize(rules_)) continue;
    std::vector<int> rules;
    for (int r = 0; r < tightest; ++r) {
      if (set >> r & 1) rules.push_back(r);
    }
    subsets_.push_back({std::move(rules), WideningBeam(memory_bytes)});
  }
}

void ExcessProver::solve_rules(Meter& meter) {
  if (solved_ == rules_.size()) return;
  Excess sum = 0;
  for (; solved_ < rules_.size(); ++solved_) {
    rules_[solved_].solve(kRestricted.table_cells / std::ssize(rules_), meter);
  }
  for (const RuleBound& rule : rules_) sum += rule.whole();
  bound_ = std::max(bound_, sum);
}

Sequence ExcessProver::advance(const Sequence& best, Excess below, Work effort, Meter& meter) {
  solve_rules(meter);
  if (bound_ >= below) return {};
  if (below < kBreach) advance_subsets(best, effort / 2, meter);
  if (bound_ >= below) return {};
  BeamResult found = beam_.advance(day_, {.rules = rules_, .most_excess = below, .below = below},
                                   effort / 2, meter);
  bound_ = std::max(bound_, found.bound);
  return std::move(found.sequence);
}

void ExcessProver::advance_subsets(const Sequence& best, Work effort, Meter& meter) {
  const auto open = std::ranges::count(subsets_, false, &Subset::settled);
  for (Subset& subset : subsets_) {
    if (subset.settled || meter.spend(day_.length())) continue;
    Excess below = 0, others = 0;
    for (const RuleBound& rule : rules_) others += rule.whole();
    std::vector<RuleBound> bounds;
    const Day relaxed = relaxation(day_, subset.rules);
    for (const int r : subset.rules) {
      below += excess(day_, day_.rules[r], best);
      others -= rules_[r].whole();
    }
    subset.settled = below + others <= bound_;
    if (subset.settled) continue;
    for (const SpacingRule& rule : relaxed.rules) {
      bounds.emplace_back(relaxed, rule).solve(kRestricted.table_cells / std::ssize(rules_), meter);
    }
    const BeamResult found = subset.beam.advance(
        relaxed, {.rules = bounds, .most_excess = below, .below = below}, effort / open, meter);
    bound_ = std::max(bound_, found.bound + others);
    if (!found.sequence.empty()) below = excess(relaxed, found.sequence);
    subset.settled = below + others <= bound_ || subset.beam.stopped();
  }
}

}  // namespace taktline::sequencing

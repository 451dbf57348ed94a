#include "sequencing/portfolio/provers.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "sequencing/parameters.hpp"

namespace taktline::sequencing {

bool WideningBeam::afford(const Day& day, const BeamGoal& goal, Work effort) {
  credit_ += effort;
  const std::int64_t widest = widest_beam(day, goal, memory_bytes_);
  const std::int64_t width = std::min(widest, credit_ / beam_work(day, goal));
  stopped_ = width_ >= widest;
  if (stopped_ || width < std::min(widest, 2 * width_ + 1)) return false;
  width_ = width;
  return true;
}

BeamResult WideningBeam::run(const Day& day, const BeamGoal& goal, Meter& meter) {
  const Work before = meter.spent();
  BeamResult result = beam_search(day, goal, width_, meter);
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
    subsets_.push_back({set, WideningBeam(memory_bytes)});
  }
}

void ExcessProver::solve_rules(Meter& meter) {
  if (std::exchange(rules_solved_, true)) return;
  for (RuleBound& rule : rules_) rule.solve(kRestricted.table_cells / std::ssize(rules_), meter);
  bound_ = std::max(bound_, best_partition());
}

Sequence ExcessProver::advance(const Sequence& best, Excess below, Work effort, Meter& meter) {
  solve_rules(meter);
  const auto open = below < kBreach ? std::ranges::count(subsets_, false, &Subset::settled) : 0;
  if (open > 0) effort /= 2;
  for (Subset& subset : subsets_) {
    if (open == 0 || subset.settled || bound_ >= below || meter.spend(day_.length())) continue;
    advance(subset, best, effort / open, meter);
    bound_ = std::max(bound_, best_partition());
  }
  const BeamGoal goal{.rules = rules_, .most_excess = below, .below = below};
  if (bound_ >= below || !beam_.afford(day_, goal, effort)) return {};
  BeamResult found = beam_.run(day_, goal, meter);
  bound_ = std::max(bound_, found.bound);
  return std::move(found.sequence);
}

void ExcessProver::advance(Subset& subset, const Sequence& best, Work effort, Meter& meter) {
  std::vector<int> members;
  Excess below = 0, alone = 0;
  for (unsigned rest = subset.members; rest; rest &= rest - 1) {
    const int r = members.emplace_back(std::countr_zero(rest));
    below += excess(day_, day_.rules[r], best);
    alone += rules_[r].whole();
  }
  subset.bound = std::max(subset.bound, alone);
  const Day relaxed = relaxation(day_, members);
  BeamGoal goal{.rules = {}, .most_excess = below, .below = below};
  if (subset.bound < below && subset.beam.afford(relaxed, goal, effort)) {
    std::vector<RuleBound> bounds;
    for (const SpacingRule& rule : relaxed.rules) {
      bounds.emplace_back(relaxed, rule).solve(kRestricted.table_cells / std::ssize(rules_), meter);
    }
    goal.rules = bounds;
    const BeamResult found = subset.beam.run(relaxed, goal, meter);
    subset.bound = std::max(subset.bound, found.bound);
    if (!found.sequence.empty()) below = excess(relaxed, found.sequence);
  }
  subset.settled = subset.bound >= below || subset.beam.stopped();
}

// Each rule counts on its own, or in one subset.
Excess ExcessProver::best_partition() const {
  std::vector<Excess> gains(std::size_t{1} << kRestricted.subset_rules);
  for (const Subset& subset : subsets_) {
    Excess gain = subset.bound;
    for (unsigned rest = subset.members; rest; rest &= rest - 1) {
      gain -= rules_[std::countr_zero(rest)].whole();
    }
    for (unsigned set = 0; set < gains.size(); ++set) {
      if ((set & subset.members) == subset.members) {
        gains[set] = std::max(gains[set], gains[set ^ subset.members] + gain);
      }
    }
  }
  Excess sum = gains.back();
  for (const RuleBound& rule : rules_) sum += rule.whole();
  return sum;
}

}  // namespace taktline::sequencing

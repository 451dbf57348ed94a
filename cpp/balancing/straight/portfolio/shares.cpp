// How a StationSearch shares its work among its methods, and how large it makes their turns.
#include "balancing/straight/portfolio/parameters.hpp"
#include "balancing/straight/portfolio/station_search.hpp"

namespace taktline::balancing::straight {

double StationSearch::pace(int method) const {
  return accounts_[method].progress / static_cast<double>(accounts_[method].spent + 1);
}

// Most goes to the direction in which the search gets on fastest, and more yet if it is nearly
// done.
double StationSearch::exact_share(int method) const {
  const int fastest = std::max({kExactBoth, kExactForward, kExactBackward},
                               [&](int a, int b) { return pace(a) < pace(b); });
  const double age =
      static_cast<double>(spent_) / static_cast<double>(kShares.late_steps * line_.size());
  const bool late = age > 1 && line_.size() <= kShares.provable_line;
  const double when_late = std::min(kShares.exact_late * std::sqrt(age), kShares.exact_latest);
  const bool wide_gap = wanted() - least() > kShares.wide_gap;
  const double share = wide_gap ? kShares.exact_wide_gap : late ? when_late : 1;
  if (method != fastest) return kShares.slower_ends * share;
  const double seen = pace(method) * static_cast<double>(spent_);
  if (seen > kShares.near_done) return kShares.exact_near_done * share;
  const bool far_off = seen < kShares.far_off && accounts_[method].turns > 1 && !late;
  return far_off ? kShares.exact_far_off * share : share;
}

// The end from which the exact search gets on faster has the fewer choices, which suits beams too.
double StationSearch::beam_share(double own_pace, double other_pace) {
  if (own_pace > kShares.faster_end * other_pace) return kShares.beam_faster_end;
  return other_pace > kShares.faster_end * own_pace ? kShares.beam_slower_end : 1;
}

double StationSearch::share(int method) const {
  const int tasks = line_.size();
  const bool is_short = tasks <= kShares.short_line;
  const auto has_under = [&](double tasks_a_station) { return tasks < tasks_a_station * low_; };
  const bool packing = has_under(kShares.packing_tasks);
  const bool available = accounts_[method].available();
  const bool can_anneal = !best_.empty() && interchangeable_;
  switch (static_cast<Method>(method)) {
    case kExactBoth:
    case kExactForward:
    case kExactBackward:
      return exact_share(method);
    case kBeamBoth:
      return kShares.bidirectional_beam;
    case kBeamForward:
      return beam_share(pace(kExactForward), pace(kExactBackward));
    case kBeamBackward:
      return beam_share(pace(kExactBackward), pace(kExactForward));
    case kAnnealing:
      if (!can_anneal) return 0;
      if (!is_short) return packing ? kShares.annealing_long_packing : kShares.annealing_long;
      if (instance_->dimensions() > 1) return kShares.annealing_limited;
      return packing ? kShares.annealing_short_packing : kShares.annealing_short;
    case kPairing:
      if (!can_anneal || !instance_->partners || !has_under(kShares.paired_tasks)) return 0;
      return is_short ? kShares.pairs_short : kShares.pairs_long;
    case kRepair:
      if (is_short)
        return line_.restricted() ? kShares.repair_short_restricted : kShares.repair_short;
      return line_.restricted() ? kShares.repair_long_restricted : kShares.repair_long;
    case kBinPacking:
      if (!available || full_loads_) return 0;
      if (packing) return kShares.bin_packing;
      return has_under(kShares.coarse_tasks) ? kShares.bin_packing_coarse : 0;
    case kSetCovering:
      if (!packing || !available || !instance_->partners || tasks > kShares.provable_line) return 0;
      return has_under(kShares.matching_tasks) ? kShares.covering_matching : kShares.covering;
    case kGroups:
      return full_loads_ && available && kGrouping.supports(line_) ? kShares.grouping : 0;
    case kTighten:
      return accounts_[method].turns == 0 ? 1 : 0;
  }
  return 0;
}

Work StationSearch::handicap(int method) const {
  const Work tasks = line_.size(), usual = kTurns.handicap * tasks;
  if (method == kSetCovering) return usual + kTurns.covering_wait * tasks;
  if (method == kGroups) return usual + kTurns.grouping_wait * tasks;
  if (method != kTighten) return usual;
  return tasks <= kShares.tighten_first ? -kUnlimited
                                        : usual + tasks * tasks / kShares.pairs_a_step;
}

Work StationSearch::turn_steps(int method) const {
  const auto steps = [&](Work first, double growth) {
    return std::max(first * line_.size(),
                    static_cast<Work>(growth * static_cast<double>(accounts_[method].spent)));
  };
  if (method == kBinPacking) return steps(kTurns.first_bin_packing, kTurns.fresh_growth);
  if (method == kSetCovering) return steps(kTurns.first_covering, kTurns.fresh_growth);
  if (method == kGroups) return steps(kTurns.first_grouping, kTurns.growth);
  return steps(is_exact(method) ? kTurns.first_exact : kTurns.first_annealing, kTurns.growth);
}

int StationSearch::beam_width(int method) const {
  const int turns = accounts_[method].turns;
  const double narrow = 1 + kTurns.width_step * turns;
  const double wide = std::pow(kTurns.width_growth, turns - kTurns.narrow_turns);
  return static_cast<int>(std::min<double>(widest_beam(line_.size()), std::max(narrow, wide)));
}

}  // namespace taktline::balancing::straight

#include "sequencing/search/beam.hpp"

#include <algorithm>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "common/bits.hpp"
#include "sequencing/search/layer.hpp"

namespace taktline::sequencing {
namespace {

// A partial sequence is a row of numbers. Its key is the demand left, the last family and its run,
// and for each rule the options left, those in reach, and their bits. The operators' positions
// follow.
struct RowLayout {
  RowLayout(const Day& day, const BeamGoal& goal)
      : family(day.models()), run(family + 1), key(run + 1) {
    for (const SpacingRule& rule : day.rules) {
      rules.push_back(key);
      key += 2 + words_for(rule.window);
    }
    size = key + static_cast<int>(goal.stations.size());
  }

  int family, run, key, size;
  std::vector<int> rules;
};

class Beam {
 public:
  Beam(const Day& day, const BeamGoal& goal, std::int64_t width, Meter& meter)
      : day_(day),
        goal_(goal),
        layout_(day, goal),
        meter_(meter),
        layer_(layout_.key, layout_.size, static_cast<std::size_t>(width), day.features),
        next_(layer_),
        row_(layout_.size),
        reserved_(day.models()),
        family_left_(day.family_demands.size()),
        overdue_(family_left_.size()),
        rests_(goal.stations.size()) {}

  BeamResult run() {
    start();
    for (; at_ < day_.units && !layer_.labels().empty(); ++at_) {
      next_.open(layer_.labels().size());
      overdue_cache_.clear();
      for (int parent = 0; parent < std::ssize(layer_.labels()); ++parent) {
        if (meter_.iterate()) return {};
        expand(parent);
        if (meter_.stopped()) return {};
      }
      close_layer();
    }
    const Time bound = std::min({goal_.below, layer_.turned_away(), next_.turned_away()});
    const std::vector<Label>& last = layer_.labels();
    if (last.empty()) return {{}, bound};
    int node = static_cast<int>(std::min_element(last.begin(), last.end()) - last.begin());
    BeamResult result{Sequence(day_.units), std::min(bound, last[node].estimate)};
    for (int at = day_.units; at-- > 0;) std::tie(node, result.sequence[at]) = steps_[at][node];
    return result;
  }

 private:
  void start() {
    std::ranges::copy(day_.demands, row_.begin());
    for (const int model : day_.fixed) {
      if (model != kFree) ++reserved_[model];
    }
    for (const int model : day_.after) push(model);
    for (std::size_t r = 0; r < day_.rules.size(); ++r) {
      row_[layout_.rules[r]] = goal_.rules[r].options();
    }
    for (std::size_t k = 0; k < rests_.size(); ++k) {
      row_[layout_.key + k] = goal_.mix->critical[k].start;
    }
    const Time cost = goal_.mix ? goal_.mix->fixed : goal_.level ? goal_.level->bound() : 0;
    layer_.open(1);
    layer_.keep({0, 0, 0, cost, 0, 0}, row_.data(), meter_);
  }

  // Puts a unit at the end of `row_`'s run and windows.
  void push(int model) {
    if (day_.max_run > 0) {
      row_[layout_.run] = row_[layout_.family] == day_.families[model] ? row_[layout_.run] + 1 : 1;
      row_[layout_.family] = day_.families[model];
    }
    for (std::size_t r = 0; r < day_.rules.size(); ++r) {
      const SpacingRule& rule = day_.rules[r];
      Time* state = &row_[layout_.rules[r]];
      Word* bits = reinterpret_cast<Word*>(state + 2);
      for (int w = words_for(rule.window); w-- > 0;) {
        bits[w] = bits[w] << 1 | (w > 0 ? bits[w - 1] >> 63 : rule.has[model]);
      }
      state[0] -= rule.has[model];
      state[1] += rule.has[model] - has(bits, rule.window - 1);
      erase(bits, rule.window - 1);
    }
  }

  void expand(int parent) {
    const Time* row = layer_.row(parent);
    const int urgent = survey(row);
    meter_.spend(layout_.size + std::ssize(rests_) * day_.models() / 4);
    for (int model = 0; model < day_.models(); ++model) {
      if (day_.fixed[at_] == kFree ? row[model] == reserved_[model] : model != day_.fixed[at_]) {
        continue;
      }
      const int family = day_.families[model];
      if (day_.max_run > 0 && family == row[layout_.family] && row[layout_.run] >= day_.max_run) {
        continue;
      }
      if (urgent != kFree && family != urgent) continue;
      if (meter_.spend(2 + std::ssize(day_.rules) + 2 * std::ssize(rests_))) return;
      Label label = layer_.labels()[parent];
      label.parent = parent, label.model = model;
      if (!price_rules(row, label)) continue;
      if (goal_.mix) price_overload(row, label);
      if (goal_.level) price_level(family, label);
      if (label.estimate >= goal_.below || !next_.wants(label)) continue;
      std::copy_n(row, layout_.key, row_.begin());
      --row_[model];
      push(model);
      next_.keep(label, row_.data(), meter_);
    }
  }

  // Works out what a row's children share. Gives the family that must come next, if there is one:
  // it has too few others left to part its runs.
  int survey(const Time* row) {
    int urgent = kFree;
    left_.assign(row, row + day_.models());
    for (std::size_t k = 0; k < rests_.size(); ++k) rests_[k] = goal_.stations[k].rest(left_);
    if (day_.max_run == 0 && !goal_.level) return urgent;
    std::ranges::fill(family_left_, 0);
    for (int model = 0; model < day_.models(); ++model) {
      family_left_[day_.families[model]] += left_[model];
    }
    all_overdue_ = 0;
    for (int family = 0; family < std::ssize(family_left_); ++family) {
      const int count = family_left_[family];
      if (day_.max_run > 0 && count > Time{day_.max_run} * (day_.units - at_ - count)) {
        urgent = family;
      }
      if (goal_.level) all_overdue_ += overdue_[family] = overdue(family, count);
    }
    return urgent;
  }

  Time overdue(int family, int left) {
    const int number = day_.family_demands[family] - left;
    const auto [found, fresh] = overdue_cache_.try_emplace(Time{family} * (kMaxUnits + 1) + number);
    if (fresh) found->second = goal_.level->overdue_cost(family, number, at_ + 1, meter_);
    return found->second;
  }

  // False if no way to finish has little enough excess.
  bool price_rules(const Time* row, Label& label) const {
    Excess to_come = 0;
    label.strain = 0;
    for (std::size_t r = 0; r < day_.rules.size(); ++r) {
      const SpacingRule& rule = day_.rules[r];
      const Time* state = row + layout_.rules[r];
      const int option = rule.has[label.model], left = static_cast<int>(state[0]) - option;
      if (at_ + day_.lead() + 1 >= rule.window) {
        label.excess += std::max<Time>(0, state[1] + option - rule.most);
      }
      to_come += goal_.rules[r].from(at_ + 1, left, static_cast<Word>(state[2]) << 1 | option);
      const double needed = left * (rule.window / (rule.most + 0.01));
      label.strain += needed * needed;
    }
    label.estimate = label.excess + to_come;
    return label.estimate <= goal_.most_excess;
  }

  // Leaves the operators' positions in `row_`.
  void price_overload(const Time* row, Label& label) {
    const bool last = at_ + 1 == day_.units;
    Time to_come = 0;
    for (std::size_t k = 0; k < rests_.size(); ++k) {
      const ClosedStation& station = goal_.mix->critical[k];
      const Time end = row[layout_.key + k] + station.drift[label.model];
      label.cost +=
          std::max<Time>(0, end - (last ? goal_.mix->last_limit(station) : station.slack));
      const Time position = row_[layout_.key + k] = std::clamp<Time>(end, 0, station.slack);
      if (!last) {
        to_come +=
            goal_.stations[k].from(position, goal_.stations[k].without(rests_[k], label.model));
      }
    }
    label.estimate = label.cost + to_come;
  }

  void price_level(int family, Label& label) {
    const int left = family_left_[family];
    label.cost += goal_.level->reduced_cost(family, day_.family_demands[family] - left, at_);
    label.estimate = label.cost + all_overdue_ - overdue_[family] + overdue(family, left - 1);
  }

  void close_layer() {
    next_.cut_back(meter_);
    auto& steps = steps_.emplace_back();
    steps.reserve(next_.labels().size());
    for (const Label& label : next_.labels()) steps.emplace_back(label.parent, label.model);
    std::swap(layer_, next_);
    if (day_.fixed[at_] != kFree) --reserved_[day_.fixed[at_]];
  }

  const Day& day_;
  const BeamGoal& goal_;
  const RowLayout layout_;
  Meter& meter_;

  int at_ = 0;  // the position being filled
  Layer layer_, next_;
  std::vector<Time> row_;                                // being made
  std::vector<std::vector<std::pair<int, int>>> steps_;  // by position: parents and models
  std::vector<int> reserved_;                            // by model: fixed units still to come
  std::unordered_map<Time, Time> overdue_cache_;

  // Of the row being expanded.
  std::vector<int> left_, family_left_;
  std::vector<Time> overdue_;
  Time all_overdue_ = 0;
  std::vector<StationBound::Rest> rests_;
};

}  // namespace

std::int64_t widest_beam(const Day& day, const BeamGoal& goal, std::size_t memory_bytes) {
  // Two layers, each with room to grow, and the steps back.
  const std::size_t row = RowLayout(day, goal).size * sizeof(Time) + 2 * sizeof(Label);
  return static_cast<std::int64_t>(memory_bytes /
                                   (4 * Layer::kOverfill * row + 2 * sizeof(int) * day.units));
}

Work beam_work(const Day& day, const BeamGoal& goal) {
  return Work{day.units} *
         (day.models() * (2 + std::ssize(day.rules) + 2 * std::ssize(goal.stations)) / 2 +
          2 * RowLayout(day, goal).size + 30);
}

BeamResult beam_search(const Day& day, const BeamGoal& goal, std::int64_t width, Meter& meter) {
  return Beam(day, goal, width, meter).run();
}

}  // namespace taktline::sequencing

#include "sequencing/search/beam.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <tuple>
#include <unordered_map>
#include <utility>

#include "common/bits.hpp"
#include "common/random.hpp"

namespace taktline::sequencing {
namespace {

constexpr int kOverfill = 3;  // a layer is cut back to the width once it is this many times as wide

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

struct Label {
  Time estimate;  // no way to finish it has a lower value
  double strain;  // settles ties: how hard the options left are to place
  Excess excess;
  Time cost;
  int parent, model;
  int next = -1;  // in its bucket

  bool operator<(const Label& other) const {
    return std::tie(estimate, strain, parent, model) <
           std::tie(other.estimate, other.strain, other.parent, other.model);
  }
};

class Beam {
 public:
  Beam(const Day& day, const BeamGoal& goal, std::int64_t width, Meter& meter)
      : day_(day),
        goal_(goal),
        layout_(day, goal),
        width_(static_cast<std::size_t>(width)),
        meter_(meter),
        dominance_(kDominanceByTail.supports(day.features)),
        row_(layout_.size),
        reserved_(day.models()),
        family_left_(day.family_demands.size()),
        overdue_(family_left_.size()),
        rests_(goal.stations.size()),
        turned_away_(goal.below) {}

  BeamResult run() {
    start();
    for (; at_ < day_.units && !labels_.empty(); ++at_) {
      cutoff_ = {goal_.below, -HUGE_VAL, 0, 0, 0, 0};
      overdue_cache_.clear();
      rehash();
      for (int parent = 0; parent < std::ssize(labels_); ++parent) {
        if (meter_.iterate()) return {};
        expand(parent);
        if (meter_.stopped()) return {};
      }
      close_layer();
    }
    if (labels_.empty()) return {{}, turned_away_};
    int node = static_cast<int>(std::min_element(labels_.begin(), labels_.end()) - labels_.begin());
    BeamResult result{Sequence(day_.units), std::min(turned_away_, labels_[node].estimate)};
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
    for (std::size_t r = 0; r < day_.rules.size(); ++r)
      row_[layout_.rules[r]] = goal_.rules[r].options();
    for (std::size_t k = 0; k < rests_.size(); ++k)
      row_[layout_.key + k] = goal_.mix->critical[k].start;
    const Time cost = goal_.mix ? goal_.mix->fixed : goal_.level ? goal_.level->bound() : 0;
    labels_.push_back({0, 0, 0, cost, 0, 0});
    rows_ = row_;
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
      for (int w = words_for(rule.window); w-- > 0;)
        bits[w] = bits[w] << 1 | (w > 0 ? bits[w - 1] >> 63 : rule.has[model]);
      state[0] -= rule.has[model];
      state[1] += rule.has[model] - has(bits, rule.window - 1);
      erase(bits, rule.window - 1);
    }
  }

  void expand(int parent) {
    const Time* row = &rows_[static_cast<std::size_t>(parent) * layout_.size];
    const int urgent = survey(row);
    meter_.spend(layout_.size + std::ssize(rests_) * day_.models() / 4);
    for (int model = 0; model < day_.models(); ++model) {
      if (day_.fixed[at_] == kFree ? row[model] == reserved_[model] : model != day_.fixed[at_])
        continue;
      const int family = day_.families[model];
      if (day_.max_run > 0 && family == row[layout_.family] && row[layout_.run] >= day_.max_run)
        continue;
      if (urgent != kFree && family != urgent) continue;
      if (meter_.spend(2 + std::ssize(day_.rules) + 2 * std::ssize(rests_))) return;
      Label label = labels_[parent];
      label.parent = parent, label.model = model;
      if (!price_rules(row, label)) continue;
      if (goal_.mix) price_overload(row, label);
      if (goal_.level) price_level(family, label);
      if (label.estimate >= goal_.below) continue;
      if (cutoff_ < label) {
        turned_away_ = std::min(turned_away_, label.estimate);
        continue;
      }
      std::copy_n(row, layout_.key, row_.begin());
      --row_[model];
      push(model);
      keep(label);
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
    for (int model = 0; model < day_.models(); ++model)
      family_left_[day_.families[model]] += left_[model];
    all_overdue_ = 0;
    for (int family = 0; family < std::ssize(family_left_); ++family) {
      const int count = family_left_[family];
      if (day_.max_run > 0 && count > Time{day_.max_run} * (day_.units - at_ - count))
        urgent = family;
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
      if (at_ + day_.lead() + 1 >= rule.window)
        label.excess += std::max<Time>(0, state[1] + option - rule.most);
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
      if (!last)
        to_come +=
            goal_.stations[k].from(position, goal_.stations[k].without(rests_[k], label.model));
    }
    label.estimate = label.cost + to_come;
  }

  void price_level(int family, Label& label) {
    const int left = family_left_[family];
    label.cost += goal_.level->reduced_cost(family, day_.family_demands[family] - left, at_);
    label.estimate = label.cost + all_overdue_ - overdue_[family] + overdue(family, left - 1);
  }

  Time* next_row(std::size_t index) { return &next_rows_[index * layout_.size]; }

  int& bucket(const Time* row) {
    std::uint64_t hash = 0;
    for (int k = 0; k < layout_.key; ++k)
      hash = (hash + static_cast<Word>(row[k])) * 0x9e3779b97f4a7c15ULL;
    return buckets_[scramble(hash) & (buckets_.size() - 1)];
  }

  void rehash() {
    buckets_.assign(std::bit_ceil(4 * std::max(next_.size(), labels_.size())), -1);
    for (std::size_t index = 0; index < next_.size(); ++index) {
      if (next_[index].model != kFree)
        next_[index].next = std::exchange(bucket(next_row(index)), static_cast<int>(index));
    }
  }

  // Adds `row_` to the next layer, unless it is dominated. Those that it dominates lose their
  // model.
  void keep(Label label) {
    meter_.spend(8 + layout_.size / 2);
    int& first = bucket(row_.data());
    for (int* link = &first; dominance_ && *link >= 0;) {
      Label& other = next_[*link];
      const Time* row = next_row(*link);
      meter_.spend(2 + layout_.size / 8);
      if (std::equal(row, row + layout_.key, row_.begin())) {
        Time ahead = 0, behind = 0;
        for (int k = layout_.key; k < layout_.size; ++k) {
          ahead += std::max<Time>(0, row_[k] - row[k]);
          behind += std::max<Time>(0, row[k] - row_[k]);
        }
        if (other.excess <= label.excess && other.cost + behind <= label.cost) return;
        if (label.excess <= other.excess && label.cost + ahead <= other.cost) {
          other.model = kFree;
          *link = other.next;
          continue;
        }
      }
      link = &other.next;
    }
    label.next = std::exchange(first, static_cast<int>(next_.size()));
    next_.push_back(label);
    next_rows_.insert(next_rows_.end(), row_.begin(), row_.end());
    if (next_.size() >= kOverfill * width_) {
      cut_back();
      rehash();
    } else if (next_.size() > buckets_.size()) {
      rehash();
    }
  }

  void cut_back() {
    meter_.spend(std::ssize(next_) * (4 + layout_.size / 4));
    std::vector<Label> ranked = next_;
    std::erase_if(ranked, [](const Label& label) { return label.model == kFree; });
    if (ranked.size() > width_) {
      const auto last = ranked.begin() + static_cast<std::ptrdiff_t>(width_ - 1);
      std::nth_element(ranked.begin(), last, ranked.end());
      cutoff_ = *last;
    }
    std::size_t kept = 0;
    for (std::size_t index = 0; index < next_.size(); ++index) {
      if (next_[index].model == kFree) continue;
      if (cutoff_ < next_[index]) {
        turned_away_ = std::min(turned_away_, next_[index].estimate);
        continue;
      }
      if (kept < index) std::copy_n(next_row(index), layout_.size, next_row(kept));
      next_[kept++] = next_[index];
    }
    next_.resize(kept);
    next_rows_.resize(kept * layout_.size);
  }

  void close_layer() {
    cut_back();
    auto& steps = steps_.emplace_back();
    steps.reserve(next_.size());
    for (const Label& label : next_) steps.emplace_back(label.parent, label.model);
    labels_.swap(next_), rows_.swap(next_rows_);
    next_.clear(), next_rows_.clear();
    if (day_.fixed[at_] != kFree) --reserved_[day_.fixed[at_]];
  }

  const Day& day_;
  const BeamGoal& goal_;
  const RowLayout layout_;
  const std::size_t width_;
  Meter& meter_;
  const bool dominance_;

  int at_ = 0;  // the position being filled
  std::vector<Label> labels_, next_;
  std::vector<Time> rows_, next_rows_, row_;
  std::vector<int> buckets_;
  std::vector<std::vector<std::pair<int, int>>> steps_;  // by position: parents and models
  std::vector<int> reserved_;                            // by model: fixed units still to come
  Label cutoff_{};                                       // the worst that the layer still takes
  std::unordered_map<Time, Time> overdue_cache_;

  // Of the row being expanded.
  std::vector<int> left_, family_left_;
  std::vector<Time> overdue_;
  Time all_overdue_ = 0;
  std::vector<StationBound::Rest> rests_;

  Time turned_away_;  // the least estimate
};

}  // namespace

std::int64_t widest_beam(const Day& day, const BeamGoal& goal, std::size_t memory_bytes) {
  // Two layers, each with room to grow, and the steps back.
  const std::size_t row = RowLayout(day, goal).size * sizeof(Time) + 2 * sizeof(Label);
  return static_cast<std::int64_t>(memory_bytes /
                                   (4 * kOverfill * row + 2 * sizeof(int) * day.units));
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

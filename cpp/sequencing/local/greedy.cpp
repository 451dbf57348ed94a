#include "sequencing/local/greedy.hpp"

#include <algorithm>
#include <cmath>
#include <list>
#include <queue>
#include <utility>

#include "sequencing/parameters.hpp"

namespace taktline::sequencing {
namespace {

// Tracks which family the cap on runs bars from the next position, or requires there.
class Runs {
 public:
  explicit Runs(const Day& day) : day_(day), left_(day.family_demands) {
    for (int family = 0; family < std::ssize(left_); ++family) {
      largest_.emplace(left_[family], family);
    }
    for (const int model : day.after) extend(model);
  }

  void place(int model) {
    extend(model);
    --left_[last_];
    largest_.emplace(left_[last_], last_);
    while (largest_.top().first != left_[largest_.top().second]) largest_.pop();
  }

  bool admits(int model, int position) const {
    if (day_.max_run == 0) return true;
    const int family = day_.families[model];
    int run = family == last_ ? run_ + 1 : 1;
    for (int at = position + 1; at < day_.units && run <= day_.max_run; ++at, ++run) {
      if (day_.fixed[at] == kFree || day_.families[day_.fixed[at]] != family) break;
    }
    // A family must go next if too few other units are left to separate its runs.
    const auto [count, largest] = largest_.top();
    const bool urgent = count > std::int64_t{day_.max_run} * (day_.units - position - count);
    return run <= day_.max_run && (!urgent || family == largest);
  }

 private:
  void extend(int model) {
    run_ = day_.families[model] == last_ ? run_ + 1 : 1;
    last_ = day_.families[model];
  }

  const Day& day_;
  std::vector<int> left_;
  std::priority_queue<std::pair<int, int>> largest_;  // (units left, family); some are stale
  int last_ = -1, run_ = 0;
};

}  // namespace

Sequence greedy(const Day& day, std::span<const int> wanted, Preference preference, Meter& meter) {
  const int rules = static_cast<int>(day.rules.size());
  std::vector<int> spare(day.models()), seen(day.models(), -1), recent(rules), left(rules);
  std::list<int> queue;
  // Each fixed unit replaces the next unit of its model in `wanted`, which keeps the model's rate
  // even. If there is no later one, it replaces the last one that is left.
  std::vector<char> taken(day.units);
  for (int at = 0; at < day.units; ++at) {
    if (day.fixed[at] != kFree) ++spare[day.fixed[at]];
    spare[wanted[at]] -= taken[at] = spare[wanted[at]] > 0;
  }
  for (int at = day.units; at-- > 0;) {
    if (!taken[at] && spare[wanted[at]]-- <= 0) queue.push_front(wanted[at]);
  }
  for (int r = 0; r < rules; ++r) {
    for (int model = 0; model < day.models(); ++model) {
      left[r] += day.demands[model] * day.rules[r].has[model];
    }
  }

  Sequence line;
  const auto place = [&](int model) {
    line.push_back(model);
    for (int r = 0; r < rules; ++r) {
      const SpacingRule& rule = day.rules[r];
      recent[r] += rule.has[model];
      if (std::ssize(line) >= rule.window) recent[r] -= rule.has[line[line.size() - rule.window]];
      if (std::ssize(line) > day.lead()) left[r] -= rule.has[model];
    }
  };
  for (const int model : day.after) place(model);

  const Work choices =
      rules == 0 ? 1 : 1 + kRestricted.greedy_work / (Work{day.units} * (rules + 1));
  Runs runs(day);
  std::vector<double> prices(rules);
  for (int at = 0; at < day.units; ++at) {
    int model = day.fixed[at];
    if (model == kFree) {
      for (int r = 0; r < rules; ++r) {
        const SpacingRule& rule = day.rules[r];
        const double rate = left[r] / (rule.most + 0.01) * rule.window / (day.units - at);
        prices[r] = recent[r] >= rule.most ? 1e6 : preference == Preference::kHardFirst ? -rate : 0;
      }
      auto chosen = queue.begin();
      double least = HUGE_VAL;
      const Work most = meter.stopped() ? 1 : choices;
      Work looked = 0;
      for (auto unit = queue.begin(); unit != queue.end(); ++unit) {
        if (++looked > (least < HUGE_VAL ? most : most + kRestricted.greedy_reach)) break;
        if (std::exchange(seen[*unit], at) == at || !runs.admits(*unit, at)) continue;
        double price = 0;
        for (int r = 0; r < rules; ++r) price += prices[r] * day.rules[r].has[*unit];
        if (price < least) least = price, chosen = unit;
        if (price == 0 && preference == Preference::kInOrder) break;
      }
      meter.spend(1 + looked * (rules + 1) / 8);
      model = *chosen;
      queue.erase(chosen);
    }
    place(model);
    runs.place(model);
  }
  return Sequence(line.begin() + day.lead(), line.end());
}

}  // namespace taktline::sequencing

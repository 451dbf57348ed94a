#include "sequencing/model/day.hpp"

#include <algorithm>
#include <map>

namespace taktline::sequencing {
namespace {

// The share of what the rule allows that the demand takes.
double utilisation(const Day& day, const SpacingRule& rule) {
  double count = 0;
  for (int model = 0; model < day.models(); ++model) count += day.demands[model] * rule.has[model];
  return count * rule.window / (rule.most + 1e-9);
}

}  // namespace

Day::Day(std::vector<int> model_demands, std::vector<int> model_families,
         std::vector<SpacingRule> spacing, Sequence on_line, Sequence fixed_models, int longest_run)
    : demands(std::move(model_demands)),
      families(std::move(model_families)),
      family_demands(demands.size()),
      rules(std::move(spacing)),
      after(std::move(on_line)),
      fixed(std::move(fixed_models)),
      max_run(longest_run) {
  const auto is_model = [&](int model) { return model >= 0 && model < models(); };
  require(families.size() == demands.size() && std::ranges::all_of(families, is_model),
          "each model needs its family");
  for (int model = 0; model < models(); ++model) {
    require(demands[model] >= 0 && demands[model] <= kMaxUnits - units, "a demand is out of range");
    units += demands[model];
    family_demands[families[model]] += demands[model];
  }
  require(units > 0, "there is no demand");
  family_demands.resize(std::ranges::max(families) + 1);
  require(lead() <= kMaxUnits && std::ranges::all_of(after, is_model), "a unit names no model");
  require(max_run >= 0, "the longest run is out of range");
  if (fixed.empty()) fixed.assign(units, kFree);
  require(std::ssize(fixed) == units, "each position is fixed or free");
  std::vector<int> free = demands;
  for (const int model : fixed) {
    require(model == kFree || (is_model(model) && free[model]-- > 0), "a fixed unit has no demand");
  }
  for (const SpacingRule& rule : rules) {
    require(rule.most >= 0 && rule.window > 0 && rule.has.size() == demands.size() &&
                std::ranges::max(rule.has) <= 1,
            "a rule is out of range");
  }

  std::erase_if(rules, [&](const SpacingRule& rule) {
    return rule.most >= rule.window || rule.window > length();
  });
  std::ranges::stable_sort(rules, std::greater(),
                           [&](const SpacingRule& rule) { return utilisation(*this, rule); });
  if (max_run >= length()) max_run = 0;
  int reach = max_run;
  for (const SpacingRule& rule : rules) reach = std::max(reach, rule.window - 1);
  after.erase(after.begin(), after.end() - std::min(reach, lead()));

  if (!after.empty()) features.add(Feature::kAfter);
  if (free != demands) features.add(Feature::kFixed);
  if (max_run > 0) features.add(Feature::kMaxRun);
  if (!rules.empty()) features.add(Feature::kSpacing);
}

Excess excess(const Day& day, const SpacingRule& rule, std::span<const int> sequence) {
  const int lead = day.lead();
  const auto has = [&](int at) {
    return rule.has[at < lead ? day.after[at] : sequence[at - lead]];
  };
  Excess total = 0;
  for (int at = 0, count = 0; at < day.length(); ++at) {
    count += has(at);
    if (at + 1 < rule.window) continue;
    if (at >= lead) total += std::max(0, count - rule.most);
    count -= has(at + 1 - rule.window);
  }
  return total;
}

Excess excess(const Day& day, std::span<const int> sequence) {
  Excess total = 0;
  for (const SpacingRule& rule : day.rules) total += excess(day, rule, sequence);
  for (int at = 0, last = -1, run = 0; day.max_run > 0 && at < day.length(); ++at) {
    const int family = day.families[at < day.lead() ? day.after[at] : sequence[at - day.lead()]];
    run = family == last ? run + 1 : 1;
    last = family;
    if (run > day.max_run && at >= day.lead()) total += kBreach;
  }
  return total;
}

void require_sequence(const Day& day, std::span<const int> sequence) {
  require_sequence(day.demands, sequence);
  for (int at = 0; at < day.units; ++at) {
    require(day.fixed[at] == kFree || day.fixed[at] == sequence[at], "a fixed unit has moved");
  }
}

Day relaxation(const Day& day, std::span<const int> rules) {
  std::map<std::uint64_t, int> classes;
  std::vector<int> merged, demands;
  std::vector<SpacingRule> kept;
  for (const int rule : rules) kept.push_back({day.rules[rule].most, day.rules[rule].window, {}});
  for (int model = 0; model < day.models(); ++model) {
    std::uint64_t options = 0;
    for (const int rule : rules) options = 2 * options + day.rules[rule].has[model];
    const auto [found, fresh] = classes.try_emplace(options, static_cast<int>(demands.size()));
    if (fresh) {
      demands.push_back(0);
      for (std::size_t k = 0; k < kept.size(); ++k) {
        kept[k].has.push_back(day.rules[rules[k]].has[model]);
      }
    }
    demands[found->second] += day.demands[model];
    merged.push_back(found->second);
  }
  const auto renamed = [&](Sequence units) {
    for (int& model : units) model = model == kFree ? kFree : merged[model];
    return units;
  };
  return Day(demands, std::vector<int>(demands.size()), std::move(kept), renamed(day.after),
             renamed(day.fixed), 0);
}

}  // namespace taktline::sequencing

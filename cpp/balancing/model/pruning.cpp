#include "balancing/model/pruning.hpp"

#include <algorithm>

#include "balancing/model/line.hpp"

namespace taktline::balancing {

bool PruningRule::supports(const Line& line) const {
  return line.features.within(valid_for) && std::ranges::count(line.switched_off, name) == 0;
}

RuleFeatures features_by_rule(std::span<const PruningRule> rules) {
  RuleFeatures features;
  for (const PruningRule& rule : rules) {
    std::vector<std::string_view>& names = features[rule.name];
    for (std::size_t k = 0; k < kFeatureNames.size(); ++k) {
      if (rule.valid_for.has(static_cast<Feature>(k))) names.push_back(kFeatureNames[k]);
    }
  }
  return features;
}

}  // namespace taktline::balancing

#include "balancing/straight/inspection/pruning_rules.hpp"

#include "balancing/straight/bounds/partner_matching.hpp"
#include "balancing/straight/bounds/vector_packing.hpp"
#include "balancing/straight/branching/dominance.hpp"
#include "balancing/straight/preprocess/heads_tails.hpp"
#include "balancing/straight/preprocess/partners.hpp"
#include "balancing/straight/rebalance/beam.hpp"
#include "balancing/straight/rebalance/conflicts.hpp"
#include "balancing/straight/rebalance/knapsacks.hpp"
#include "balancing/straight/search/grouping.hpp"
#include "balancing/straight/search/swaps.hpp"

namespace taktline::balancing::straight {
namespace {

constexpr std::array kStraightRules{
    // Bounds
    kTotalTimeBound, kZoneBound, kMachineTypeBound, kLimitedColumns, kDualFeasibleFunctions,
    kApartBound, kLongestTasksBound, kPairingBound, kPartnerMatchingBound, kBinPackingBound,
    kSetCoveringBound, kHeadsAndTails, kHomesLeftBound, kStationKnapsackBound, kConflictBound,
    // Dominance rules
    kMaximalLoads, kJacksonRule, kAnchorRule, kRememberedSets, kRefutedSubsets, kRefutedSwaps,
    // Reductions
    kPartners, kRaisedSizes, kReversal, kInterchangeableStations, kGrouping};

}  // namespace

std::map<std::string_view, std::vector<std::string_view>> pruning_rules() {
  std::map<std::string_view, std::vector<std::string_view>> rules;
  for (const PruningRule& rule : kStraightRules) {
    std::vector<std::string_view>& names = rules[rule.name];
    for (std::size_t feature = 0; feature < kFeatureNames.size(); ++feature) {
      if (rule.valid_for.has(static_cast<Feature>(feature))) {
        names.push_back(kFeatureNames[feature]);
      }
    }
  }
  return rules;
}

std::vector<std::string_view> supported_rules(const Line& line) {
  std::vector<std::string_view> names;
  for (const PruningRule& rule : kStraightRules) {
    if (rule.supports(line)) names.push_back(rule.name);
  }
  return names;
}

}  // namespace taktline::balancing::straight

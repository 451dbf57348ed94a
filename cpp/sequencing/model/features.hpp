// What a day has beyond demands and times, and the pruning that is valid for it.
#pragma once

#include <initializer_list>

namespace taktline::sequencing {

enum class Feature {
  kReturnToStart,
  kAfter,  // units are on the line already
  kFixed,  // some units have their positions
  kMaxRun,
  kSpacing,
};

class Features {
 public:
  constexpr Features() = default;
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) add(feature);
  }

  constexpr void add(Feature feature) { bits_ |= 1u << static_cast<int>(feature); }
  constexpr void add(Features others) { bits_ |= others.bits_; }
  constexpr bool within(Features others) const { return (bits_ & ~others.bits_) == 0; }

 private:
  unsigned bits_ = 0;
};

// A bound or a dominance rule. It lists the features under which it has been shown valid, so a
// new feature switches every rule off until the rule's list names it.
struct PruningRule {
  Features valid_for;

  constexpr bool supports(Features features) const { return features.within(valid_for); }
};

}  // namespace taktline::sequencing

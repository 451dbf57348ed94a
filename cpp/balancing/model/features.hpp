// What a line has beyond times and precedence.
#pragma once

#include <array>
#include <initializer_list>
#include <string_view>

namespace taktline::balancing {

enum class Feature {
  kZones,
  kApart,
  kAllowed,
  kMachineTypes,
  kLimits,    // a sum that a station may not exceed, however many operators it has
  kPeaks,     // a sum that goes by the operator
  kTogether,  // groups that are not merged into one task
  kParallel,  // operators take units in turn
  kULine,
  kFixedLegs,       // tasks that are held to the way out or the way back
  kCrews,           // operators work on one unit at once, to a schedule
  kFixedOperators,  // tasks that are held to an operator, as on a two-sided line
};

inline constexpr std::array<std::string_view, 12> kFeatureNames{
    "zones",    "apart",    "allowed", "machine types", "limits", "peaks",
    "together", "parallel", "u-line",  "fixed legs",    "crews",  "fixed operators"};

class Features {
 public:
  constexpr Features() = default;
  constexpr Features(std::initializer_list<Feature> features) {
    for (const Feature feature : features) add(feature);
  }

  constexpr void add(Feature feature) { bits_ |= bit(feature); }
  constexpr bool has(Feature feature) const { return bits_ & bit(feature); }
  constexpr bool within(Features others) const { return (bits_ & ~others.bits_) == 0; }
  constexpr bool empty() const { return bits_ == 0; }

  // The features that are in both sets, and those that are in either.
  constexpr Features operator&(Features others) const { return Features(bits_ & others.bits_); }
  constexpr Features operator|(Features others) const { return Features(bits_ | others.bits_); }

 private:
  constexpr explicit Features(unsigned bits) : bits_(bits) {}
  static constexpr unsigned bit(Feature feature) { return 1u << static_cast<int>(feature); }

  unsigned bits_ = 0;
};

}  // namespace taktline::balancing

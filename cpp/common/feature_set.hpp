#pragma once

#include <initializer_list>

namespace taktline {

// A set of the values of an enumeration, which are numbered from 0 to 31 at most.
template <class Feature>
class FeatureSet {
 public:
  constexpr FeatureSet() = default;
  constexpr FeatureSet(std::initializer_list<Feature> features) {
    for (const Feature feature : features) add(feature);
  }

  constexpr void add(Feature feature) { bits_ |= bit(feature); }
  constexpr bool has(Feature feature) const { return bits_ & bit(feature); }
  constexpr bool within(FeatureSet others) const { return (bits_ & ~others.bits_) == 0; }
  constexpr bool empty() const { return bits_ == 0; }

  // The features that are in both sets, and those that are in either.
  constexpr FeatureSet operator&(FeatureSet others) const {
    return FeatureSet(bits_ & others.bits_);
  }
  constexpr FeatureSet operator|(FeatureSet others) const {
    return FeatureSet(bits_ | others.bits_);
  }

 private:
  constexpr explicit FeatureSet(unsigned bits) : bits_(bits) {}
  static constexpr unsigned bit(Feature feature) { return 1u << static_cast<int>(feature); }

  unsigned bits_ = 0;
};

}  // namespace taktline

// The units of a day and the rules on their order: car sequencing (Parrello, Kabat and Wos 1986).
#pragma once

#include <cstdint>
#include <vector>

#include "sequencing/model/mix.hpp"

namespace taktline::sequencing {

// Breaches of the rules. A unit too many in a run counts as kBreach, more than all spacing rules
// together, so that the least excess keeps the longest run wherever that can be.
using Excess = std::int64_t;
inline constexpr Excess kBreach = Excess{1} << 42;

// Above the excess, the overload and the level cost of any sequence.
inline constexpr Time kMostCost = 7'000'000'000'000'000'000;

inline constexpr int kFree = -1;

// At most `most` of any `window` units in a row have the option.
struct SpacingRule {
  int most, window;
  std::vector<std::uint8_t> has;  // by model
};

// A model here is a class of equal units. What the user calls a model is a family of them: the
// longest run and the level objective go by families.
struct Day {
  // `after` holds the units that are on the line already, `fixed` the model of each position or
  // kFree, and `max_run` is 0 for none. Throws std::invalid_argument as Mix does.
  Day(std::vector<int> model_demands, std::vector<int> model_families,
      std::vector<SpacingRule> spacing, Sequence on_line, Sequence fixed_models, int longest_run);

  int models() const { return static_cast<int>(demands.size()); }
  int lead() const { return static_cast<int>(after.size()); }
  // With the units before it.
  int length() const { return lead() + units; }

  std::vector<int> demands, families, family_demands;
  std::vector<SpacingRule> rules;  // those that can be broken, the tightest first
  Sequence after, fixed;           // `after` only as far back as a rule reaches
  int max_run;
  int units = 0;
  Features features;
};

// Counts the full windows that end on a new unit.
Excess excess(const Day& day, std::span<const int> sequence);
Excess excess(const Day& day, const SpacingRule& rule, std::span<const int> sequence);

// Throws std::invalid_argument unless it meets the demand with the fixed units in their places.
void require_sequence(const Day& day, std::span<const int> sequence);

// A day with up to 64 of its spacing rules alone, on which models that they see alike are one. Its
// least excess is a bound on what those rules cost on the whole day.
Day relaxation(const Day& day, std::span<const int> rules);

}  // namespace taktline::sequencing

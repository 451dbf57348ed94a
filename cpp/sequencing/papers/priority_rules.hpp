// The 20 priority rules of Cano Belmán, Ríos Mercado and Bautista (2010), and construction from a
// chain of them: one rule for each position of the sequence.
#pragma once

#include <cstdint>

#include "common/budget.hpp"
#include "sequencing/model/mix.hpp"

namespace taktline::sequencing {

inline constexpr int kRules = 20;

class RuleBuilder {
 public:
  explicit RuleBuilder(const Mix& mix);

  // The rules are numbered from 1, and ties go to the first model. If the meter runs out, the
  // units that are left follow in the order of their models.
  void build(std::span<const std::uint8_t> chain, std::span<int> sequence, Meter& meter);

 private:
  // What the rules know of a model before the day starts. A displacement is |time - cycle|.
  struct Facts {
    double longest, shortest, nearest_mean, at_bottleneck;
    double least_displacement, most_displacement, displacement;
  };
  struct Effect {
    Time overload = 0, idle = 0;
  };

  // The higher, the sooner.
  double priority(int rule, int model) const;
  Effect effect(int model) const;

  const Mix& mix_;
  const double capacity_bound_;
  std::vector<Facts> facts_;

  std::vector<int> left_;
  std::vector<Time> positions_;
  Time overload_ = 0;
  int stage_ = 0;  // the position being filled, from 1
};

// Builds a sequence from each chain, and gives its overload, or kNoValue for a chain that the
// budget did not reach. The first chain always gets a sequence.
void build_batch(const Mix& mix, std::span<const std::uint8_t> chains, std::span<int> sequences,
                 std::span<Time> overloads, int threads, Budget& budget);

}  // namespace taktline::sequencing

// The two-parameter rule of Bautista, Blum and Pereira, and RAND, which tunes it at random.
#pragma once

#include "balancing/papers/builder.hpp"

namespace taktline::balancing::papers {

// Equation 2: k1 × time / cycle + k2 × followers / the most followers that any task has.
std::vector<double> two_parameter_values(const ConstructionInstance& instance, Direction direction,
                                         double k1, double k2);

struct TunedRule {
  Balance balance;
  double k1 = 1, k2 = 1;
};

// The better of the two directions. With `saturating`, a task that fills the station goes first.
TunedRule apply_rule(const ConstructionInstance& instance, double k1, double k2, bool saturating,
                     Budget& budget);

// Each round draws k1 and k2 from -1 .. 1. The rounds count as iterations if `counted`.
TunedRule tune_rule(const ConstructionInstance& instance, std::int64_t rounds, bool saturating,
                    bool counted, std::uint64_t seed, Budget& budget);

}  // namespace taktline::balancing::papers

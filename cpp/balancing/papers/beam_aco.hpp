// Beam-ACO, by Bautista, Blum and Pereira. The equation numbers are the paper's.
#pragma once

#include "balancing/papers/tuned_rule.hpp"

namespace taktline::balancing::papers {

struct AcoSettings {
  int forward_ants, backward_ants;
  int extensions;      // ways in which an ant fills each station
  double greedy;       // the share of choices that take the best task
  double very_greedy;  // the same share for every fifth ant
  double evaporation;  // rho
  double least, most;  // the limits of a pheromone value
  double restart;      // the convergence factor under which the pheromone is reset
};

// How good it has been to put each task in each station.
class Pheromone {
 public:
  Pheromone(int tasks, int stations, const AcoSettings& settings);

  void reset();
  double at(int task, int station) const {
    return values_[static_cast<std::size_t>(station) * tasks_ + task];
  }
  // Equations 8 and 9.
  void update(const Balance& balance);
  // Equations 10 and 11, over the first `stations`: 1 when fresh, 0 when every value is at a limit.
  double convergence(int stations) const;

 private:
  const int tasks_;
  const AcoSettings settings_;
  std::vector<double> values_;
};

// Equation 5 without its divisor, which cancels in equation 6.
std::vector<double> heuristic_values(const ConstructionInstance& instance, Direction direction,
                                     const TunedRule& rule);

// Starts from a tuned rule and its balance. The threads do not change the result.
Balance beam_aco(const ConstructionInstance& instance, const TunedRule& start,
                 const AcoSettings& settings, const SearchOptions& options, Budget& budget);

}  // namespace taktline::balancing::papers

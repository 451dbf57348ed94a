// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on the kernel.
//
// Each step prices a row of moves for one segment and draws
// one of them, or none, with the odds of the temperature.
//
// The temperature is steered so that the share of steps that go uphill falls along a fixed curve.
// That suits any unit of time and any length of station, so there is nothing to tune.
#pragma once

#include <vector>

#include "common/budget.hpp"
#include "common/random.hpp"
#include "sequencing/kernel/kernel.hpp"

namespace taktline::sequencing {

class Annealer {
 public:
  Annealer(const Mix& mix, std::span<const int> start, std::uint64_t seed);

  // Makes a few hundred steps at one stage of the cooling, from 0 (hot) to 1 (cold). It stops
  // early at an overload of `enough`. Each move that is priced counts as an iteration.
  void burst(double stage, Time enough, Meter& meter);

  // Cooling goes on from `temperature`, as when a search changes the mix under its sequence.
  void resume(double temperature) { temperature_ = steered_ = temperature; }

  std::span<const int> sequence() const { return kernel_->sequence(); }
  const Sequence& best() const { return best_; }
  Time best_overload() const { return best_overload_; }
  std::int64_t moves() const { return moves_; }

 private:
  struct Pick {
    int index = -1;   // none
    double most = 0;  // the largest change at which it still beats staying put
  };

  void try_shift();
  void try_swap();
  void try_reversal();
  template <class Differs>
  Pick pick(int first, int count, Differs differs);
  void keep_if_best();

  const int size_;
  const std::unique_ptr<Kernel> kernel_;
  Random random_;
  std::vector<float> noise_;
  std::vector<Time> deltas_;
  double temperature_, steered_;
  Sequence best_;
  Time best_overload_;
  std::int64_t moves_ = 0;
  Work work_ = 0;
};

}  // namespace taktline::sequencing

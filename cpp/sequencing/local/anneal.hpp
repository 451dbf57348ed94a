// Simulated annealing (Kirkpatrick, Gelatt and Vecchi 1983) on the kernel.
//
// Each step prices a row of related moves for one segment, and draws one of them, or none, with
// odds of exp(-change / temperature). On a day with rules, moves that raise the excess are barred.
#pragma once

#include <optional>
#include <vector>

#include "common/budget.hpp"
#include "common/random.hpp"
#include "common/thermostat.hpp"
#include "sequencing/kernel/kernel.hpp"
#include "sequencing/kernel/windows.hpp"
#include "sequencing/local/local_search.hpp"
#include "sequencing/parameters.hpp"

namespace taktline::sequencing {

class Annealer final : public LocalSearch {
 public:
  Annealer(const Mix& mix, std::span<const int> start, std::uint64_t seed,
           const SideTables* rules = nullptr);

  void burst(double stage, Time enough, Meter& meter) override;

  // Cooling goes on from `temperature`, as when a search changes the mix under its sequence.
  void resume(double temperature) { thermostat_ = Thermostat(kAnnealing.curve, temperature); }

  std::span<const int> sequence() const { return kernel_->sequence(); }
  Time best_overload() const { return best_score().cost; }

 private:
  struct Pick {
    int index = -1;   // -1 for no move
    double most = 0;  // the largest change at which it still beats staying put
  };

  void try_shift();
  void try_swap();
  void try_reversal();
  template <class Differs>
  Pick pick(int first, int count, Differs differs);
  bool allows(const Move& move);
  void follow(const Move& move);
  Score score() const { return {windows_ ? windows_->excess() : 0, kernel_->overload()}; }

  const int size_;
  const std::unique_ptr<Kernel> kernel_;
  Random random_;
  std::vector<float> noise_;
  std::vector<Time> deltas_;
  Thermostat thermostat_{kAnnealing.curve};
  std::optional<Windows> windows_;
  double asked_ = 1, allowed_ = 1;  // recent counts of moves tested against the rules, and passed
  Work work_ = 0;
};

}  // namespace taktline::sequencing

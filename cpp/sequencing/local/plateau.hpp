// The search for the least excess: it makes every move that is no worse (Estellon, Gardi and
// Nouioua 2008). Sequences of equal excess are so many that this seldom needs to go uphill.
#pragma once

#include "common/random.hpp"
#include "sequencing/kernel/windows.hpp"
#include "sequencing/local/local_search.hpp"

namespace taktline::sequencing {

class PlateauSearch final : public LocalSearch {
 public:
  PlateauSearch(const SideTables& tables, std::span<const int> start, std::uint64_t seed);

  void burst(double stage, Time enough, Meter& meter) override;

 private:
  int pick_cut();
  void try_reversals();
  void try_swaps();
  void try_shifts();
  void climb(Excess most);
  bool attempt(const Move& move, Excess most = 0);

  Windows windows_;
  const std::span<const int> models_;
  const int size_;
  const bool held_;  // some units are fixed
  Random random_;
  std::int64_t stalled_ = 0;  // steps since the excess fell
};

}  // namespace taktline::sequencing

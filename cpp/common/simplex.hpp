// The revised simplex method with a dense inverse, for linear programs of a few hundred rows whose
// columns the caller prices. It is only ever a guide: every bound is worked out again, in whole
// numbers, from the prices that it suggests. A solver library would cost more to call than these
// programs take.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "common/budget.hpp"

namespace taktline {

class Simplex {
 public:
  using Column = std::vector<std::pair<int, double>>;  // row and entry

  // Starts from one column a row, with a 1 in that row and the given cost. No need is negative.
  Simplex(std::vector<double> needs, std::vector<double> costs);

  const std::vector<double>& prices() const { return prices_; }

  // Brings a column into the basis; false if that would not lower the cost.
  bool enter(const Column& column, double cost, Meter& meter);

 private:
  const std::size_t rows_;
  std::vector<double> inverse_, amounts_, prices_;
};

}  // namespace taktline

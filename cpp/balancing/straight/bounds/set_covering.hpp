// A bound for the nodes of a search on a line with two or three tasks a station: the linear
// relaxation of covering the tasks left with loads.
//
// Such a line has few enough loads to list them all. Only partners share a load, so the program is
// stronger than that of plain bin packing. The prices that refute one node give a measure that
// holds for the whole line. It is worked out again in whole numbers and kept, and then refutes many
// more nodes for a few additions each.
#pragma once

#include <memory>
#include <vector>

#include "balancing/model/measures.hpp"
#include "balancing/straight/model/sized_line.hpp"
#include "common/dual_simplex.hpp"

namespace taktline::balancing::straight {

// A full load is one that no other task could join.
enum class Listed { kFull, kAll };

// The sets of partners that a station admits. Null if there are too many; throws OutOfBudget.
std::shared_ptr<const Columns> list_loads(const SizedLine& sized, const BitMatrix& partners,
                                          Listed listed, Meter& meter);

// The program's prices in whole numbers. No column weighs more than the capacity.
Measure measure_of_prices(const DualSimplex& program, Meter& meter);

// One thread's program. The loads are shared.
class Covering {
 public:
  Covering(std::shared_ptr<const Columns> loads, int tasks);

  // The best measure for all tasks or, if the meter runs out, the best so far.
  Measure whole_measure(Meter& meter);

  // Whether a kept measure shows that the tasks do not fit.
  bool recalls_refuting(const Word* tasks, int stations, Meter& meter) const;
  // Tries the kept measures first, and solves the program if none of them refutes the tasks.
  bool refutes(const Word* tasks, int stations, Meter& meter);

  // The steps that a search should take before it solves again. This grows while solves fail.
  Work pause() const { return static_cast<Work>(patience_ * usual_cost_); }

 private:
  // kLanes measures side by side.
  struct Bank {
    std::vector<Weights> weights;  // by task
    Weights capacity;
  };

  void keep(const Measure& measure);

  const int tasks_;
  DualSimplex program_;
  std::vector<Bank> banks_;
  int next_place_ = 0;
  double usual_cost_ = 0, patience_ = 1;
};

}  // namespace taktline::balancing::straight

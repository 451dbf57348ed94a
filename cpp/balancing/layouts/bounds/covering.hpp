// The linear program that covers all tasks with loads at the least cost, by column generation
// (Gilmore and Gomory 1961; for assembly lines, Peeters and Degraeve 2006).
//
// A load keeps the restrictions and holds every task that lies between two of its own; a crew's
// has no chain longer than the cycle. The order of the stations is left out. The prices are rounded
// to whole weights and the heaviest load is then found exactly, so the measure is valid however
// the floating-point part went.
#pragma once

#include <memory>

#include "balancing/layouts/model/instance.hpp"

namespace taktline::balancing::layouts {

class Covering {
 public:
  // `per` is the count to bound: operators or stations. It keeps no reference to the instance.
  Covering(const Instance& instance, Count per);
  ~Covering();

  // Goes on until the program is solved or the meter runs out. True if it is solved.
  bool improve(Meter& meter);
  const Measure& measure() const;

 private:
  class Program;
  std::unique_ptr<Program> program_;
};

}  // namespace taktline::balancing::layouts

// Asks the straight engine for balances. In most layouts it is an answer to have one operator at
// each station and all tasks on the way out. The bounds of that engine say nothing about a layout.
#pragma once

#include <memory>

#include "balancing/layouts/model/instance.hpp"
#include "balancing/straight/rebalance/mending.hpp"

namespace taktline::balancing::layouts {

class StraightSource {
 public:
  // Whether a straight balance would be valid in this layout, and each task fits one operator.
  static bool suits(const Instance& instance);

  // It looks for `most` stations or fewer, and stops at `enough`.
  StraightSource(const Instance& instance, int enough, int most, const SearchOptions& options,
                 Budget& budget);
  ~StraightSource();

  // Goes on for about this much work, and gives its best balance so far.
  Staffing improve(Work work);
  bool done() const;

 private:
  struct Search;
  std::unique_ptr<Search> search_;
};

// Mends today's balance as a straight one, on an instance that StraightSource suits.
class StraightMender {
 public:
  StraightMender(const Instance& instance, int stations, const std::vector<Home>& homes,
                 Meter& meter);

  // Goes on until the meter stops or `enough` moves are reached. It returns nothing while it has no
  // valid balance.
  Staffing run(int enough, Random& random, Meter& meter);

 private:
  const Line& original_;
  const Line line_;
  const Graph graph_;
  straight::Restarts mender_;
};

}  // namespace taktline::balancing::layouts

// Branch and bound over all balances of a small line, station by station.
//
// The stations so far are sequenced together, and each one still to come on its own: the latter is
// a shortest path through the network of balances. That path from the start bounds every plan.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "planning/model/incumbent.hpp"
#include "planning/search/balances.hpp"

namespace taktline::planning {

class ExactPlan {
 public:
  ExactPlan(const Problem& problem, Incumbent& best)
      : problem_(problem), best_(best), sequences_(problem.day) {}

  // Goes over the work again, which is quick where it has been. False once more is of no use.
  bool advance(Meter& meter);
  // Whether all balances are listed, so that a proof is in sight.
  bool promising() const { return network_.has_value(); }

 private:
  using Arc = BalanceNetwork::Arc;
  // The stations so far on which the order matters, sorted.
  using Critical = std::vector<int>;
  struct Least {
    Time overload;
    bool exact;  // or a lower bound
  };

  void find_bounds_to_go();
  void tighten(Meter& meter);
  void visit(int node, const Critical& critical, Time fixed, Time together, Meter& meter);
  Time least_together(const Critical& critical, Time below, Meter& meter);
  void offer(const Critical& critical, Time fixed, Meter& meter);
  void remember(std::size_t numbers);

  const Problem& problem_;
  Incumbent& best_;
  Sequences sequences_;
  std::optional<BalanceNetwork> network_;
  std::vector<Time> to_go_;  // by node
  std::vector<int> path_;    // the nodes that are being visited

  std::map<Critical, Least> together_;
  std::map<std::pair<int, Critical>, Time> finished_;  // with this much on the other stations
  std::size_t remembered_ = 0;
};

}  // namespace taktline::planning

// All balances of a small line as the paths of one network, after Gutjahr and Nemhauser (1964).
// A node is a set of tasks on so many stations and operators, and an arc is the next station.
//
// No load is left out for being dominated: under a sequence a fuller station is no better.
#pragma once

#include <bitset>
#include <vector>

#include "planning/model/problem.hpp"
#include "planning/search/sequences.hpp"

namespace taktline::planning {

struct BalanceNetwork {
  using Tasks = std::bitset<256>;

  struct Arc {
    int to;
    int station;  // its number in the Sequences
  };
  struct Node {
    Tasks done;
    int stations, operators;
    std::vector<Arc> arcs = {};
    bool whole = false;  // every task is done
  };

  // The first is the empty line, and every arc leads to a later one. Some may lead nowhere.
  std::vector<Node> nodes;
};

// Throws OutOfBudget, or Sequences::OutOfMemory if the line is too large.
BalanceNetwork list_balances(const Problem& problem, Sequences& sequences, Meter& meter);

}  // namespace taktline::planning

// Finds the loads that weigh most for their cost: the pricing step of the covering program.
#pragma once

#include <deque>
#include <vector>

#include "balancing/layouts/model/instance.hpp"
#include "balancing/model/open_station.hpp"

namespace taktline::balancing::layouts {

struct PricedLoad {
  std::vector<int> tasks;
  int cost = 1;
};

// Branch and bound over the tasks in precedence order, with a knapsack table as the bound.
class LoadPricing {
 public:
  LoadPricing(const Instance& instance, Count per);

  // The operators or stations that these tasks cost together.
  int cost_of(std::span<const int> tasks) const;

  // Among loads whose first task is line.order[kForward][first], finds the one with the most weight
  // per cost, if that is above `rate`, and raises `rate` to it. Unreliable if the meter stops.
  PricedLoad heaviest(int first, std::span<const std::int32_t> weights, std::int64_t& rate,
                      Meter& meter);

 private:
  struct Level {
    std::vector<int> candidates;      // the tasks that could join the load, in precedence order
    std::vector<Word> followers;      // the followers of the load's tasks
    std::vector<std::int32_t> table;  // by candidate and room: the most weight from it onwards
    std::vector<double> density;      // by candidate: the best weight per tick from it onwards
  };

  void extend(std::size_t depth, std::span<const int> later, std::int64_t weight, Meter& meter);
  void find_candidates(Level& level, std::span<const int> later);
  void fill_table(Level& level, std::size_t width) const;
  bool could_gain(const Level& level, std::size_t index, std::size_t width,
                  std::int64_t weight) const;
  // Whether the load holds all that lies between its tasks and this one.
  bool is_next(const Level& level, int task) const;

  const Graph& graph_;
  const Line& line_;
  const Cycle cycle_;
  const bool by_operators_;
  const int most_;
  const Time step_;  // ticks in a column of the table
  OpenStation station_;

  std::span<const std::int32_t> weights_;
  std::int64_t rate_ = 0;
  PricedLoad best_;
  std::vector<int> load_;
  std::vector<char> in_load_;
  std::vector<Time> finish_;  // by task in the load: the longest chain that ends with it
  std::vector<Time> reach_;   // by candidate: a lower bound on the time that taking it adds
  std::vector<std::uint64_t> marks_;
  std::uint64_t mark_ = 0;
  std::deque<Level> levels_;
};

}  // namespace taktline::balancing::layouts

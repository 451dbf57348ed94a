// The fewest columns that cover some of the rows, as a linear program. Only the rows to cover
// change between solves, so the dual simplex method goes on from the basis that it has.
// Like `Simplex`, it has a dense inverse and is only ever a guide.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "common/bits.hpp"
#include "common/budget.hpp"

namespace taktline {

// Sets of rows, kept by size so that a pass over them has no unforeseen branch.
class Columns {
 public:
  using Column = std::span<const std::uint16_t>;

  int size() const { return size_; }
  Work entries() const { return entries_; }

  void add(Column rows) {
    if (by_size_.size() < rows.size()) by_size_.resize(rows.size());
    std::vector<std::uint16_t>& alike = by_size_[rows.size() - 1];
    alike.insert(alike.end(), rows.begin(), rows.end());
    ++size_;
    entries_ += std::ssize(rows);
  }

  // Calls visit(column, the sum of its rows' values) for each, always in the same order.
  template <class Value, class Visit>
  void for_each_sum(const Value* values, Visit visit) const {
    for (std::size_t size = 1; size <= by_size_.size(); ++size) {
      for (Column rest = by_size_[size - 1]; !rest.empty(); rest = rest.subspan(size)) {
        Value sum = 0;
        for (const int row : rest.first(size)) sum += values[row];
        visit(rest.first(size), sum);
      }
    }
  }

 private:
  std::vector<std::vector<std::uint16_t>> by_size_;
  int size_ = 0;
  Work entries_ = 0;
};

class DualSimplex {
 public:
  // Every row must be in some column.
  DualSimplex(const Columns& columns, int rows);

  // Works towards covering the rows that are in the set, and stops early once that is known to
  // take `enough` columns. Gives the sum of their prices.
  double solve(const Word* set, double enough, Meter& meter);

  // No column's prices add up to much more than 1.
  const std::vector<double>& prices() const { return prices_; }

 private:
  // A column, or else the surplus of a row.
  struct Entering {
    Columns::Column column{};
    int surplus = -1;
    double step = 0;  // of the prices
  };

  void reset();
  double value() const;
  int choose_leaving() const;  // -1 at the optimum
  Entering choose_entering(const double* row);
  void pivot(int out, const Entering& in, Meter& meter);

  const Columns& columns_;
  const int rows_;
  int pivots_ = 0;  // since the last reset
  std::vector<double> inverse_;
  std::vector<double> needs_, amounts_, prices_, norms_, change_;  // by row
  std::vector<double> reduced_, slopes_;                           // by column
};

}  // namespace taktline

#include "balancing/straight/model/sized_line.hpp"

#include <numeric>

namespace taktline::balancing::straight {

SizedLine::SizedLine(const Line& of, Time cycle_time)
    : line(of), cycle(cycle_time), times(of.times), amounts_(of.amounts) {
  if (!kLimitedColumns.supports(line)) return;
  for (int limit = 0; limit < std::ssize(line.limits); ++limit) {
    LimitedColumn column{limit, line.limits[limit].at(1), line.column(limit)};
    if (std::reduce(column.amounts.begin(), column.amounts.end()) > column.most) {
      columns_.push_back(std::move(column));
    }
  }
}

std::vector<Dimension> SizedLine::all_dimensions() const {
  std::vector<Dimension> all;
  for (int k = 0; k < dimensions(); ++k) all.push_back({sizes(k), capacity(k)});
  return all;
}

void SizedLine::set_sizes(int dimension, std::vector<Time> sizes) {
  if (dimension == 0) {
    times = std::move(sizes);
    return;
  }
  for (int task = 0; task < line.size(); ++task) {
    amounts_[task * line.limits.size() + limit(dimension)] = sizes[task];
  }
  columns_[dimension - 1].amounts = std::move(sizes);
}

OpenStation SizedLine::empty_station() const {
  OpenStation station(line, times, amounts_);
  station.open(kAnyStation, cycle);
  return station;
}

}  // namespace taktline::balancing::straight

#include "common/simplex.hpp"

#include <algorithm>
#include <cmath>

namespace taktline {

Simplex::Simplex(std::vector<double> needs, std::vector<double> costs)
    : rows_(needs.size()),
      inverse_(rows_ * rows_),
      amounts_(std::move(needs)),
      prices_(std::move(costs)) {
  for (std::size_t row = 0; row < rows_; ++row) {
    inverse_[row * rows_ + row] = 1;
    // Slightly uneven needs keep the method from stalling on ties.
    amounts_[row] += 1e-8 * static_cast<double>(1 + row * 7919 % 101);
  }
}

bool Simplex::enter(const Column& column, double cost, Meter& meter) {
  std::vector<double> change(rows_);
  double reduced = cost;
  for (const auto& [k, entry] : column) {
    reduced -= prices_[k] * entry;
    for (std::size_t row = 0; row < rows_; ++row) change[row] += inverse_[row * rows_ + k] * entry;
  }
  std::size_t out = rows_;
  for (std::size_t row = 0; row < rows_; ++row) {
    if (change[row] < 1e-7) continue;
    if (out == rows_ || amounts_[row] * change[out] < amounts_[out] * change[row]) out = row;
  }
  if (out == rows_ || !(reduced < -1e-9)) return false;

  double* pivot = &inverse_[out * rows_];
  for (std::size_t k = 0; k < rows_; ++k) pivot[k] /= change[out];
  amounts_[out] /= change[out];
  Work touched = 4;
  for (std::size_t row = 0; row < rows_; ++row) {
    const double factor = change[row];
    if (row == out || std::abs(factor) < 1e-12) continue;
    double* target = &inverse_[row * rows_];
    for (std::size_t k = 0; k < rows_; ++k) target[k] -= factor * pivot[k];
    amounts_[row] = std::max(0.0, amounts_[row] - factor * amounts_[out]);
    ++touched;
  }
  for (std::size_t k = 0; k < rows_; ++k) prices_[k] += reduced * pivot[k];
  meter.spend(20 + touched * static_cast<Work>(rows_) / 16);
  return true;
}

}  // namespace taktline

#include "balancing/packing.hpp"

#include <algorithm>
#include <cmath>

namespace taktline::balancing {
namespace {

// Longer cycles and more sizes are coarsened by rounding times down, which only allows more loads.
constexpr Time kMostRoom = 4096;
constexpr std::size_t kMostSizes = 400;

struct Sizes {
  int room;
  std::vector<int> size, count;  // rising, all positive
};

Sizes group_sizes(std::span<const Time> times, Time cycle, Time step) {
  std::vector<int> all;
  for (const Time time : times) {
    if (time >= step) all.push_back(static_cast<int>(time / step));
  }
  std::ranges::sort(all);
  for (int spread = 0;; ++spread) {
    Sizes sizes{static_cast<int>(cycle / step), {}, {}};
    for (const int size : all) {
      const bool crosses_half =
          !sizes.size.empty() && 2 * sizes.size.back() <= sizes.room && 2 * size > sizes.room;
      if (sizes.size.empty() || size > sizes.size.back() + spread || crosses_half) {
        sizes.size.push_back(size);
        sizes.count.push_back(0);
      }
      ++sizes.count.back();
    }
    if (sizes.size.size() <= kMostSizes) return sizes;
  }
}

// The most valuable load, by dynamic programming over the room.
class Knapsack {
 public:
  explicit Knapsack(const Sizes& sizes) : sizes_(sizes), width_(sizes.room + 1) {}

  std::int32_t solve(const std::vector<std::int32_t>& values, Meter& meter) {
    parts_.clear();
    for (int kind = 0; kind < std::ssize(values); ++kind) {
      if (values[kind] <= 0) continue;
      // Bundles of 1, 2, 4, ... make up every count.
      int left = std::min(sizes_.count[kind], sizes_.room / sizes_.size[kind]);
      for (int copies = 1; left > 0; left -= copies, copies *= 2) {
        copies = std::min(copies, left);
        parts_.push_back({kind, copies});
      }
    }
    best_.resize((parts_.size() + 1) * width_);
    std::fill_n(best_.begin(), width_, 0);
    for (std::size_t part = 0; part < parts_.size(); ++part) {
      const auto [kind, copies] = parts_[part];
      const std::size_t size = sizes_.size[kind] * copies;
      const std::int32_t value = values[kind] * copies;
      const std::int32_t* before = &best_[part * width_];
      std::int32_t* after = &best_[(part + 1) * width_];
      std::copy_n(before, size, after);
      for (std::size_t room = size; room < width_; ++room) {
        after[room] = std::max(before[room], before[room - size] + value);
      }
    }
    meter.spend(static_cast<Work>(best_.size() / 32));
    return best_.back();
  }

  // The load that `solve` found, as a count of each size.
  std::vector<double> load() const {
    std::vector<double> counts(sizes_.size.size());
    std::size_t room = sizes_.room;
    for (std::size_t part = parts_.size(); part-- > 0;) {
      if (best_[(part + 1) * width_ + room] == best_[part * width_ + room]) continue;
      const auto [kind, copies] = parts_[part];
      counts[kind] += copies;
      room -= sizes_.size[kind] * copies;
    }
    return counts;
  }

 private:
  const Sizes& sizes_;
  const std::size_t width_;
  std::vector<std::pair<int, int>> parts_;
  std::vector<std::int32_t> best_;
};

// The revised simplex method on: least loads that cover each size's count.
class Master {
 public:
  explicit Master(const Sizes& sizes)
      : rows_(sizes.size.size()), inverse_(rows_ * rows_), amount_(rows_), price_(rows_) {
    for (std::size_t row = 0; row < rows_; ++row) {
      const int copies = std::min(sizes.count[row], sizes.room / sizes.size[row]);
      price_[row] = inverse_[row * rows_ + row] = 1.0 / copies;
      // Slightly uneven counts keep the method from stalling on ties.
      const double count =
          sizes.count[row] + 1e-6 * static_cast<double>(1 + row * 7919 % 101) / 101;
      amount_[row] = count / copies;
    }
  }

  const std::vector<double>& prices() const { return price_; }

  // Brings a column into the basis; false if rounding has made that impossible.
  bool enter(const std::vector<double>& column, double cost, Meter& meter) {
    std::vector<double> change(rows_);
    double reduced = cost;
    for (std::size_t k = 0; k < rows_; ++k) {
      if (column[k] == 0) continue;
      reduced -= price_[k] * column[k];
      for (std::size_t row = 0; row < rows_; ++row)
        change[row] += inverse_[row * rows_ + k] * column[k];
    }
    std::size_t out = rows_;
    for (std::size_t row = 0; row < rows_; ++row) {
      if (change[row] > 1e-7 &&
          (out == rows_ || amount_[row] * change[out] < amount_[out] * change[row]))
        out = row;
    }
    if (out == rows_ || reduced > -1e-9) return false;
    double* pivot = &inverse_[out * rows_];
    for (std::size_t k = 0; k < rows_; ++k) pivot[k] /= change[out];
    amount_[out] /= change[out];
    Work touched = 4;
    for (std::size_t row = 0; row < rows_; ++row) {
      const double factor = change[row];
      if (row == out || std::abs(factor) < 1e-12) continue;
      double* target = &inverse_[row * rows_];
      for (std::size_t k = 0; k < rows_; ++k) target[k] -= factor * pivot[k];
      amount_[row] = std::max(0.0, amount_[row] - factor * amount_[out]);
      ++touched;
    }
    for (std::size_t k = 0; k < rows_; ++k) price_[k] += reduced * pivot[k];
    meter.spend(20 + touched * static_cast<Work>(rows_) / 16);
    return true;
  }

 private:
  const std::size_t rows_;
  std::vector<double> inverse_, amount_, price_;
};

// A shorter task can always stand in for a longer one, or for none. Columns that say so cost
// nothing, need no knapsack, and keep the prices rising with the size. Empty if none would help.
std::vector<double> exchange_column(const std::vector<double>& prices) {
  std::size_t worst = 0;
  double drop = -prices[0];
  for (std::size_t row = 1; row < prices.size(); ++row) {
    if (prices[row - 1] - prices[row] > drop) {
      drop = prices[row - 1] - prices[row];
      worst = row;
    }
  }
  if (drop < 1e-7) return {};
  std::vector<double> column(prices.size());
  column[worst] = -1;
  if (worst > 0) column[worst - 1] = 1;
  return column;
}

}  // namespace

Measure packing_measure(std::span<const Time> times, Time cycle, Meter& meter) {
  // Divisible by the small numbers that prices tend to be fractions of.
  constexpr double kScale = 45360;
  const Time step = divide_up(cycle, kMostRoom);
  const Sizes sizes = group_sizes(times, cycle, step);
  Measure measure{std::vector<std::int32_t>(times.size()), 1};
  if (sizes.size.empty()) return measure;

  Master master(sizes);
  Knapsack knapsack(sizes);
  std::vector<std::int32_t> values(sizes.size.size()), best_values = values;
  double best = 0;
  for (std::size_t pivots = 0; pivots < 100 * values.size() && !meter.stopped(); ++pivots) {
    if (const std::vector<double> column = exchange_column(master.prices()); !column.empty()) {
      if (master.enter(column, 0, meter)) continue;
    }
    double total = 0;
    for (std::size_t row = 0; row < values.size(); ++row) {
      values[row] =
          static_cast<std::int32_t>(std::clamp(master.prices()[row], 0.0, 1.0) * kScale + 1e-3);
      total += static_cast<double>(values[row]) * sizes.count[row];
    }
    const std::int32_t capacity = knapsack.solve(values, meter);
    if (capacity > 0 && capacity <= kMaxCapacity && total / capacity > best) {
      best = total / capacity;
      best_values = values;
      measure.capacity = capacity;
    }
    if (capacity <= kScale || !master.enter(knapsack.load(), 1, meter)) break;
  }
  for (std::size_t task = 0; task < times.size(); ++task) {
    const auto above = std::ranges::upper_bound(sizes.size, times[task] / step);
    if (above != sizes.size.begin())
      measure.weights[task] = best_values[above - sizes.size.begin() - 1];
  }
  return measure;
}

}  // namespace taktline::balancing

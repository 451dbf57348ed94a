#include "balancing/model/bin_packing.hpp"

#include <algorithm>

#include "common/simplex.hpp"

namespace taktline::balancing {
namespace {

// Beyond this capacity or this many sizes, times are rounded down, which keeps the bound valid.
constexpr Time kMostBinRoom = 4096;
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
      // Bundles of 1, 2, 4, ... copies can add up to any count, which makes this a 0/1 knapsack.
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
  Simplex::Column load() const {
    Simplex::Column counts;
    std::size_t room = sizes_.room;
    for (std::size_t part = parts_.size(); part-- > 0;) {
      if (best_[(part + 1) * width_ + room] == best_[part * width_ + room]) continue;
      const auto [kind, copies] = parts_[part];
      counts.emplace_back(kind, copies);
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

// The master LP: the fewest loads that cover each size's count. It starts from one-task loads.
Simplex start_covering(const Sizes& sizes) {
  return {{sizes.count.begin(), sizes.count.end()}, std::vector<double>(sizes.size.size(), 1)};
}

// A task's place in a load can always go to a shorter task, or stay empty. Columns that say so cost
// nothing, need no knapsack, and keep the prices rising with the size. Empty if none would help.
Simplex::Column exchange_column(const std::vector<double>& prices) {
  std::size_t worst = 0;
  double drop = -prices[0];
  for (std::size_t row = 1; row < prices.size(); ++row) {
    if (prices[row - 1] - prices[row] > drop) {
      drop = prices[row - 1] - prices[row];
      worst = row;
    }
  }
  if (drop < 1e-7) return {};
  Simplex::Column column{{static_cast<int>(worst), -1}};
  if (worst > 0) column.emplace_back(static_cast<int>(worst) - 1, 1);
  return column;
}

}  // namespace

Measure packing_measure(std::span<const Time> times, Time cycle, Meter& meter) {
  const Time step = divide_up(cycle, kMostBinRoom);
  const Sizes sizes = group_sizes(times, cycle, step);
  Measure measure{std::vector<std::int32_t>(times.size()), 1};
  if (sizes.size.empty()) return measure;

  Simplex master = start_covering(sizes);
  Knapsack knapsack(sizes);
  std::vector<std::int32_t> values(sizes.size.size()), best_values = values;
  double best = 0;
  for (std::size_t pivots = 0; pivots < 100 * values.size() && !meter.stopped(); ++pivots) {
    if (const Simplex::Column column = exchange_column(master.prices()); !column.empty()) {
      if (master.enter(column, 0, meter)) continue;
    }
    double total = 0;
    for (std::size_t row = 0; row < values.size(); ++row) {
      values[row] = static_cast<std::int32_t>(
          std::clamp(master.prices()[row], 0.0, 1.0) * kPriceScale + 1e-3);
      total += static_cast<double>(values[row]) * sizes.count[row];
    }
    const std::int32_t capacity = knapsack.solve(values, meter);
    if (capacity > 0 && capacity <= kMaxCapacity && total / capacity > best) {
      best = total / capacity;
      best_values = values;
      measure.capacity = capacity;
    }
    if (capacity <= kPriceScale || !master.enter(knapsack.load(), 1, meter)) break;
  }
  for (std::size_t task = 0; task < times.size(); ++task) {
    const auto above = std::ranges::upper_bound(sizes.size, times[task] / step);
    if (above != sizes.size.begin()) {
      measure.weights[task] = best_values[above - sizes.size.begin() - 1];
    }
  }
  return measure;
}

}  // namespace taktline::balancing

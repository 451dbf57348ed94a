// Random numbers that are the same on every platform, which the standard distributions are not.
#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace taktline {

// The SplitMix64 finaliser: every input bit reaches every output bit.
constexpr std::uint64_t scramble(std::uint64_t x) {
  x = (x ^ (x >> 30)) * 0xbf58476d1ce4e5b9ULL;
  x = (x ^ (x >> 27)) * 0x94d049bb133111ebULL;
  return x ^ (x >> 31);
}

class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(scramble(seed + 1)) {}

  std::uint64_t next() { return scramble(state_ += 0x9e3779b97f4a7c15ULL); }
  // 0 .. count - 1
  int below(int count) {
    return static_cast<int>(((next() >> 32) * static_cast<std::uint64_t>(count)) >> 32);
  }
  // [0, 1)
  double unit() { return static_cast<double>(next() >> 11) * 0x1p-53; }
  double between(double low, double high) { return low + (high - low) * unit(); }

  // An index, with odds in proportion to the weights. Some weight must be positive.
  int weighted(std::span<const double> weights) {
    double left = 0;
    for (const double weight : weights) left += weight;
    left *= unit();
    int chosen = 0;
    for (int index = 0; index < std::ssize(weights) && left >= 0; ++index) {
      if (weights[index] > 0) chosen = index;
      left -= weights[index];
    }
    return chosen;
  }

  template <class T>
  void shuffle(std::span<T> items) {
    for (int i = static_cast<int>(items.size()); i > 1; --i) {
      std::swap(items[i - 1], items[below(i)]);
    }
  }

  // Puts `count` of the items first: half of them those of the least rank, and then a random few
  // of the others.
  template <class T, class Rank>
  void pick_first(std::vector<T>& items, int count, Rank rank) {
    std::ranges::partial_sort(items, items.begin() + count / 2, {}, rank);
    for (int at = count / 2; at < count; ++at) {
      std::swap(items[at], items[at + below(static_cast<int>(items.size()) - at)]);
    }
  }

 private:
  std::uint64_t state_;
};

}  // namespace taktline

// The best few ways to fill one more station, of all that a beam's nodes offer.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "balancing/drivers/parameters.hpp"
#include "balancing/model/line.hpp"

namespace taktline::balancing {

class Shortlist {
 public:
  struct Entry {
    double score;
    std::uint64_t hash;  // of the node that it leads to
    int parent;
    int note = 0;                      // for the caller
    std::uint32_t from = 0, size = 0;  // of its load in the pool
  };

  explicit Shortlist(int width) : width_(width), index_(std::bit_ceil(4u * width + 4)) {}

  void clear() {
    entries_.clear();
    pool_.clear();
    floor_ = -std::numeric_limits<double>::infinity();
    std::ranges::fill(index_, 0);
  }

  // The score that an offer must beat.
  double floor() const { return floor_; }
  // Whether it has had to turn an offer away.
  bool cut() const { return std::isfinite(floor_); }

  // If an entry has the same hash and `same(entry)` says that it leads to the same node, only the
  // better of the two stays.
  template <class Same>
  void offer(Entry entry, std::span<const int> load, Same same) {
    if (entry.score <= floor_) return;
    std::uint32_t& slot = find(entry.hash, same);
    // A tiny difference is only rounding, from the same tasks added up in another order.
    if (slot != 0 && entry.score <= entries_[slot - 1].score + 1e-9) return;
    entry.from = static_cast<std::uint32_t>(pool_.size());
    entry.size = static_cast<std::uint32_t>(load.size());
    pool_.insert(pool_.end(), load.begin(), load.end());
    if (slot != 0) {
      entries_[slot - 1] = entry;
      return;
    }
    entries_.push_back(entry);
    slot = static_cast<std::uint32_t>(entries_.size());
    if (entries_.size() > width_ + width_ / 2) trim();
  }

  // Returns the entries that stay, with the best first.
  std::span<const Entry> finish() {
    if (entries_.size() > width_) trim();
    std::ranges::sort(entries_, better);
    return entries_;
  }

  std::span<const int> load(const Entry& entry) const {
    return std::span(pool_).subspan(entry.from, entry.size);
  }

 private:
  static bool better(const Entry& a, const Entry& b) {
    return a.score != b.score ? a.score > b.score : a.hash < b.hash;
  }

  template <class Same>
  std::uint32_t& find(std::uint64_t hash, Same same) {
    for (std::size_t at = hash >> 8;; ++at) {
      std::uint32_t& slot = index_[at & (index_.size() - 1)];
      if (slot == 0 || (entries_[slot - 1].hash == hash && same(entries_[slot - 1]))) return slot;
    }
  }

  void trim() {
    std::ranges::nth_element(entries_, entries_.begin() + (width_ - 1), better);
    entries_.resize(width_);
    floor_ = entries_.back().score;
    std::ranges::fill(index_, 0);
    spare_.clear();
    std::uint32_t count = 0;
    for (Entry& entry : entries_) {
      find(entry.hash, [](const Entry&) { return false; }) = ++count;
      const std::span<const int> tasks = load(entry);
      entry.from = static_cast<std::uint32_t>(spare_.size());
      spare_.insert(spare_.end(), tasks.begin(), tasks.end());
    }
    pool_.swap(spare_);
  }

  const std::size_t width_;
  std::vector<Entry> entries_;
  std::vector<int> pool_, spare_;
  std::vector<std::uint32_t> index_;  // a hash table of 1 + the place of an entry, or 0
  double floor_ = -std::numeric_limits<double>::infinity();
};

}  // namespace taktline::balancing

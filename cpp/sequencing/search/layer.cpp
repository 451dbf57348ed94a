#include "sequencing/search/layer.hpp"

#include <algorithm>
#include <bit>
#include <utility>

#include "common/random.hpp"

namespace taktline::sequencing {

Layer::Layer(int key, int size, std::size_t width, Features features)
    : key_(key), size_(size), width_(width), dominance_(kDominanceByTail.supports(features)) {}

void Layer::open(std::size_t expected) {
  labels_.clear();
  rows_.clear();
  cutoff_.estimate = kMostCost;
  rehash(expected);
}

bool Layer::wants(const Label& label) {
  if (!(cutoff_ < label)) return true;
  turned_away_ = std::min(turned_away_, label.estimate);
  return false;
}

int& Layer::bucket(const Time* row) {
  std::uint64_t hash = 0;
  for (int k = 0; k < key_; ++k) {
    hash = (hash + static_cast<std::uint64_t>(row[k])) * 0x9e3779b97f4a7c15ULL;
  }
  return buckets_[scramble(hash) & (buckets_.size() - 1)];
}

void Layer::rehash(std::size_t expected) {
  buckets_.assign(std::bit_ceil(4 * expected), -1);
  for (int index = 0; index < std::ssize(labels_); ++index) {
    if (labels_[index].model != kFree) {
      labels_[index].next = std::exchange(bucket(row(index)), index);
    }
  }
}

void Layer::keep(Label label, const Time* own, Meter& meter) {
  meter.spend(8 + size_ / 2);
  int& first = bucket(own);
  for (int* link = &first; dominance_ && *link >= 0;) {
    Label& other = labels_[*link];
    const Time* others = row(*link);
    meter.spend(2 + size_ / 8);
    if (std::equal(own, own + key_, others)) {
      Time ahead = 0, behind = 0;
      for (int k = key_; k < size_; ++k) {
        ahead += std::max<Time>(0, own[k] - others[k]);
        behind += std::max<Time>(0, others[k] - own[k]);
      }
      if (other.excess <= label.excess && other.cost + behind <= label.cost) return;
      if (label.excess <= other.excess && label.cost + ahead <= other.cost) {
        other.model = kFree;
        *link = other.next;
        continue;
      }
    }
    link = &other.next;
  }
  label.next = std::exchange(first, static_cast<int>(labels_.size()));
  labels_.push_back(label);
  rows_.insert(rows_.end(), own, own + size_);
  const bool full = labels_.size() >= kOverfill * width_;
  if (full) cut_back(meter);
  if (full || labels_.size() > buckets_.size()) rehash(labels_.size());
}

void Layer::cut_back(Meter& meter) {
  meter.spend(std::ssize(labels_) * (4 + size_ / 4));
  std::vector<Label> ranked = labels_;
  std::erase_if(ranked, [](const Label& label) { return label.model == kFree; });
  if (ranked.size() > width_) {
    const auto last = ranked.begin() + static_cast<std::ptrdiff_t>(width_ - 1);
    std::nth_element(ranked.begin(), last, ranked.end());
    cutoff_ = *last;
  }
  std::size_t kept = 0;
  for (std::size_t index = 0; index < labels_.size(); ++index) {
    if (labels_[index].model == kFree || !wants(labels_[index])) continue;
    if (kept < index) std::copy_n(row(index), size_, &rows_[kept * size_]);
    labels_[kept++] = labels_[index];
  }
  labels_.resize(kept);
  rows_.resize(kept * size_);
}

}  // namespace taktline::sequencing

// The partial sequences of one length that a beam keeps: the best that no other dominates.
#pragma once

#include <tuple>
#include <vector>

#include "common/budget.hpp"
#include "sequencing/model/day.hpp"

namespace taktline::sequencing {

// Partial sequences with the same demand left, options in reach and run go on alike. Among those,
// one with no more excess dominates as in the exact search for overload.
inline constexpr PruningRule kDominanceByTail{{Feature::kReturnToStart, Feature::kAfter,
                                               Feature::kFixed, Feature::kMaxRun,
                                               Feature::kSpacing}};

struct Label {
  Time estimate;  // no way to finish it has a lower value
  double strain;  // settles ties: how hard the options left are to place
  Excess excess;
  Time cost;
  int parent, model;
  int next = -1;  // in its bucket

  bool operator<(const Label& other) const {
    return std::tie(estimate, strain, parent, model) <
           std::tie(other.estimate, other.strain, other.parent, other.model);
  }
};

// Each label has a row of `size` numbers: a key of `key` of them, then the operators' positions.
class Layer {
 public:
  // It is cut back to its width once it is this many times as wide.
  static constexpr int kOverfill = 3;

  Layer(int key, int size, std::size_t width, Features features);

  // Empties it. About `expected` labels are to come.
  void open(std::size_t expected);
  // False if it is too poor to be among the best, which spares making its row.
  bool wants(const Label& label);
  void keep(Label label, const Time* row, Meter& meter);
  void cut_back(Meter& meter);

  const std::vector<Label>& labels() const { return labels_; }
  const Time* row(std::size_t index) const { return &rows_[index * size_]; }
  // The least estimate that it has ever had no room for.
  Time turned_away() const { return turned_away_; }

 private:
  int& bucket(const Time* row);
  void rehash(std::size_t expected);

  int key_, size_;
  std::size_t width_;
  bool dominance_;
  std::vector<Label> labels_;  // one that is dominated has lost its model
  std::vector<Time> rows_;
  std::vector<int> buckets_;
  Label cutoff_{};  // the worst that it still takes
  Time turned_away_ = kMostCost;
};

}  // namespace taktline::sequencing

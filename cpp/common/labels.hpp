// The labels of dynamic programming over sequences of units. A label is a partial sequence, stored
// as a row of numbers: the fields below, and then the position of each operator.
//
// One label dominates another if it still has no more overload after paying in full for every step
// that its operators are further on. A later start costs the rest of the day at most that much.
#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "common/time.hpp"

namespace taktline {

enum LabelField { kOverload, kParent, kModel, kPositions };

// Adds the label to the rows that start at `first`, unless one of those dominates it. It drops the
// rows that the label dominates.
inline void keep_undominated(std::vector<Time>& labels, std::size_t first,
                             std::span<const Time> label) {
  const std::size_t width = label.size();
  for (std::size_t at = first; at < labels.size();) {
    Time ahead = 0, behind = 0;
    for (std::size_t k = kPositions; k < width; ++k) {
      ahead += std::max<Time>(0, label[k] - labels[at + k]);
      behind += std::max<Time>(0, labels[at + k] - label[k]);
    }
    if (labels[at + kOverload] + behind <= label[kOverload]) return;
    if (label[kOverload] + ahead > labels[at + kOverload]) {
      at += width;
      continue;
    }
    const std::size_t last = labels.size() - width;
    if (at < last) std::copy_n(&labels[last], width, &labels[at]);
    labels.resize(last);
  }
  labels.insert(labels.end(), label.begin(), label.end());
}

}  // namespace taktline

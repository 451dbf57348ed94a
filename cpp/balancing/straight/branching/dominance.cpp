#include "balancing/straight/branching/dominance.hpp"

namespace taktline::balancing::straight {

int find_anchor(const Instance& instance, const Partial& partial, Direction direction) {
  const Word* ready = partial.ready(direction);
  int anchor = kNoAnchor;
  for_each(ready, instance.graph.words, [&](int task) {
    if (anchor != kNoAnchor) return;
    const Word* partners = (*instance.partners)[task];
    // Starts from the short tasks, which have the highest numbers and are the likeliest partners.
    int w = instance.graph.words;
    while (w > 0 && !(partners[w - 1] & partial.left()[w - 1] & ~ready[w - 1])) --w;
    if (w == 0) anchor = task;
  });
  return anchor;
}

}  // namespace taktline::balancing::straight

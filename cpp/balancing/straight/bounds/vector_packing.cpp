#include "balancing/straight/bounds/vector_packing.hpp"

namespace taktline::balancing::straight {

std::vector<Measure> packing_measures(const SizedLine& sized, Meter& meter) {
  std::vector<Measure> measures;
  if (!kBinPackingBound.supports(sized.line)) return measures;
  for (int dimension = 0; dimension < sized.dimensions(); ++dimension) {
    measures.push_back(packing_measure(sized.sizes(dimension), sized.capacity(dimension), meter));
  }
  return measures;
}

}  // namespace taktline::balancing::straight

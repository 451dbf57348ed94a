#include "balancing/layouts/inspection/isolated.hpp"

#include <cmath>

#include "balancing/layouts/bounds/counting.hpp"
#include "balancing/layouts/bounds/covering.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "balancing/layouts/search/exact.hpp"

namespace taktline::balancing::layouts {

Staffing decide_staffing(const Line& line, Cycle cycle, int operators, int stations, bool backward,
                         bool priced) {
  Budget budget(HUGE_VAL, kUnlimited);
  Meter meter(budget);
  const Graph graph(line, meter);
  auto instance = bounded_instance(graph, cycle);
  if (!instance) return {};
  if (priced && kOperatorPacking.supports(line))
    instance->add_measures({operator_packing(*instance, meter)});
  for (const Count per : {&Cost::stations, &Cost::operators}) {
    if (!priced || !kLoadPrices.supports(line)) break;
    Covering covering(*instance, per);
    covering.improve(meter);
    instance->add_prices(covering.measure());
  }
  Memory memory(key_words(graph), {}, budget);
  const Direction direction = backward && kReversal.supports(line) ? kBackward : kForward;
  return exact_search(Goal(*instance, caps_of(line, operators, stations), direction), memory,
                      nullptr, meter)
      .staffing;
}

}  // namespace taktline::balancing::layouts

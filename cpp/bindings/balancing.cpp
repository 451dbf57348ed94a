#include "balancing/straight/inspection/isolated.hpp"
#include "balancing/straight/inspection/moves.hpp"
#include "balancing/straight/local/smoothing.hpp"
#include "balancing/straight/portfolio/solve.hpp"
#include "balancing/straight/rebalance/rebalance.hpp"
#include "balancing/straight/rebalance/splice.hpp"
#include "bindings/bindings.hpp"

namespace taktline {

void bind_balancing(py::module_& module) {
  using namespace balancing;
  using namespace straight;
  using namespace py::literals;
  module.attr("MAX_TASKS") = kMaxTasks;
  module.attr("MAX_OPERATORS") = kMaxOperators;
  module.attr("MAX_TIME") = kMaxTime;
  module.attr("INFEASIBLE") = kInfeasible;

  py::class_<Restriction>(module, "Restriction")
      .def(py::init<int, std::vector<int>, std::vector<StationRange>, std::vector<int>,
                    std::vector<Time>, int, int, int>(),
           "zone"_a, "apart"_a, "allowed"_a, "machines"_a = py::tuple(), "amounts"_a = py::tuple(),
           "together"_a = kAny, "post"_a = kAny, "leg"_a = kAny);
  py::class_<Limit>(module, "Limit")
      .def(py::init<std::vector<Time>, bool>(), "most"_a, "each_operator"_a = false);
  py::class_<Layout>(module, "Layout")
      .def(py::init<bool, int, int>(), "u"_a = false, "parallel"_a = 1, "crew"_a = 1);
  py::class_<Line>(module, "Line")
      .def(py::init<std::vector<Time>, const std::vector<Arc>&, std::vector<Restriction>,
                    std::vector<Limit>, int, Layout>(),
           "times"_a, "arcs"_a, "restrictions"_a, "limits"_a = py::tuple(), "machine_types"_a = 0,
           "layout"_a = Layout{})
      .def_readwrite("switched_off", &Line::switched_off);
  py::class_<Solution>(module, "Solution")
      .def_readonly("balance", &Solution::balance)
      .def_readonly("bound", &Solution::bound);
  py::class_<Home>(module, "Home").def(py::init<int, int, int>());
  py::class_<Matching>(module, "Matching")
      .def_readonly("kept", &Matching::kept)
      .def_readonly("old_station", &Matching::old_station);
  py::enum_<Directions>(module, "Directions")
      .value("FORWARD", Directions::kForward)
      .value("BACKWARD", Directions::kBackward)
      .value("BIDIRECTIONAL", Directions::kBidirectional);

  module.def("fewest_stations", &fewest_stations, ReleaseGil());
  module.def("least_capacity", &least_capacity, ReleaseGil());
  module.def("fewest_moves", &fewest_moves, ReleaseGil());
  module.def("match_stations", &match_stations);
  module.def("smooth", &smooth, ReleaseGil());
  module.def("pruning_rules", [] { return features_by_rule(straight::kRules); });
  module.def("supported_rules", &supported_rules);
  module.def("peak_memory", &peak_memory, ReleaseGil());
  module.def("each_bound", &each_bound, ReleaseGil());
  module.def("search_alone", &search_alone, ReleaseGil());
  module.def("conflict_bound_alone", &conflict_bound_alone, ReleaseGil());
  module.def("mend_alone", &mend_alone, ReleaseGil());
  module.def("splice", &splice);
}

}  // namespace taktline

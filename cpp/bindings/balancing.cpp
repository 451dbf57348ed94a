#include "balancing/anneal.hpp"
#include "balancing/probes.hpp"
#include "balancing/rebalance.hpp"
#include "bindings/bindings.hpp"

namespace taktline {

void bind_balancing(py::module_& module) {
  using namespace balancing;
  module.attr("MAX_TASKS") = kMaxTasks;
  module.attr("MAX_TIME") = kMaxTime;
  module.attr("INFEASIBLE") = kInfeasible;

  py::class_<Restriction>(module, "Restriction")
      .def(py::init<int, std::vector<int>, std::vector<StationRange>>());
  py::class_<Line>(module, "Line")
      .def(py::init<std::vector<Time>, const std::vector<Arc>&, std::vector<Restriction>>());
  py::class_<Solution>(module, "Solution")
      .def_readonly("balance", &Solution::balance)
      .def_readonly("bound", &Solution::bound);
  py::class_<Home>(module, "Home").def(py::init<int, int, int>());
  py::class_<Matching>(module, "Matching")
      .def_readonly("kept", &Matching::kept)
      .def_readonly("old_station", &Matching::old_station);
  py::enum_<Ends>(module, "Ends")
      .value("FRONT", Ends::kFront)
      .value("BACK", Ends::kBack)
      .value("EITHER", Ends::kEither);

  module.def("fewest_stations", &fewest_stations, ReleaseGil());
  module.def("least_capacity", &least_capacity, ReleaseGil());
  module.def("fewest_moves", &fewest_moves, ReleaseGil());
  module.def("match_stations", &match_stations);
  module.def("smooth", &smooth, ReleaseGil());
  module.def("each_bound", &each_bound, ReleaseGil());
  module.def("search_alone", &search_alone, ReleaseGil());
}

}  // namespace taktline

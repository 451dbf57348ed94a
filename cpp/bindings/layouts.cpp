#include <map>

#include "balancing/layouts/inspection/isolated.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "balancing/layouts/portfolio/solve.hpp"
#include "bindings/bindings.hpp"

namespace taktline {

void bind_layouts(py::module_& module) {
  using namespace balancing;
  using namespace layouts;
  py::class_<Cycle>(module, "Cycle")
      .def(py::init([](Time load, int operators) {
             require(operators >= 1 && operators <= kMaxOperators && load >= 0,
                     "a cycle is out of range");
             return Cycle{std::min(load, kMaxTime * operators), operators};
           }),
           py::arg(), py::arg() = 1)
      .def_readonly("load", &Cycle::load)
      .def_readonly("operators", &Cycle::operators);
  py::enum_<Objective>(module, "Objective")
      .value("OPERATORS", Objective::kOperators)
      .value("STATIONS", Objective::kStations)
      .value("FEASIBILITY", Objective::kFeasibility);
  py::class_<Staffing>(module, "Staffing")
      .def(py::init<std::vector<int>, std::vector<int>, std::vector<int>, std::vector<Time>>())
      .def_readonly("stations", &Staffing::stations)
      .def_readonly("legs", &Staffing::legs)
      .def_readonly("posts", &Staffing::posts)
      .def_readonly("starts", &Staffing::starts);
  py::class_<StaffedSolution>(module, "StaffedSolution")
      .def_readonly("staffing", &StaffedSolution::staffing)
      .def_readonly("cycle", &StaffedSolution::cycle)
      .def_readonly("bound", &StaffedSolution::bound)
      .def_readonly("bound_parts", &StaffedSolution::bound_parts);

  module.def("staff", &staff, ReleaseGil());
  module.def("shortest_staffed_cycle", &shortest_staffed_cycle, ReleaseGil());
  module.def("least_staffed_capacity", &least_staffed_capacity, ReleaseGil());
  module.def("restaff", &restaff, ReleaseGil());
  module.def("smooth_staffing", &smooth_staffing, ReleaseGil());
  module.def("decide_staffing", &decide_staffing, ReleaseGil());
  module.def("layout_rules", [] { return features_by_rule(layouts::kRules); });
}

}  // namespace taktline

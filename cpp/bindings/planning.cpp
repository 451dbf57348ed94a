#include "bindings/bindings.hpp"
#include "planning/portfolio/solve.hpp"

namespace taktline {

void bind_planning(py::module_& module) {
  using planning::Day, planning::Problem, planning::Solution, planning::Workload;
  using Times = std::vector<Time>;
  py::class_<Day>(module, "PlanDay").def(py::init<std::vector<int>, Time, bool>());
  py::class_<Workload>(module, "Workload").def(py::init<Times, Time, int>());
  py::class_<Problem>(module, "PlanProblem")
      .def(py::init<const balancing::Line&, Times, int, Day, std::vector<Times>, Times>(),
           py::keep_alive<1, 2>());
  py::class_<Solution>(module, "PlanSolution")
      .def_readonly("balance", &Solution::balance)
      .def_readonly("sequence", &Solution::sequence)
      .def_readonly("overload", &Solution::overload)
      .def_readonly("bound", &Solution::bound);
  module.def("least_joint_overload", &planning::least_joint_overload, ReleaseGil());
  module.def("exact_plan_alone", &planning::exact_plan_alone, ReleaseGil());
  module.def("least_parallel_overload", &planning::least_parallel_overload, ReleaseGil());
}

}  // namespace taktline

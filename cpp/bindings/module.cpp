// The private module taktline._core. Python checks every argument before it gets here.
#include "bindings/bindings.hpp"
#include "common/budget.hpp"

PYBIND11_MODULE(_core, module) {
  using namespace taktline;
  module.attr("UNLIMITED") = kUnlimited;
  module.attr("NO_VALUE") = kNoValue;
  py::class_<Budget>(module, "Budget")
      .def(py::init(
          [](double seconds, std::int64_t iterations, const std::optional<py::function>& watcher) {
            return std::make_unique<Budget>(seconds, iterations, as_watcher(watcher));
          }))
      .def("allow", &Budget::allow)
      .def("ignore_iterations", &Budget::ignore_iterations)
      .def("expired", &Budget::expired)
      .def("take_iteration", [](Budget& budget) { return budget.take_iteration(); })
      .def("cancel", &Budget::cancel)
      .def("report", &Budget::report);
  py::class_<SearchOptions>(module, "SearchOptions").def(py::init<int, std::uint64_t>());
  bind_balancing(module);
  bind_layouts(module);
  bind_papers(module);
  bind_sequencing(module);
  bind_planning(module);
}

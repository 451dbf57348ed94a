#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

namespace taktline {

namespace py = pybind11;

// Arguments are converted before the GIL is released, and results after it is taken again.
using ReleaseGil = py::call_guard<py::gil_scoped_release>;

void bind_balancing(py::module_& module);

}  // namespace taktline

#pragma once

#include <pybind11/numpy.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <span>

#include "bindings/gil.hpp"
#include "common/time.hpp"

namespace taktline {

namespace py = pybind11;

// Arguments are converted before the GIL is released, and results after it is taken again.
using ReleaseGil = py::call_guard<WithoutGil>;

// One row for each chain, sequence or balance of a batch.
template <class T>
using Batch = py::array_t<T, py::array::c_style | py::array::forcecast>;

template <class T>
std::span<T> cells(Batch<T>& batch) {
  return {batch.mutable_data(), static_cast<std::size_t>(batch.size())};
}

// Gives `build` the chains, and room for an answer and a value of each. Returns those two.
template <class Build>
py::tuple build_from_chains(const Batch<std::uint8_t>& chains, int length, int rules, Build build) {
  require(chains.ndim() == 2 && chains.shape(1) == length, "a chain has the wrong length");
  const std::span all(chains.data(), static_cast<std::size_t>(chains.size()));
  for (const int rule : all) require(rule >= 1 && rule <= rules, "a chain names no rule");
  Batch<int> answers({chains.shape(0), chains.shape(1)});
  Batch<std::int64_t> values(chains.shape(0));
  const auto answer_cells = cells(answers);
  const auto value_cells = cells(values);
  {
    const WithoutGil release;
    build(all, answer_cells, value_cells);
  }
  return py::make_tuple(answers, values);
}

void bind_papers(py::module_& module);
void bind_balancing(py::module_& module);
void bind_layouts(py::module_& module);
void bind_sequencing(py::module_& module);
void bind_planning(py::module_& module);

}  // namespace taktline

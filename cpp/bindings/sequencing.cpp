#include "bindings/bindings.hpp"
#include "sequencing/bounds/overload.hpp"
#include "sequencing/papers/priority_rules.hpp"
#include "sequencing/papers/reinsertion.hpp"
#include "sequencing/portfolio/isolated.hpp"
#include "sequencing/portfolio/restricted.hpp"

namespace taktline {
namespace {

using namespace sequencing;

py::tuple build_sequences(const Mix& mix, const Batch<std::uint8_t>& chains, int threads,
                          Budget& budget) {
  return build_from_chains(chains, mix.units, kRules,
                           [&](auto rules, auto sequences, auto overloads) {
                             build_batch(mix, rules, sequences, overloads, threads, budget);
                           });
}

// In place.
void improve(Reinsertion& search, Batch<int>& sequences, Batch<Time>& overloads, Depth depth,
             int threads, Budget& budget) {
  const auto sequence_cells = cells(sequences);
  const auto overload_cells = cells(overloads);
  const WithoutGil release;
  search.improve(sequence_cells, overload_cells, depth, threads, budget);
}

template <class Price>
std::vector<Time> row_of(int count, Price price) {
  std::vector<Time> deltas(count);
  price(std::span(deltas));
  return deltas;
}

// For tests and benchmarks, which keep their moves within the sequence.
void bind_kernel(py::module_& module) {
  py::class_<Segment>(module, "Segment").def(py::init<int, int>());
  py::class_<Kernel>(module, "Kernel")
      .def(py::init([](const Mix& mix, const Sequence& sequence) {
             require_sequence(mix.demands, sequence);
             auto kernel = make_kernel(mix);
             kernel->load(sequence);
             return kernel;
           }),
           py::keep_alive<1, 2>())
      .def("overload", &Kernel::overload)
      .def("sequence",
           [](const Kernel& self) {
             return Sequence(self.sequence().begin(), self.sequence().end());
           })
      .def("price_shifts",
           [](Kernel& self, Segment segment, bool reversed, bool forward, int count) {
             return row_of(count,
                           [&](auto row) { self.price_shifts(segment, reversed, forward, row); });
           })
      .def("price_swaps",
           [](Kernel& self, Segment segment, Segment other, int count) {
             return row_of(count, [&](auto row) { self.price_swaps(segment, other, row); });
           })
      .def("price_reversals",
           [](Kernel& self, int from, int count) {
             return row_of(count, [&](auto row) { self.price_reversals(from, row); });
           })
      .def("shift", &shift)
      .def("swap", &Kernel::swap)
      .def("reverse", &Kernel::reverse);
  module.def("vector_path", &vector_path);
}

Objective objective_named(const std::string& name) {
  require(name == "excess" || name == "overload" || name == "level", "there is no such objective");
  return name == "excess"  ? Objective::kExcess
         : name == "level" ? Objective::kLevel
                           : Objective::kOverload;
}

void bind_rules(py::module_& module) {
  module.attr("BREACH") = kBreach;
  py::class_<SpacingRule>(module, "SpacingRule")
      .def(py::init<int, int, std::vector<std::uint8_t>>());
  py::class_<Day>(module, "Day")
      .def(py::init<Sequence, Sequence, std::vector<SpacingRule>, Sequence, Sequence, int>());
  py::class_<RestrictedSolution>(module, "DaySolution")
      .def_readonly("sequence", &RestrictedSolution::sequence)
      .def_readonly("excess_bound", &RestrictedSolution::excess_bound)
      .def_readonly("cost_bound", &RestrictedSolution::cost_bound)
      .def_readonly("moves", &RestrictedSolution::moves);
  module.def(
      "solve_day",
      [](const Day& day, const std::string& objective, const Mix* mix, const SearchOptions& options,
         Budget& budget) {
        return solve_day(day, objective_named(objective), mix, options, budget);
      },
      ReleaseGil());
  module.def(
      "beam_alone",
      [](const Day& day, const std::string& objective, const Mix* mix, Excess most_excess,
         int width, bool tables) {
        return beam_alone(day, objective_named(objective), mix, most_excess, width, tables);
      },
      ReleaseGil());
  module.def("rule_bounds", &rule_bounds, ReleaseGil());
  module.def("walk_windows", &walk_windows, ReleaseGil());
}

}  // namespace

void bind_sequencing(py::module_& module) {
  module.attr("MAX_UNITS") = kMaxUnits;
  py::class_<Mix>(module, "Mix")
      .def(py::init<std::vector<int>, std::vector<std::vector<Time>>, std::vector<Time>, Time, bool,
                    const std::vector<Time>&>(),
           py::arg(), py::arg(), py::arg(), py::arg(), py::arg(),
           py::arg("starts") = std::vector<Time>());
  py::class_<Solution>(module, "SequenceSolution")
      .def_readonly("sequence", &Solution::sequence)
      .def_readonly("bound", &Solution::bound)
      .def_readonly("moves", &Solution::moves);
  py::enum_<Depth>(module, "Depth")
      .value("ONE_PASS", Depth::kOnePass)
      .value("ONE_TENTH", Depth::kOneTenth)
      .value("FULL", Depth::kFull);
  py::class_<Reinsertion>(module, "Reinsertion")
      .def(py::init<const Mix&, std::uint64_t>(), py::keep_alive<1, 2>())
      .def("improve", &improve, py::arg().noconvert(), py::arg().noconvert(), py::arg(), py::arg(),
           py::arg())
      .def("odds", &Reinsertion::odds);

  module.def("least_overload", &least_overload, ReleaseGil());
  module.def("level_sequence", &level_sequence);
  module.def("build_sequences", &build_sequences);
  module.def("capacity_bound", &capacity_bound);
  module.def("flow_bound", &flow_bound, ReleaseGil());
  module.def("exact_alone", &exact_alone, ReleaseGil());
  bind_kernel(module);
  bind_rules(module);
}

}  // namespace taktline

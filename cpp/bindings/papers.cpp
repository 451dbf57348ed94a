#include "balancing/papers/beam_aco.hpp"
#include "balancing/papers/genetic.hpp"
#include "balancing/papers/marval.hpp"
#include "balancing/papers/rules.hpp"
#include "bindings/bindings.hpp"

namespace taktline {

void bind_papers(py::module_& module) {
  using namespace balancing;
  using namespace papers;
  using namespace py::literals;
  py::enum_<Direction>(module, "Direction").value("FORWARD", kForward).value("BACKWARD", kBackward);
  py::class_<ConstructionInstance>(module, "ConstructionInstance")
      .def_readonly("bound", &ConstructionInstance::bound);
  py::class_<TunedRule>(module, "TunedRule")
      .def_readonly("balance", &TunedRule::balance)
      .def_readonly("k1", &TunedRule::k1)
      .def_readonly("k2", &TunedRule::k2);
  py::class_<AcoSettings>(module, "AcoSettings")
      .def(py::init<int, int, int, double, double, double, double, double, double>());
  py::class_<Pheromone>(module, "Pheromone")
      .def(py::init<int, int, AcoSettings>())
      .def("at", &Pheromone::at)
      .def("update", &Pheromone::update)
      .def("convergence", &Pheromone::convergence);

  module.def("prepare_construction", &ConstructionInstance::make, py::keep_alive<0, 1>(),
             ReleaseGil());
  module.def("rule_values", &rule_values);
  module.def(
      "build_balances",
      [](const ConstructionInstance& instance, Direction direction,
         const Batch<std::uint8_t>& chains, const SearchOptions& options, Budget& budget,
         int tie_break) {
        return build_from_chains(
            chains, instance.line.size(), kRules, [&](auto rules, auto balances, auto counts) {
              build_batch(instance, direction, rules, tie_break, balances, counts, options, budget);
            });
      },
      "instance"_a, "direction"_a, "chains"_a, "options"_a, "budget"_a, "tie_break"_a = kNoRule);
  module.def("rule_picks", &rule_picks, ReleaseGil());
  module.def("grasp", &grasp, ReleaseGil());
  module.def("two_parameter_values", &two_parameter_values);
  module.def("apply_rule", &apply_rule, ReleaseGil());
  module.def("tune_rule", &tune_rule, ReleaseGil());
  module.def("heuristic_values", &heuristic_values);
  module.def("beam_aco", &beam_aco, ReleaseGil());
  module.def("marval_greedy", &marval_greedy, ReleaseGil());
  module.def("random_balance", &random_balance, ReleaseGil());
  module.def("crosses_cleanly", &crosses_cleanly);
  module.def("cross", &cross, ReleaseGil());
}

}  // namespace taktline

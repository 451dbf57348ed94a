#include "balancing/layouts/search/beam.hpp"

#include <cmath>

#include "balancing/layouts/branching/lister.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/search/trail.hpp"
#include "balancing/search/shortlist.hpp"

namespace taktline::balancing::layouts {
namespace {

class LayoutBeam {
 public:
  LayoutBeam(const Target& target, const BeamPlan& plan, Meter& meter)
      : target_(target),
        instance_(target.instance),
        plan_(plan),
        meter_(meter),
        lister_(target, meter),
        sampler_(target, plan.sampling, plan.seed, meter),
        reach_(plan.layers == &Cost::operators ? instance_.most_operators : 1),
        shortlists_(reach_ + 1, Shortlist(plan.width)),
        layers_(reach_ + 1),
        values_(plan.values) {}

  // A start of some loads is for layers of equal stations.
  Staffing run(std::span<const std::vector<int>> start) {
    Node root{Rest(instance_), 0, LoadTrail::kRoot};
    for (const std::vector<int>& load : start) {
      root.rest.place(instance_, load, operators_of(instance_.line, instance_.cycle, load));
      furthest_ = root.trail = trail_.add(root.trail, load);
    }
    const int first = root.rest.cost.stations;
    layers_[slot(first)] = {{std::move(root)}, 1};
    meter_.spend(10 * instance_.line.size());
    for (int layer = first, barren = 0; barren < reach_ && layer < finish_cost_.*plan_.layers;
         ++layer) {
      if (layer > first) open(layer);
      if (instance_.line.pinned) press_deadlines(layer);
      const int count = layers_[slot(layer)].count;
      barren = count > 0 ? 0 : barren + 1;
      for (int index = 0; index < count; ++index) {
        // A greedy pass counts no iteration, so that every limit leaves an answer.
        if (meter_.stopped() || (plan_.steps > 0 && meter_.iterate())) return result();
        expand(layer, index);
      }
    }
    return result();
  }

  StationLoads furthest() const { return trail_.loads(furthest_); }

 private:
  struct Node {
    Rest rest;
    double score;
    int trail;
  };
  // It keeps its nodes from use to use, so that none allocates.
  struct Layer {
    std::vector<Node> nodes;
    int count = 0;
  };

  // The layers that a station can span share a ring.
  int slot(int layer) const { return layer % (reach_ + 1); }
  Cost cost_with(int operators) const { return station_cost(instance_.line.layout, operators); }
  double price(int operators) const {
    // An empty station wastes nothing, but it must not look like a way to get on.
    const Cost cost = cost_with(std::max(1, operators));
    return plan_.operator_price * cost.operators + plan_.station_price +
           plan_.shared_price * cost.shared;
  }

  Staffing result() const { return finish_ ? trail_.staffing(target_, finish_) : Staffing{}; }

  void open(int layer) {
    Shortlist& shortlist = shortlists_[slot(layer)];
    Layer& opened = layers_[slot(layer)];
    opened.count = 0;
    for (const Shortlist::Entry& entry : shortlist.finish()) {
      const Node& parent =
          layers_[slot(layer - cost_with(entry.note).*plan_.layers)].nodes[entry.parent];
      if (opened.count == std::ssize(opened.nodes)) opened.nodes.emplace_back();
      Node& child = opened.nodes[opened.count];
      child.rest = parent.rest;
      child.rest.place(instance_, shortlist.load(entry), entry.note);
      meter_.spend(20 + instance_.graph.words / 2);
      if (!child.rest.may_fit(target_, meter_)) continue;
      child.score = parent.score - price(entry.note);
      for (const int packed : shortlist.load(entry))
        child.score += plan_.values[leg_of(packed)][task_of(packed)];
      child.trail = trail_.add(parent.trail, shortlist.load(entry));
      if (opened.count++ == 0) furthest_ = child.trail;
    }
    shortlist.clear();
  }

  // A task counts the more the nearer its deadline is, for as long as it is left.
  void press_deadlines(int station) {
    pressing_.clear();
    for (int task = 0; task < instance_.line.size(); ++task) {
      const int slack = plan_.sampling.deadline[task] - station;
      if (slack < 0 || slack > kTuned.deadline_horizon) continue;
      const double pressure =
          plan_.deadline_price * (0.2 + std::abs(plan_.values[0][task])) / (1 + slack);
      pressing_.emplace_back(task, pressure);
      for (int leg = 0; leg < target_.legs(); ++leg)
        values_[leg][task] = plan_.values[leg][task] + pressure;
    }
    meter_.spend(instance_.line.size() / 8);
  }

  void expand(int layer, int index) {
    const Node& node = layers_[slot(layer)].nodes[index];
    double score = node.score;
    for (const auto& [task, pressure] : pressing_) score -= has(node.rest.left(), task) * pressure;
    StationQuery query(values_[0], values_[1]);
    query.most_ready = plan_.most_ready;
    // A layer with few nodes has time to look harder, and is the likeliest to end the beam.
    query.most_steps = plan_.steps * (1 + plan_.width / (2 * layers_[slot(layer)].count));
    query.most_schedule_work = kTuned.hasty_schedule_work;
    const auto shortlist_for = [&](int operators) -> Shortlist& {
      return shortlists_[slot(layer + cost_with(operators).*plan_.layers)];
    };
    const auto set_floors = [&] {
      // A load that ends the line is wanted whatever its value.
      if (node.rest.time <= instance_.capacity(instance_.most_operators)) return;
      for (int operators = 1; operators <= instance_.most_operators; ++operators) {
        query.floors[operators] = shortlist_for(operators).floor() - score + price(operators);
      }
    };
    const TakeLoad take = [&](const StationLoad& load) {
      if (std::ssize(load.tasks) == node.rest.count) {
        finish(node, load);
      } else if (meets_deadlines(node.rest, load.tasks)) {
        shortlist_for(load.operators)
            .offer({score + load.value - price(load.operators), node.rest.hash_after(load.tasks),
                    index, load.operators},
                   load.tasks, [](const auto&) { return true; });
        set_floors();
      }
      meter_.spend(8);
      return true;
    };
    set_floors();
    if (plan_.sampled) {
      sampler_.sample(node.rest, query, take);
    } else {
      lister_.list(node.rest, query, take);
    }
  }

  bool meets_deadlines(const Rest& rest, std::span<const int> load) const {
    for (const int task : target_.urgent) {
      if (target_.deadline[task] > rest.cost.stations) break;
      if (has(rest.left(), task) && std::ranges::find(load, task, task_of) == load.end())
        return false;
    }
    return true;
  }

  void finish(const Node& node, const StationLoad& load) {
    const Cost cost = node.rest.cost + cost_with(load.operators);
    const auto rank = [&](const Cost& each) {
      return std::tuple(each.*plan_.layers, each.operators, each.shared, each.stations);
    };
    if (!cost.within(target_.caps) || rank(cost) >= rank(finish_cost_)) return;
    finish_cost_ = cost;
    finish_ = trail_.add(node.trail, load.tasks);
  }

  const Target& target_;
  const LayoutInstance& instance_;
  const BeamPlan& plan_;
  Meter& meter_;
  LoadLister lister_;
  LoadSampler sampler_;
  const int reach_;  // the most layers that one station adds
  std::vector<Shortlist> shortlists_;
  std::vector<Layer> layers_;
  std::array<std::vector<double>, 2> values_;  // the plan's, with the pressure of deadlines
  std::vector<std::pair<int, double>> pressing_;
  LoadTrail trail_;
  int finish_ = LoadTrail::kRoot, furthest_ = LoadTrail::kRoot;
  Cost finish_cost_{kNoCap, kNoCap, kNoCap};
};

}  // namespace

Staffing run_beam(const Target& target, const BeamPlan& plan, Meter& meter) {
  return LayoutBeam(target, plan, meter).run({});
}

Staffing run_rolling_beams(const Target& target, StationLoads& furthest, Work work, Random& random,
                           Meter& meter) {
  for (int failures = 0; meter.spent() < work && !meter.stopped(); ++failures) {
    // The cause of a dead end lies further back, or takes more looking, the longer it lasts.
    const double growth = std::pow(2 + failures, random.unit());
    const auto back =
        std::min(furthest.size(), static_cast<std::size_t>(3 * growth + random.below(6)));
    const BeamPlan plan =
        draw_plan(target, &Cost::stations,
                  static_cast<int>(2 * std::pow(2 + failures, random.unit())), random);
    LayoutBeam beam(target, plan, meter);
    Staffing staffing = beam.run(std::span(furthest).first(furthest.size() - back));
    if (!staffing.empty()) return staffing;
    StationLoads reached = beam.furthest();
    if (reached.size() > furthest.size()) failures = -1;
    if (reached.size() >= furthest.size()) furthest = std::move(reached);
  }
  return {};
}

}  // namespace taktline::balancing::layouts

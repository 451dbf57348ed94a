#include "balancing/layouts/search/beam.hpp"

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
        layers_(reach_ + 1) {}

  Staffing run() {
    layers_[0].nodes = {{Rest(instance_), 0, LoadTrail::kRoot}};
    layers_[0].count = 1;
    meter_.spend(10 * instance_.line.size());
    for (int layer = 0, barren = 0; barren < reach_ && layer < finish_cost_.*plan_.layers;
         ++layer) {
      if (layer > 0) open(layer);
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
    const Cost cost = cost_with(operators);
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
      child.score = entry.score;
      child.trail = trail_.add(parent.trail, shortlist.load(entry));
      ++opened.count;
    }
    shortlist.clear();
  }

  void expand(int layer, int index) {
    const Node& node = layers_[slot(layer)].nodes[index];
    StationQuery query(plan_.values[0], plan_.values[1]);
    query.most_ready = plan_.most_ready;
    query.most_steps = plan_.steps;
    query.most_schedule_work = kTuned.hasty_schedule_work;
    const auto shortlist_for = [&](int operators) -> Shortlist& {
      return shortlists_[slot(layer + cost_with(operators).*plan_.layers)];
    };
    const auto set_floors = [&] {
      // A load that ends the line is wanted whatever its value.
      if (node.rest.time <= instance_.capacity(instance_.most_operators)) return;
      for (int operators = 1; operators <= instance_.most_operators; ++operators) {
        query.floors[operators] = shortlist_for(operators).floor() - node.score + price(operators);
      }
    };
    const TakeLoad take = [&](const StationLoad& load) {
      if (std::ssize(load.tasks) == node.rest.count) {
        finish(node, load);
      } else if (meets_deadlines(node.rest, load.tasks)) {
        const double score = node.score + load.value - price(load.operators);
        shortlist_for(load.operators)
            .offer({score, node.rest.hash_after(load.tasks), index, load.operators}, load.tasks,
                   [](const auto&) { return true; });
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
  LoadTrail trail_;
  int finish_ = LoadTrail::kRoot;
  Cost finish_cost_{kNoCap, kNoCap, kNoCap};
};

}  // namespace

Staffing run_beam(const Target& target, const BeamPlan& plan, Meter& meter) {
  return LayoutBeam(target, plan, meter).run();
}

}  // namespace taktline::balancing::layouts

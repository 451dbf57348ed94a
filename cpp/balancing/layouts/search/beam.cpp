#include "balancing/layouts/search/beam.hpp"

#include <cmath>

#include "balancing/drivers/shortlist.hpp"
#include "balancing/drivers/trail.hpp"
#include "balancing/layouts/branching/lister.hpp"
#include "balancing/layouts/model/parameters.hpp"

namespace taktline::balancing::layouts {
namespace {

class Beam {
 public:
  Beam(const Goal& goal, const BeamSettings& settings, Meter& meter)
      : goal_(goal),
        instance_(goal.instance),
        settings_(settings),
        meter_(meter),
        lister_(goal, meter),
        sampler_(goal, settings.sampling, settings.seed, meter),
        reach_(settings.layers == &Cost::operators ? instance_.most_operators : 1),
        shortlists_(reach_ + 1, Shortlist(settings.width)),
        layers_(reach_ + 1),
        priorities_(settings.priorities) {}

  // It goes on from the loads in `start`. If there are any, its layers must be of equal stations.
  Staffing run(std::span<const std::vector<int>> start) {
    Node root{Partial(instance_), 0, Trail::kRoot};
    for (const std::vector<int>& load : start) {
      root.partial.place(instance_, load, operators_of(instance_.line, instance_.cycle, load));
      furthest_ = root.trail = trail_.add(root.trail, load);
    }
    const int first = root.partial.cost.stations;
    layers_[slot(first)] = {{std::move(root)}, 1};
    meter_.spend(10 * instance_.line.size());
    for (int layer = first, barren = 0; barren < reach_ && layer < finish_cost_.*settings_.layers;
         ++layer) {
      if (layer > first) open(layer);
      if (instance_.line.pinned) press_deadlines(layer);
      const int count = layers_[slot(layer)].count;
      barren = count > 0 ? 0 : barren + 1;
      for (int index = 0; index < count; ++index) {
        // A greedy pass counts no iteration, so that every limit leaves an answer.
        if (meter_.stopped() || (settings_.steps > 0 && meter_.iterate())) return result();
        expand(layer, index);
      }
    }
    return result();
  }

  StationLoads furthest() const { return trail_.loads(furthest_); }

 private:
  struct Node {
    Partial partial;
    double score;
    int trail;
  };
  // A layer keeps its nodes from one use to the next, so that making a node allocates nothing.
  struct Layer {
    std::vector<Node> nodes;
    int count = 0;
  };

  // A station leads at most `reach_` layers on, so only that many are kept, in a ring.
  int slot(int layer) const { return layer % (reach_ + 1); }
  Cost cost_with(int operators) const { return station_cost(instance_.line.layout, operators); }
  double price(int operators) const {
    // An empty station wastes nothing, but it must not look like a way to get on.
    const Cost cost = cost_with(std::max(1, operators));
    return settings_.operator_price * cost.operators + settings_.station_price +
           settings_.shared_price * cost.shared;
  }

  Staffing result() const { return finish_ ? goal_.staffing(trail_.loads(finish_)) : Staffing{}; }

  void open(int layer) {
    Shortlist& shortlist = shortlists_[slot(layer)];
    Layer& opened = layers_[slot(layer)];
    opened.count = 0;
    for (const Shortlist::Entry& entry : shortlist.finish()) {
      const Node& parent =
          layers_[slot(layer - cost_with(entry.note).*settings_.layers)].nodes[entry.parent];
      if (opened.count == std::ssize(opened.nodes)) opened.nodes.emplace_back();
      Node& child = opened.nodes[opened.count];
      child.partial = parent.partial;
      child.partial.place(instance_, shortlist.load(entry), entry.note);
      meter_.spend(20 + instance_.graph.words / 2);
      if (!child.partial.may_fit(goal_, meter_)) continue;
      child.score = parent.score - price(entry.note);
      for (const int packed : shortlist.load(entry))
        child.score += settings_.priorities[leg_of(packed)][task_of(packed)];
      child.trail = trail_.add(parent.trail, shortlist.load(entry));
      if (opened.count++ == 0) furthest_ = child.trail;
    }
    shortlist.clear();
  }

  // Raises the priority of each task as its deadline comes near. A node that leaves it loses as
  // much.
  void press_deadlines(int station) {
    pressing_.clear();
    for (int task = 0; task < instance_.line.size(); ++task) {
      const int slack = settings_.sampling.deadline[task] - station;
      if (slack < 0 || slack > kBeams.deadline_horizon) continue;
      const double pressure = settings_.deadline_price *
                              (kBeams.least_pressure + std::abs(settings_.priorities[0][task])) /
                              (1 + slack);
      pressing_.emplace_back(task, pressure);
      for (int leg = 0; leg < goal_.legs(); ++leg)
        priorities_[leg][task] = settings_.priorities[leg][task] + pressure;
    }
    meter_.spend(instance_.line.size() / 8);
  }

  void expand(int layer, int index) {
    const Node& node = layers_[slot(layer)].nodes[index];
    double score = node.score;
    for (const auto& [task, pressure] : pressing_)
      score -= has(node.partial.left(), task) * pressure;
    LoadQuery query(priorities_[0], priorities_[1]);
    query.most_ready = settings_.most_ready;
    // A layer with few nodes has time to look harder, and is the likeliest to end the beam.
    query.most_steps = settings_.steps * (1 + settings_.width / (2 * layers_[slot(layer)].count));
    query.most_schedule_work = kTuned.hasty_schedule_work;
    const auto shortlist_for = [&](int operators) -> Shortlist& {
      return shortlists_[slot(layer + cost_with(operators).*settings_.layers)];
    };
    const auto set_floors = [&] {
      // A load that ends the line is wanted whatever its priority.
      if (node.partial.time <= instance_.capacity(instance_.most_operators)) return;
      for (int operators = 1; operators <= instance_.most_operators; ++operators) {
        query.floors[operators] = shortlist_for(operators).floor() - score + price(operators);
      }
    };
    const TakeLoad take = [&](const Load& load) {
      if (std::ssize(load.tasks) == node.partial.count) {
        finish(node, load);
      } else if (meets_deadlines(node.partial, load.tasks)) {
        shortlist_for(load.operators)
            .offer({score + load.priority - price(load.operators),
                    node.partial.hash_after(load.tasks), index, load.operators},
                   load.tasks, [](const auto&) { return true; });
        set_floors();
      }
      meter_.spend(8);
      return true;
    };
    set_floors();
    if (settings_.sampled) {
      sampler_.sample(node.partial, query, take);
    } else {
      lister_.list(node.partial, query, take);
    }
  }

  bool meets_deadlines(const Partial& partial, std::span<const int> load) const {
    for (const int task : goal_.urgent) {
      if (goal_.deadline[task] > partial.cost.stations) break;
      if (has(partial.left(), task) && std::ranges::find(load, task, task_of) == load.end())
        return false;
    }
    return true;
  }

  void finish(const Node& node, const Load& load) {
    const Cost cost = node.partial.cost + cost_with(load.operators);
    const auto rank = [&](const Cost& each) {
      return std::tuple(each.*settings_.layers, each.operators, each.shared, each.stations);
    };
    if (!cost.within(goal_.caps) || rank(cost) >= rank(finish_cost_)) return;
    finish_cost_ = cost;
    finish_ = trail_.add(node.trail, load.tasks);
  }

  const Goal& goal_;
  const Instance& instance_;
  const BeamSettings& settings_;
  Meter& meter_;
  LoadLister lister_;
  LoadSampler sampler_;
  const int reach_;  // the most layers that one station adds
  std::vector<Shortlist> shortlists_;
  std::vector<Layer> layers_;
  std::array<std::vector<double>, 2> priorities_;  // the settings', with the pressure of deadlines
  std::vector<std::pair<int, double>> pressing_;
  Trail trail_;
  int finish_ = Trail::kRoot, furthest_ = Trail::kRoot;
  Cost finish_cost_{kNoCap, kNoCap, kNoCap};
};

}  // namespace

Staffing beam_search(const Goal& goal, const BeamSettings& settings, Meter& meter) {
  return Beam(goal, settings, meter).run({});
}

Staffing run_rolling_beams(const Goal& goal, StationLoads& furthest, Work work, Random& random,
                           Meter& meter) {
  for (int failures = 0; meter.spent() < work && !meter.stopped(); ++failures) {
    // The longer a dead end lasts, the further back the next beam may start and the wider it may
    // be.
    const double growth = std::pow(2 + failures, random.unit());
    const auto back =
        std::min(furthest.size(), static_cast<std::size_t>(kBeams.rolling_back * growth +
                                                           random.below(kBeams.rolling_noise)));
    const BeamSettings settings = draw_beam(
        goal, &Cost::stations,
        static_cast<int>(kBeams.rolling_width * std::pow(2 + failures, random.unit())), random);
    Beam beam(goal, settings, meter);
    Staffing staffing = beam.run(std::span(furthest).first(furthest.size() - back));
    if (!staffing.empty()) return staffing;
    StationLoads reached = beam.furthest();
    if (reached.size() > furthest.size()) failures = -1;
    if (reached.size() >= furthest.size()) furthest = std::move(reached);
  }
  return {};
}

}  // namespace taktline::balancing::layouts

#include "balancing/straight/search/beam.hpp"

#include <optional>

#include "balancing/drivers/shortlist.hpp"
#include "balancing/drivers/trail.hpp"
#include "balancing/straight/branching/lister.hpp"
#include "balancing/straight/search/node_bounds.hpp"

namespace taktline::balancing::straight {
namespace {

// Puts a load that finishes the line ahead of every other.
constexpr double kFinishBonus = 1e6;

struct Node {
  Partial partial;
  double score = 0;
  int trail = Trail::kRoot;
};

// The end with fewer ready tasks has fewer choices, and is best settled while there is room.
Direction next_direction(Directions directions, const Partial& partial, int words) {
  if (directions != Directions::kBidirectional) {
    return directions == Directions::kForward ? kForward : kBackward;
  }
  std::array<int, 2> ready{};
  for (const Direction direction : kDirections) {
    for_each(partial.ready(direction), words, [&](int) { ++ready[direction]; });
  }
  return ready[kForward] <= ready[kBackward] ? kForward : kBackward;
}

// On a line with limits, the priorities favour the dimension in which the best node has least to
// spare. That changes from station to station, so all nodes are scored again.
void rescore(std::span<Node> nodes, Priorities& priorities, int words, Meter& meter) {
  priorities.adapt_to(nodes[0].partial);
  for (Node& node : nodes) {
    node.score = 0;
    for_each(node.partial.left(), words,
             [&](int task) { node.score -= priorities.by_task()[task]; });
    meter.spend(1 + node.partial.count / 6);
  }
  meter.spend(std::ssize(priorities.by_task()) * std::ssize(priorities.prices()) / 8);
}

}  // namespace

Balance beam_search(const Goal& goal, const BeamSettings& settings, Covering* covering,
                    Meter& meter) {
  if (!goal.possible) return {};
  const Instance& instance = goal.instance;
  std::array<std::optional<Priorities>, 2> by_direction;
  const Directions directions = usable_directions(instance.line, settings.directions);
  LoadLister lister(goal, meter);
  Shortlist shortlist(settings.width);
  Trail trail;
  std::vector<Direction> ends;  // by depth: the end from which that station was filled
  // These two keep their nodes from layer to layer, so that making a node allocates nothing.
  std::vector<Node> nodes{{Partial(instance)}}, children;
  int count = 1;
  const NodeBounds bounds(goal, covering);
  Work next_cover = 0;
  std::vector<Word> rest;
  meter.spend(8 * instance.line.size());

  for (int depth = 0; depth < goal.stations && count > 0; ++depth) {
    const Direction direction = next_direction(directions, nodes[0].partial, instance.graph.words);
    if (!by_direction[direction]) {
      by_direction[direction].emplace(goal, direction, settings.weights);
    }
    Priorities& priorities = *by_direction[direction];
    if (instance.dimensions() > 1) {
      rescore(std::span(nodes).first(count), priorities, instance.graph.words, meter);
    }
    shortlist.clear();
    // The best nodes go to the covering program until one passes. What it learns from them
    // prunes the loads of all.
    int first = 0;
    if (covering && meter.spent() >= next_cover) {
      while (first < count && !meter.stopped() &&
             covering->refutes(nodes[first].partial.left(), goal.stations - depth, meter)) {
        ++first;
      }
      next_cover = meter.spent() + covering->pause();
    }
    for (int index = first; index < count; ++index) {
      const Node& node = nodes[index];
      if (meter.iterate()) return {};
      if (goal.deadlines_bind && !can_meet_deadlines(goal, node.partial, direction, meter)) {
        continue;
      }
      LoadQuery query{.direction = direction,
                      .priorities = priorities.by_task(),
                      .floor = shortlist.floor() - node.score,
                      .prices = priorities.prices(),
                      .by_priority = settings.by_priority,
                      .most_ready = settings.most_ready,
                      .most_steps = settings.steps};
      lister.list(node.partial, query, [&](const Load& load) {
        if (bounds.active()) {
          node.partial.left_after(load.tasks, rest);
          if (!bounds.allow(rest.data(), goal.stations - depth - 1, meter)) return true;
        }
        const double bonus = std::ssize(load.tasks) == node.partial.count ? kFinishBonus : 0;
        shortlist.offer(
            {node.score + load.priority + bonus, node.partial.hash_after(load.tasks), index},
            load.tasks, [](const auto&) { return true; });
        query.floor = shortlist.floor() - node.score;
        meter.spend(6);
        return true;
      });
    }

    ends.push_back(direction);
    count = 0;
    for (const Shortlist::Entry& entry : shortlist.finish()) {
      if (count == std::ssize(children)) children.emplace_back();
      Node& child = children[count++];
      child.partial = nodes[entry.parent].partial;
      child.partial.place(instance, direction, shortlist.load(entry));
      child.score = entry.score;
      child.trail = trail.add(nodes[entry.parent].trail, shortlist.load(entry));
      if (child.partial.count == 0) return goal.balance(trail.loads(child.trail), ends);
      if (meter.spend(12 + instance.graph.words / 2)) return {};
    }
    nodes.swap(children);
  }
  return {};
}

}  // namespace taktline::balancing::straight

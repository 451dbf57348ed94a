#include "planning/search/exact.hpp"

#include <limits>

#include "planning/parameters.hpp"

namespace taktline::planning {
namespace {

constexpr Time kDeadEnd = std::numeric_limits<Time>::max() / 4;

}  // namespace

bool ExactPlan::advance(Meter& meter) {
  try {
    if (!network_) network_ = list_balances(problem_, sequences_, meter);
    tighten(meter);
    if (!sequences_.exact()) return false;
    path_.assign(1, 0);
    visit(0, {}, 0, 0, meter);
    best_.raise(best_.overload());
    return false;
  } catch (const OutOfBudget&) {
    return true;
  } catch (const Sequences::OutOfMemory&) {
    return false;
  }
}

void ExactPlan::find_bounds_to_go() {
  const auto& nodes = network_->nodes;
  to_go_.assign(nodes.size(), kDeadEnd);
  for (std::size_t node = nodes.size(); node-- > 0;) {
    if (nodes[node].whole) to_go_[node] = 0;
    for (const Arc& arc : nodes[node].arcs) {
      to_go_[node] = std::min(to_go_[node], sequences_.bound(arc.station) + to_go_[arc.to]);
    }
  }
  best_.raise(to_go_[0]);
}

// Tightens the bound of each station that a better plan could have.
void ExactPlan::tighten(Meter& meter) {
  const auto& nodes = network_->nodes;
  find_bounds_to_go();
  std::vector<Time> so_far(nodes.size(), kDeadEnd);
  so_far[0] = 0;
  for (std::size_t node = 0; node < nodes.size(); ++node) {
    meter.spend_or_throw(1 + std::ssize(nodes[node].arcs));
    for (const Arc& arc : nodes[node].arcs) {
      if (so_far[node] + sequences_.bound(arc.station) + to_go_[arc.to] >= best_.overload())
        continue;
      sequences_.tighten(arc.station, meter);
      so_far[arc.to] = std::min(so_far[arc.to], so_far[node] + sequences_.bound(arc.station));
    }
  }
  find_bounds_to_go();
}

// The stations so far leave `fixed` in any order, and the critical ones at least `together`.
void ExactPlan::visit(int node, const Critical& critical, Time fixed, Time together, Meter& meter) {
  if (network_->nodes[node].whole) return offer(critical, fixed, meter);
  const std::pair key(node, critical);
  if (const auto found = finished_.find(key); found != finished_.end() && found->second <= fixed) {
    return;
  }
  const auto ahead = [&](const Arc& arc) { return sequences_.bound(arc.station) + to_go_[arc.to]; };
  std::vector<Arc> arcs = network_->nodes[node].arcs;
  std::ranges::stable_sort(arcs, {}, ahead);
  if (meter.spend(20 + 4 * std::ssize(arcs)) || meter.iterate()) throw OutOfBudget{};
  for (const Arc& arc : arcs) {
    if (fixed + together + ahead(arc) >= best_.overload()) break;
    path_.push_back(arc.to);
    if (sequences_.order_matters(arc.station)) {
      Critical more = critical;
      more.insert(std::ranges::upper_bound(more, arc.station), arc.station);
      const Time below = best_.overload() - fixed - to_go_[arc.to];
      const Time least = least_together(more, below, meter);
      if (least < below) visit(arc.to, more, fixed, least, meter);
    } else {
      visit(arc.to, critical, fixed + sequences_.bound(arc.station), together, meter);
    }
    path_.pop_back();
  }
  finished_[key] = fixed;
  remember(critical.size());
}

// A lower bound, which is `below` or more unless some sequence leaves less.
Time ExactPlan::least_together(const Critical& critical, Time below, Meter& meter) {
  if (critical.size() == 1) return sequences_.bound(critical[0]);
  meter.spend_or_throw(30);
  const auto known = together_.find(critical);
  if (known != together_.end() && (known->second.exact || known->second.overload >= below)) {
    return known->second.overload;
  }
  const auto found = sequences_.best(critical, below, meter);
  remember(critical.size());
  return (together_[critical] = {found ? found->overload : below, found.has_value()}).overload;
}

void ExactPlan::offer(const Critical& critical, Time fixed, Meter& meter) {
  const auto found = sequences_.best(critical, best_.overload() - fixed, meter);
  if (!found) return;
  Balance balance(problem_.line.size());
  for (int task = 0; task < problem_.line.size(); ++task) {
    while (!network_->nodes[path_[balance[task] + 1]].done[task]) ++balance[task];
  }
  best_.offer(balance, found->sequence, fixed + found->overload);
}

// To forget costs time alone.
void ExactPlan::remember(std::size_t numbers) {
  remembered_ += 14 + numbers;
  if (remembered_ <= kExact.memory) return;
  together_.clear();
  finished_.clear();
  remembered_ = 0;
}

}  // namespace taktline::planning

#include "planning/search/balances.hpp"

#include <unordered_map>
#include <utility>

#include "planning/parameters.hpp"

namespace taktline::planning {
namespace {

using Tasks = BalanceNetwork::Tasks;

class Lister {
 public:
  Lister(const Problem& problem, Sequences& sequences, Meter& meter)
      : problem_(problem),
        line_(problem.line),
        sequences_(sequences),
        meter_(meter),
        open_(problem.open(0)),
        before_(line_.size()) {
    for (int task = 0; task < line_.size(); ++task) {
      for (const int other : line_.arcs.previous(balancing::kForward, task)) {
        before_[task].set(other);
      }
    }
  }

  BalanceNetwork run() {
    network_.nodes.push_back({{}, 0, 0});
    for (; from_ < std::ssize(network_.nodes); ++from_) {
      const BalanceNetwork::Node& node = network_.nodes[from_];
      if (node.whole) continue;
      if (node.stations > open_.number()) reached_.clear();
      open_ = problem_.open(node.stations);
      workload_ = problem_.idle_station(node.stations);
      done_ = node.done;
      time_left_ = 0;
      for (int task = 0; task < line_.size(); ++task)
        time_left_ += !done_[task] * line_.times[task];
      if (line_.pinned) close(0);
      grow(0);
    }
    return std::move(network_);
  }

 private:
  // Lists each load once, by adding its tasks in one working order.
  void grow(int place) {
    meter_.spend_or_throw(1 + (line_.size() - place) / 2);
    for (; place < line_.size(); ++place) {
      const int task = line_.order[balancing::kForward][place];
      if (done_[task] || (before_[task] & ~done_).any() || !open_.admits(task)) continue;
      open_.add(task);
      count(task, 1);
      close(problem_.operators_for(open_));
      grow(place + 1);
      count(task, -1);
      open_.remove(task);
    }
  }

  void count(int task, int sign) {
    done_.flip(task);
    time_left_ -= sign * line_.times[task];
    problem_.charge(workload_, task, sign);
  }

  void close(int staff) {
    const int stations = open_.number() + 1, operators = network_.nodes[from_].operators + staff;
    const bool whole = std::cmp_equal(done_.count(), line_.size());
    if (operators > problem_.operators || (!whole && !rest_fits(stations, operators))) return;
    const int next = static_cast<int>(network_.nodes.size());
    const auto [found, fresh] = reached_[operators].try_emplace(done_, next);
    if (fresh) network_.nodes.push_back({done_, stations, operators, {}, whole});
    workload_.operators = std::max(1, staff);
    network_.nodes[from_].arcs.push_back({found->second, sequences_.number(workload_)});
    if (++loads_ > kExact.loads) throw Sequences::OutOfMemory{};
    meter_.spend_or_throw(40);
  }

  bool rest_fits(int stations, int operators) const {
    const Time stations_left = problem_.stations() - stations;
    const Time operators_left = problem_.operators - operators;
    // Rounding lets k parallel operators hold a little more than k times what one does.
    const Time each = problem_.capacities[0] + (line_.layout.parallel > 1);
    return stations_left > 0 && operators_left > 0 &&
           time_left_ <=
               std::min(stations_left * problem_.capacities.back(), operators_left * each);
  }

  const Problem& problem_;
  const Line& line_;
  Sequences& sequences_;
  Meter& meter_;
  BalanceNetwork network_;
  std::unordered_map<int, std::unordered_map<Tasks, int>> reached_;  // by the next station
  std::size_t loads_ = 0;

  // The station that is being filled.
  int from_ = 0;
  OpenStation open_;
  Workload workload_;
  Tasks done_;
  Time time_left_ = 0;
  std::vector<Tasks> before_;
};

}  // namespace

BalanceNetwork list_balances(const Problem& problem, Sequences& sequences, Meter& meter) {
  if (std::cmp_greater(problem.line.size(), Tasks().size())) throw Sequences::OutOfMemory{};
  return Lister(problem, sequences, meter).run();
}

}  // namespace taktline::planning

#include "balancing/straight/search/greedy.hpp"

#include <algorithm>
#include <bit>
#include <numeric>
#include <tuple>

#include "balancing/model/open_station.hpp"
#include "balancing/straight/model/rules.hpp"

namespace taktline::balancing::straight {
namespace {

// The refusals after which a station is closed. Without a cap a pass could take quadratic time.
constexpr int kMostRefusals = 64;

// A tree of minima over the times of the ready tasks, in order of rank.
class ReadyTree {
 public:
  explicit ReadyTree(int size)
      : leaves_(static_cast<int>(std::bit_ceil(static_cast<unsigned>(size)))),
        least_(2 * leaves_, kAbsent) {}

  void put(int rank, Time time) {
    int node = leaves_ + rank;
    least_[node] = time;
    while (node /= 2) least_[node] = std::min(least_[2 * node], least_[2 * node + 1]);
  }

  // Takes out the first rank whose time is at most `room`; -1 if there is none.
  int take_first(Time room) {
    if (least_[1] > room) return -1;
    int node = 1;
    while (node < leaves_) node = 2 * node + (least_[2 * node] > room);
    put(node - leaves_, kAbsent);
    return node - leaves_;
  }

 private:
  static constexpr Time kAbsent = kMaxTime + 1;
  int leaves_;
  std::vector<Time> least_;
};

// Orders the tasks by earliest deadline, and then by the longest chain of work that they start.
std::vector<int> by_urgency(const Line& line, Time cycle, Direction direction) {
  std::vector<Time> chain(line.times), deadline(line.size(), kMaxStations * cycle);
  for (const int task : line.order[opposite(direction)]) {
    if (line.restrictions[task].pinned()) {
      deadline[task] = (line.restrictions[task].allowed.back().second + 1) * cycle;
    }
    for (const int next : line.arcs.next(direction, task)) {
      chain[task] = std::max(chain[task], line.times[task] + chain[next]);
      if (deadline[next] == kMaxStations * cycle) continue;
      deadline[task] = std::min(deadline[task], deadline[next] - line.times[next]);
    }
  }
  std::vector<int> tasks(line.size());
  std::iota(tasks.begin(), tasks.end(), 0);
  std::ranges::sort(tasks, {}, [&](int task) {
    return std::tuple(deadline[task], -chain[task] - line.times[task], task);
  });
  return tasks;
}

}  // namespace

Balance greedy_balance(const Line& line, Time cycle, Direction direction) {
  if (direction == kBackward &&
      !(kReversal.supports(line) && kInterchangeableStations.supports(line))) {
    return {};
  }
  const std::vector<int> tasks = by_urgency(line, cycle, direction);
  std::vector<int> rank(line.size()), waiting(line.size());
  // By station: the refused tasks that become ready again when it opens.
  std::vector<std::vector<int>> resting(line.restricted() ? line.most_stations + 1 : 0);
  ReadyTree ready(line.size());
  for (int i = 0; i < line.size(); ++i) {
    rank[tasks[i]] = i;
    waiting[tasks[i]] = static_cast<int>(line.arcs.previous(direction, tasks[i]).size());
    if (waiting[tasks[i]] == 0) ready.put(i, line.times[tasks[i]]);
  }

  Balance balance(line.size());
  OpenStation open(line, line.times);
  int left = line.size();
  for (int station = 0; left > 0; ++station) {
    open.open(station, cycle);
    if (line.restricted()) {
      for (const int task : resting[station]) ready.put(rank[task], line.times[task]);
    }
    for (int refusals = 0, first;
         refusals < kMostRefusals && (first = ready.take_first(open.room())) >= 0;) {
      const int task = tasks[first];
      const Restriction& restriction = line.restrictions[task];
      if (!open.tolerates(task)) {
        const int later = restriction.allowed_from(station + 1);
        if (later == kNoStation) return {};
        resting[later].push_back(task);
        refusals += restriction.allows(station);
        continue;
      }
      open.add(task);
      balance[task] = station;
      --left;
      for (const int next : line.arcs.next(direction, task)) {
        if (--waiting[next] == 0) ready.put(rank[next], line.times[next]);
      }
    }
    if (left > 0 && station + 1 == line.most_stations) return {};
  }
  if (direction == kBackward) {
    const int last = count_stations(balance) - 1;
    for (int& station : balance) station = last - station;
  }
  return balance;
}

}  // namespace taktline::balancing::straight

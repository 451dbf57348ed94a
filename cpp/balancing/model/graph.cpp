#include "balancing/model/graph.hpp"

#include <algorithm>
#include <map>
#include <numeric>

namespace taktline::balancing {
namespace {

BitMatrix square_matrix(int size, Meter& meter) {
  BitMatrix matrix(size);
  matrix.reserve(size);
  for (int rows = 1; rows <= size; ++rows) {
    matrix.grow(rows);
    meter.spend_or_throw(1 + size / 256);
  }
  return matrix;
}

// Fills in the followers in one direction, and returns the arcs that no other path implies.
std::vector<Arc> close(Graph& graph, Direction direction, Meter& meter) {
  const Line& line = graph.line;
  BitMatrix& followers = graph.followers[direction] = square_matrix(line.size(), meter);
  std::vector<int>& count = graph.follower_count[direction];
  std::vector<Time>& time = graph.follower_time[direction];
  count.resize(line.size());
  time.resize(line.size());
  std::vector<Arc> needed;
  std::vector<int> nexts;
  for (const int task : line.order[opposite(direction)]) {
    Word* row = followers[task];
    nexts.assign(line.arcs.next(direction, task).begin(), line.arcs.next(direction, task).end());
    // A successor that another one leads to has fewer followers, so it comes later and is skipped.
    std::ranges::sort(nexts, {}, [&](int next) { return std::pair(-count[next], next); });
    const auto count_in = [&](int follower) {
      ++count[task];
      time[task] += line.times[follower];
    };
    for (const int next : nexts) {
      if (has(row, next)) continue;
      needed.emplace_back(task, next);
      const int known = count[task];
      if (known == 0) {
        count[task] = count[next];
        time[task] = time[next];
      } else {
        for_each_in(graph.words, [&](int w) { return followers[next][w] & ~row[w]; }, count_in);
      }
      for (int w = 0; w < graph.words; ++w) row[w] |= followers[next][w];
      insert(row, next);
      count_in(next);
      meter.spend_or_throw(1 + graph.words / 4 + (count[task] - known) / 16);
    }
  }
  return needed;
}

// Starts each task's covers with the tasks whose place its restrictions let it take. Tasks that
// must stay apart from others take no part, since a swap could bring them together.
void fill_by_restrictions(const Line& line, BitMatrix& covers, Meter& meter) {
  const int words = words_for(line.size());
  std::vector<Word> any(words);
  std::map<int, std::vector<Word>> by_zone;
  std::map<std::vector<StationRange>, std::vector<Word>> by_allowed;
  for (int task = 0; task < line.size(); ++task) {
    const Restriction& restriction = line.restrictions[task];
    if (!restriction.apart.empty()) continue;
    insert(any.data(), task);
    insert(by_zone.try_emplace(restriction.zone, words).first->second.data(), task);
    insert(by_allowed.try_emplace(restriction.allowed, words).first->second.data(), task);
    meter.spend_or_throw(4);
  }
  for (int task = 0; task < line.size(); ++task) {
    const Restriction& restriction = line.restrictions[task];
    if (!restriction.apart.empty()) continue;
    const auto& zone = restriction.zone == kAnyZone ? any : by_zone[restriction.zone];
    const auto& allowed = restriction.pinned() ? by_allowed[restriction.allowed] : any;
    for (int w = 0; w < words; ++w) covers[task][w] = zone[w] & allowed[w];
    erase(covers[task], task);
    meter.spend_or_throw(1 + words / 8);
  }
}

// Keeps those covers of each task that take at least as much of one limit.
void narrow_by_amounts(const std::vector<Time>& amounts, BitMatrix& covers, Meter& meter) {
  std::vector<int> tasks(amounts.size());
  std::iota(tasks.begin(), tasks.end(), 0);
  std::ranges::sort(tasks, {}, [&](int task) { return -amounts[task]; });
  std::vector<Word> larger(words_for(std::ssize(tasks)));
  auto next = tasks.begin();
  for (const int task : tasks) {
    for (; next != tasks.end() && amounts[*next] >= amounts[task]; ++next) {
      insert(larger.data(), *next);
    }
    for (std::size_t w = 0; w < larger.size(); ++w) covers[task][w] &= larger[w];
    meter.spend_or_throw(4 + std::ssize(larger) / 8);
  }
}

// Keeps those covers of each task that need all of its machine types.
void narrow_by_machines(const Line& line, BitMatrix& covers, Meter& meter) {
  std::map<int, std::vector<int>> users;
  for (int task = 0; task < line.size(); ++task) {
    for (const int type : line.restrictions[task].machines) users[type].push_back(task);
  }
  for (const auto& [type, tasks] : users) {
    std::vector<Word> set(words_for(line.size()));
    for (const int task : tasks) insert(set.data(), task);
    for (const int task : tasks) {
      for (std::size_t w = 0; w < set.size(); ++w) covers[task][w] &= set[w];
      meter.spend_or_throw(1 + std::ssize(set) / 8);
    }
  }
}

}  // namespace

Graph::Graph(const Line& of, Meter& meter) : line(of), words(words_for(of.size())) {
  arcs = Arcs(line.size(), close(*this, kForward, meter));
  close(*this, kBackward, meter);
  for (const Direction direction : kDirections) {
    covers[direction] = square_matrix(line.size(), meter);
    fill_by_restrictions(line, covers[direction], meter);
    for (int limit = 0; limit < std::ssize(line.limits); ++limit) {
      narrow_by_amounts(line.column(limit), covers[direction], meter);
    }
    if (line.features.has(Feature::kMachineTypes)) {
      narrow_by_machines(line, covers[direction], meter);
    }
    for (int task = 0; task < line.size(); ++task) {
      for (const int next : arcs.next(direction, task)) {
        const Word* leading = followers[opposite(direction)][next];
        for (int w = 0; w < words; ++w) covers[direction][task][w] &= leading[w];
        meter.spend_or_throw(1 + words / 8);
      }
    }
  }
}

}  // namespace taktline::balancing

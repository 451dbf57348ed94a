#include "balancing/straight/branching/forest.hpp"

#include <algorithm>
#include <tuple>

#include "balancing/straight/branching/dominance.hpp"

namespace taktline::balancing::straight {

CandidateForest::CandidateForest(const Goal& goal, Meter& meter)
    : goal_(goal),
      instance_(goal.instance),
      meter_(meter),
      dimensions_(instance_.dimensions()),
      row_words_(words_for(std::min<Time>(instance_.cycle + 1, Time{1} << 32))),
      marks_(instance_.line.size()) {}

void CandidateForest::find_roots(const Partial& partial, const LoadQuery& query, int anchor) {
  for_each(partial.ready(query.direction), instance_.graph.words, [&](int task) {
    marks_[task].chain = 0;
    open_.emplace_back(task, -1);
  });
  // Barred tasks get a chain longer than the cycle, which keeps them and their followers out.
  for (const int task : query.barred) marks_[task].chain = instance_.cycle + 1;
  if (std::ssize(open_) > query.most_ready) {
    thin_out(partial, query.direction, query.most_ready, anchor);
  }
  if (query.by_priority) {
    std::ranges::sort(
        open_, {}, [&](auto root) { return std::pair(query.priorities[root.first], root.first); });
  } else {
    std::ranges::reverse(open_);
  }
}

// Keeps the most urgent ready tasks, and a random few of the others for a variety of sizes.
void CandidateForest::thin_out(const Partial& partial, Direction direction, int count, int anchor) {
  meter_.spend(std::ssize(open_));
  const auto urgency = [&](auto root) {
    const int task = root.first;
    const Time work = instance_.times[task] + instance_.graph.follower_time[direction][task];
    return std::tuple(task != anchor, goal_.closes[direction][task], -work, task);
  };
  Random(partial.hash).pick_first(open_, count, urgency);
  open_.resize(count);
  std::ranges::sort(open_);
}

// Depth first from the roots. A task hangs under the last of its predecessors to be laid out.
void CandidateForest::grow(const Partial& partial, const LoadQuery& query,
                           const OpenStation& station) {
  const Arcs& arcs = instance_.graph.arcs;
  const Direction direction = query.direction;
  const int filled = partial.filled[direction];
  const bool restricted = instance_.line.restricted();
  all_.clear();
  needs_.clear();
  parents_.clear();
  ++stamp_;
  Work work = 4;
  while (!open_.empty()) {
    const auto [task, parent] = open_.back();
    open_.pop_back();
    work += 2;
    const Time chain = marks_[task].chain + instance_.times[task];
    if (chain > instance_.cycle || goal_.opens[direction][task] > filled) continue;
    if (restricted && !station.tolerates(task)) continue;
    const int index = size();
    Candidate& candidate = all_.emplace_back();
    candidate.task = task;
    candidate.time = instance_.times[task];
    candidate.most_room = instance_.cycle;
    if (parent >= 0) candidate.most_room = all_[parent].most_room - all_[parent].time;
    candidate.priority = query.priorities[task];
    candidate.due = goal_.closes[direction][task] == filled;
    candidate.contested = restricted && station.contested(task);
    candidate.skip = index + 1;
    candidate.needs_from = static_cast<int>(needs_.size());
    if (parent >= 0) {
      for (const int previous : arcs.previous(direction, task)) {
        if (previous != all_[parent].task && has(partial.left(), previous)) {
          needs_.push_back(previous);
        }
      }
    }
    candidate.needs_to = static_cast<int>(needs_.size());
    parents_.push_back(parent);

    const std::span<const int> nexts = arcs.next(direction, task);
    for (auto next = nexts.rbegin(); next != nexts.rend(); ++next) {
      if (!has(partial.left(), *next)) continue;
      Mark& mark = marks_[*next];
      if (mark.stamp != stamp_) {
        mark = {0, stamp_, 0};
        for (const int previous : arcs.previous(direction, *next)) {
          mark.waiting += has(partial.left(), previous);
        }
        work += std::ssize(arcs.previous(direction, *next)) / 4;
      }
      mark.chain = std::max(mark.chain, chain);
      if (--mark.waiting == 0) open_.emplace_back(*next, index);
    }
    work += std::ssize(nexts);
  }
  meter_.spend(work);
}

bool CandidateForest::lay_out(const Partial& partial, const LoadQuery& query,
                              const OpenStation& station, int anchor) {
  find_roots(partial, query, anchor);
  grow(partial, query, station);
  have_sums_ = false;
  all_.emplace_back().size_per_priority = std::numeric_limits<double>::max();
  int due = 0;
  bool anchored = anchor == kNoAnchor;
  for (int at = size() - 1; at >= 0; --at) {
    Candidate& candidate = all_[at];
    const Candidate& after = all_[at + 1];
    if (const int parent = parents_[at]; parent >= 0) {
      all_[parent].skip = std::max(all_[parent].skip, candidate.skip);
    }
    candidate.time_on = after.time_on + candidate.time;
    candidate.priority_on = after.priority_on + std::max(0.0, candidate.priority);
    candidate.size_per_priority = after.size_per_priority;
    if (candidate.priority > 0) {
      double size = query.prices.empty() ? static_cast<double>(candidate.time) : 0;
      for (int dimension = 0; dimension < std::ssize(query.prices); ++dimension) {
        size += query.prices[dimension] *
                static_cast<double>(instance_.sizes(dimension)[candidate.task]);
      }
      // Slightly too low, so that rounding never cuts off a load that reaches the floor exactly.
      const double rate = size / candidate.priority * (1 - 1e-12);
      candidate.size_per_priority = std::min(candidate.size_per_priority, rate);
    }
    due += candidate.due;
    if (candidate.task == anchor) candidate.due = anchored = true;
  }
  if (dimensions_ > 1) add_up_amounts();
  for (const int task : goal_.closing[query.direction][partial.filled[query.direction]]) {
    due -= has(partial.left(), task);
  }
  return due == 0 && anchored;
}

void CandidateForest::add_up_amounts() {
  amounts_on_.assign(all_.size() * dimensions_, 0);
  for (int dimension = 1; dimension < dimensions_; ++dimension) {
    const std::vector<Time>& amounts = instance_.sizes(dimension);
    Time sum = 0;
    for (int at = size() - 1; at >= 0; --at) {
      amounts_on_[at * dimensions_ + dimension] = sum += amounts[all_[at].task];
    }
  }
  meter_.spend(size() * dimensions_ / 4);
}

void CandidateForest::find_sums() {
  const std::size_t end = size(), words = row_words_;
  // The extra row after the end stays empty, since no sum is possible without a task that is due.
  if (sums_.size() < (end + 2) * words) sums_.resize((end + 2) * words);
  std::fill_n(&sums_[end * words], 2 * words, 0);
  sums_[end * words] = 1;
  Work done = 0;
  for (std::size_t at = end; at-- > 0;) {
    const Candidate& candidate = all_[at];
    const std::size_t without = candidate.due ? end + 1 : candidate.skip;
    unite_shifted(&sums_[at * words], &sums_[without * words], &sums_[(at + 1) * words],
                  candidate.time, words_for(candidate.most_room + 1));
    done += words_for(candidate.most_room + 1);
  }
  meter_.spend(done / 16);
  have_sums_ = true;
}

}  // namespace taktline::balancing::straight

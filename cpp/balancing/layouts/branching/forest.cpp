#include "balancing/layouts/branching/forest.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "balancing/drivers/parameters.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

CandidateForest::CandidateForest(const Goal& goal, Meter& meter)
    : goal_(goal),
      instance_(goal.instance),
      line_(instance_.line),
      meter_(meter),
      members_(instance_.together.size()),
      sum_words_(words_for(
          std::min<Time>(instance_.capacity(instance_.most_operators) + 1, Time{1} << 32))),
      marks_(line_.size()) {}

void CandidateForest::add_forest(const Partial& partial, const LoadQuery& query, int leg) {
  const Arcs& arcs = instance_.graph.arcs;
  const Direction direction = goal_.along(leg);
  const int station = partial.cost.stations;
  const std::span<const double> priorities = query.priorities[leg];
  const auto may_stand = [&](int task) {
    return goal_.allows_leg(task, leg) && line_.restrictions[task].allows(station);
  };
  ++stamp_;
  for_each(partial.ready(direction), instance_.graph.words, [&](int task) {
    marks_[task].chain = 0;
    if (may_stand(task)) open_.emplace_back(task, -1);
  });
  Work work = 4 + std::ssize(open_);
  if (const int count = query.most_ready; std::ssize(open_) > count) {
    whole_ = false;

    const auto rank = [&](auto root) {
      return std::tuple(goal_.deadline[root.first], -instance_.chain[direction][root.first],
                        root.first);
    };
    Random(partial.hash).pick_first(open_, count, rank);
    open_.resize(count);
  }
  std::ranges::sort(open_, {},
                    [&](auto root) { return std::pair(priorities[root.first], -root.first); });
  while (!open_.empty()) {
    const auto [task, parent] = open_.back();
    open_.pop_back();
    const Time chain = marks_[task].chain + line_.times[task];
    if (chain > instance_.capacity(line_.layout.parallel) || !may_stand(task)) continue;
    const int index = static_cast<int>(candidates_.size());
    Candidate candidate{.time = line_.times[task],
                        .priority = priorities[task],
                        .task = task,
                        .leg = leg,
                        .group = line_.restrictions[task].together,
                        .skip = index + 1,
                        .needs_from = static_cast<int>(needs_.size())};
    for (const int previous :
         parent < 0 ? std::span<const int>() : arcs.previous(direction, task)) {
      if (previous != candidates_[parent].task && has(partial.left(), previous))
        needs_.push_back(previous);
    }
    candidate.needs_to = static_cast<int>(needs_.size());
    const int earlier = std::exchange(marks_[task].candidate, index);
    const bool again = earlier < index && candidates_[earlier].task == task;
    if (again) candidates_[earlier].last = candidates_[earlier].due = false;
    if (!again && goal_.deadline[task] <= station) {
      candidate.due = true;
      ++due_;
    }
    if (!again && candidate.group != kAny) ++members_[candidate.group];
    if (!again) top_priority_ += query.best_priority(task);
    candidates_.push_back(candidate);
    parents_.push_back(parent);

    const std::span<const int> nexts = arcs.next(direction, task);
    for (auto next = nexts.rbegin(); next != nexts.rend(); ++next) {
      if (!has(partial.left(), *next)) continue;
      Mark& mark = marks_[*next];
      if (mark.stamp != stamp_) {
        mark = {0, stamp_, 0, mark.candidate};
        for (const int previous : arcs.previous(direction, *next))
          mark.waiting += has(partial.left(), previous);
      }
      mark.chain = std::max(mark.chain, chain);
      if (--mark.waiting == 0) open_.emplace_back(*next, index);
    }
    work += 3 + std::ssize(nexts);
  }
  meter_.spend(work);
}

bool CandidateForest::lay_out(const Partial& partial, const LoadQuery& query) {
  for (const Candidate& candidate : candidates_) {
    if (candidate.group != kAny) members_[candidate.group] = 0;
  }
  candidates_.clear();
  needs_.clear();
  parents_.clear();
  due_ = 0;
  top_priority_ = 1e-9;  // against rounding
  whole_ = true;
  have_sums_ = false;
  for (int leg = 0; leg < goal_.legs(); ++leg) add_forest(partial, query, leg);
  candidates_.emplace_back().time_per_priority = std::numeric_limits<double>::max();
  for (int at = static_cast<int>(parents_.size()) - 1; at >= 0; --at) {
    Candidate& candidate = candidates_[at];
    const Candidate& after = candidates_[at + 1];
    if (const int parent = parents_[at]; parent >= 0)
      candidates_[parent].skip = std::max(candidates_[parent].skip, candidate.skip);
    candidate.time_on = after.time_on + candidate.time;
    candidate.priority_on = after.priority_on + std::max(0.0, candidate.priority);
    candidate.time_per_priority = after.time_per_priority;
    if (candidate.priority <= 0) continue;
    // Slightly too low, so that rounding never cuts off a load that reaches the floor exactly.
    const double rate = static_cast<double>(candidate.time) / candidate.priority * (1 - 1e-12);
    candidate.time_per_priority = std::min(candidate.time_per_priority, rate);
  }
  const Work sum_size = Work{size()} * sum_words_;
  sums_at_ = kSubsetSums.steps_to_pay_for(sum_size);
  int due = 0;
  for (const int task : goal_.urgent) {
    if (goal_.deadline[task] > partial.cost.stations) break;
    due += has(partial.left(), task);
  }
  return due <= due_;
}

void CandidateForest::find_sums() {
  const std::size_t end = candidates_.size() - 1, words = sum_words_;
  // The extra row after the end stays empty, since no sum is possible without a task that is due.
  if (sums_.size() < (end + 2) * words) sums_.resize((end + 2) * words);
  std::fill_n(&sums_[end * words], 2 * words, 0);
  sums_[end * words] = 1;
  for (std::size_t at = end; at-- > 0;) {
    const Candidate& candidate = candidates_[at];
    const std::size_t without = candidate.due ? end + 1 : candidate.skip;
    unite_shifted(&sums_[at * words], &sums_[without * words], &sums_[(at + 1) * words],
                  candidate.time, sum_words_);
  }
  meter_.spend(static_cast<Work>(end * words / 16));
  have_sums_ = true;
}

}  // namespace taktline::balancing::layouts

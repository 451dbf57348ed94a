#include "balancing/layouts/branching/forest.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "common/random.hpp"

namespace taktline::balancing::layouts {
namespace {

constexpr Work kMostSumWords = 1 << 20;

}  // namespace

CandidateForest::CandidateForest(const Target& target, Meter& meter)
    : target_(target),
      instance_(target.instance),
      line_(instance_.line),
      meter_(meter),
      members_(instance_.together.size()),
      sum_words_(words_for(
          std::min<Time>(instance_.capacity(instance_.most_operators) + 1, Time{1} << 32))),
      marks_(line_.size()) {}

void CandidateForest::add_forest(const Rest& rest, const StationQuery& query, int leg) {
  const Arcs& arcs = instance_.graph.arcs;
  const Direction direction = target_.along(leg);
  const int station = rest.cost.stations;
  const std::span<const double> values = query.values[leg];
  const auto may_stand = [&](int task) {
    return target_.allows_leg(task, leg) && line_.restrictions[task].allows(station);
  };
  ++stamp_;
  for_each(rest.ready(direction), instance_.graph.words, [&](int task) {
    marks_[task].chain = 0;
    if (may_stand(task)) open_.emplace_back(task, -1);
  });
  Work work = 4 + std::ssize(open_);
  if (const int count = query.most_ready; std::ssize(open_) > count) {
    whole_ = false;
    Random random(rest.hash);
    const auto rank = [&](auto root) {
      return std::tuple(target_.deadline[root.first], -instance_.chain[direction][root.first],
                        root.first);
    };
    pick_first(open_, count, rank, random);
    open_.resize(count);
  }
  std::ranges::sort(open_, {},
                    [&](auto root) { return std::pair(values[root.first], -root.first); });
  while (!open_.empty()) {
    const auto [task, parent] = open_.back();
    open_.pop_back();
    const Time chain = marks_[task].chain + line_.times[task];
    if (chain > instance_.capacity(line_.layout.parallel) || !may_stand(task)) continue;
    const int index = static_cast<int>(items_.size());
    Item item{.time = line_.times[task],
              .value = values[task],
              .task = task,
              .leg = leg,
              .group = line_.restrictions[task].together,
              .skip = index + 1,
              .needs_from = static_cast<int>(needs_.size())};
    for (const int previous :
         parent < 0 ? std::span<const int>() : arcs.previous(direction, task)) {
      if (previous != items_[parent].task && has(rest.left(), previous)) needs_.push_back(previous);
    }
    item.needs_to = static_cast<int>(needs_.size());
    const int earlier = std::exchange(marks_[task].item, index);
    const bool again = earlier < index && items_[earlier].task == task;
    if (again) items_[earlier].last = items_[earlier].due = false;
    if (!again && target_.deadline[task] <= station) {
      item.due = true;
      ++due_;
    }
    if (!again && item.group != kAny) ++members_[item.group];
    if (!again) top_value_ += query.best_value(task);
    items_.push_back(item);
    parents_.push_back(parent);

    const std::span<const int> nexts = arcs.next(direction, task);
    for (auto next = nexts.rbegin(); next != nexts.rend(); ++next) {
      if (!has(rest.left(), *next)) continue;
      Mark& mark = marks_[*next];
      if (mark.stamp != stamp_) {
        mark = {0, stamp_, 0, mark.item};
        for (const int previous : arcs.previous(direction, *next))
          mark.waiting += has(rest.left(), previous);
      }
      mark.chain = std::max(mark.chain, chain);
      if (--mark.waiting == 0) open_.emplace_back(*next, index);
    }
    work += 3 + std::ssize(nexts);
  }
  meter_.spend(work);
}

bool CandidateForest::lay_out(const Rest& rest, const StationQuery& query) {
  for (const Item& item : items_) {
    if (item.group != kAny) members_[item.group] = 0;
  }
  items_.clear();
  needs_.clear();
  parents_.clear();
  due_ = 0;
  top_value_ = 1e-9;  // against rounding
  whole_ = true;
  have_sums_ = false;
  for (int leg = 0; leg < target_.legs(); ++leg) add_forest(rest, query, leg);
  items_.emplace_back().time_per_value = std::numeric_limits<double>::max();
  for (int at = static_cast<int>(parents_.size()) - 1; at >= 0; --at) {
    Item& item = items_[at];
    const Item& after = items_[at + 1];
    if (const int parent = parents_[at]; parent >= 0)
      items_[parent].skip = std::max(items_[parent].skip, item.skip);
    item.time_on = after.time_on + item.time;
    item.value_on = after.value_on + std::max(0.0, item.value);
    item.time_per_value = after.time_per_value;
    if (item.value <= 0) continue;
    // A shade low, so that rounding never cuts a load that reaches the floor exactly.
    const double rate = static_cast<double>(item.time) / item.value * (1 - 1e-12);
    item.time_per_value = std::min(item.time_per_value, rate);
  }
  const Work sum_size = Work{size()} * sum_words_;
  sums_at_ = sum_size > kMostSumWords ? kUnlimited : 8 + sum_size / 16;
  int due = 0;
  for (const int task : target_.urgent) {
    if (target_.deadline[task] > rest.cost.stations) break;
    due += has(rest.left(), task);
  }
  return due <= due_;
}

void CandidateForest::find_sums() {
  const std::size_t end = items_.size() - 1, words = sum_words_;
  // The row after the end is empty: leaving out a task that is due adds up to nothing.
  if (sums_.size() < (end + 2) * words) sums_.resize((end + 2) * words);
  std::fill_n(&sums_[end * words], 2 * words, 0);
  sums_[end * words] = 1;
  for (std::size_t at = end; at-- > 0;) {
    const Item& item = items_[at];
    const std::size_t without = item.due ? end + 1 : item.skip;
    unite_shifted(&sums_[at * words], &sums_[without * words], &sums_[(at + 1) * words], item.time,
                  sum_words_);
  }
  meter_.spend(static_cast<Work>(end * words / 16));
  have_sums_ = true;
}

}  // namespace taktline::balancing::layouts

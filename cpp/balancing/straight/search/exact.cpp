#include "balancing/straight/search/exact.hpp"

#include <algorithm>
#include <cmath>
#include <deque>

#include "balancing/straight/branching/lister.hpp"
#include "balancing/straight/branching/priorities.hpp"
#include "balancing/straight/search/node_bounds.hpp"
#include "balancing/straight/search/swaps.hpp"

namespace taktline::balancing::straight {
namespace {

struct ExactParameters {
  // A station can have millions of loads, so they are fetched in batches that grow. A large batch
  // is in better order, and a small one is wasted less when its first load succeeds.
  Work first_batch = 256, largest_batch = 1 << 16, batch_growth = 3;
  std::size_t look_ahead = 4;  // the memory is fetched into the cache this many loads early
  // A search that has not yet listed all loads of its first station reports less progress than this
  // as none.
  double least_progress = 1e-6;
  // An unfinished list is guessed to be this many times as long as its batches so far, and longer
  // by the second factor for each task that all loads of the last batch start with.
  double unlisted = 2, unlisted_a_task = 3;
  // An end that keeps having more loads is not tried at every node. It is skipped at one node for
  // so many times that the other end has won, and at no more than so many nodes in a row.
  Work wins_a_pause = 4, longest_pause = 16;
  // These order the loads of a batch. Larger ones find tight balances later, and loose ones sooner.
  PriorityWeights weights{.square = 0.1, .followers = 0.02, .measure = 0.1};
};
constexpr ExactParameters kExact;

struct Batch {
  struct Entry {
    double priority;
    std::uint64_t hash;  // of the tasks that it leaves
    std::uint32_t from, size;
  };
  std::vector<Entry> entries;
  std::vector<int> tasks;
  std::vector<int> barred;  // see `LoadQuery`
  Direction direction = kForward;
  Work listed = 0;      // loads in this batch and those before it
  double unlisted = 1;  // a guess at how many times as long the whole list is
  bool last = false;

  std::span<const int> load(std::size_t index) const {
    return std::span(tasks).subspan(entries[index].from, entries[index].size);
  }
};

struct Level {
  Partial partial;
  Batch batch;
  Fringe fringe;
  std::size_t next = 0, put_off = 0;
  Work opened = 0;  // the steps that were spent when it was expanded
  // These outlast the node and describe its depth: which end has had fewer loads, how many times in
  // a row, and how many nodes have passed since the other end was tried.
  Direction cheaper = kForward;
  Work wins = 0, untried = 0;
  bool covered = false;  // the covering program has let it pass
};

class ExactSearch {
 public:
  ExactSearch(const Goal& goal, Directions directions, Memory& memory, Covering* covering,
              Meter& meter)
      : goal_(goal),
        instance_(goal.instance),
        directions_(usable_directions(instance_.line, directions)),
        interchangeable_(kInterchangeableStations.supports(instance_.line)),
        by_sets_(kRememberedSets.supports(instance_.line)),
        by_subsets_(kRefutedSubsets.supports(instance_.line)),
        by_swaps_(kRefutedSwaps.supports(instance_.line)),
        memory_(memory),
        covering_(covering),
        bounds_(goal, covering),
        meter_(meter),
        lister_(goal, meter),
        priorities_{Priorities(goal, kForward, kExact.weights),
                    Priorities(goal, kBackward, kExact.weights)},
        swaps_(goal, memory, meter) {}

  ~ExactSearch() {
    for (const Level& level : levels_) memory_.leave(level.partial.hash);
  }

  ExactResult run() {
    levels_.resize(2);
    levels_[0].partial = Partial(instance_);
    spare_ = goal_.stations * instance_.cycle - levels_[0].partial.time;
    if (!goal_.possible || refuted(levels_[0].partial)) return {Verdict::kDoesNotFit};
    expand(levels_[0]);
    std::size_t depth = 0;
    while (!meter_.stopped()) {
      if (covering_ && meter_.spent() - last_covered_ >= covering_->pause() && !cover(depth)) {
        return {Verdict::kDoesNotFit};
      }
      Level& level = levels_[depth];
      if (level.next < level.batch.entries.size()) {
        if (next_is_remembered(level)) {
          ++level.next;
          continue;
        }
        if (put_off_next(level)) continue;
        if (depth + 1 == levels_.size()) levels_.emplace_back();
        Level& child = levels_[depth + 1];
        const std::span<const int> load = level.batch.load(level.next++);
        child.partial = level.partial;
        child.partial.place(instance_, level.batch.direction, load);
        if (child.partial.count == 0) return {Verdict::kFits, balance(depth)};
        if (refuted(child.partial)) continue;
        if (by_swaps_) {
          child.fringe = level.fringe;
          swaps_.move_fringe(child.partial, level.batch.direction, load, child.fringe);
        }
        expand(child);
        ++depth;
      } else if (!level.batch.last) {
        fetch(level.partial, level.batch,
              std::min(kExact.largest_batch, kExact.batch_growth * level.batch.listed));
        order(level);
      } else {
        remember(level.partial);
        memory_.leave(level.partial.hash);
        if (depth-- == 0) return {Verdict::kDoesNotFit};
      }
    }
    return {.progress = progress(depth)};
  }

 private:
  // The covering program costs too much to solve at every node. It is asked about the deepest node
  // that has been open since it was last asked, and then about those above until one passes.
  // `depth` goes back past those that it refutes. Returns false if it refutes the root.
  bool cover(std::size_t& depth) {
    std::size_t at = depth;
    while (at > 0 && levels_[at].opened > last_covered_) --at;
    while (!levels_[at].covered) {
      const Partial& partial = levels_[at].partial;
      if (!covering_->refutes(partial.left(), stations_left(partial), meter_)) break;
      remember(partial);
      if (at == 0) return false;
      depth = --at;
    }
    // The loads that lead to a node and a cover of its rest make a cover for each node above.
    for (std::size_t above = 0; above <= at; ++above) levels_[above].covered = true;
    last_covered_ = meter_.spent();
    return true;
  }

  // The share of the tree that lies behind the present path, if siblings were all of one size.
  double progress(std::size_t deepest) const {
    double done = 0;
    for (std::size_t depth = deepest + 1; depth-- > 0;) {
      const Level& level = levels_[depth];
      const auto listed = static_cast<double>(level.batch.listed);
      const auto open = static_cast<double>(level.batch.entries.size() - level.next);
      done = std::max(0.0, listed - open - 1 + done) / std::max(1.0, listed * level.batch.unlisted);
    }
    return levels_[0].batch.last || done > kExact.least_progress ? done : 0;
  }

  int stations_left(const Partial& partial) const { return goal_.stations - partial.depth(); }

  // The key of a set of tasks that is left after so many stations from the front.
  MemoryKey key(const Word* set, std::uint64_t hash, int filled) const {
    return {set, hash, interchangeable_ ? 0 : filled};
  }

  void remember(const Partial& refuted) {
    memory_.raise(key(refuted.left(), refuted.hash, refuted.filled[kForward]),
                  stations_left(refuted) + 1);
  }

  // Most loads lead to a set that is known, so that is asked before a node is made for it.
  bool next_is_remembered(const Level& level) {
    if (!by_sets_) return false;
    meter_.spend(4 + instance_.graph.words / 8);
    const Batch& batch = level.batch;
    if (level.next + kExact.look_ahead < batch.entries.size()) {
      memory_.prefetch(batch.entries[level.next + kExact.look_ahead].hash);
    }
    level.partial.left_after(batch.load(level.next), subset_);
    const int filled = level.partial.filled[kForward] + (batch.direction == kForward);
    const MemoryKey child = key(subset_.data(), batch.entries[level.next].hash, filled);
    return memory_.need(child) >= stations_left(level.partial);
  }

  // Moves the next load to the end of its batch, once, if another search is in the node that it
  // leads to. So threads keep the order that suits the memory, and yet stay out of each other's way
  // (Weill 1996).
  bool put_off_next(Level& level) {
    auto& entries = level.batch.entries;
    if (level.next + level.put_off >= entries.size() ||
        !memory_.occupied(entries[level.next].hash)) {
      return false;
    }
    const auto next = entries.begin() + static_cast<std::ptrdiff_t>(level.next);
    std::rotate(next, next + 1, entries.end());
    ++level.put_off;
    return true;
  }

  bool refuted(const Partial& partial) {
    meter_.spend(8 + instance_.graph.words / 2);
    const int left = stations_left(partial);
    if (left == 0) return true;
    if (goal_.deadlines_bind && !(can_meet_deadlines(goal_, partial, kForward, meter_) &&
                                  can_meet_deadlines(goal_, partial, kBackward, meter_))) {
      return true;
    }
    return !bounds_.allow(partial.left(), left, meter_) ||
           (by_subsets_ && has_refuted_subset(partial));
  }

  // Fuller loads are tried first, so the set without one of its tasks is often in memory already.
  bool has_refuted_subset(const Partial& partial) {
    subset_.assign(partial.left(), partial.left() + instance_.graph.words);
    bool found = false;
    for (const Direction direction : kDirections) {
      if (partial.filled[direction] == 0) continue;
      for_each(partial.ready(direction), instance_.graph.words, [&](int task) {
        // The idle time so far must have had room for the task.
        if (found || instance_.times[task] >
                         spare_ - (stations_left(partial) * instance_.cycle - partial.time)) {
          return;
        }
        erase(subset_.data(), task);
        const std::uint64_t hash = partial.hash ^ task_hash(task);
        found = memory_.need(key(subset_.data(), hash, partial.filled[kForward])) >
                stations_left(partial);
        insert(subset_.data(), task);
        meter_.spend(4);
      });
    }
    return found;
  }

  // Replaces the batch with the `size` loads that follow it.
  void fetch(const Partial& partial, Batch& batch, Work size) {
    batch.entries.clear();
    batch.tasks.clear();
    Work skip = batch.listed;
    batch.last =
        lister_.list(partial,
                     {.direction = batch.direction,
                      .priorities = priorities_[batch.direction].by_task(),
                      .barred = batch.barred},
                     [&](const Load& load) {
                       if (skip-- > 0) return true;
                       batch.entries.push_back({load.priority, partial.hash_after(load.tasks),
                                                static_cast<std::uint32_t>(batch.tasks.size()),
                                                static_cast<std::uint32_t>(load.tasks.size())});
                       batch.tasks.insert(batch.tasks.end(), load.tasks.begin(), load.tasks.end());
                       return std::ssize(batch.entries) < size;
                     });
    batch.listed += std::ssize(batch.entries);
    batch.unlisted = 1;
    if (batch.last || batch.entries.empty()) return;
    // The list has yet to try leaving out each task that the whole batch starts with.
    const auto first = batch.load(0), final = batch.load(batch.entries.size() - 1);
    const auto shared = std::ranges::mismatch(first, final).in1 - first.begin();
    batch.unlisted =
        kExact.unlisted * std::pow(kExact.unlisted_a_task, static_cast<double>(shared));
  }

  void start(const Level& level, Batch& batch, Direction direction, Work size) {
    batch.direction = direction;
    batch.listed = 0;
    batch.barred.clear();
    if (!by_swaps_ || swaps_.find_barred(level.partial, direction, level.fringe, batch.barred)) {
      return fetch(level.partial, batch, size);
    }
    batch.entries.clear();
    batch.last = true;
  }

  // To list both ends doubles the cost of a node. So the longer one end has won at a depth, the
  // less often the other is tried there.
  void start_at_cheaper_end(Level& level) {
    if (level.wins == 0) level.cheaper = cheaper_;
    start(level, level.batch, level.cheaper, kExact.first_batch);
    if (level.batch.listed <= 1) return;
    if (level.batch.last &&
        ++level.untried <= std::min(level.wins / kExact.wins_a_pause, kExact.longest_pause))
      return;
    level.untried = 0;
    start(level, other_, opposite(level.cheaper), level.batch.listed);
    level.wins = other_.last ? 0 : level.wins + 1;
    if (other_.last) std::swap(level.batch, other_);
    cheaper_ = level.batch.direction;
  }

  void expand(Level& level) {
    level.opened = meter_.spent();
    level.covered = false;
    memory_.enter(level.partial.hash);
    if (meter_.iterate()) return;
    if (directions_ == Directions::kBidirectional) {
      start_at_cheaper_end(level);
    } else {
      start(level, level.batch, directions_ == Directions::kBackward ? kBackward : kForward,
            kExact.first_batch);
    }
    order(level);
  }

  void order(Level& level) {
    level.next = level.put_off = 0;
    auto& entries = level.batch.entries;
    meter_.spend(2 * std::ssize(entries));
    std::ranges::sort(entries, {}, [](const Batch::Entry& entry) {
      return std::pair(-entry.priority, entry.from);
    });
    for (std::size_t at = 0; at < std::min(kExact.look_ahead, entries.size()); ++at) {
      memory_.prefetch(entries[at].hash);
    }
  }

  Balance balance(std::size_t deepest) const {
    StationLoads loads;
    std::vector<Direction> ends;
    for (std::size_t depth = 0; depth <= deepest; ++depth) {
      const Level& level = levels_[depth];
      const std::span<const int> load = level.batch.load(level.next - 1);
      loads.emplace_back(load.begin(), load.end());
      ends.push_back(level.batch.direction);
    }
    return goal_.balance(loads, ends);
  }

  const Goal& goal_;
  const Instance& instance_;
  const Directions directions_;
  const bool interchangeable_, by_sets_, by_subsets_, by_swaps_;
  Memory& memory_;
  Covering* const covering_;
  const NodeBounds bounds_;
  Meter& meter_;
  LoadLister lister_;
  const std::array<Priorities, 2> priorities_;
  Swaps swaps_;
  std::deque<Level> levels_;
  Batch other_;
  std::vector<Word> subset_;
  Time spare_ = 0;  // idle time that the whole line may have
  Work last_covered_ = 0;
  Direction cheaper_ = kForward;
};

}  // namespace

ExactResult exact_search(const Goal& goal, Directions directions, Memory& memory,
                         Covering* covering, Meter& meter) {
  return ExactSearch(goal, directions, memory, covering, meter).run();
}

}  // namespace taktline::balancing::straight

#include "balancing/layouts/search/exact.hpp"

#include <algorithm>
#include <deque>

#include "balancing/layouts/branching/lister.hpp"
#include "balancing/layouts/model/parameters.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "balancing/layouts/search/beam.hpp"

namespace taktline::balancing::layouts {
namespace {

// The largest need that the memory can hold.
constexpr int kMostNeed = 0xffff;

class ExactSearch {
 public:
  ExactSearch(const Goal& goal, Memory& memory, Random* shuffle, Meter& meter)
      : goal_(goal),
        instance_(goal.instance),
        memory_(memory),
        meter_(meter),
        lister_(goal, meter),
        by_sets_(kRememberedSets.supports(instance_.line)),
        by_subsets_(kRefutedSubsets.supports(instance_.line)),
        shares_(task_shares(instance_)),
        shuffle_(shuffle),
        key_(key_words(instance_.graph)) {}

  ExactResult run() {
    levels_.resize(2);
    levels_[0].partial = Partial(instance_);
    if (refuted(levels_[0].partial)) return {.refuted = true};
    expand(levels_[0]);
    std::size_t depth = 0;
    while (!meter_.stopped()) {
      Level& level = levels_[depth];
      if (level.next < level.loads.size()) {
        if (depth + 1 == levels_.size()) levels_.emplace_back();
        Level& child = levels_[depth + 1];
        const Listed& load = level.loads[level.next++];
        child.partial = level.partial;
        child.partial.place(instance_, level.tasks_of(load), load.operators);
        if (child.partial.count == 0 && child.partial.cost.within(goal_.caps))
          return {staffing(depth)};
        if (refuted(child.partial)) continue;
        expand(child);
        ++depth;
      } else if (!level.last) {
        fetch(level, std::min(kExact.largest_batch, kExact.batch_growth * level.listed));
      } else {
        memory_.raise(key(level.partial), std::min(kMostNeed, spare(level.partial) + 1));
        if (depth-- == 0) return {.refuted = true};
      }
    }
    return {.progress = progress(depth)};
  }

 private:
  struct Listed {
    double rank;
    std::size_t from, size;
    int operators;
  };
  struct Level {
    Partial partial;
    std::vector<Listed> loads;
    std::vector<int> tasks;
    std::size_t next = 0;
    Work listed = 0;  // loads in this batch and those before it
    bool last = false;

    std::span<const int> tasks_of(const Listed& load) const {
      return std::span(tasks).subspan(load.from, load.size);
    }
  };

  // More stations than tasks are of no use, unless pins hold some empty.
  int spare_stations(const Partial& partial) const {
    const int stations = goal_.caps.stations - partial.cost.stations;
    return stations >= partial.count + std::max(0, instance_.last_pin - partial.cost.stations)
               ? kMostNeed - 1
               : stations;
  }

  // What is left of the count that the memory records: the operators, or else the stations.
  int spare(const Partial& partial) const {
    return goal_.counts_operators() ? goal_.caps.operators - partial.cost.operators
                                    : spare_stations(partial);
  }

  MemoryKey key(const Partial& partial) {
    std::copy_n(partial.left(), instance_.graph.words, key_.begin());
    const int operators = spare(partial), stations = spare_stations(partial),
              shared = goal_.caps.shared - partial.cost.shared;
    Word caps = 0;
    if (goal_.counts_operators()) {
      // A cap on stations or shared operators counts only while the operators could reach it.
      const bool few_stations = instance_.line.pinned || stations < operators;
      caps = Word{1} << 63 | Word(few_stations ? stations : kMostNeed) << 32 |
             Word(shared < operators ? shared : kNoCap);
    }
    key_.back() = caps;
    return {key_.data(), partial.hash ^ scramble(caps),
            std::min(partial.cost.stations, instance_.last_pin)};
  }

  bool refuted(const Partial& partial) {
    meter_.spend(20 + instance_.graph.words / 2);
    if (partial.count == 0 || !partial.may_fit(goal_, meter_)) return true;
    const MemoryKey own = key(partial);
    return (by_sets_ && memory_.need(own) > spare(partial)) ||
           (by_subsets_ && has_refuted_subset(partial, own));
  }

  // Fuller loads are tried first, so the set without one of its tasks is often in memory already.
  bool has_refuted_subset(const Partial& partial, const MemoryKey& own) {
    // The idle time so far must have had room for the task. Capping the operators avoids an
    // overflow.
    const Time idle = instance_.capacity(std::min(partial.cost.operators, 1000)) -
                      (instance_.line.total - partial.time);
    bool found = false;
    for (int leg = 0; leg < goal_.legs(); ++leg) {
      for_each(partial.ready(goal_.along(leg)), instance_.graph.words, [&](int task) {
        if (found || instance_.line.times[task] > idle) return;
        erase(key_.data(), task);
        found =
            memory_.need({own.set, own.hash ^ task_hash(task), own.first_station}) > spare(partial);
        insert(key_.data(), task);
        meter_.spend(5);
      });
    }
    return found;
  }

  void expand(Level& level) {
    level.listed = 0;
    level.last = false;
    level.loads.clear();
    level.next = 0;
    if (!meter_.iterate()) fetch(level, kExact.first_batch);
  }

  // Replaces the batch with the `size` loads that follow it.
  void fetch(Level& level, Work size) {
    level.loads.clear();
    level.tasks.clear();
    level.next = 0;
    Work skip = level.listed;
    LoadQuery query(shares_, shares_);
    set_floors(query, level.partial);
    level.last = lister_.list(level.partial, query, [&](const Load& load) {
      if (skip-- > 0) return true;
      const double waste = load.tasks.empty() ? kMaxOperators : load.operators - load.priority;
      level.loads.push_back({waste, level.tasks.size(), load.tasks.size(), load.operators});
      level.tasks.insert(level.tasks.end(), load.tasks.begin(), load.tasks.end());
      return std::ssize(level.loads) < size;
    });
    level.listed += std::ssize(level.loads);
    meter_.spend(3 * std::ssize(level.loads));
    if (shuffle_) return shuffle_->shuffle(std::span(level.loads));
    std::ranges::sort(level.loads, {}, [](const Listed& load) {
      return std::tuple(load.rank, load.from, load.size);
    });
  }

  // A load must take so much of the prices that the operators left can take the rest. The margin
  // is far above any rounding, and the measures then test each load in whole numbers.
  void set_floors(LoadQuery& query, const Partial& partial) const {
    if (instance_.prices.weights.empty()) return;
    double left = 0;
    for_each(partial.left(), instance_.graph.words, [&](int task) { left += shares_[task]; });
    for (int operators = 1; operators <= instance_.most_operators; ++operators) {
      const Cost after = goal_.caps - partial.cost - station_cost(instance_.line.layout, operators);
      query.floors[operators] = left - usable(after, instance_.most_operators).operators - 1e-6;
    }
    meter_.spend(partial.count / 8);
  }

  // The share of the tree that lies behind the present path, if siblings were all of one size.
  double progress(std::size_t deepest) const {
    double done = 0;
    for (std::size_t depth = deepest + 1; depth-- > 0;) {
      const Level& level = levels_[depth];
      const auto listed = static_cast<double>(level.listed);
      const auto open = static_cast<double>(level.loads.size() - level.next);
      done = std::max(0.0, listed - open - 1 + done) /
             std::max(1.0, listed * (level.last ? 1 : kExact.unlisted));
    }
    return done;
  }

  Staffing staffing(std::size_t deepest) const {
    StationLoads loads;
    for (std::size_t depth = 0; depth <= deepest; ++depth) {
      const Level& level = levels_[depth];
      const std::span<const int> tasks = level.tasks_of(level.loads[level.next - 1]);
      loads.emplace_back(tasks.begin(), tasks.end());
    }
    return goal_.staffing(std::move(loads));
  }

  const Goal& goal_;
  const Instance& instance_;
  Memory& memory_;
  Meter& meter_;
  LoadLister lister_;
  const bool by_sets_, by_subsets_;
  const std::vector<double> shares_;
  Random* const shuffle_;
  std::vector<Word> key_;
  std::deque<Level> levels_;
};

}  // namespace

ExactResult exact_search(const Goal& goal, Memory& memory, Random* shuffle, Meter& meter) {
  return ExactSearch(goal, memory, shuffle, meter).run();
}

}  // namespace taktline::balancing::layouts

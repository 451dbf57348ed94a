#include "balancing/layouts/search/exact.hpp"

#include <algorithm>
#include <deque>

#include "balancing/layouts/branching/lister.hpp"
#include "balancing/layouts/model/rules.hpp"
#include "balancing/layouts/search/beam.hpp"
#include "balancing/layouts/search/trail.hpp"

namespace taktline::balancing::layouts {
namespace {

// A station can have millions of loads, so they are fetched in batches that grow.
constexpr Work kFirstLoads = 256, kMostLoads = 1 << 16;
// The most that the memory can hold of a count.
constexpr int kMostNeed = 0xffff;

class DepthFirst {
 public:
  DepthFirst(const Target& target, Memory& memory, std::optional<std::uint64_t> shuffle,
             Meter& meter)
      : target_(target),
        instance_(target.instance),
        memory_(memory),
        meter_(meter),
        lister_(target, meter),
        subsets_(kRefutedSubsets.supports(instance_.line)),
        shares_(task_shares(instance_)),
        key_(key_words(instance_.graph)) {
    if (shuffle) random_.emplace(*shuffle);
  }

  Decision run() {
    levels_.resize(2);
    levels_[0].rest = Rest(instance_);
    if (refuted(levels_[0].rest)) return {.refuted = true};
    expand(levels_[0]);
    std::size_t depth = 0;
    while (!meter_.stopped()) {
      Level& level = levels_[depth];
      if (level.next < level.loads.size()) {
        if (depth + 1 == levels_.size()) levels_.emplace_back();
        Level& child = levels_[depth + 1];
        const Listed& load = level.loads[level.next++];
        child.rest = level.rest;
        child.rest.place(instance_, level.tasks_of(load), load.operators);
        if (child.rest.count == 0 && child.rest.cost.within(target_.caps)) return {staffing(depth)};
        if (refuted(child.rest)) continue;
        expand(child);
        ++depth;
      } else if (!level.last) {
        fetch(level, std::min(kMostLoads, 3 * level.listed));
      } else {
        memory_.raise(key(level.rest), std::min(kMostNeed, spare(level.rest) + 1));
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
    Rest rest;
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
  int spare_stations(const Rest& rest) const {
    const int stations = target_.caps.stations - rest.cost.stations;
    return stations >= rest.count + std::max(0, instance_.last_pin - rest.cost.stations)
               ? kMostNeed - 1
               : stations;
  }

  // What the memory has the need of: the operators, or else the stations.
  int spare(const Rest& rest) const {
    return target_.counts_operators() ? target_.caps.operators - rest.cost.operators
                                      : spare_stations(rest);
  }

  MemoryKey key(const Rest& rest) {
    std::copy_n(rest.left(), instance_.graph.words, key_.begin());
    const int operators = spare(rest), stations = spare_stations(rest),
              shared = target_.caps.shared - rest.cost.shared;
    Word caps = 0;
    if (target_.counts_operators()) {
      // A cap on stations or shared operators counts only while the operators could reach it.
      const bool few_stations = instance_.line.pinned || stations < operators;
      caps = Word{1} << 63 | Word(few_stations ? stations : kMostNeed) << 32 |
             Word(shared < operators ? shared : kNoCap);
    }
    key_.back() = caps;
    return {key_.data(), rest.hash ^ scramble(caps),
            std::min(rest.cost.stations, instance_.last_pin)};
  }

  bool refuted(const Rest& rest) {
    meter_.spend(20 + instance_.graph.words / 2);
    if (rest.count == 0 || !rest.may_fit(target_, meter_)) return true;
    const MemoryKey own = key(rest);
    return memory_.need(own) > spare(rest) || (subsets_ && has_refuted_subset(rest, own));
  }

  // What cannot be done without one of its tasks cannot be done with it. Fuller loads are tried
  // first, so such a set is often in memory already.
  bool has_refuted_subset(const Rest& rest, const MemoryKey& own) {
    // The idle time so far must have had room for the task.
    const Time idle = instance_.capacity(std::min(rest.cost.operators, 1000)) -
                      (instance_.line.total - rest.time);
    bool found = false;
    for (int leg = 0; leg < target_.legs(); ++leg) {
      for_each(rest.ready(target_.along(leg)), instance_.graph.words, [&](int task) {
        if (found || instance_.line.times[task] > idle) return;
        erase(key_.data(), task);
        found = memory_.need({own.set, own.hash ^ hash_of(task), own.first_station}) > spare(rest);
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
    if (!meter_.iterate()) fetch(level, kFirstLoads);
  }

  // Replaces the batch with the `size` loads that follow it.
  void fetch(Level& level, Work size) {
    level.loads.clear();
    level.tasks.clear();
    level.next = 0;
    Work skip = level.listed;
    StationQuery query(shares_, shares_);
    set_floors(query, level.rest);
    level.last = lister_.list(level.rest, query, [&](const StationLoad& load) {
      if (skip-- > 0) return true;
      const double waste = load.tasks.empty() ? kMaxOperators : load.operators - load.value;
      level.loads.push_back({waste, level.tasks.size(), load.tasks.size(), load.operators});
      level.tasks.insert(level.tasks.end(), load.tasks.begin(), load.tasks.end());
      return std::ssize(level.loads) < size;
    });
    level.listed += std::ssize(level.loads);
    meter_.spend(3 * std::ssize(level.loads));
    if (random_) return random_->shuffle(std::span(level.loads));
    std::ranges::sort(level.loads, {}, [](const Listed& load) {
      return std::tuple(load.rank, load.from, load.size);
    });
  }

  // A load must take so much of the prices that the operators left can take the rest. The margin
  // is far above any rounding, and the weighings then test each load in whole numbers.
  void set_floors(StationQuery& query, const Rest& rest) const {
    if (instance_.prices.weights.empty()) return;
    double left = 0;
    for_each(rest.left(), instance_.graph.words, [&](int task) { left += shares_[task]; });
    for (int operators = 1; operators <= instance_.most_operators; ++operators) {
      const Cost after = target_.caps - rest.cost - station_cost(instance_.line.layout, operators);
      query.floors[operators] = left - usable(after, instance_.most_operators).operators - 1e-6;
    }
    meter_.spend(rest.count / 8);
  }

  // The share of the tree that lies behind the present path, if siblings were all of one size.
  double progress(std::size_t deepest) const {
    double done = 0;
    for (std::size_t depth = deepest + 1; depth-- > 0;) {
      const Level& level = levels_[depth];
      const auto listed = static_cast<double>(level.listed);
      const auto open = static_cast<double>(level.loads.size() - level.next);
      done = std::max(0.0, listed - open - 1 + done) / std::max(1.0, listed * (level.last ? 1 : 4));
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
    return staffing_of(target_, std::move(loads));
  }

  const Target& target_;
  const LayoutInstance& instance_;
  Memory& memory_;
  Meter& meter_;
  LoadLister lister_;
  const bool subsets_;
  const std::vector<double> shares_;
  std::optional<Random> random_;
  std::vector<Word> key_;
  std::deque<Level> levels_;
};

}  // namespace

Decision decide(const Target& target, Memory& memory, std::optional<std::uint64_t> shuffle,
                Meter& meter) {
  return DepthFirst(target, memory, shuffle, meter).run();
}

}  // namespace taktline::balancing::layouts

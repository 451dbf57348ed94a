#include "balancing/papers/rules.hpp"

#include <cmath>

#include "balancing/straight/local/assignment.hpp"
#include "common/random.hpp"
#include "common/threads.hpp"

namespace taktline::balancing::papers {
namespace {

// Shifts and swaps tasks for as long as that raises the sum of squared loads. This gathers the idle
// time, so that a station may fall empty.
Balance gather_idle_time(const ConstructionInstance& instance, const Balance& start, Meter& meter) {
  const Line& line = instance.line;
  straight::Assignment assignment(line, instance.graph.arcs, start, count_stations(start));
  const auto improve = [&](int task) {
    const int here = assignment.station(task);
    const auto [first, last] = assignment.window(task);
    for (int there = first; there <= last && !meter.spend(2 + std::ssize(assignment.tasks(there)));
         ++there) {
      const auto gains = [&](Time moved) {
        const Time new_here = assignment.load(here) - moved,
                   new_there = assignment.load(there) + moved;
        const Time fuller = std::max(new_here, new_there);
        return fuller <= instance.cycle &&
               fuller > std::max(assignment.load(here), assignment.load(there));
      };
      if (there == here) continue;
      if (gains(line.times[task]) && assignment.tolerates(there, task)) {
        assignment.move(task, there);
        return true;
      }
      for (const int other : assignment.tasks(there)) {
        if (!gains(line.times[task] - line.times[other]) || !assignment.can_swap(task, other)) {
          continue;
        }
        assignment.swap(task, other);
        return true;
      }
    }
    return false;
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (int task = 0; task < line.size(); ++task) changed = improve(task) || changed;
  }
  Balance balance = assignment.balance();
  close_gaps(line, balance);
  return balance;
}

// The task values of each rule that the given chains use.
class RuleTable {
 public:
  RuleTable(const ConstructionInstance& instance, Direction direction,
            std::span<const std::uint8_t> rules, int tie_break)
      : tie_break_(tie_break) {
    const auto prepare = [&](int rule) {
      require(rule >= 1 && rule <= kRules, "there is no such rule");
      if (values_[rule].empty()) values_[rule] = rule_values(instance, direction, rule);
    };
    std::ranges::for_each(rules, prepare);
    if (tie_break != kNoRule) prepare(tie_break);
  }

  int pick(std::span<const int> tasks, int rule, Random& random) const {
    const int best = pick_by(tasks, rule, random);
    if (tie_break_ == kNoRule || rule == kRandomRule) return best;
    std::vector<int> tied;
    std::ranges::copy_if(tasks, std::back_inserter(tied),
                         [&](int task) { return values_[rule][task] == values_[rule][best]; });
    return pick_by(tied, tie_break_, random);
  }

 private:
  int pick_by(std::span<const int> tasks, int rule, Random& random) const {
    return rule == kRandomRule ? tasks[random.below(static_cast<int>(tasks.size()))]
                               : best_of(tasks, values_[rule]);
  }

  const int tie_break_;
  std::array<std::vector<double>, kRules + 1> values_;
};

}  // namespace

std::vector<double> rule_values(const ConstructionInstance& instance, Direction direction,
                                int rule) {
  require(rule >= 1 && rule <= kRules, "there is no such rule");
  const Graph& graph = instance.graph;
  std::vector<double> values(instance.line.size());
  for (const int task : instance.line.order[direction]) {
    const Time own = instance.line.times[task], weight = own + graph.follower_time[direction][task];
    const auto time = static_cast<double>(own);
    const double followers = graph.follower_count[direction][task];
    // Even work of zero time needs one station.
    const auto stations_for = [&](Time work) {
      return static_cast<double>(std::max<Time>(1, divide_up(work, instance.cycle)));
    };
    const double latest = instance.line.size() + 1 - stations_for(weight);
    const double earliest = stations_for(own + graph.follower_time[opposite(direction)][task]);
    double& value = values[task];
    // clang-format off
    switch (rule) {
      case 1: value = time; break;
      case 2: value = static_cast<double>(graph.arcs.next(direction, task).size()); break;
      case 3: value = followers; break;
      case 4: value = static_cast<double>(weight); break;
      case 5: value = static_cast<double>(weight) / (followers + 1); break;
      case 6: value = -latest; break;
      case 7: value = -latest / (followers + 1); break;
      case 8: value = time / latest; break;
      case 9: value = -earliest; break;
      case 10: value = earliest - latest; break;
      case 11: value = latest > earliest ? followers / (latest - earliest) : HUGE_VAL; break;
      case 12: value = time / instance.ticks_a_unit + followers; break;
      case 13:
        value = -1;
        for (const int previous : graph.arcs.previous(direction, task)) value = std::min(value, values[previous] - 1);
        break;
      case 14: value = -time; break;
      default: break;
    }
    // clang-format on
  }
  return values;
}

void build_batch(const ConstructionInstance& instance, Direction direction,
                 std::span<const std::uint8_t> chains, int tie_break, std::span<int> balances,
                 std::span<std::int64_t> counts, const SearchOptions& options, Budget& budget) {
  const std::size_t size = instance.line.size();
  const RuleTable table(instance, direction, chains, tie_break);
  std::ranges::fill(counts, kNoValue);
  for_each_item(static_cast<int>(counts.size()), options.threads, budget, [&] {
    return [&, builder = Builder(instance, direction)](int item, Meter& meter) mutable {
      Random random(options.seed + item);
      builder.restart();
      const Balance balance = builder.finish(
          [&](std::span<const int> tasks) {
            return table.pick(tasks, chains[item * size + builder.placed()], random);
          },
          meter);
      if (balance.empty()) return;
      std::ranges::copy(balance, &balances[item * size]);
      counts[item] = count_stations(balance);
    };
  });
}

std::vector<int> rule_picks(const ConstructionInstance& instance, Direction direction,
                            const std::vector<std::uint8_t>& chain, int tie_break,
                            std::uint64_t seed, Budget& budget) {
  require(std::ssize(chain) == instance.line.size(), "a chain has the wrong length");
  const RuleTable table(instance, direction, chain, tie_break);
  Random random(seed);
  Meter meter(budget);
  std::vector<int> picks;
  const auto pick = [&](std::span<const int> tasks) {
    return picks.emplace_back(table.pick(tasks, chain[picks.size()], random));
  };
  if (Builder(instance, direction).finish(pick, meter).empty()) picks.clear();
  return picks;
}

Balance grasp(const ConstructionInstance& instance, int rule, int candidates, std::int64_t rounds,
              std::uint64_t seed, Budget& budget) {
  require(candidates > 0, "the candidate list is empty");
  const std::vector<double> values = rule_values(instance, kForward, rule);
  Builder builder(instance, kForward);
  Random random(seed);
  Meter meter(budget);
  std::vector<int> list;
  std::vector<double> odds;
  const auto draw = [&](std::span<const int> tasks) {
    if (rule == kRandomRule) return tasks[random.below(static_cast<int>(tasks.size()))];
    list.resize(std::min<std::size_t>(candidates, tasks.size()));
    const auto rank = [&](int task) { return std::pair(-values[task], task); };
    std::ranges::partial_sort_copy(tasks, list, {}, rank, rank);
    // The odds go by rank, since the values of some rules are negative.
    odds.clear();
    for (std::size_t place = list.size(); place > 0; --place) {
      odds.push_back(static_cast<double>(place));
    }
    return list[random.weighted(odds)];
  };
  Balance best;
  for (; rounds > 0 && !at_bound(instance, best) && !meter.iterate(); --rounds) {
    builder.restart();
    const Balance built = builder.finish(draw, meter);
    if (!built.empty()) {
      keep_better(instance, best, gather_idle_time(instance, built, meter), budget);
    }
  }
  return best;
}

}  // namespace taktline::balancing::papers

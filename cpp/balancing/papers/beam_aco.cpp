#include "balancing/papers/beam_aco.hpp"

#include "common/random.hpp"
#include "common/threads.hpp"

namespace taktline::balancing::papers {
namespace {

class Ant {
 public:
  Ant(const ConstructionInstance& instance, Direction direction,
      const std::vector<double>& heuristic, int extensions, double greedy, std::uint64_t seed)
      : instance_(instance),
        direction_(direction),
        heuristic_(heuristic),
        extensions_(extensions),
        greedy_(greedy),
        random_(seed),
        builder_(instance, direction),
        attractiveness_(instance.line.size()),
        sums_(instance.line.size()) {}

  // Empty if its bound shows that it cannot end with `stations` or fewer.
  Balance walk(const Pheromone& pheromone, int stations, Meter& meter) {
    Time left = instance_.line.total;
    for (int filled = 0; filled < stations && !meter.spend(instance_.line.size() / 4);
         builder_.next_station()) {
      // The summation rule. An ant on the reversed line reads the stations from the last.
      const int station = direction_ == kForward ? filled : stations - 1 - filled;
      for (int task = 0; task < instance_.line.size(); ++task) {
        attractiveness_[task] += pheromone.at(task, station) * heuristic_[task];
      }
      fill_best(meter);
      if (builder_.done()) return builder_.balance();
      left -= instance_.cycle - builder_.room();
      if (++filled + divide_up(left, instance_.cycle) > stations) break;
    }
    return {};
  }

 private:
  // Of several ways to fill the station, the one that leaves the least work (equation 7).
  void fill_best(Meter& meter) {
    std::vector<int> best;
    Time least_room = instance_.cycle + 1;
    for (int tried = 0; tried < extensions_ && least_room > 0 && !meter.stopped(); ++tried) {
      builder_.fill([&](std::span<const int> tasks) { return choose(tasks); }, meter);
      if (builder_.room() < least_room) {
        least_room = builder_.room();
        best = builder_.load();
      }
      builder_.empty_station();
    }
    for (const int task : best) builder_.place(task);
  }

  int choose(std::span<const int> tasks) {
    tasks = builder_.saturating_first(tasks);
    if (tasks.size() == 1 || random_.unit() < greedy_) return best_of(tasks, attractiveness_);
    // Roulette selection, written without branches for speed. Every attractiveness is positive.
    double sum = 0;
    for (std::size_t index = 0; index < tasks.size(); ++index) {
      sums_[index] = sum += attractiveness_[tasks[index]];
    }
    const double drawn = random_.unit() * sum;
    const auto passed = std::span(sums_).first(tasks.size() - 1);
    return tasks[std::ranges::count_if(passed, [&](double part) { return part <= drawn; })];
  }

  const ConstructionInstance& instance_;
  const Direction direction_;
  const std::vector<double>& heuristic_;
  const int extensions_;
  const double greedy_;
  Random random_;
  Builder builder_;
  std::vector<double> attractiveness_;  // the numerators of equation 6
  std::vector<double> sums_;
};

}  // namespace

Pheromone::Pheromone(int tasks, int stations, const AcoSettings& settings)
    : tasks_(tasks), settings_(settings), values_(static_cast<std::size_t>(tasks) * stations) {
  reset();
}

void Pheromone::reset() { std::ranges::fill(values_, 0.5); }

void Pheromone::update(const Balance& balance) {
  auto value = values_.begin();
  for (int station = 0; value != values_.end(); ++station) {
    for (int task = 0; task < tasks_; ++task, ++value) {
      const double target = balance[task] == station;
      *value = std::clamp(*value + settings_.evaporation * (target - *value), settings_.least,
                          settings_.most);
    }
  }
}

double Pheromone::convergence(int stations) const {
  const std::span values = std::span(values_).first(static_cast<std::size_t>(tasks_) * stations);
  double sum = 0;
  for (const double value : values) {
    sum += std::min(settings_.most - value, value - settings_.least);
  }
  return 2 * sum / (static_cast<double>(values.size()) * (settings_.most - settings_.least));
}

std::vector<double> heuristic_values(const ConstructionInstance& instance, Direction direction,
                                     const TunedRule& rule) {
  std::vector<double> values = two_parameter_values(instance, direction, rule.k1, rule.k2);
  const double least = std::ranges::min(values);
  for (double& value : values) value += 1 - least;
  return values;
}

Balance beam_aco(const ConstructionInstance& instance, const TunedRule& start,
                 const AcoSettings& settings, const SearchOptions& options, Budget& budget) {
  Balance best = start.balance;
  if (best.empty() || at_bound(instance, best) || budget.expired()) return best;
  const std::array heuristic{heuristic_values(instance, kForward, start),
                             heuristic_values(instance, kBackward, start)};
  Pheromone pheromone(instance.line.size(), count_stations(best), settings);
  Random random(options.seed);
  // Starting threads for each iteration would cost a small line more than its ants do.
  constexpr int kFewestTasksForThreads = 30;
  const int threads = instance.line.size() < kFewestTasksForThreads ? 1 : options.threads;
  while (!at_bound(instance, best) && budget.take_iteration() && !budget.expired()) {
    const std::uint64_t seed = random.next();
    const int stations = count_stations(best);
    std::vector<Balance> found(settings.forward_ants + settings.backward_ants);
    for_each_item(static_cast<int>(found.size()), threads, budget, [&] {
      return [&](int ant, Meter& meter) {
        const Direction direction = ant < settings.forward_ants ? kForward : kBackward;
        // With few tasks a station, the extensions find the fullest load whatever the pheromone
        // says. Very greedy ants try few distinct loads, so they follow the pheromone even then.
        const double greedy = ant % 5 == 4 ? settings.very_greedy : settings.greedy;
        found[ant] =
            Ant(instance, direction, heuristic[direction], settings.extensions, greedy, seed + ant)
                .walk(pheromone, stations, meter);
      };
    });
    std::erase_if(found, [](const Balance& balance) { return balance.empty(); });
    const auto rank = [&](const Balance& balance) { return rank_of(instance, balance); };
    const Balance leader = found.empty() ? best : *std::ranges::min_element(found, {}, rank);
    keep_better(instance, best, leader, budget);
    pheromone.update(leader);
    if (pheromone.convergence(count_stations(best)) < settings.restart) pheromone.reset();
  }
  return best;
}

}  // namespace taktline::balancing::papers

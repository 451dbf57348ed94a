#include "balancing/anneal.hpp"

#include <cmath>

#include "balancing/layout.hpp"

namespace taktline::balancing {
namespace {

constexpr int kNoTask = -1;

// `Cost` prices the move of a task to a station, and of another task or none the other way.
template <class Cost>
class Annealer {
 public:
  Annealer(const Line& line, Layout& layout, Time cycle, Random& random, Cost cost)
      : line_(line), layout_(layout), cycle_(cycle), random_(random), cost_(cost) {}

  // The cost of all moves made.
  double change() const { return change_; }

  // Cools from `hot` to `cold`, and calls `step` until it is false.
  template <class Step>
  void run(double hot, double cold, Work work, Meter& meter, Step step) {
    constexpr int kLevels = 64;
    const Work start = meter.spent();
    for (int level = 1; level <= kLevels; ++level) {
      temperature_ = hot * std::pow(cold / hot, static_cast<double>(level) / kLevels);
      while (meter.spent() - start < work / kLevels * level) {
        if (!step() || meter.spend(6 + std::exchange(looked_at_, 0) / 2)) return;
      }
    }
  }

  // Offers a random task a few stations, and makes the first move that is accepted.
  void move_task() {
    const int task = random_.below(line_.size());
    const int here = layout_.station(task);
    const auto [first, last] = layout_.window(task);
    for (int tries = std::min(4, last - first); tries > 0; --tries) {
      int there = first + random_.below(last - first);
      there += there >= here;
      if (try_station(task, here, there)) return;
    }
  }

  // Moves a random station to a free place, which costs nothing and opens other windows.
  void move_station() {
    const int here = layout_.station(random_.below(line_.size()));
    const auto [first, last] = layout_.station_window(here);
    looked_at_ += 4 * std::ssize(layout_.tasks(here));
    for (int tries = 0; tries < 4; ++tries) {
      const int there = first + random_.below(last - first + 1);
      if (layout_.tasks(there).empty()) return layout_.swap_stations(here, there);
    }
  }

 private:
  bool try_station(int task, int here, int there) {
    const Time room_there = cycle_ - layout_.load(there), room_here = cycle_ - layout_.load(here);
    const Time time = line_.times[task];
    looked_at_ += 2;
    if (time <= room_there && accept(cost_(task, there, kNoTask)) && layout_.admits(there, task)) {
      change_ += cost_(task, there, kNoTask);
      layout_.move(task, there);
      return true;
    }
    const std::vector<int>& others = layout_.tasks(there);
    const int count = static_cast<int>(others.size());
    // In a large station a few neighbours stand for all.
    const int from = count > 8 ? random_.below(count - 7) : 0;
    for (int k = from; k < std::min(count, from + 8); ++k) {
      const int other = others[k];
      const Time moved = time - line_.times[other];
      ++looked_at_;
      if (moved > room_there || -moved > room_here || !accept(cost_(task, there, other))) continue;
      looked_at_ += 4 + count / 8;
      if (!layout_.can_swap(task, other)) continue;
      change_ += cost_(task, there, other);
      layout_.swap(task, other);
      return true;
    }
    return false;
  }

  bool accept(double cost) {
    return cost <= 0 ||
           (cost < 12 * temperature_ && random_.unit() < std::exp(-cost / temperature_));
  }

  const Line& line_;
  Layout& layout_;
  const Time cycle_;
  Random& random_;
  const Cost cost_;
  double temperature_ = 0, change_ = 0;
  Work looked_at_ = 0;
};

// The change in the sum of squared loads, times `sign`, in squared mean task times.
auto squares_cost(const Line& line, const Layout& layout, double sign) {
  const double mean = std::max(1.0, static_cast<double>(line.total) / line.size());
  return [&line, &layout, scale = 2 * sign / (mean * mean)](int task, int there, int other) {
    const Time moved = line.times[task] - (other == kNoTask ? 0 : line.times[other]);
    const Time gap = layout.load(there) - layout.load(layout.station(task));
    return scale * static_cast<double>(moved) * static_cast<double>(moved + gap);
  };
}

}  // namespace

Balance squeeze(const Graph& graph, Time cycle, const Balance& start, int enough, Work work,
                Random& random, Meter& meter) {
  // Every fifth place is left free, for stations to open in and move through.
  Balance spread = start, best = start;
  for (int& station : spread) station += station / 4;
  int fewest = count_stations(start);
  Layout layout(graph.line, graph.arcs, std::move(spread), fewest + fewest / 4 + 1);
  Annealer annealer(graph.line, layout, cycle, random, squares_cost(graph.line, layout, -1));
  annealer.run(0.05, 0.005, work, meter, [&, steps = 0]() mutable {
    if (++steps == 8) {
      steps = 0;
      annealer.move_station();
    }
    annealer.move_task();
    if (layout.used() < fewest) {
      fewest = layout.used();
      best = layout.balance();
    }
    return fewest > enough;
  });
  close_gaps(graph.line, best);
  return best;
}

Balance smooth(const Line& line, Time cycle, const Balance& start, int stations, std::uint64_t seed,
               Budget& budget) {
  Random random(seed);
  Meter meter(budget);
  const Work work = 10'000 + 500 * Work{line.size()};
  Layout layout(line, line.arcs, start, stations);
  Annealer annealer(line, layout, cycle, random, squares_cost(line, layout, 1));
  annealer.run(0.1, 0.0005, work, meter, [&] {
    annealer.move_task();
    return true;
  });
  Balance even = annealer.change() < 0 ? layout.balance() : start;
  close_gaps(line, even);
  return even;
}

Balance bring_home(const Graph& graph, Time cycle, const Balance& start, int stations,
                   const std::vector<Home>& homes, Work work, Random& random, Meter& meter) {
  // The stations keep the matching that they have at the start.
  std::vector<int> old_station = match_stations(homes, start).old_station;
  old_station.resize(stations, -1);
  std::vector<std::vector<Home>> by_task(graph.line.size());
  for (const Home& home : homes) by_task[home.task].push_back(home);
  const auto kept = [&](int task, int station) {
    int count = 0;
    for (const Home& home : by_task[task])
      count += home.station == old_station[station] ? home.count : 0;
    return count;
  };
  Layout layout(graph.line, graph.arcs, start, stations);
  Annealer annealer(graph.line, layout, cycle, random, [&](int task, int there, int other) {
    const int here = layout.station(task);
    const int loss = kept(task, here) - kept(task, there);
    return other == kNoTask ? loss : loss + kept(other, there) - kept(other, here);
  });
  Balance best = start;
  annealer.run(random.between(0.2, 0.6), 0.1, work, meter, [&, least = 0.0]() mutable {
    annealer.move_task();
    if (annealer.change() < least) {
      least = annealer.change();
      best = layout.balance();
    }
    return true;
  });
  close_gaps(graph.line, best);
  return best;
}

}  // namespace taktline::balancing

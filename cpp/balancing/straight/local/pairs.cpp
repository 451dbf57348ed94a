#include "balancing/straight/local/pairs.hpp"

#include <numeric>

#include "balancing/straight/local/anneal.hpp"
#include "balancing/straight/local/untangle.hpp"
#include "balancing/straight/preprocess/partners.hpp"
#include "common/blossoms.hpp"

namespace taktline::balancing::straight {
namespace {

struct PairParameters {
  // The annealing between two searches. It stays warm, since its job is to vary the balance.
  Work stirring_steps = 80;  // a task
  Cooling stirring{0.04, 0.02};
  // The most stations by which windows are widened when there is no path. It starts small and
  // doubles until one is found, since wider windows split more pairs.
  float first_pull = 1;
};
constexpr PairParameters kPairs;

class PairSearch {
 public:
  PairSearch(const Instance& instance, Random& random, Meter& meter)
      : instance_(instance), tasks_(instance.line.size()), random_(random), meter_(meter) {}

  Balance run(Balance best, int enough) {
    while (count_stations(best) > enough && !meter_.stopped()) {
      balance_ = best = anneal_stations(instance_, best, enough, kPairs.stirring,
                                        kPairs.stirring_steps * tasks_, random_, meter_);
      if (join(true)) join_all();
      if (count_stations(balance_) <= count_stations(best)) best = balance_;
    }
    return best;
  }

 private:
  struct Window {
    float from, to;  // the stations of the task's latest predecessor and earliest successor
  };

  // Takes paths until one saves nothing, as happens when its new pairs break precedence.
  void join_all() {
    for (int stations = kNoStation; count_stations(balance_) < stations;) {
      stations = count_stations(balance_);
      if (!join(false)) return;
    }
  }

  // Finds an augmenting path and takes it, or returns false. With `pulling` it may widen windows.
  bool join(bool pulling) {
    const int stations = count_stations(balance_);
    find_windows(stations);
    const std::vector<int> mates = find_mates(stations);
    std::vector<int> singles;
    for (int task = 0; task < tasks_; ++task) {
      if (mates[task] == Blossoms::kSingle) singles.push_back(task);
    }
    random_.shuffle(std::span(singles));
    Blossoms blossoms(*instance_.partners, mates, std::move(singles));
    const auto meet = [windows = windows_.data()](int a, int b) {
      return (windows[a].from < windows[b].to) & (windows[b].from < windows[a].to);
    };
    Blossoms::Pairs path = blossoms.find_path(meet, meter_);
    for (float pull = kPairs.first_pull;
         pulling && path.empty() && pull < static_cast<float>(2 * stations); pull *= 2) {
      for (Window& window : windows_) {
        const float wider = pull * static_cast<float>(random_.unit());
        window = {window.from - wider, window.to + wider};
      }
      path = blossoms.find_path(meet, meter_);
    }
    meter_.spend(3 * tasks_);
    if (!path.empty()) take(path, stations);
    return !path.empty();
  }

  void find_windows(int stations) {
    windows_.clear();
    for (int task = 0; task < tasks_; ++task) {
      int from = -1, to = stations;
      for (const int other : instance_.graph.arcs.previous(kForward, task)) {
        from = std::max(from, balance_[other]);
      }
      for (const int other : instance_.graph.arcs.next(kForward, task)) {
        to = std::min(to, balance_[other]);
      }
      windows_.push_back({static_cast<float>(from), static_cast<float>(to)});
    }
  }

  // The matching, as each task's mate. The tasks of a station with more than two are left out.
  std::vector<int> find_mates(int stations) const {
    std::vector<int> sizes(stations), sums(stations), mates(tasks_);
    for (int task = 0; task < tasks_; ++task) {
      ++sizes[balance_[task]];
      sums[balance_[task]] += task;
    }
    for (int task = 0; task < tasks_; ++task) {
      const int size = sizes[balance_[task]];
      mates[task] = size == 1   ? Blossoms::kSingle
                    : size == 2 ? sums[balance_[task]] - task
                                : Blossoms::kLeftOut;
    }
    return mates;
  }

  void take(const Blossoms::Pairs& path, int stations) {
    std::vector<double> places(stations);
    std::iota(places.begin(), places.end(), 0);
    for (const auto& [a, b] : path) {
      balance_[a] = balance_[b] = static_cast<int>(places.size());
      places.push_back(random_.between(std::max(windows_[a].from, windows_[b].from),
                                       std::min(windows_[a].to, windows_[b].to)));
    }
    balance_ =
        untangle(instance_.graph, balance_, places, kDirections[random_.below(2)], random_, meter_);
  }

  const Instance& instance_;
  const int tasks_;
  Random& random_;
  Meter& meter_;
  Balance balance_;
  std::vector<Window> windows_;  // by task
};

}  // namespace

Balance pair_anew(const Instance& instance, const Balance& start, int enough, Random& random,
                  Meter& meter) {
  if (!kPartners.supports(instance.line)) return start;  // any two tasks would pass for partners
  return PairSearch(instance, random, meter).run(start, enough);
}

}  // namespace taktline::balancing::straight

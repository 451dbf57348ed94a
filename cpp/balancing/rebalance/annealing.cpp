#include "balancing/rebalance/annealing.hpp"

#include "balancing/local/annealer.hpp"
#include "balancing/rebalance/parameters.hpp"

namespace taktline::balancing {
namespace {

// Swaps a random one of the rising `matched` for a number in `range` that is not among them.
void exchange_one(std::vector<int>& matched, StationRange range, Random& random) {
  const int count = static_cast<int>(matched.size()), size = range.second - range.first + 1;
  if (count == 0 || count == size) return;
  int free = range.first + random.below(size - count);
  for (const int taken : matched) free += taken <= free;
  matched[random.below(count)] = free;
  std::ranges::sort(matched);
}

class MoveAnnealer {
 public:
  MoveAnnealer(const Graph& graph, Time cycle, const Balance& start, int stations,
               const std::vector<Home>& homes, Random& random, Meter& meter)
      : line_(graph.line),
        cycle_(cycle),
        homes_(homes),
        random_(random),
        meter_(meter),
        by_task_(line_.size()),
        assignment_(line_, graph.arcs, start, stations),
        least_penalty_(kMoveAnnealing.least_penalty * line_.size() /
                       static_cast<double>(line_.total + 1)) {
    for (const Home& home : homes) {
      by_task_[home.task].push_back(home);
      olds_ = std::max(olds_, home.station + 1);
    }
  }

  const Balance& balance() const { return assignment_.balance(); }

  // Anneals a random stretch of the line, and leaves it no worse than it was.
  void improve_stretch(Work work_a_task) {
    choose_stretch();
    match();
    if (tasks_.empty()) return;
    most_kept_ = 0;
    remember();
    if (random_.unit() < kMoveAnnealing.new_matching) shake_matching();
    penalties_.assign(assignment_.stations(), kMoveAnnealing.first_penalty * least_penalty_);
    Annealer annealer(line_, assignment_, cycle_ + line_.longest, random_,
                      [this](int task, int there, int other) { return cost(task, there, other); });
    const int count = static_cast<int>(tasks_.size());
    annealer.run(random_.between(kMoveAnnealing.least_hot, kMoveAnnealing.most_hot),
                 kMoveAnnealing.cold, work_a_task * count, meter_, [&, steps = 0]() mutable {
                   annealer.move_task(tasks_[random_.below(count)], stretch_);
                   if (++steps % count == 0 && adjust_penalties()) remember();
                   return true;
                 });
    assignment_.move(tasks_, best_);
  }

 private:
  void choose_stretch() {
    const int stations = assignment_.stations();
    const int size = std::min(
        stations, static_cast<int>(kMoveAnnealing.least_stretch *
                                   std::pow(kMoveAnnealing.stretch_spread, random_.unit())));
    const int first = std::clamp(random_.below(stations) - size / 2, 0, stations - size);
    stretch_ = {first, first + size - 1};
    tasks_.clear();
    for (int station = first; station < first + size; ++station) {
      tasks_.insert(tasks_.end(), assignment_.tasks(station).begin(),
                    assignment_.tasks(station).end());
    }
  }

  void match() {
    old_station_ = match_stations(homes_, assignment_.balance()).old_station;
    old_station_.resize(assignment_.stations(), -1);
    meter_.spend(10 * line_.size());
  }

  // Changes which station of the stretch is put in, and which of today's is taken out.
  void shake_matching() {
    std::vector<int> news, olds;
    StationRange old_range{0, olds_ - 1};
    for (int station = 0; station < assignment_.stations(); ++station) {
      const int old = old_station_[station];
      if (old < 0) continue;
      if (station < stretch_.first) {
        old_range.first = old + 1;
      } else if (station > stretch_.second) {
        old_range.second = std::min(old_range.second, old - 1);
      } else {
        news.push_back(station);
        olds.push_back(std::exchange(old_station_[station], -1));
      }
    }
    exchange_one(news, stretch_, random_);
    exchange_one(olds, old_range, random_);
    for (std::size_t pair = 0; pair < news.size(); ++pair) old_station_[news[pair]] = olds[pair];
  }

  int kept(int task, int station) const {
    int count = 0;
    for (const Home& home : by_task_[task]) {
      count += home.station == old_station_[station] ? home.count : 0;
    }
    return count;
  }

  double penalty(int station, Time added) const {
    const Time over = assignment_.load(station) - cycle_;
    return penalties_[station] *
           static_cast<double>(std::max<Time>(0, over + added) - std::max<Time>(0, over));
  }

  double cost(int task, int there, int other) const {
    const int here = assignment_.station(task);
    int loss = kept(task, here) - kept(task, there);
    Time moved = line_.times[task];
    if (other != kNoTask) {
      loss += kept(other, there) - kept(other, here);
      moved -= line_.times[other];
    }
    return loss + penalty(there, moved) + penalty(here, -moved);
  }

  // True if no station is overloaded.
  bool adjust_penalties() {
    constexpr double kRise = kMoveAnnealing.penalty_rise;
    const double fall = 1 - kRise / (stretch_.second - stretch_.first + 1);
    bool valid = true;
    for (int station = stretch_.first; station <= stretch_.second; ++station) {
      const bool over = assignment_.load(station) > cycle_;
      valid = valid && !over;
      const double wanted = penalties_[station] * (over ? 1 + kRise : fall);
      penalties_[station] =
          std::clamp(wanted, least_penalty_, kMoveAnnealing.most_penalty * least_penalty_);
    }
    return valid;
  }

  // A tie counts, so that idle time can wander from stretch to stretch.
  void remember() {
    int count = 0;
    for (const int task : tasks_) count += kept(task, assignment_.station(task));
    if (count < most_kept_) return;
    most_kept_ = count;
    best_.clear();
    for (const int task : tasks_) best_.push_back(assignment_.station(task));
  }

  const Line& line_;
  const Time cycle_;
  const std::vector<Home>& homes_;
  Random& random_;
  Meter& meter_;
  std::vector<std::vector<Home>> by_task_;
  int olds_ = 0;
  Assignment assignment_;
  std::vector<int> old_station_;
  const double least_penalty_;
  std::vector<double> penalties_;  // by station: the moves that a tick of overload counts as

  StationRange stretch_;
  std::vector<int> tasks_, best_;  // its tasks, and their stations when most were kept
  int most_kept_ = 0;
};

}  // namespace

Balance anneal_moves(const Graph& graph, Time cycle, const Balance& start, int stations,
                     const std::vector<Home>& homes, Work work, Random& random, Meter& meter) {
  MoveAnnealer annealer(graph, cycle, start, stations, homes, random, meter);
  const Work end = meter.spent() + work;
  while (meter.spent() < end && !meter.stopped()) {
    const auto effort = static_cast<Work>(kMoveAnnealing.least_steps *
                                          std::pow(kMoveAnnealing.steps_spread, random.unit()));
    annealer.improve_stretch(std::min(work / graph.line.size(), effort));
  }
  Balance best = annealer.balance();
  close_gaps(graph.line, best);
  return best;
}

}  // namespace taktline::balancing

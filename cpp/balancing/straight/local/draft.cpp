#include "balancing/straight/local/draft.hpp"

#include <utility>

namespace taktline::balancing::straight {
namespace {

// Beyond this a float would no longer tell the costs of two moves apart.
constexpr float kHeaviest = 1e6f;
// A weight that has faded to this counts as never raised.
constexpr float kFaded = 1.01f;

}  // namespace

Draft::Draft(const Line& line, const Arcs& arcs, Time cycle, int stations, const Balance& start,
             FaultPrices prices, Meter& meter)
    : line_(&line),
      prices_(prices),
      tick_(static_cast<float>(line.size()) / static_cast<float>(line.total + 1)),
      tasks_(line.size()),
      stations_(stations),
      trial_(line, line.times) {
  link(arcs);
  find_windows();
  for (Station& station : stations_) station.over = -cycle;
  for (int index = 0; index < line.size(); ++index) {
    Task& task = tasks_[index];
    task.time = line.times[index];
    task.station = std::clamp(start[index], task.opens, task.closes);
    stations_[task.station].tasks.push_back(index);
    stations_[task.station].over += task.time;
  }
  if (line.restricted()) open_.assign(stations, trial_);
  for (int task = 0; task < line.size(); ++task) refresh(task);
  for (int station = 0; station < stations; ++station) admit(station, meter);
  meter.spend(12 * line.size() + std::ssize(links_));
}

void Draft::link(const Arcs& arcs) {
  starts_.push_back(0);
  for (int task = 0; task < line_->size(); ++task) {
    for (const Direction direction : kDirections) {
      starts_.push_back(starts_.back() + static_cast<int>(arcs.next(direction, task).size()));
    }
  }
  links_.resize(starts_.back());
  std::vector<int> ends = starts_;
  int count = 0;
  for (int task = 0; task < line_->size(); ++task) {
    for (const int next : arcs.next(kForward, task)) {
      links_[ends[2 * task + kForward]++] = {next, count};
      links_[ends[2 * next + kBackward]++] = {task, count++};
    }
  }
  arc_weights_.assign(count, 1);
}

// Sets `opens` and `closes`. If allowed stations contradict each other, some task stays a stranger.
void Draft::find_windows() {
  for (const int task : line_->order[kForward]) {
    int first = 0;
    for (const Link& link : links(kBackward, task)) {
      first = std::max(first, tasks_[link.other].opens);
    }
    tasks_[task].opens = std::min(stations() - 1, line_->restrictions[task].allowed_from(first));
  }
  for (const int task : line_->order[kBackward]) {
    int last = stations() - 1;
    for (const Link& link : links(kForward, task)) last = std::min(last, tasks_[link.other].closes);
    tasks_[task].closes =
        std::max(tasks_[task].opens, line_->restrictions[task].allowed_up_to(last));
  }
}

Balance Draft::balance() const {
  Balance balance;
  for (const Task& task : tasks_) balance.push_back(task.station);
  return balance;
}

float Draft::arc_cost(int task, int station, int other, int other_station) const {
  float cost = 0;
  for (const Direction direction : kDirections) {
    for (const Link& link : links(direction, task)) {
      const int there = link.other == other ? other_station : tasks_[link.other].station;
      const int back = direction == kForward ? station - there : there - station;
      if (back > 0) cost += arc_weights_[link.arc] * static_cast<float>(back + 1);
    }
  }
  return cost * prices_.arc / 2;
}

float Draft::clash_cost(int task, int station, int leaving, float enough, Meter& meter) {
  if (open_.empty()) return 0;
  meter.spend(2);
  OpenStation& open = open_[station];
  if (open.tolerates(task)) return 0;
  if (leaving != kNoTask && !tasks_[leaving].stranger && open.tolerates_instead(task, leaving)) {
    return 0;
  }
  // Any task that it displaces weighs at least 1.
  if (enough <= prices_.stranger) return prices_.stranger;
  const float own = tasks_[task].weight;
  if (own < 1.5f) return prices_.stranger * own;
  trial_.open(station, kMaxTime);
  if (!trial_.tolerates(task)) return prices_.stranger * own;
  trial_.add(task);
  meter.spend(std::ssize(stations_[station].tasks));
  const float most = std::min(own, enough / prices_.stranger);
  float turned_out = 0;
  for (const int other : stations_[station].tasks) {
    if (other == leaving || tasks_[other].stranger) continue;
    if (trial_.tolerates(other)) {
      trial_.add(other);
    } else if ((turned_out += tasks_[other].weight) >= most) {
      break;
    }
  }
  return prices_.stranger * std::min(own, turned_out);
}

void Draft::move(int task, int station, int other, Meter& meter) {
  const int from = tasks_[task].station;
  shift(task, station, meter);
  if (other != kNoTask) shift(other, from, meter);
  admit(from, meter);
  admit(station, meter);
}

void Draft::shift(int index, int station, Meter& meter) {
  Task& task = tasks_[index];
  Station &from = stations_[task.station], &to = stations_[station];
  *std::ranges::find(from.tasks, index) = from.tasks.back();
  from.tasks.pop_back();
  from.over -= task.time;
  from.strained -= task.strain > 0;
  to.tasks.push_back(index);
  to.over += task.time;
  task.station = station;
  task.strain = 0;
  task.stranger = false;
  refresh(index);
  for (const Direction direction : kDirections) {
    for (const Link& link : links(direction, index)) refresh(link.other);
  }
  meter.spend(4 + 2 * (starts_[2 * index + 2] - starts_[2 * index]));
}

void Draft::refresh(int index) {
  Task& task = tasks_[index];
  task.first = task.opens;
  task.last = task.closes;
  for (const Link& link : links(kForward, index)) {
    task.last = std::min(task.last, tasks_[link.other].station);
  }
  for (const Link& link : links(kBackward, index)) {
    task.first = std::max(task.first, tasks_[link.other].station);
  }
  const bool was_strained = task.strain > 0;
  task.strain = task.stranger ? prices_.stranger * task.weight : 0;
  if (task.station < task.first || task.station > task.last) {
    task.strain += arc_cost(index, task.station);
  }
  if (was_strained != (task.strain > 0)) {
    stations_[task.station].strained += was_strained ? -1 : 1;
    note(task.station);
  }
}

// Finds the station's strangers anew.
void Draft::admit(int station, Meter& meter) {
  if (!open_.empty()) {
    OpenStation& open = open_[station];
    std::vector<int>& tasks = stations_[station].tasks;
    const auto admits_all = [&] {
      bool all = true;
      open.open(station, kMaxTime);
      for (const int task : tasks) {
        const bool stranger = !open.tolerates(task);
        if (!stranger) open.add(task);
        all = all && !stranger;
        if (std::exchange(tasks_[task].stranger, stranger) != stranger) refresh(task);
      }
      meter.spend(std::ssize(tasks));
      return all;
    };
    if (!admits_all()) {
      std::ranges::sort(tasks, {}, [&](int task) { return std::pair(-tasks_[task].weight, task); });
      admits_all();
    }
  }
  note(station);
}

void Draft::note(int index) {
  Station& station = stations_[index];
  const bool faulty = station.over > 0 || station.strained > 0;
  if (faulty == (station.place >= 0)) return;
  if (faulty) {
    station.place = static_cast<int>(faulty_.size());
    faulty_.push_back(index);
  } else {
    faulty_[station.place] = faulty_.back();
    stations_[faulty_.back()].place = station.place;
    faulty_.pop_back();
    station.place = -1;
  }
}

void Draft::raise_weights(int index, float growth, float rise, Meter& meter) {
  // Returns true if the weight had not been raised before.
  const auto raise = [&](float& weight) {
    return std::exchange(weight, std::min(kHeaviest, growth * weight + rise)) == 1;
  };
  Station& station = stations_[index];
  if (station.over > 0 && raise(station.weight)) heavy_stations_.push_back(index);
  if (station.strained == 0) return;
  bool strangers = false;
  for (const int task : station.tasks) {
    if (tasks_[task].strain == 0) continue;
    strangers = strangers || tasks_[task].stranger;
    if (tasks_[task].stranger && raise(tasks_[task].weight)) heavy_tasks_.push_back(task);
    for (const Direction direction : kDirections) {
      for (const Link& link : links(direction, task)) {
        const int there = tasks_[link.other].station;
        if (direction == kForward ? there >= index : there <= index) continue;
        if (raise(arc_weights_[link.arc])) heavy_arcs_.emplace_back(task, link);
        refresh(link.other);
      }
    }
    refresh(task);
  }
  if (strangers) admit(index, meter);
}

void Draft::fade_weights(float part, Meter& meter) {
  meter.spend(std::ssize(heavy_stations_) + std::ssize(heavy_tasks_) + std::ssize(heavy_arcs_));
  // Returns true if the weight is back at 1.
  const auto fade = [&](float& weight) {
    weight = 1 + part * (weight - 1);
    if (weight < kFaded) weight = 1;
    return weight == 1;
  };
  const auto restrain = [&](int task) {
    if (tasks_[task].strain > 0) refresh(task);
  };
  std::erase_if(heavy_stations_, [&](int station) { return fade(stations_[station].weight); });
  std::erase_if(heavy_tasks_, [&](int task) {
    const bool faded = fade(tasks_[task].weight);
    restrain(task);
    return faded;
  });
  std::erase_if(heavy_arcs_, [&](const std::pair<int, Link>& arc) {
    const bool faded = fade(arc_weights_[arc.second.arc]);
    restrain(arc.first);
    restrain(arc.second.other);
    return faded;
  });
}

}  // namespace taktline::balancing::straight

#include "balancing/straight/rebalance/mending.hpp"

#include "balancing/straight/rebalance/parameters.hpp"
#include "balancing/straight/rebalance/today.hpp"

namespace taktline::balancing::straight {
namespace {

// Caps the stations at a generous number, since more would stay empty. Pins may need them all.
int useful_stations(const Line& line, Time cycle, int stations, const std::vector<Home>& homes,
                    const Balance& start) {
  if (line.pinned) return stations;
  const Time roomy = 2 * (count_homes(homes) + line.total / cycle + 1);
  return static_cast<int>(
      std::min<Time>(stations, std::max<Time>(roomy, start.empty() ? 0 : count_stations(start))));
}

Balance matched_start(const Line& line, Time cycle, const std::vector<Home>& homes,
                      const Balance& start, MatchedHomes& matched, Random& random) {
  if (start.empty()) return lay_out_today(line, cycle, matched, random);
  matched.match(0, match_stations(homes, start).old_station);
  return start;
}

}  // namespace

Mender::Mender(const Graph& graph, Time cycle, int stations, const std::vector<Home>& homes,
               const Balance& start, Random& random, Meter& meter)
    : homes_(homes, graph.line.size(), useful_stations(graph.line, cycle, stations, homes, start)),
      settings_(kMending.first_repair.draw(random)),
      repair_(Draft(graph.line, graph.arcs, cycle, homes_.stations(),
                    matched_start(graph.line, cycle, homes, start, homes_, random),
                    settings_.prices, meter),
              settings_, &homes_),
      natives_(homes_.olds()),
      origins_(graph.line.size(), kUnmatched) {
  for (const Home& home : homes) {
    natives_[home.station].push_back(home.task);
    if (homes_.new_station(home.station) != draft().task(home.task).station) moves_ += home.count;
  }
  meter.spend(20 * graph.line.size());
}

Balance Mender::run(int enough, Random& random, Meter& meter) {
  const Work before = spent_ - meter.spent();
  if (!draft().valid()) {
    make_valid(random, meter);
    spent_ = before + meter.spent();
    if (!draft().valid()) return {};
    last_gain_ = spent_;
  }
  while (moves_ > enough && !meter.spend(10)) {
    const int moves = moves_;
    try_once(random, meter);
    spent_ = before + meter.spent();
    if (moves_ < moves) last_gain_ = spent_;
  }
  Balance balance = draft().balance();
  close_gaps(draft().line(), balance);
  return balance;
}

bool Mender::stalled(int failures) const {
  const double patience =
      valid() ? kMending.patience
              : kMending.invalid_patience * std::pow(kMending.patience_growth, failures);
  return static_cast<double>(spent_) >
         (1 + kMending.patience_for_gains) * static_cast<double>(last_gain_) +
             patience * draft().line().size();
}

// The price of a move keeps falling while faults remain, so that it cannot block their repair.
void Mender::make_valid(Random& random, Meter& meter) {
  while (!draft().valid() && !meter.stopped()) {
    step(random, meter);
    if (++steps_ % kMending.fading_steps != 0) continue;
    draft().fade_weights(kMending.weight_kept, meter);
    settings_.move_price *= kMending.price_kept;
    repair_.set(settings_);
  }
  keep();
}

void Mender::try_once(Random& random, Meter& meter) {
  const int before = moves_;
  draft().fade_weights(0, meter);
  repair_.set(kMending.trial.draw(random));
  sites_.clear();
  const bool rematched = random.unit() < kMending.rematching && rematch(random, meter);
  if (!rematched && !send_any_home(random, meter)) return;
  const int count = static_cast<int>(kMending.sent_home.draw(random));
  for (int sent = 1, tries = kMending.tries_a_task * count; sent < count && tries > 0; --tries) {
    sent += send_one_home(sites_[random.below(static_cast<int>(sites_.size()))], random, meter);
  }
  for (int steps = kMending.steps_a_task * (count + kMending.spare_tasks); steps > 0; --steps) {
    if (draft().valid() || moves_ > before + kMending.excess_moves || meter.stopped()) break;
    step(random, meter);
  }
  if (!draft().valid() || moves_ > before) {
    take_back(meter);
    moves_ = before;
  }
  keep();
}

// Whether the task is away from its home although the allowed stations would let it return.
bool Mender::strays(int task) const {
  const int home = homes_.best_station(task);
  const Draft::Task& own = draft().task(task);
  return home != own.station && home >= own.opens && home <= own.closes;
}

bool Mender::send_any_home(Random& random, Meter& meter) {
  for (int draws = 0; draws < kMending.draws && !meter.spend(1); ++draws) {
    if (const int task = random.below(draft().line().size()); strays(task)) {
      send_home(task, meter);
      return true;
    }
  }
  return false;
}

// Sends home a random moved task that is at this station or has its home there. If there is none,
// it adds a nearby station to `sites_` and returns false.
bool Mender::send_one_home(int station, Random& random, Meter& meter) {
  int chosen = kNoTask, seen = 0;
  const auto look = [&](const std::vector<int>& tasks) {
    for (const int task : tasks) {
      if (strays(task) && random.below(++seen) == 0) chosen = task;
    }
    meter.spend(std::ssize(tasks));
  };
  look(draft().station(station).tasks);
  if (const int old = homes_.old_station(station); old != kUnmatched) look(natives_[old]);
  if (chosen == kNoTask) {
    const int offset = random.below(2 * kMending.site_reach + 1) - kMending.site_reach;
    sites_.push_back(std::clamp(station + offset, 0, draft().stations() - 1));
    return false;
  }
  send_home(chosen, meter);
  return true;
}

void Mender::send_home(int task, Meter& meter) {
  sites_.push_back(draft().task(task).station);
  sites_.push_back(homes_.best_station(task));
  shift(task, sites_.back(), meter);
}

// Changes which stations count as today's: it brings back a dropped one in place of a station
// nearby, or moves a newly added station to another place.
bool Mender::rematch(Random& random, Meter& meter) {
  if (draft().line().pinned || homes_.olds() == 0) return false;
  const int last = draft().stations() - 1;
  const int distance = static_cast<int>(kMending.rematch_distance.draw(random));
  const int offset = random.below(2) == 0 ? distance : -distance;
  for (int draws = 0; draws < kMending.draws && !meter.spend(1); ++draws) {
    if (const int out = random.below(last + 1); homes_.old_station(out) == kUnmatched) {
      replace_station(out, std::clamp(out + offset, 0, last), kUnmatched, meter);
      return true;
    }
    const int old = random.below(homes_.olds());
    if (homes_.new_station(old) != kUnmatched) continue;
    int before = old;
    while (before >= 0 && homes_.new_station(before) == kUnmatched) --before;
    const int place = before < 0 ? 0 : homes_.new_station(before) + 1;
    const int out = std::clamp(place + offset - (offset > 0), 0, last);
    replace_station(out, out < place ? place - 1 : place, old, meter);
    return true;
  }
  return false;
}

// Removes station `out` and inserts one at `in`, matched to today's `old`. Those between shift.
void Mender::replace_station(int out, int in, int old, Meter& meter) {
  const int first = first_rematched_ = std::min(out, in), last = std::max(out, in);
  for (int station = first; station <= last; ++station) {
    old_matches_.push_back(homes_.old_station(station));
  }
  std::vector<int> matches = old_matches_;
  matches.erase(matches.begin() + (out - first));
  matches.insert(matches.begin() + (in - first), old);
  const auto kept = [&] {
    int count = 0;
    for (int station = first; station <= last; ++station) {
      for (const int task : draft().station(station).tasks) count += homes_.kept(task, station);
    }
    return count;
  };
  moves_ += kept();
  homes_.match(first, matches);
  moves_ -= kept();
  std::vector<int> upset = draft().station(out).tasks;
  if (old != kUnmatched) upset.insert(upset.end(), natives_[old].begin(), natives_[old].end());
  for (int station = out, onward = in > out ? 1 : -1; station != in; station += onward) {
    const std::vector<int>& tasks = draft().station(station + onward).tasks;
    while (!tasks.empty()) shift(tasks.back(), station, meter);
  }
  sites_ = {out, in};
  for (const int task : upset) {
    if (strays(task)) send_home(task, meter);
  }
}

void Mender::note(int task, int from, int to) {
  moves_ += homes_.kept(task, from) - homes_.kept(task, to);
  if (origins_[task] != kUnmatched) return;
  origins_[task] = from;
  touched_.push_back(task);
}

void Mender::shift(int task, int station, Meter& meter) {
  note(task, draft().task(task).station, station);
  draft().move(task, station, kNoTask, meter);
}

void Mender::step(Random& random, Meter& meter) {
  const Repair::Move move = repair_.step(random, meter);
  if (move.task != kNoTask) note(move.task, move.from, move.to);
  if (move.other != kNoTask) note(move.other, move.to, move.from);
}

void Mender::keep() {
  for (const int task : touched_) origins_[task] = kUnmatched;
  touched_.clear();
  old_matches_.clear();
}

void Mender::take_back(Meter& meter) {
  homes_.match(first_rematched_, old_matches_);
  for (const int task : touched_) {
    if (draft().task(task).station == origins_[task]) continue;
    draft().move(task, origins_[task], kNoTask, meter);
  }
}

Balance Restarts::run(int enough, Random& random, Meter& meter) {
  if (!mender_ || mender_->stalled(failures_)) {
    failures_ += mender_ && !mender_->valid();
    mender_ = std::make_unique<Mender>(graph_, cycle_, stations_, homes_, Balance{}, random, meter);
  }
  return mender_->run(enough, random, meter);
}

}  // namespace taktline::balancing::straight

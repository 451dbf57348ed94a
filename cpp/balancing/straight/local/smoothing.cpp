#include "balancing/straight/local/smoothing.hpp"

#include "balancing/straight/local/annealer.hpp"
#include "balancing/straight/local/ties.hpp"
#include "balancing/straight/model/sized_line.hpp"

namespace taktline::balancing::straight {
namespace {

// A hotter start moves further from the first balance, and a colder end comes closer to a local
// optimum. More steps give a better balance, but take longer.
struct SmoothingParameters {
  double loads_hot = 0.3, loads_cold = 0.0005;  // in squared mean task times
  Work load_steps = 500;                        // a task
  Work held_load_steps = 1500;  // the same, when each move must also keep machines and zones
  double machines_hot = 0.15, machines_cold = 0.03;  // in machines
  double lone_machine = 0.5;                         // see `MachineCount::change`
  double zones_hot = 0.3, zones_cold = 0.1;          // in changes
  // The steps a task for machines and again for zones, and their cap for the whole line.
  Work tie_steps = 10'000, most_tie_steps = 1'500'000;
  int rotate_after = 8;  // steps between two moves of whole stations, which join up a zone
};
constexpr SmoothingParameters kSmoothing;

// A cost far above any temperature, so that a tie that has been settled never gets worse.
constexpr double kSettled = 1e15;

enum class Tie { kMachines, kZones, kLoads };

// Anneals towards even loads. Returns the starting balance if the end is no better.
template <class Cost>
Balance even_loads(const Line& line, Assignment& assignment, Time cycle, Cost cost,
                   Work steps_a_task, Random& random, Meter& meter) {
  const Balance start = assignment.balance();
  Annealer<Cost> annealer(line, assignment, cycle, random, cost);
  annealer.run(kSmoothing.loads_hot, kSmoothing.loads_cold, steps_a_task * line.size(), meter, [&] {
    annealer.move_task();
    return true;
  });
  return annealer.change() < 0 ? assignment.balance() : start;
}

// Anneals one tie without letting those that rank before it get worse.
class TieAnnealer {
 public:
  TieAnnealer(const Line& line, Time cycle, const Balance& start, int stations, Tie tie,
              Random& random, Meter& meter)
      : line_(line),
        cycle_(cycle),
        tie_(tie),
        random_(random),
        meter_(meter),
        assignment_(line, line.arcs, start, stations),
        machines_(line, assignment_),
        zones_(line, assignment_),
        squares_(line, assignment_, 1) {}

  Balance run() {
    if (tie_ != Tie::kLoads) return lower_count();
    return even_loads<TieAnnealer&>(line_, assignment_, cycle_, *this, kSmoothing.held_load_steps,
                                    random_, meter_);
  }

  double operator()(int task, int there, int other) {
    meter_.spend(1);
    if (tie_ == Tie::kMachines) {
      return machines_.change(task, there, other, kSmoothing.lone_machine);
    }
    if (line_.machines > 0) {
      if (const double more = machines_.change(task, there, other, 0); more != 0) {
        return kSettled * more;
      }
    }
    const int changes = line_.zones > 0 ? zones_.change(task, there, other) : 0;
    if (tie_ == Tie::kZones) return changes;
    return changes != 0 ? kSettled / 2 * changes : squares_(task, there, other);
  }

  void moved(int task, int from, int to) {
    machines_.moved(task, from, to);
    zones_.moved(task, from, to);
  }

 private:
  std::pair<int, int> counts() const { return {machines_.value(), zones_.value()}; }

  // The balance with the fewest machines or zone changes found. It stops at their lower bound.
  Balance lower_count() {
    const bool machines = tie_ == Tie::kMachines;
    const int bound = machines ? machines_.bound(cycle_) : zones_.bound();
    const Work work =
        std::max(kSmoothing.load_steps * line_.size(),
                 std::min(kSmoothing.tie_steps * line_.size(), kSmoothing.most_tie_steps));
    Annealer<TieAnnealer&> annealer(line_, assignment_, cycle_, random_, *this);
    Balance best = assignment_.balance();
    auto least = counts();
    auto step = [&, steps = 0]() mutable {
      if (++steps == kSmoothing.rotate_after) {
        steps = 0;
        move_stations(annealer);
      } else {
        annealer.move_task();
      }
      if (counts() < least) {
        least = counts();
        best = assignment_.balance();
        meter_.spend(line_.size() / 32);
      }
      return (machines ? least.first : least.second) > bound;
    };
    annealer.run(machines ? kSmoothing.machines_hot : kSmoothing.zones_hot,
                 machines ? kSmoothing.machines_cold : kSmoothing.zones_cold, work, meter_, step);
    return best;
  }

  // Moves a station, or a run of stations of one zone, to another place that precedence allows.
  void move_stations(Annealer<TieAnnealer&>& annealer) {
    int first = random_.below(assignment_.stations()), last = first;
    if (const int zone = zones_.zone(first); zone != kAnyZone && random_.below(2) == 0) {
      while (first > 0 && zones_.zone(first - 1) == zone) --first;
      while (last + 1 < assignment_.stations() && zones_.zone(last + 1) == zone) ++last;
    }
    const auto [earliest, latest] = assignment_.station_window({first, last});
    const int places = first - earliest + latest - last;
    meter_.spend(assignment_.tasks_in(first, last + 1));
    if (places == 0) return;
    const int place = earliest + random_.below(places);
    const auto [from, middle, end] = place < first
                                         ? std::array{place, first, last + 1}
                                         : std::array{first, last + 1, last + 2 + place - first};
    if (!annealer.accept(tie_ == Tie::kZones ? zones_.change_by_rotating(from, middle, end) : 0)) {
      return;
    }
    meter_.spend(end - from + assignment_.tasks_in(from, end) / 2);
    if (!assignment_.rotate(from, middle, end)) return;
    machines_.rotated(from, middle, end);
    zones_.rotated(from, middle, end);
  }

  const Line& line_;
  const Time cycle_;
  const Tie tie_;
  Random& random_;
  Meter& meter_;
  Assignment assignment_;
  MachineCount machines_;
  ZoneChanges zones_;
  const SquaresCost squares_;
};

}  // namespace

Balance smooth(const Line& line, Time cycle, const Balance& start, int stations, std::uint64_t seed,
               Budget& budget) {
  require_straight(line);
  Random random(seed);
  Meter meter(budget);
  Balance best = start;
  const auto settle = [&](Tie tie, Time longest) {
    best = TieAnnealer(line, longest, best, stations, tie, random, meter).run();
  };
  if (line.machines > 0) settle(Tie::kMachines, cycle);
  if (line.zones > 1) settle(Tie::kZones, cycle);
  const Time longest = longest_load(line, best);
  if (line.machines > 0 || line.zones > 1) {
    settle(Tie::kLoads, longest);
  } else {
    Assignment assignment(line, line.arcs, start, stations);
    best = even_loads(line, assignment, longest, SquaresCost(line, assignment, 1),
                      kSmoothing.load_steps, random, meter);
  }
  close_gaps(line, best);
  return best;
}

}  // namespace taktline::balancing::straight

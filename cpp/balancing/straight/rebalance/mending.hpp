// Lowers the number of moves by iterated repair. A task's "home" is its station today.
//
// A trial sends some moved tasks home, and repairs what that breaks at a price for each move. It is
// kept if the balance is valid again with no more moves than before, and is undone if not. A trial
// touches only the stations that it disturbs, however long the line is.
#pragma once

#include <memory>

#include "balancing/model/graph.hpp"
#include "balancing/straight/local/repair.hpp"

namespace taktline::balancing::straight {

class Mender {
 public:
  // Starts from `start`, a valid balance on at most `stations` stations, or if empty from today's.
  Mender(const Graph& graph, Time cycle, int stations, const std::vector<Home>& homes,
         const Balance& start, Random& random, Meter& meter);
  Mender(const Mender&) = delete;

  // Runs until the meter stops or the moves are down to `enough`. Empty while a fault remains.
  Balance run(int enough, Random& random, Meter& meter);
  // Whether it has gone so long without a gain that a restart is the better bet. `failures` is the
  // number of earlier starts that never became valid.
  bool stalled(int failures) const;
  bool valid() const { return draft().valid(); }

 private:
  Draft& draft() { return repair_.draft(); }
  const Draft& draft() const { return repair_.draft(); }

  void make_valid(Random& random, Meter& meter);
  void try_once(Random& random, Meter& meter);
  bool strays(int task) const;
  bool send_any_home(Random& random, Meter& meter);
  bool send_one_home(int station, Random& random, Meter& meter);
  void send_home(int task, Meter& meter);
  bool rematch(Random& random, Meter& meter);
  void replace_station(int out, int in, int old, Meter& meter);

  void note(int task, int from, int to);
  void shift(int task, int station, Meter& meter);
  void step(Random& random, Meter& meter);
  void keep();
  void take_back(Meter& meter);

  MatchedHomes homes_;
  RepairSettings settings_;
  Repair repair_;
  std::vector<std::vector<int>> natives_;  // by today's station: the tasks that it has today
  int moves_ = 0;
  std::int64_t steps_ = 0;  // the repair steps taken to become valid
  Work spent_ = 0, last_gain_ = 0;

  // The current trial: the stations that it has disturbed, and what is needed to undo it.
  std::vector<int> sites_;
  std::vector<int> touched_, origins_;  // the tasks moved; by task, its old station or kUnmatched
  int first_rematched_ = 0;
  std::vector<int> old_matches_;
};

// Runs a mender from today's balance, and starts a new one whenever it has stalled.
class Restarts {
 public:
  Restarts(const Graph& graph, Time cycle, int stations, const std::vector<Home>& homes)
      : graph_(graph), cycle_(cycle), stations_(stations), homes_(homes) {}

  // As `Mender::run`.
  Balance run(int enough, Random& random, Meter& meter);

 private:
  const Graph& graph_;
  const Time cycle_;
  const int stations_;
  const std::vector<Home>& homes_;
  std::unique_ptr<Mender> mender_;
  int failures_ = 0;
};

}  // namespace taktline::balancing::straight

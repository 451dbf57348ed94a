// Iterated repair towards today's balance.
//
// A trial sends some moved tasks home, and repairs what that breaks at a price for each move. It
// stands if the balance is valid again with no more moves than before, and is taken back if not.
// A trial touches only the stations that it upsets, however many the line has.
#pragma once

#include <memory>

#include "balancing/model/graph.hpp"
#include "balancing/straight/local/repair.hpp"

namespace taktline::balancing::straight {

class Mender {
 public:
  // Starts from a valid balance on `stations` stations at most, or if that is empty from today's.
  Mender(const Graph& graph, Time cycle, int stations, const std::vector<Home>& homes,
         const Balance& start, Random& random, Meter& meter);
  Mender(const Mender&) = delete;

  // Goes on until the meter stops or `enough` moves are reached. Empty while it has a fault left.
  Balance run(int enough, Random& random, Meter& meter);
  // It has gone so long without a gain that another start is the better bet. `failures` is the
  // number of starts before it that never became valid.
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
  std::vector<std::vector<int>> natives_;  // by today's station
  int moves_ = 0;
  std::int64_t steps_ = 0;  // before it was first valid
  Work spent_ = 0, last_gain_ = 0;

  // Of the trial in hand: the stations that it has upset, and what is needed to take it back.
  std::vector<int> sites_;
  std::vector<int> touched_, origins_;  // the second by task, or kUnmatched
  int first_rematched_ = 0;
  std::vector<int> old_matches_;
};

// A mender from today's balance, and a new one whenever that has stalled.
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

// Where the tasks of a line stand today.
#pragma once

#include <span>
#include <vector>

namespace taktline::balancing {

// A home is a station at which a task stands today. A task that is merged from several of the
// user's can have several homes, and a new task has none.
struct Home {
  int task;
  int station;  // today's stations, numbered 0, 1, ... without gaps
  int count;    // how many of the user's tasks in it stand there
};

// The number of stations that the line has today.
int count_homes(const std::vector<Home>& homes);

inline constexpr int kUnmatched = -1;

// The homes as seen from a new balance, each of whose stations is one of today's or is put in.
class MatchedHomes {
 public:
  MatchedHomes(const std::vector<Home>& homes, int tasks, int stations);

  int stations() const { return static_cast<int>(olds_.size()); }
  int olds() const { return static_cast<int>(news_.size()); }
  int old_station(int station) const { return olds_[station]; }
  int new_station(int old) const { return news_[old]; }
  // Matches the stations from `first` on to these of today's. kUnmatched marks one that is put in.
  void match(int first, std::span<const int> olds);

  // The homes of a task. The one with most of the user's tasks comes first.
  std::span<const Home> of(int task) const {
    return {homes_.data() + starts_[task], homes_.data() + starts_[task + 1]};
  }
  // How many of the user's tasks stay if the task is at this station.
  int kept(int task, int station) const {
    for (const Home& home : of(task)) {
      if (home.station == olds_[station]) return home.count;
    }
    return 0;
  }
  // The station at which most of them would stay, or kUnmatched if none of its homes is matched.
  int best_station(int task) const {
    for (const Home& home : of(task)) {
      if (news_[home.station] != kUnmatched) return news_[home.station];
    }
    return kUnmatched;
  }

 private:
  std::vector<Home> homes_;
  std::vector<int> starts_;       // by task
  std::vector<int> olds_, news_;  // by new station, and by today's
};

}  // namespace taktline::balancing

// The schedule of one station's crew, and the scheduler that crews and two-sided lines share.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "balancing/layouts/model/instance.hpp"

namespace taktline::balancing::layouts {

// Tasks are put at the end of an operator's list, each after its predecessors in the station. The
// operators are numbered 0, 1, ... here, and one takes on a post with its first task that has one.
class CrewSchedule {
 public:
  struct Entry {
    int task, member;
    Time start;
  };

  CrewSchedule(const Instance& instance, Direction direction);

  void open(int operators);
  // Gives the posts that these tasks are held to an operator each. False if there are too many.
  bool reserve_posts(std::span<const int> tasks);

  int operators() const { return operators_; }
  int busy_operators() const;
  Time free_at(int member) const { return members_[member].free; }
  int post(int member) const { return members_[member].post; }
  bool holds(int task) const { return finish_[task] >= 0; }
  std::span<const Entry> entries() const { return entries_; }

  // When the task's predecessors in the station are done.
  Time ready_at(int task) const;
  // Whether its post and the operator's peaks let this operator do it.
  bool suits(int task, int member) const;
  // The operator who could start it first and end within the cycle, or kAny.
  int first_free(int task) const;

  void append(int task, int member);
  void undo();
  // Starts again with these entries, in their order.
  void replay(std::span<const Entry> entries);

  // Replaces `load` with the tasks and their posts.
  void write(std::vector<int>& load) const;

 private:
  struct Member {
    Time free = 0;
    int post = kAny, tasks = 0;
  };

  const Line& line_;
  const Arcs& arcs_;
  const Direction direction_;
  const Time cycle_;
  std::vector<std::size_t> peaks_;  // the limits that bind each operator
  int operators_ = 0;
  std::array<Member, kMaxOperators> members_;
  std::vector<Time> sums_;    // by operator and peak
  std::vector<Time> finish_;  // by task; -1 outside the station
  std::vector<Entry> entries_;
  std::vector<Member> before_;  // by entry: its operator as it was
};

enum class Scheduled { kYes, kNo, kGaveUp };

// Depth-first search over the schedules in the order of their starts, so an operator may also wait
// on purpose. It tries only those in which no task could start earlier (Giffler and Thompson 1960).
// A wrong first choice can cost such a search for ever, so short ones in random orders come
// between.
class CrewScheduler {
 public:
  CrewScheduler(const Instance& instance, Direction direction);

  // Whether the operators can do the tasks, which are in working order, within the cycle. It gives
  // up after `most_work`, or when the meter stops. On a yes, `schedule` holds them.
  Scheduled solve(std::span<const int> tasks, int operators, CrewSchedule& schedule, Work most_work,
                  Meter& meter);

 private:
  struct Level {
    std::size_t first, next;  // in `moves_`
  };

  // One depth-first search, which takes all back unless it finds a schedule.
  Scheduled dive(CrewSchedule& schedule, Work most_work, Meter& meter);
  // Adds the ways to go on; none if the bounds show that the tasks left do not fit.
  void branch(const CrewSchedule& schedule);
  bool has_room(const CrewSchedule& schedule, Time now) const;
  void count_off(int task, int sign);

  const Line& line_;
  const Arcs& arcs_;
  const Direction direction_;
  const Time cycle_;
  const bool peaks_, active_, by_time_, by_likeness_;

  std::span<const int> tasks_;
  bool alike_ = false;  // any operator can do any of the tasks
  // By task in the station: its place in `tasks_`, the longest chain from it on, and how many
  // predecessors it still waits for.
  std::vector<int> place_, waiting_;
  std::vector<Time> chain_;
  std::vector<double> priority_;  // by task: of those that could start at once, the highest first
  Time work_left_ = 0;
  std::array<Time, kMaxOperators> post_work_left_{};
  std::vector<CrewSchedule::Entry> moves_;
  std::vector<Level> levels_;
};

}  // namespace taktline::balancing::layouts

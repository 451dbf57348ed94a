// The schedule of one station's crew, and the scheduler that crews and two-sided lines share.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "balancing/layouts/model/instance.hpp"

namespace taktline::balancing::layouts {

// Tasks are appended to an operator's list, each after its predecessors in the station. Operators
// are numbered 0, 1, ... here. One gets a post (such as a side) from its first task that needs one.
class CrewSchedule {
 public:
  struct Entry {
    int task, member;
    Time start;
  };

  CrewSchedule(const Instance& instance, Direction direction);

  void open(int operators);
  // Sets aside an operator for each post that these tasks need. False if there are too few.
  bool reserve_posts(std::span<const int> tasks);

  int operators() const { return operators_; }
  int busy_operators() const;
  Time free_at(int member) const { return members_[member].free; }
  int post(int member) const { return members_[member].post; }
  bool holds(int task) const { return finish_[task] >= 0; }
  std::span<const Entry> entries() const { return entries_; }

  // When the task's predecessors in the station are done.
  Time ready_at(int task) const;
  // Whether this operator may do the task, given the task's post and the operator's peak limits.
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
  std::vector<std::size_t> peaks_;  // the indices of the limits that apply to each operator
  int operators_ = 0;
  std::array<Member, kMaxOperators> members_;
  std::vector<Time> sums_;    // by operator and peak
  std::vector<Time> finish_;  // by task; -1 outside the station
  std::vector<Entry> entries_;
  std::vector<Member> before_;  // by entry: its operator as it was
};

enum class Scheduled { kYes, kNo, kGaveUp };

// Depth-first search that adds tasks in the order of their start times, so an operator may wait on
// purpose. It tries only schedules in which no task could start earlier (Giffler and Thompson
// 1960). A bad early choice can trap it, so short searches in random orders run between long ones.
class CrewScheduler {
 public:
  CrewScheduler(const Instance& instance, Direction direction);

  // Whether the operators can do the tasks, given in precedence order, within the cycle. It gives
  // up after `most_work`, or when the meter stops. On a yes, `schedule` holds them.
  Scheduled solve(std::span<const int> tasks, int operators, CrewSchedule& schedule, Work most_work,
                  Meter& meter);

 private:
  struct Level {
    std::size_t first, next;  // in `moves_`
  };

  // One depth-first search. It leaves `schedule` empty unless it succeeds.
  Scheduled dive(CrewSchedule& schedule, Work most_work, Meter& meter);
  // Adds a level with the possible next moves, or with none if the tasks left cannot fit.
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
  // By task in the station: its index in `tasks_`, how many predecessors it still waits for, and
  // the time of the longest chain that starts with it.
  std::vector<int> place_, waiting_;
  std::vector<Time> chain_;
  std::vector<double> priority_;  // by task: among equal start times, the highest is tried first
  Time work_left_ = 0;
  std::array<Time, kMaxOperators> post_work_left_{};
  std::vector<CrewSchedule::Entry> moves_;
  std::vector<Level> levels_;
};

}  // namespace taktline::balancing::layouts

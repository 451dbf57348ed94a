// Builds loads at random by list scheduling: the most urgent task next, to whoever is free first.
//
// It repeatedly takes the last tasks out of a load and fills it again, and so finds full loads
// where there are far too many to list. A task brings its `together` group and their predecessors.
#pragma once

#include <optional>

#include "balancing/layouts/branching/crew.hpp"
#include "balancing/layouts/branching/query.hpp"
#include "balancing/model/open_station.hpp"
#include "common/random.hpp"

namespace taktline::balancing::layouts {

struct SamplingRule {
  std::array<std::vector<double>, 2> urgency;  // by leg and task, in cycles
  std::vector<int> deadline;                   // by task: the station that it should not pass
  double waiting = 10;  // the urgency lost for each cycle that an operator would wait
  double noise = 0.3;
};

class LoadSampler {
 public:
  LoadSampler(const Goal& goal, const SamplingRule& rule, std::uint64_t seed, Meter& meter);

  // Gives loads to `take`. Each number of operators tried gets `query.most_steps`, or one load.
  void sample(const Partial& partial, const LoadQuery& query, const TakeLoad& take);

 private:
  struct Candidate {
    int task, leg;
    double urgency;
  };
  // The state before a task or a group joined, for undoing it.
  struct Step {
    std::size_t tasks, candidates, waiting;
  };

  bool sample_with(const LoadQuery& query, int most_ready, const TakeLoad& take);
  void gather(int most_ready);
  void add_candidate(int task, int leg);
  bool is_ready(int task, int leg) const;
  bool call_up();
  void fill(double noise);
  bool join(int task, int leg);
  bool join_group(std::size_t from);
  bool join_with_predecessors(int task);
  void undo_to(Step step);

  const Goal& goal_;
  const Instance& instance_;
  const Line& line_;
  const SamplingRule& rule_;
  Random random_;
  Meter& meter_;
  const Partial* partial_ = nullptr;

  OpenStation station_;
  std::optional<CrewSchedule> schedule_;
  std::vector<Candidate> candidates_;
  // On a wide line, the ready tasks that are looked at only when no candidate fits.
  std::vector<Candidate> reserve_;
  std::size_t waiting_ = 0;  // how many of those, from the front, are not yet candidates
  std::vector<Step> steps_;
  std::vector<int> load_, scratch_;
  std::vector<char> in_load_;
  std::vector<int> refused_;  // by task: the fill in which its group did not fit
  int fills_ = 0;
};

}  // namespace taktline::balancing::layouts

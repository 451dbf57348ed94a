// Shares the work of a StationSearch among its methods, and sizes each turn.
//
// No method wins on every line, so all get turns that grow as the search goes on. The shares were
// fitted on tight lines of 70 to 1,000 tasks, and go by the shape of a line alone.
#pragma once

#include <array>

#include "balancing/search/beam.hpp"
#include "common/random.hpp"

namespace taktline::balancing {

enum class Method { kExact, kBeam, kSqueeze, kPacking, kCovering, kTighten };

struct Turn {
  int arm;
  Method method;
  Directions ends;
  Work size;     // a beam's width, or else the steps that the turn may take
  Work charged;  // to its arm in advance, so that other threads see it
  bool alone;    // no other thread is on this arm
};

// Where a search stands.
struct Standing {
  int bound;        // on the stations
  int gap;          // station counts between the bound and the best balance
  bool squeezable;  // there is a balance, and its stations may move
  bool tightened;   // the partners are known
  bool covered;     // all full loads are listed
};

class Schedule {
 public:
  explicit Schedule(int tasks);

  Turn next(const Standing& standing);
  // `progress` is that of an exact search, and 1 for any method that has no more to give.
  void finish(const Turn& turn, Work spent, double progress);

 private:
  struct Arm {
    Method method;
    Directions ends = Directions::kBidirectional;
    Work spent = 0, last = 0;
    double progress = 0;
    int turns = 0, running = 0;

    double pace() const { return progress / static_cast<double>(spent + 1); }
  };

  double share(const Arm& arm, const Standing& standing) const;
  double exact_share(const Arm& arm, const Standing& standing) const;

  const Work tasks_;
  Work spent_ = 0;
  std::array<Arm, 10> arms_{{
      {Method::kExact, Directions::kBidirectional},
      {Method::kExact, Directions::kForward},
      {Method::kExact, Directions::kBackward},
      {Method::kBeam, Directions::kBidirectional},
      {Method::kBeam, Directions::kForward},
      {Method::kBeam, Directions::kBackward},
      {Method::kSqueeze},
      {Method::kPacking},
      {Method::kCovering},
      {Method::kTighten},
  }};
};

// A beam of this width with its other settings drawn at random, to suit the goal.
BeamSettings draw_beam(const Goal& goal, Directions ends, int width, Random& random);

}  // namespace taktline::balancing

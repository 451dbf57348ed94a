// Shares the work of a StationSearch among its methods, and sizes each turn.
//
// No method wins on every line, so all get turns that grow as the search goes on.
#pragma once

#include <array>

#include "balancing/straight/search/beam.hpp"
#include "common/random.hpp"

namespace taktline::balancing::straight {

enum class Method {
  kExact,
  kBeam,
  kAnnealing,
  kPairs,
  kRepair,
  kBinPacking,
  kCovering,
  kGroups,
  kTighten
};

struct Turn {
  int arm;
  Method method;
  Directions directions;
  Work size;     // a beam's width, or else the steps that the turn may take
  Work charged;  // to its arm in advance, so that other threads see it
  bool alone;    // no other thread is on this arm
};

// Where a search stands.
struct SearchState {
  int bound;        // on the stations
  int gap;          // station counts between the bound and the best balance
  bool can_anneal;  // there is a balance, and its stations may move
  bool restricted;  // a station has more to test than time
  bool limited;     // some limit can bind
  bool tightened;   // the partners are known
  bool covered;     // all full loads are listed
  bool can_group;   // any loads that make no cycle are a balance
};

class Portfolio {
 public:
  explicit Portfolio(int tasks);

  Turn next(const SearchState& state);
  // `progress` is that of an exact search, and 1 for any method that has no more to give.
  void finish(const Turn& turn, Work spent, double progress);

 private:
  struct Arm {
    Method method;
    Directions directions = Directions::kBidirectional;
    Work spent = 0, last = 0;
    double progress = 0;
    int turns = 0, running = 0;

    double pace() const { return progress / static_cast<double>(spent + 1); }
  };

  double share(const Arm& arm, const SearchState& state) const;
  double beam_share(const Arm& arm) const;
  Work head_start(const Arm& arm) const;
  double exact_share(const Arm& arm, const SearchState& state) const;

  const Work tasks_;
  Work spent_ = 0;
  // The exact searches come first, in this order, and tightening last.
  std::array<Arm, 13> arms_{{
      {Method::kExact, Directions::kBidirectional},
      {Method::kExact, Directions::kForward},
      {Method::kExact, Directions::kBackward},
      {Method::kBeam, Directions::kBidirectional},
      {Method::kBeam, Directions::kForward},
      {Method::kBeam, Directions::kBackward},
      {Method::kAnnealing},
      {Method::kPairs},
      {Method::kRepair},
      {Method::kBinPacking},
      {Method::kCovering},
      {Method::kGroups},
      {Method::kTighten},
  }};
};

BeamSettings opening_beam(Directions directions);

// A beam of this width with its other settings drawn at random, to suit the goal.
BeamSettings draw_beam(const Goal& goal, Directions directions, int width, Random& random);

}  // namespace taktline::balancing::straight

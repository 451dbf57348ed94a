#include "sequencing/local/plateau.hpp"

#include <algorithm>

#include "sequencing/parameters.hpp"

namespace taktline::sequencing {

PlateauSearch::PlateauSearch(const SideTables& tables, std::span<const int> start,
                             std::uint64_t seed)
    : windows_(tables, start),
      models_(windows_.sequence()),
      size_(tables.day.units),
      held_(windows_.next_fixed(0) < size_),
      random_(seed) {
  keep_if_best(models_, {windows_.excess()});
}

void PlateauSearch::burst(double, Time enough, Meter& meter) {
  for (int step = 0; step < kPlateau.steps && windows_.excess() > enough; ++step) {
    const Excess before = windows_.excess();
    const std::int64_t moves = moves_++;
    if (const double draw = random_.unit();
        draw < (held_ ? kPlateau.held_reversals : kPlateau.reversals)) {
      try_reversals();
    } else if (draw < 1 - kPlateau.shifts) {
      try_swaps();
    } else {
      try_shifts();
    }
    stalled_ = windows_.excess() < before ? 0 : stalled_ + 1;
    if (meter.spend(4 + windows_.take_work() + (moves_ - moves) / 4) ||
        meter.iterate(moves_ - moves))
      break;
  }
  keep_if_best(models_, {windows_.excess()});
  if (stalled_ >= kPlateau.patience * size_) {
    for (int kick = 0; kick < kPlateau.kicks; ++kick) climb(kUnlimited);
  } else if (held_ && stalled_ >= kPlateau.held_patience * size_ &&
             windows_.excess() == best_score().excess) {
    climb(1);
  }
}

// Fixed units and tight rules can trap the search, so this swaps two at a cost of up to `most`.
void PlateauSearch::climb(Excess most) {
  for (int tries = 0; tries < kPlateau.steps; ++tries) {
    const int one = random_.below(size_), other = random_.below(size_);
    const Excess before = windows_.excess();
    if (one < other) attempt(Move::swap({one, 1}, {other, 1}), most);
    if (windows_.excess() > before) break;
  }
  stalled_ = 0;
}

// Draws a position to cut the sequence at, often one inside a window that breaks a rule.
int PlateauSearch::pick_cut() {
  const int cut = random_.below(size_);
  if (random_.unit() >= kPlateau.focus) return cut;
  for (int at = cut; at < std::min(size_, cut + kPlateau.focus_reach); ++at) {
    if (windows_.troubled(at)) return std::clamp(at - 1 + random_.below(4), 0, size_ - 1);
  }
  return cut;
}

bool PlateauSearch::attempt(const Move& move, Excess most) {
  if (!windows_.keeps_fixed(move)) return false;
  const Excess change = windows_.price(move, most);
  if (change <= most) windows_.apply(move, change);
  return change <= most;
}

// Each of these tries a row of moves that share one end, and makes the first that is no worse.
void PlateauSearch::try_reversals() {
  const int cut = pick_cut();
  const int low = std::max(cut - kPlateau.reach, windows_.free_from(cut)),
            high = std::min(cut + kPlateau.reach, windows_.next_fixed(cut));
  int other = low + random_.below(high - low + 1);
  for (int left = std::min(kPlateau.reversal_row, high - low + 1); left > 0; --left, ++moves_) {
    other = other == high ? low : other + 1;
    const int from = std::min(cut, other), to = std::max(cut, other);
    if (to - from < 2 || !windows_.may_reverse(from, to)) continue;
    if (attempt(Move::reversal({from, to - from}))) return;
  }
}

void PlateauSearch::try_swaps() {
  const int one = pick_cut();
  const int length =
      random_.unit() < kPlateau.single_swaps ? 1 : 1 + random_.below(kPlateau.longest_piece);
  if (one + length > size_) return;
  int other = random_.below(size_);
  for (int left = std::min(kPlateau.row, size_); left > 0; --left, ++moves_) {
    other = other + length >= size_ ? 0 : other + 1;
    if (models_[one] == models_[other] || std::abs(one - other) < length) continue;
    if (attempt(Move::swap({std::min(one, other), length}, {std::max(one, other), length}))) return;
  }
}

void PlateauSearch::try_shifts() {
  const Segment segment{pick_cut(), 1 + random_.below(kPlateau.longest_piece)};
  if (segment.end() > windows_.next_fixed(segment.from)) return;
  const bool reversed = random_.below(2) == 0;
  const int low = std::max(segment.from - kPlateau.reach, windows_.free_from(segment.from)),
            high = std::min(segment.from + kPlateau.reach,
                            windows_.next_fixed(segment.from) - segment.length);
  int to = low + random_.below(high - low + 1);
  for (int left = std::min(kPlateau.row, high - low + 1); left > 0; --left, ++moves_) {
    to = to == high ? low : to + 1;
    if (to == segment.from) continue;
    if (attempt(Move::shift(segment, reversed, to > segment.from, std::abs(to - segment.from)))) {
      return;
    }
  }
}

}  // namespace taktline::sequencing

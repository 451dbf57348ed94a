// The excess kernel: a sequence that prices a move from the ends of its pieces.
//
// A window that lies within a piece is the same wherever the piece goes, and backwards too, so only
// the windows across the cuts count (Estellon, Gardi and Nouioua 2008). Each cut keeps bit masks of
// the options on its two sides, and a table gives the excess of any two sides put together. Rules
// that do not fit the masks, and the longest run, are counted unit by unit, and only for the moves
// that the tables let pass.
#pragma once

#include <array>
#include <utility>

#include "common/bits.hpp"
#include "common/budget.hpp"
#include "sequencing/model/day.hpp"
#include "sequencing/model/move.hpp"

namespace taktline::sequencing {

// The masks and tables of a day, which its threads share. A side is a word of eight banks, a bank
// holds rules with 8 bits among them, and a rule has a bit for each of the window - 1 units next
// to the cut, the nearest lowest.
class SideTables {
 public:
  static constexpr int kReach = 8;  // the most units in a side

  explicit SideTables(const Day& day);

  // The side with one more unit, or with a piece whose own side is `piece`, next to the cut.
  Word pushed(Word side, int model) const {
    return (side << 1 & ~within_[1] & all_) | marks_[model];
  }
  Word pushed(Word side, Word piece, int length) const {
    if (length >= kReach) return piece;
    return (side << length & ~within_[length] & all_) | cut_to(piece, length);
  }
  Word cut_to(Word side, int length) const {
    return length < kReach ? side & within_[length] : side;
  }

  // What two pieces cost together beyond what they cost apart, with windows that may hang over
  // their far ends. It is never negative, and never falls as a side gains options.
  int joining(Word left, Word right) const {
    int sum = 0;
    for (const Bank& bank : banks_) {
      sum += bank.joining[(left & 255) << bank.bits | (right & 255)];
      left >>= 8, right >>= 8;
    }
    return sum;
  }
  // The cost of the windows that hang over an end of the day, which `joining` counts in vain.
  int overhang(Word side) const;

  const Day& day;
  std::vector<const SpacingRule*> long_rules;  // that have no bits

 private:
  struct Bank {
    int bits = 0;
    std::vector<const SpacingRule*> rules;
    std::vector<std::uint8_t> joining, overhang;
  };
  static void fill(Bank& bank);

  std::vector<Bank> banks_;
  std::vector<Word> marks_;            // by model
  std::array<Word, kReach> within_{};  // by length: the bits of that many units
  Word all_ = 0;
};

// Positions count from the first new unit.
class Windows {
 public:
  Windows(const SideTables& tables, std::span<const int> sequence);
  Windows(const Windows&) = delete;

  Excess excess() const { return excess_; }
  std::span<const int> sequence() const { return {models_, static_cast<std::size_t>(size_)}; }

  // Whether a broken window may lie across the cut before this position.
  bool troubled(int cut) const { return cuts_[cut].cost > 0; }
  // The first fixed position from this one on, or the end of the day.
  int next_fixed(int position) const { return next_fixed_[position]; }
  // Where the free positions just before this one begin.
  int free_from(int position) const { return free_from_[position]; }
  bool keeps_fixed(const Move& move) const;

  // The change in excess if it is at most `most`, and else any number above `most`.
  Excess price(const Move& move, Excess most);
  // A quick test of the reversal of from .. to - 1: false only if it raises the excess.
  bool may_reverse(int from, int to) const {
    const Cut &first = cuts_[from], &last = cuts_[to];
    if (to - from < SideTables::kReach || near_an_end(from, to)) return true;
    const Excess room = first.cost + last.cost - tables_.joining(first.left, last.left);
    return room >= 0 && room >= tables_.joining(first.right, last.right);
  }
  // `change` is its price.
  void apply(const Move& move, Excess change);

  // What was done since the last call, for a meter.
  Work take_work() { return std::exchange(work_, 0) / 8; }

 private:
  struct Cut {
    Word left = 0, right = 0;
    Excess cost = 0;  // the most that cutting here can gain
  };
  // The pieces of a move as they stand, or as they will, and the cuts around them.
  struct Layout {
    std::array<Piece, 3> pieces;
    std::array<int, 4> cuts;
    int count = 0;
  };
  static Layout before(const Move& move);
  static Layout after(const Move& move);

  bool near_an_end(int from, int to) const {
    return from + lead_ < SideTables::kReach || to + SideTables::kReach > size_;
  }
  Excess table_cost(const Layout& layout, bool at_an_end) const;
  template <class Visit>
  void for_each_broken(const int* models, const Layout& layout, Visit visit);
  Excess long_cost(const int* models, const Layout& layout);
  void add_long_costs(const Layout& layout, int sign);
  void refresh(int from, int to);

  const SideTables& tables_;
  const Day& day_;
  const int size_, lead_;
  int long_reach_ = 0;  // how far the long rules look from a cut; 0 if there are none
  std::vector<int> model_store_, moved_store_, next_fixed_, free_from_;
  std::vector<Cut> cut_store_, spare_;
  std::vector<Excess> rises_;  // all 0 between calls
  // Into the stores, so that the units before the day have negative positions.
  int *const models_, *const moved_;
  Cut* const cuts_;
  Excess excess_;
  Work work_ = 0;
};

}  // namespace taktline::sequencing

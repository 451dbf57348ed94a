// A change to a sequence, as pieces that are cut out and joined in another order.
#pragma once

#include <array>

namespace taktline::sequencing {

// `length` units from `from` on.
struct Segment {
  int from, length;
  int end() const { return from + length; }
};

struct Piece : Segment {
  bool reversed = false;
};

// The positions from() .. to() - 1 get the pieces, one after the other. No piece is empty.
class Move {
 public:
  static Move reversal(Segment segment) { return Move(segment.from).then({segment, true}); }

  // The segment, reversed or not, goes `distance` units towards the end (`forward`) or the start.
  static Move shift(Segment segment, bool reversed, bool forward, int distance) {
    const Piece moved{segment, reversed};
    if (forward) return Move(segment.from).then({{segment.end(), distance}}).then(moved);
    return Move(segment.from - distance).then(moved).then({{segment.from - distance, distance}});
  }

  // The first segment lies before the second.
  static Move swap(Segment first, Segment second) {
    const Segment between{first.end(), second.from - first.end()};
    return Move(first.from).then({second}).then({between}).then({first});
  }

  int from() const { return from_; }
  int to() const { return to_; }
  const Piece* begin() const { return pieces_.data(); }
  const Piece* end() const { return pieces_.data() + count_; }

  // Where the unit that comes to this position stands now.
  int source(int position) const {
    int offset = position - from_;
    for (const Piece& piece : *this) {
      if (offset >= 0 && offset < piece.length) {
        return piece.reversed ? piece.end() - 1 - offset : piece.from + offset;
      }
      offset -= piece.length;
    }
    return position;
  }

 private:
  explicit Move(int from) : from_(from), to_(from) {}

  Move& then(Piece piece) {
    if (piece.length > 0) pieces_[count_++] = piece;
    to_ += piece.length;
    return *this;
  }

  int from_, to_, count_ = 0;
  std::array<Piece, 3> pieces_{};
};

}  // namespace taktline::sequencing

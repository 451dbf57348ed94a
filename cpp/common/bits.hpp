// Sets of small numbers (tasks, reachable sums) as arrays of words that the caller owns.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace taktline {

using Word = std::uint64_t;

constexpr int words_for(std::int64_t bits) { return static_cast<int>((bits + 63) / 64); }

inline bool has(const Word* set, int i) { return (set[i >> 6] >> (i & 63)) & 1; }
inline void insert(Word* set, int i) { set[i >> 6] |= Word{1} << (i & 63); }
inline void erase(Word* set, int i) { set[i >> 6] &= ~(Word{1} << (i & 63)); }

// Visits in rising order the members of the set whose word w is word_at(w).
template <class WordAt, class Visit>
void for_each_in(int words, WordAt word_at, Visit visit) {
  for (int w = 0; w < words; ++w) {
    for (Word rest = word_at(w); rest; rest &= rest - 1) visit(w * 64 + std::countr_zero(rest));
  }
}

template <class Visit>
void for_each(const Word* set, int words, Visit visit) {
  for_each_in(words, [set](int w) { return set[w]; }, visit);
}

// Whether the set has a member in low .. high.
inline bool any_between(const Word* set, std::int64_t low, std::int64_t high) {
  std::int64_t w = low >> 6;
  Word word = set[w] & (~Word{0} << (low & 63));
  for (; w < high >> 6; word = set[++w]) {
    if (word) return true;
  }
  return (word << (63 - (high & 63))) != 0;
}

// The greatest member that is at most `high`; the set must have one.
inline std::int64_t last_up_to(const Word* set, std::int64_t high) {
  std::int64_t w = high >> 6;
  Word word = set[w] & (~Word{0} >> (63 - (high & 63)));
  while (!word) word = set[--w];
  return w * 64 + 63 - std::countl_zero(word);
}

// out = base | (set << shift): one step of subset sum. `out` must not be one of the inputs.
inline void unite_shifted(Word* out, const Word* base, const Word* set, std::int64_t shift,
                          int words) {
  const int whole = shift / 64 < words ? static_cast<int>(shift / 64) : words;
  const int part = static_cast<int>(shift & 63);
  for (int w = 0; w < whole; ++w) out[w] = base[w];
  if (whole == words) return;
  out[whole] = base[whole] | (set[0] << part);
  for (int w = whole + 1; w < words; ++w) {
    // Two shifts, since one by 64 would be undefined.
    out[w] = base[w] | (set[w - whole] << part) | (set[w - whole - 1] >> 1 >> (63 - part));
  }
}

// One set a row.
class BitMatrix {
 public:
  BitMatrix() = default;
  explicit BitMatrix(int columns) : words_(words_for(columns)) {}
  BitMatrix(int rows, int columns) : BitMatrix(columns) { grow(rows); }

  // Makes room at once, but leaves the slow first touch of the memory to `grow`.
  void reserve(int rows) { bits_.reserve(offset(rows)); }
  void grow(int rows) { bits_.resize(offset(rows)); }

  bool empty() const { return bits_.empty(); }
  Word* operator[](int row) { return bits_.data() + offset(row); }
  const Word* operator[](int row) const { return bits_.data() + offset(row); }

 private:
  std::size_t offset(int row) const { return static_cast<std::size_t>(row) * words_; }

  int words_ = 0;
  std::vector<Word> bits_;
};

}  // namespace taktline

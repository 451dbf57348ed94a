// What an exact search remembers: sets of tasks, and how many stations each needs at least, as in
// branch, bound and remember (Sewell and Jacobson 2012). All threads and both directions share it.
// Whole sets are compared, never hashes alone.
#pragma once

#include <array>
#include <atomic>
#include <cstddef>
#include <mutex>
#include <vector>

#include "common/bits.hpp"
#include "common/budget.hpp"

namespace taktline::balancing {

inline void prefetch_line([[maybe_unused]] std::uintptr_t address) {
#if defined(__GNUC__)
  __builtin_prefetch(reinterpret_cast<const void*>(address));
#endif
}

struct MemoryKey {
  const Word* set;
  std::uint64_t hash;  // of the set
  // On a pinned line the stations that a set needs depend on the station at which it starts.
  int first_station;
};

class Memory {
 public:
  // All tables on one budget share `options.memory_bytes`, and this one takes at most 1 / `parts`
  // of it. Once it is full it takes no new sets, which slows a search but loses no proof.
  Memory(int words, const SearchOptions& options, Budget& budget, int parts = 1)
      : words_(words),
        account_(budget.memory()),
        cap_(options.memory_bytes),
        shard_bytes_(cap_ / parts / kShards) {}
  ~Memory();

  // The stations that the set is known to need, or 0 if it is not remembered.
  int need(const MemoryKey& key);
  // Tells the processor that `need` will soon be asked about a set with this hash.
  void prefetch(std::uint64_t hash) const {
    const Shard& shard = shards_[hash % kShards];
    const std::uintptr_t at = (hash >> 32) & shard.mask.load(std::memory_order_relaxed);
    prefetch_line(shard.start.load(std::memory_order_relaxed) + at * (words_ + 1) * sizeof(Word));
  }
  void raise(const MemoryKey& key, int need);
  // Whether it has had to turn a set away.
  bool full() const { return full_; }

  // Marks, by hash, the sets that searches are working on. It is only a hint, and may be wrong.
  void enter(std::uint64_t hash) { door(hash).store(hash, std::memory_order_relaxed); }
  void leave(std::uint64_t hash) {
    if (occupied(hash)) door(hash).store(0, std::memory_order_relaxed);
  }
  bool occupied(std::uint64_t hash) { return door(hash).load(std::memory_order_relaxed) == hash; }

 private:
  // Many small tables, so that threads seldom meet and growing one is a short pause.
  static constexpr int kShards = 64;

  // A slot is a head word and then the set. The head holds 32 bits of hash, first station and need.
  struct Shard {
    std::mutex mutex;
    std::vector<Word> slots;
    std::size_t size = 0, used = 0;
    // For `prefetch`, which takes no lock and may miss.
    std::atomic<std::uintptr_t> start{0}, mask{0};
  };

  std::atomic<std::uint64_t>& door(std::uint64_t hash) { return doors_[hash % doors_.size()]; }
  Word* find(Shard& shard, Word tag, const Word* set) const;
  void grow(Shard& shard) const;

  const int words_;
  MemoryAccount& account_;
  const std::size_t cap_, shard_bytes_;
  std::array<Shard, kShards> shards_;
  std::atomic<bool> full_{false};
  std::array<std::atomic<std::uint64_t>, 512> doors_{};
};

}  // namespace taktline::balancing

// What the exact search remembers: sets of tasks, and how many stations each needs at least.
// All threads and both directions share it. Whole sets are compared, never hashes alone.
#pragma once

#include <array>
#include <cstddef>
#include <mutex>
#include <vector>

#include "common/bits.hpp"

namespace taktline::balancing {

struct MemoryKey {
  const Word* set;
  std::uint64_t hash;  // of the set
  // On a pinned line the need depends on where the tasks start, which is given here.
  int first_station;
};

class Memory {
 public:
  // At `most_bytes` it takes no new sets, which costs time but no proof.
  Memory(int words, std::size_t most_bytes) : words_(words), shard_bytes_(most_bytes / kShards) {}

  // 0 for a set that it does not know.
  int need(const MemoryKey& key);
  void raise(const MemoryKey& key, int need);

 private:
  // Many small tables, so that threads seldom meet and growing one is a short pause.
  static constexpr int kShards = 64;

  // A slot is a head and the set. The head is 32 bits of hash, the first station and the need.
  struct Shard {
    std::mutex mutex;
    std::vector<Word> slots;
    std::size_t size = 0, used = 0;
  };

  Word* find(Shard& shard, Word tag, const Word* set) const;
  void grow(Shard& shard) const;

  const int words_;
  const std::size_t shard_bytes_;
  std::array<Shard, kShards> shards_;
};

}  // namespace taktline::balancing

#include "balancing/drivers/memory.hpp"

#include <algorithm>

#include "balancing/model/line.hpp"

namespace taktline::balancing {
namespace {

constexpr Word kNeedMask = 0xffff;
static_assert(kMaxStations < kNeedMask);

Word tag_of(const MemoryKey& key) {
  const Word first = key.first_station;
  return ((key.hash >> 32) + first * 0x9e3779b9) << 32 | first << 16;
}

}  // namespace

Memory::~Memory() {
  for (const Shard& shard : shards_) account_.give_back(shard.slots.size() * sizeof(Word));
}

// The slot that holds the set, or the empty one where it belongs.
Word* Memory::find(Shard& shard, Word tag, const Word* set) const {
  for (std::size_t at = tag >> 32;; ++at) {
    Word* slot = &shard.slots[(at & (shard.size - 1)) * (words_ + 1)];
    if (*slot == 0 || ((*slot & ~kNeedMask) == tag && std::equal(set, set + words_, slot + 1))) {
      return slot;
    }
  }
}

void Memory::grow(Shard& shard) const {
  const std::size_t size = std::max<std::size_t>(8, 2 * shard.size), stride = words_ + 1;
  const std::size_t bytes = size * stride * sizeof(Word);
  if (bytes > shard_bytes_ || !account_.take(bytes, cap_)) return;
  std::vector<Word> old(size * stride);
  old.swap(shard.slots);
  shard.size = size;
  shard.start = reinterpret_cast<std::uintptr_t>(shard.slots.data());
  shard.mask = size - 1;
  for (std::size_t at = 0; at < old.size(); at += stride) {
    if (old[at]) std::copy_n(&old[at], stride, find(shard, old[at] & ~kNeedMask, &old[at + 1]));
  }
  account_.give_back(old.size() * sizeof(Word));
}

int Memory::need(const MemoryKey& key) {
  Shard& shard = shards_[key.hash % kShards];
  const std::lock_guard lock(shard.mutex);
  return shard.used == 0 ? 0 : static_cast<int>(*find(shard, tag_of(key), key.set) & kNeedMask);
}

void Memory::raise(const MemoryKey& key, int need) {
  Shard& shard = shards_[key.hash % kShards];
  const std::lock_guard lock(shard.mutex);
  if (2 * shard.used >= shard.size) grow(shard);
  if (shard.size == 0) return;
  const Word tag = tag_of(key);
  Word* slot = find(shard, tag, key.set);
  if (*slot == 0) {
    if (4 * shard.used >= 3 * shard.size) {
      full_ = true;
      return;
    }
    ++shard.used;
    std::copy_n(key.set, words_, slot + 1);
  }
  *slot = std::max(*slot, tag | static_cast<Word>(need));
}

}  // namespace taktline::balancing

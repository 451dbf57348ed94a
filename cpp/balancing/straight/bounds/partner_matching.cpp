#include "balancing/straight/bounds/partner_matching.hpp"

#include <algorithm>

#include "common/blossoms.hpp"

namespace taktline::balancing::straight {
namespace {

// The steps allowed for each pair of tasks. A matching that takes longer gives no bound.
constexpr Work kMatchingSteps = 4;

// Matches each task to its first free partner. A solve numbers tasks so that this is the longest.
void match_greedily(const BitMatrix& partners, std::vector<Word> open, std::vector<int>& mates) {
  for (int task = 0; task < std::ssize(mates); ++task) {
    if (!has(open.data(), task)) continue;
    erase(open.data(), task);
    for (int word = 0; word < std::ssize(open) && mates[task] == Blossoms::kSingle; ++word) {
      if (const Word both = partners[task][word] & open[word]) {
        const int other = 64 * word + std::countr_zero(both);
        mates[mates[task] = other] = task;
        erase(open.data(), other);
      }
    }
  }
}

// Each connected component of the partner graph needs stations for half its tasks, rounded up. That
// holds for any set of tasks, so the bound does not rest on the matching being right. It is highest
// when the inner vertices of a largest matching are left out (Tutte 1947; Berge 1958).
int stations_by_parts(const BitMatrix& partners, std::vector<Word> others) {
  const int words = static_cast<int>(others.size());
  int stations = 0;
  std::vector<int> part;
  for (int seed = 0; seed < 64 * words; ++seed) {
    if (!has(others.data(), seed)) continue;
    erase(others.data(), seed);
    part = {seed};
    for (std::size_t next = 0; next < part.size(); ++next) {
      const Word* row = partners[part[next]];
      for_each_in(
          words,
          [&](int word) {
            return row[word] & std::exchange(others[word], others[word] & ~row[word]);
          },
          [&](int task) { part.push_back(task); });
    }
    stations += static_cast<int>(part.size() + 1) / 2;
  }
  return stations;
}

}  // namespace

int partner_matching_bound(const SizedLine& sized, const BitMatrix& partners, int known,
                           Meter& meter) {
  if (!kPartnerMatchingBound.supports(sized.line)) return 0;
  const int tasks = sized.line.size();
  std::vector<int> mates(tasks, Blossoms::kLeftOut);
  std::vector<Word> counted(words_for(tasks));
  for (int task = 0; task < tasks; ++task) {
    if (3 * sized.times[task] <= sized.cycle) continue;
    mates[task] = Blossoms::kSingle;
    insert(counted.data(), task);
  }
  if (std::ranges::count(mates, Blossoms::kSingle) <= known) return 0;
  match_greedily(partners, counted, mates);
  const Work end = meter.spent() + kMatchingSteps * tasks * tasks + 1000;
  while (meter.spent() < end) {
    std::vector<int> singles;
    int stations = 0;
    for (int task = 0; task < tasks; ++task) {
      if (mates[task] == Blossoms::kSingle) singles.push_back(task);
      stations += mates[task] == Blossoms::kSingle || mates[task] > task;
    }
    if (stations <= known) break;
    Blossoms blossoms(partners, mates, std::move(singles));
    const Blossoms::Pairs path = blossoms.find_path([](int, int) { return true; }, meter);
    meter.spend_or_throw(tasks);
    for (const auto& [a, b] : path) mates[mates[a] = b] = a;
    if (!path.empty()) continue;
    for (int task = 0; task < tasks; ++task) {
      if (blossoms.inner(task)) erase(counted.data(), task);
    }
    return stations_by_parts(partners, counted);
  }
  return 0;
}

}  // namespace taktline::balancing::straight

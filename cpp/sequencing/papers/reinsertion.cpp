#include "sequencing/papers/reinsertion.hpp"

#include <algorithm>
#include <mutex>

#include "common/threads.hpp"
#include "sequencing/bounds/overload.hpp"

namespace taktline::sequencing {
namespace {

// Moves each segment in turn to its best place, if that is better. Gives the number of moves.
int pass(Kernel& kernel, int length, Time enough, Meter& meter) {
  const int size = static_cast<int>(kernel.sequence().size());
  std::vector<Time> deltas(size);
  int moves = 0;
  for (int from = 0; from + length <= size && kernel.overload() > enough; ++from) {
    if (meter.spend(Work{size} * kernel.blocks())) break;
    const Segment segment{from, length};
    Time least = 0;
    int best = 0;
    for (const bool forward : {false, true}) {
      const auto row = std::span(deltas).first(1 + (forward ? size - segment.end() : from));
      kernel.price_shifts(segment, false, forward, row);
      if (const auto found = std::ranges::min_element(row); *found < least) {
        least = *found;
        best = static_cast<int>(found - row.begin()) * (forward ? 1 : -1);
      }
    }
    if (best == 0) continue;
    shift(kernel, segment, false, best > 0, std::abs(best));
    ++moves;
  }
  return moves;
}

}  // namespace

Reinsertion::Reinsertion(const Mix& mix, std::uint64_t seed)
    : mix_(mix), random_(seed), odds_(std::min(mix.units <= 15 ? 8 : 15, mix.units), 1) {}

void Reinsertion::improve(std::span<int> batch, std::span<Time> overloads, Depth depth, int threads,
                          Budget& budget) {
  const std::vector<std::int64_t> odds = odds_;
  const std::uint64_t seed = random_.next();
  const Time bound = capacity_bound(mix_);
  std::mutex mutex;
  for_each_item(static_cast<int>(overloads.size()), threads, budget, [&] {
    return [&, kernel = make_kernel(mix_)](int item, Meter& meter) {
      const std::span<int> sequence =
          batch.subspan(static_cast<std::size_t>(item) * mix_.units, mix_.units);
      kernel->load(sequence);
      const Time start = kernel->overload();
      const Time enough = depth == Depth::kOneTenth ? start - divide_up(start - bound, 10) : bound;
      Random random(seed + item);
      std::vector<std::int64_t> learnt = odds;
      // A length that has failed is not drawn again until the sequence changes.
      std::vector<double> open(odds.begin(), odds.end());
      while (kernel->overload() > enough && !meter.stopped() && std::ranges::max(open) > 0) {
        const int drawn = random.weighted(open);
        const int moves = pass(*kernel, drawn + 1, enough, meter);
        learnt[drawn] += moves;
        open[drawn] = 0;
        if (moves > 0) open.assign(learnt.begin(), learnt.end());
        if (depth == Depth::kOnePass) break;
      }
      std::ranges::copy(kernel->sequence(), sequence.begin());
      overloads[item] = kernel->overload();
      const std::lock_guard lock(mutex);
      for (std::size_t k = 0; k < odds.size(); ++k) odds_[k] += learnt[k] - odds[k];
    };
  });
}

}  // namespace taktline::sequencing

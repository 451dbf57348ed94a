#include "sequencing/local/anneal.hpp"

#include <algorithm>
#include <cmath>

#include "sequencing/parameters.hpp"

namespace taktline::sequencing {

Annealer::Annealer(const Mix& mix, std::span<const int> start, std::uint64_t seed,
                   const SideTables* rules)
    : size_(mix.units), kernel_(make_kernel(mix)), random_(seed), deltas_(kAnnealing.reversal_row) {
  // The Gumbel-max trick: taking the move with the least delta - temperature × Gumbel noise draws
  // each with odds of exp(-delta / temperature).
  for (int k = 0; k < kAnnealing.noise + kAnnealing.reversal_row; ++k) {
    noise_.push_back(static_cast<float>(-std::log(-std::log(random_.between(1e-9, 1)))));
  }
  kernel_->load(start);
  if (rules) windows_.emplace(*rules, start);
  keep_if_best(start, score());
  resume(0.1 * static_cast<double>(kernel_->overload() - mix.fixed) / size_ + 0.1);
}

void Annealer::burst(double stage, Time enough, Meter& meter) {
  int uphill = 0, steps = 0;
  for (; steps < kAnnealing.steps && size_ > 1 && kernel_->overload() > enough; ++steps) {
    const Time before = kernel_->overload();
    const std::int64_t moves = moves_;
    work_ = 0;
    if (random_.unit() < kAnnealing.reversals) {
      try_reversal();
    } else if (random_.unit() < kAnnealing.swaps) {
      try_swap();
    } else {
      try_shift();
    }
    uphill += kernel_->overload() > before;
    if (size_ <= kAnnealing.copy_units) keep_if_best(kernel_->sequence(), score());
    if (windows_) meter.spend(windows_->take_work());
    if (meter.spend(8 + (work_ + moves_ - moves) * kernel_->blocks()) ||
        meter.iterate(moves_ - moves)) {
      break;
    }
  }
  keep_if_best(kernel_->sequence(), score());
  thermostat_.set_stage(stage);
  // Where the rules bar most moves, no temperature sends the usual share of steps uphill.
  thermostat_.steer(uphill, steps * std::pow(allowed_ / asked_, kAnnealing.barred_power));
  if (asked_ > kAnnealing.memory) asked_ /= 2, allowed_ /= 2;
}

bool Annealer::allows(const Move& move) {
  const bool allowed = windows_->keeps_fixed(move) && windows_->price(move, 0) <= 0;
  ++asked_, allowed_ += allowed;
  return allowed;
}

void Annealer::follow(const Move& move) { windows_->apply(move, windows_->price(move, 0)); }

// Draws among deltas_[first .. count). `differs` says if a move is allowed and changes anything.
template <class Differs>
Annealer::Pick Annealer::pick(int first, int count, Differs differs) {
  const float* noise = &noise_[random_.below(kAnnealing.noise)];
  const double temperature = thermostat_.temperature();
  const double stay = -temperature * noise_[random_.below(kAnnealing.noise)];
  double least = stay;
  Pick chosen;
  for (int k = first; k < count; ++k) {
    const double score = static_cast<double>(deltas_[k]) - temperature * noise[k];
    if (score >= least || !differs(k)) continue;
    least = score;
    chosen = {k, stay + temperature * noise[k]};
  }
  moves_ += count - first;
  return chosen;
}

void Annealer::try_shift() {
  const double draw = random_.unit();
  const int length = std::min(size_, static_cast<int>(std::pow(kAnnealing.longest_shift, draw)));
  const Segment segment{random_.below(size_ - length + 1), length};
  const bool reversed = length > 1 && random_.below(2) == 0;
  const bool forward = random_.below(size_ - length + 1) >= segment.from;
  const int low = windows_ ? windows_->free_from(segment.from) : 0,
            high = windows_ ? windows_->next_fixed(segment.from) : size_;
  if (segment.end() > high) return try_swap();
  const int count =
      std::min(kAnnealing.shift_row, 1 + (forward ? high - segment.end() : segment.from - low));
  kernel_->price_shifts(segment, reversed, forward, std::span(deltas_).first(count));
  work_ += 2 * length;
  const Pick chosen = pick(reversed ? 0 : 1, count, [&](int k) {
    return !windows_ || allows(Move::shift(segment, reversed, forward, k));
  });
  if (chosen.index < 0) return;
  if (windows_) follow(Move::shift(segment, reversed, forward, chosen.index));
  work_ += 3 * shift(*kernel_, segment, reversed, forward, chosen.index);
}

// A run of units has the same overload backwards, so only the two ends of a reversal matter.
void Annealer::try_reversal() {
  const int from = random_.below(size_ - 1);
  const int count =
      std::min(kAnnealing.reversal_row, (windows_ ? windows_->next_fixed(from) : size_) - from);
  if (count < 2) return try_swap();
  kernel_->price_reversals(from, std::span(deltas_).first(count));
  const std::span<const int> models = kernel_->sequence();
  const Pick chosen = pick(1, count, [&](int k) {
    return models[from] != models[from + k] && (!windows_ || allows(Move::reversal({from, k + 1})));
  });
  if (chosen.index < 0) return;
  if (windows_) follow(Move::reversal({from, chosen.index + 1}));
  work_ += 3 * kernel_->reverse({from, chosen.index + 1});
}

void Annealer::try_swap() {
  const bool single = random_.unit() < kAnnealing.single_swaps;
  const int length = single ? 1 : 1 + random_.below(kAnnealing.longest_swap),
            other_length = single ? 1 : 1 + random_.below(kAnnealing.longest_partner);
  if (length + other_length > size_) return;
  const Segment segment{random_.below(size_ - length + 1), length};
  // The row of swap partners lies on one side of the segment, anywhere within reach.
  const bool forward = random_.below(size_ - length + 1) >= segment.from;
  const int low = forward ? segment.end() : std::max(0, segment.from - kAnnealing.swap_reach);
  const int high =
      (forward ? std::min(size_, low + kAnnealing.swap_reach) : segment.from) - other_length;
  if (high < low) return;
  const int from = std::clamp(low - kAnnealing.swap_row / 2 + random_.below(high - low + 1), low,
                              std::max(low, high + 1 - kAnnealing.swap_row));
  const int count = std::min(kAnnealing.swap_row, high + 1 - from);
  kernel_->price_swaps(segment, {from, other_length}, std::span(deltas_).first(count));
  work_ += (other_length - 1) * count / 2;

  const std::span<const int> models = kernel_->sequence();
  const auto move = [&](int k) {
    const Segment other{from + k, other_length};
    return forward ? Move::swap(segment, other) : Move::swap(other, segment);
  };
  // Swapping segments that begin or end with the same model amounts to a shorter swap, or to none.
  const Pick chosen = pick(0, count, [&](int k) {
    return models[segment.from] != models[from + k] &&
           models[segment.end() - 1] != models[from + k + other_length - 1] &&
           (!windows_ || allows(move(k)));
  });
  if (chosen.index < 0) return;
  Segment first = segment, second{from + chosen.index, other_length};
  if (!forward) std::swap(first, second);
  const Time before = kernel_->overload();
  work_ += 3 * kernel_->swap(first, second);
  if (static_cast<double>(kernel_->overload() - before) > chosen.most) {
    // The segments were so close that they affected each other and the price was wrong, so undo it.
    work_ +=
        3 * kernel_->swap({first.from, second.length}, {second.end() - first.length, first.length});
  } else if (windows_) {
    follow(move(chosen.index));
  }
}

}  // namespace taktline::sequencing

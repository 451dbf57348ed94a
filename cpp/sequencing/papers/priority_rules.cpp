#include "sequencing/papers/priority_rules.hpp"

#include <algorithm>
#include <cmath>

#include "common/threads.hpp"
#include "sequencing/bounds/overload.hpp"

namespace taktline::sequencing {

RuleBuilder::RuleBuilder(const Mix& mix)
    : mix_(mix), capacity_bound_(static_cast<double>(capacity_bound(mix))) {
  std::vector<Time> work(mix.stations());
  double mean = 0;
  for (int model = 0; model < mix.models(); ++model) {
    for (int station = 0; station < mix.stations(); ++station) {
      work[station] += mix.demands[model] * mix.times[model][station];
      mean += static_cast<double>(mix.times[model][station]);
    }
  }
  mean /= static_cast<double>(mix.models()) * mix.stations();
  const auto bottleneck = std::ranges::max_element(work) - work.begin();
  for (const std::vector<Time>& times : mix.times) {
    Facts facts{0, HUGE_VAL, HUGE_VAL, static_cast<double>(times[bottleneck]), HUGE_VAL, 0, 0};
    for (const Time whole : times) {
      const auto time = static_cast<double>(whole),
                 displacement = static_cast<double>(std::abs(whole - mix.cycle));
      facts.longest = std::max(facts.longest, time);
      facts.shortest = std::min(facts.shortest, time);
      facts.nearest_mean = std::min(facts.nearest_mean, std::abs(time - mean));
      facts.least_displacement = std::min(facts.least_displacement, displacement);
      facts.most_displacement = std::max(facts.most_displacement, displacement);
      facts.displacement += displacement;
    }
    facts_.push_back(facts);
  }
}

RuleBuilder::Effect RuleBuilder::effect(int model) const {
  const bool returns = mix_.return_to_start && stage_ == mix_.units;
  Effect sum;
  for (int station = 0; station < mix_.stations(); ++station) {
    const Time length =
        returns ? std::min(mix_.lengths[station], mix_.cycle) : mix_.lengths[station];
    const Time end = positions_[station] + mix_.times[model][station];
    sum.overload += std::max<Time>(0, end - length);
    sum.idle += std::max<Time>(0, mix_.cycle - std::min(end, length));
  }
  return sum;
}

double RuleBuilder::priority(int rule, int model) const {
  const Facts& facts = facts_[model];
  const double left = left_[model], demand = mix_.demands[model], units = mix_.units;
  // Rules 13 and 20 are multiplied through by the units, so that ties are exact.
  // clang-format off
  switch (rule) {
    case 1: return facts.longest;
    case 2: return -facts.shortest;
    case 3: return -facts.nearest_mean;
    case 4: return -facts.least_displacement;
    case 5: return left;
    case 6: return -left;
    case 7: return left * facts.most_displacement;
    case 8: return -left * facts.least_displacement;
    case 9: return facts.displacement;
    case 10: return -facts.displacement;
    case 11: return facts.at_bottleneck;
    case 12: return -facts.at_bottleneck;
    case 13: return -std::abs((demand - left + 1) * units - stage_ * demand);
    case 14: return left * facts.displacement;
    case 15: return -left * facts.displacement;
    case 16: return static_cast<double>(effect(model).overload);
    case 17: return static_cast<double>(effect(model).idle);
    case 18: return -static_cast<double>(effect(model).overload);
    case 19: return -static_cast<double>(effect(model).idle);
    default: return -std::abs(capacity_bound_ * stage_ -
                              static_cast<double>(overload_ + effect(model).overload) * units);
  }
  // clang-format on
}

void RuleBuilder::build(std::span<const std::uint8_t> chain, std::span<int> sequence,
                        Meter& meter) {
  left_ = mix_.demands;
  positions_.assign(mix_.stations(), 0);
  overload_ = 0;
  int chosen = 0;
  for (stage_ = 1; stage_ <= mix_.units; ++stage_) {
    const int rule = chain[stage_ - 1];
    if (meter.spend(mix_.stations() / 4 +
                    Work{mix_.models()} * (rule >= 16 ? 1 + mix_.stations() / 4 : 1))) {
      break;
    }
    double best = -HUGE_VAL;
    for (int model = 0; model < mix_.models(); ++model) {
      if (left_[model] == 0) continue;
      if (const double value = priority(rule, model); value > best) {
        best = value;
        chosen = model;
      }
    }
    overload_ += effect(chosen).overload;
    for (int station = 0; station < mix_.stations(); ++station) {
      const Time end =
          std::min(positions_[station] + mix_.times[chosen][station], mix_.lengths[station]);
      positions_[station] = std::max<Time>(0, end - mix_.cycle);
    }
    --left_[chosen];
    sequence[stage_ - 1] = chosen;
  }
  auto rest = sequence.begin() + (stage_ - 1);
  for (int model = 0; model < mix_.models(); ++model) rest = std::fill_n(rest, left_[model], model);
}

void build_batch(const Mix& mix, std::span<const std::uint8_t> chains, std::span<int> sequences,
                 std::span<Time> overloads, int threads, Budget& budget) {
  const std::size_t units = mix.units;
  const auto make_job = [&] {
    return [&, builder = RuleBuilder(mix)](int item, Meter& meter) mutable {
      const std::span<int> sequence = sequences.subspan(item * units, units);
      builder.build(chains.subspan(item * units, units), sequence, meter);
      overloads[item] = overload(mix, sequence);
    };
  };
  std::ranges::fill(overloads, kNoValue);
  for_each_item(static_cast<int>(overloads.size()), threads, budget, make_job);
  if (overloads.empty() || overloads[0] != kNoValue) return;
  Meter meter(budget);
  make_job()(0, meter);
}

}  // namespace taktline::sequencing

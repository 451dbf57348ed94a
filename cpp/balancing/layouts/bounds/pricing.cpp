#include "balancing/layouts/bounds/pricing.hpp"

#include <algorithm>
#include <cmath>

namespace taktline::balancing::layouts {
namespace {

// The knapsack table's width. Longer stations have times rounded down, which keeps it a bound.
constexpr Time kMostColumns = 320;

}  // namespace

LoadPricing::LoadPricing(const Instance& instance, Count per)
    : graph_(instance.graph),
      line_(instance.line),
      cycle_(instance.cycle),
      by_operators_(per == &Cost::operators),
      most_(instance.most_operators),
      step_(std::max<Time>(1, divide_up(cycle_.capacity(most_), kMostColumns))),
      station_(line_, line_.times),
      in_load_(line_.size()),
      finish_(line_.size()),
      reach_(line_.size()),
      marks_(line_.size()) {}

int LoadPricing::cost_of(std::span<const int> tasks) const {
  if (!by_operators_) return 1;
  if (line_.layout.parallel > 1) return operators_of(line_, cycle_, tasks);
  Time time = 0;
  for (const int task : tasks) time += line_.times[task];
  return static_cast<int>(std::max<Time>(1, cycle_.operators_for(time)));
}

PricedLoad LoadPricing::heaviest(int first, std::span<const std::int32_t> weights,
                                 std::int64_t& rate, Meter& meter) {
  const std::span<const int> order = line_.order[kForward];
  const int task = order[first];
  // A first task without weight can be dropped: the rest is still a load, and costs no more.
  if (weights[task] == 0) return {};
  weights_ = weights;
  rate_ = rate;
  best_ = {};
  station_.open(kAnyStation, cycle_.capacity(most_), most_);
  station_.add(task);
  load_ = {task};
  in_load_[task] = true;
  finish_[task] = line_.times[task];
  extend(0, order.subspan(first + 1), weights[task], meter);
  in_load_[task] = false;
  rate = rate_;
  return best_;
}

void LoadPricing::extend(std::size_t depth, std::span<const int> later, std::int64_t weight,
                         Meter& meter) {
  if (const int cost = cost_of(load_); weight > rate_ * cost) {
    rate_ = divide_up(weight, cost);
    best_ = {load_, cost};
  }
  if (depth == levels_.size()) levels_.emplace_back().followers.resize(graph_.words);
  Level& level = levels_[depth];
  // On a U, what lies between two tasks may be done further along.
  for (int w = 0; w < graph_.words && !line_.layout.u; ++w) {
    level.followers[w] =
        graph_.followers[kForward][load_.back()][w] | (depth ? levels_[depth - 1].followers[w] : 0);
  }
  find_candidates(level, later);
  const auto width = static_cast<std::size_t>(station_.room() / step_ + 1);
  fill_table(level, width);
  if (meter.spend(4 + std::ssize(later) + std::ssize(level.table) / 48)) return;

  for (std::size_t index = 0; index < level.candidates.size() && !meter.stopped(); ++index) {
    if (!could_gain(level, index, width, weight)) return;
    const int task = level.candidates[index];
    if (!is_next(level, task)) continue;
    finish_[task] = line_.times[task];
    for (const int other : graph_.arcs.previous(kForward, task)) {
      if (in_load_[other])
        finish_[task] = std::max(finish_[task], finish_[other] + line_.times[task]);
    }
    if (line_.layout.crew > 1 && finish_[task] > cycle_.capacity(1)) continue;
    station_.add(task);
    if (could_gain(level, index + 1, width, weight + weights_[task])) {
      load_.push_back(task);
      in_load_[task] = true;
      extend(depth + 1, std::span(level.candidates).subspan(index + 1), weight + weights_[task],
             meter);
      in_load_[task] = false;
      load_.pop_back();
    }
    station_.remove(task);
    meter.spend(4);
  }
}

void LoadPricing::find_candidates(Level& level, std::span<const int> later) {
  level.candidates.clear();
  ++mark_;
  for (const int task : later) {
    if (!station_.admits(task)) continue;
    Time reach = 0;
    for (const int other : graph_.arcs.previous(kForward, task)) {
      if (in_load_[other] || !has(level.followers.data(), other)) continue;
      reach = std::max(reach, marks_[other] == mark_ ? reach_[other] : station_.room() + 1);
    }
    reach_[task] = reach + line_.times[task];
    if (reach_[task] > station_.room()) continue;
    marks_[task] = mark_;
    level.candidates.push_back(task);
  }
}

void LoadPricing::fill_table(Level& level, std::size_t width) const {
  const std::size_t count = level.candidates.size();
  level.table.resize((count + 1) * width);
  level.density.assign(count + 1, 0);
  std::fill_n(&level.table[count * width], width, 0);
  for (std::size_t index = count; index-- > 0;) {
    const int task = level.candidates[index];
    const std::int32_t weight = weights_[task];
    const auto size = static_cast<std::size_t>(line_.times[task] / step_);
    const std::int32_t* after = &level.table[(index + 1) * width];
    std::int32_t* row = &level.table[index * width];
    std::copy_n(after, size, row);
    for (std::size_t room = size; room < width; ++room) {
      row[room] = std::max(after[room], after[room - size] + weight);
    }
    const Time time = line_.times[task];
    const double density = time ? weight / static_cast<double>(time) : weight ? HUGE_VAL : 0;
    level.density[index] = std::max(level.density[index + 1], density);
  }
}

bool LoadPricing::could_gain(const Level& level, std::size_t index, std::size_t width,
                             std::int64_t weight) const {
  const Time time = cycle_.capacity(most_) - station_.room();
  for (int operators = most_; operators >= (by_operators_ ? 1 : most_); --operators) {
    const Time room = cycle_.capacity(operators) - time;
    if (room < 0) break;
    const std::int64_t wanted = rate_ * (by_operators_ ? operators : 1) - weight;
    // The 0.5 absorbs rounding errors. A task of zero time makes the density infinite and useless.
    const double density = level.density[index];
    if (!std::isinf(density) &&
        density * static_cast<double>(room) + 0.5 < static_cast<double>(wanted + 1))
      continue;
    if (level.table[index * width + room / step_] > wanted) return true;
  }
  return false;
}

bool LoadPricing::is_next(const Level& level, int task) const {
  const Word* followers = level.followers.data();
  if (!has(followers, task)) return weights_[task] > 0;
  return std::ranges::all_of(graph_.arcs.previous(kForward, task),
                             [&](int other) { return in_load_[other] || !has(followers, other); });
}

}  // namespace taktline::balancing::layouts

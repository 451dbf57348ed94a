#include "sequencing/search/exact.hpp"

#include <algorithm>
#include <utility>

#include "common/labels.hpp"
#include "sequencing/parameters.hpp"

namespace taktline::sequencing {

bool ExactSearch::suits(const Mix& mix) {
  double states = 1;
  for (const int demand : mix.demands) states *= demand + 1;
  return kDominanceByDemand.supports(mix.features) && states <= kOverloadSearch.exact_states;
}

ExactSearch::ExactSearch(const Mix& mix, const std::vector<StationBound>& bounds,
                         std::size_t most_bytes)
    : mix_(mix),
      bounds_(bounds),
      stride_(kPositions + mix.critical.size()),
      most_bytes_(most_bytes),
      layer_{{mix.demands, std::vector<Time>(stride_), {}}} {
  layer_[0].labels[kOverload] = mix.fixed;
  for (std::size_t k = 0; k < mix.critical.size(); ++k) {
    layer_[0].labels[kPositions + k] = mix.critical[k].start;
  }
}

void ExactSearch::advance(Time best, Meter& meter) {
  while (!stopped_ && !meter.iterate()) {
    if (expanded_ < layer_.size()) {
      expand(layer_[expanded_], best, meter);
      layer_[expanded_++] = {};
      stopped_ = 2 * (bytes_ + steps_.size() * sizeof(Step)) > most_bytes_;
    } else {
      close_layer(best);
    }
  }
}

ExactSearch::State& ExactSearch::child(const State& state, int model) {
  std::int64_t key = 0;
  for (int other = 0; other < mix_.models(); ++other) {
    key = key * (mix_.demands[other] + 1) + state.left[other] - (other == model);
  }
  const auto [found, fresh] = index_.try_emplace(key, next_.size());
  if (fresh) {
    State& made = next_.emplace_back();
    made.left = state.left;
    --made.left[model];
    for (const StationBound& bound : bounds_) made.rests.push_back(bound.rest(made.left));
    bytes_ += 200 + 16 * stride_ + 4 * made.left.size();
  }
  return next_[found->second];
}

void ExactSearch::expand(const State& state, Time best, Meter& meter) {
  const std::size_t first_step = steps_.size();
  for (std::size_t at = 0; at < state.labels.size(); at += stride_) {
    steps_.push_back({static_cast<int>(state.labels[at + kParent]),
                      static_cast<int>(state.labels[at + kModel])});
  }
  std::vector<Time> label(stride_);
  const bool last = placed_ + 1 == mix_.units;
  for (int model = 0; model < mix_.models() && !state.labels.empty(); ++model) {
    if (state.left[model] == 0) continue;
    State& target = child(state, model);
    for (std::size_t at = 0; at < state.labels.size(); at += stride_) {
      Time overload = state.labels[at + kOverload], to_come = 0;
      for (std::size_t k = 0; k < mix_.critical.size(); ++k) {
        const ClosedStation& station = mix_.critical[k];
        const Time end = state.labels[at + kPositions + k] + station.drift[model];
        overload += std::max<Time>(0, end - (last ? mix_.last_limit(station) : station.slack));
        label[kPositions + k] = last ? 0 : std::clamp<Time>(end, 0, station.slack);
        if (!last) to_come += bounds_[k].from(label[kPositions + k], target.rests[k]);
      }
      meter.spend(static_cast<Work>(2 * stride_));
      if (overload + to_come >= best) continue;
      next_bound_ = std::min(next_bound_, overload + to_come);
      label[kOverload] = overload;
      label[kParent] = static_cast<Time>(first_step + at / stride_);
      label[kModel] = model;
      meter.spend(static_cast<Work>(target.labels.size() / 8));
      bytes_ -= target.labels.size() * sizeof(Time);
      keep_undominated(target.labels, 0, label);
      bytes_ += target.labels.size() * sizeof(Time);
    }
  }
}

void ExactSearch::close_layer(Time best) {
  bound_ = std::max(bound_, std::min(best, next_bound_));
  stopped_ = ++placed_ == mix_.units || bound_ >= best;
  if (stopped_ && bound_ < best) {
    // With the positions cleared after the last unit, one label is left.
    const std::vector<Time>& label = next_[0].labels;
    Step step{static_cast<int>(label[kParent]), static_cast<int>(label[kModel])};
    for (; std::ssize(found_) < mix_.units; step = steps_[step.before]) {
      found_.push_back(step.model);
    }
    std::ranges::reverse(found_);
  }
  layer_ = std::exchange(next_, {});
  index_.clear();
  expanded_ = bytes_ = 0;
  next_bound_ = kMaxTime;
}

}  // namespace taktline::sequencing

// The kernel over `Lanes<T>`. Included by kernel.cpp alone, once for each instruction set.

template <class T>
class LaneKernel final : public Kernel {
  using Pack = Lanes<T>;
  using Sum = typename Pack::Sum;

  struct alignas(32) Row {
    T lane[Pack::kCount];
  };
  // A unit's rows go with it when it moves, so a move shifts only the two lists of numbers.
  struct State {
    Row start, limit;
  };

  // One block of stations.
  struct Block {
    Pack slack;
    const Row* drifts;  // by model
    State* states;      // by unit

    Pack drift(int model) const { return Pack::read(drifts[model].lane); }
    Pack start(int unit) const { return Pack::read(states[unit].start.lane); }
    Pack limit(int unit) const { return Pack::read(states[unit].limit.lane); }
    Pack clamp(Pack position) const { return position.at_least(Pack::zero()).at_most(slack); }
  };

  // What a run of units does to an operator, wherever they start.
  struct Run {
    explicit Run(Pack slack)
        : fixed(Pack::zero().sum()),
          limit(slack),
          drift(Pack::zero()),
          least_end(drift),
          most_end(slack) {}

    Pack end(Pack start) const { return (start + drift).at_least(least_end).at_most(most_end); }

    // The overload beyond `fixed`, from this start into a rest with that limit.
    Sum between(Pack start, Pack rest) const {
      return (excess(start - limit) + excess(end(start) - rest)).sum();
    }

    void put_in_front(const Block& block, int model) {
      const Pack step = block.drift(model);
      fixed = fixed + excess(step - limit).sum();
      limit = block.clamp(limit - step);
      const Pack least = end(excess(step));
      most_end = end(block.slack.at_most(block.slack + step));
      least_end = least;
      // A drift beyond the slack leaves both ends the same, and then it no longer counts.
      drift = (drift + step).at_least(Pack::zero() - block.slack).at_most(block.slack);
    }

    Sum fixed;  // overload
    Pack limit, drift, least_end, most_end;
  };

 public:
  explicit LaneKernel(const Mix& mix)
      : mix_(mix),
        size_(mix.units),
        blocks_(static_cast<int>(divide_up(std::ssize(mix.critical), Pack::kCount))),
        slacks_(blocks_),
        first_starts_(blocks_),
        drifts_(blocks_ * mix.demands.size()),
        states_(static_cast<std::size_t>(blocks_) * (size_ + 1)),
        units_(size_ + 1),
        costs_(size_ + 1),
        joints_(size_ + 1) {
    for (std::size_t index = 0; index < mix.critical.size(); ++index) {
      const ClosedStation& station = mix.critical[index];
      const std::size_t at = index / Pack::kCount, lane = index % Pack::kCount;
      slacks_[at].lane[lane] = static_cast<T>(station.slack);
      first_starts_[at].lane[lane] = static_cast<T>(station.start);
      states_[at * (size_ + 1) + size_].limit.lane[lane] = static_cast<T>(mix.last_limit(station));
      for (int model = 0; model < mix.models(); ++model) {
        drifts_[at * mix.models() + model].lane[lane] = static_cast<T>(station.drift[model]);
      }
    }
  }

  void load(std::span<const int> sequence) override {
    models_.assign(sequence.begin(), sequence.end());
    std::iota(units_.begin(), units_.end(), 0);
    repair(std::array{Segment{0, size_}});
  }

  Time overload() const override { return mix_.fixed + total_ + joints_[size_]; }
  std::span<const int> sequence() const override { return models_; }
  int blocks() const override { return blocks_; }

  void price_shifts(Segment segment, bool reversed, bool forward, std::span<Time> deltas) override {
    const int count = static_cast<int>(deltas.size());
    const int* units = units_.data();
    const int* models = models_.data();
    const int first = forward ? segment.end() : segment.from;
    Time old = cost_of(segment);
    for (int k = 0; k < count; ++k) {
      if (k > 0) old += costs_[units[forward ? first + k - 1 : first - k]];
      deltas[k] = -old - joints_[units[forward ? first + k : segment.end()]];
    }
    for (int index = 0; index < blocks_; ++index) {
      const Block block = block_at(index);
      const Run run = summarise(block, segment, reversed);
      Sum passed = run.fixed;  // and the overload of the units that the segment has passed
      if (forward) {
        Pack start = block.start(units[segment.from]);
        for (int k = 0;; ++k) {
          deltas[k] += Pack::total(passed + run.between(start, block.limit(units[first + k])));
          if (k + 1 == count) break;
          start = start + block.drift(models[first + k]);
          passed = passed + excess(start - block.slack).sum();
          start = block.clamp(start);
        }
      } else {
        Pack limit = block.limit(units[segment.end()]);
        for (int k = 0;; ++k) {
          deltas[k] += Pack::total(passed + run.between(block.start(units[first - k]), limit));
          if (k + 1 == count) break;
          const Pack drift = block.drift(models[first - k - 1]);
          passed = passed + excess(drift - limit).sum();
          limit = block.clamp(limit - drift);
        }
      }
    }
  }

  void price_swaps(Segment segment, Segment other, std::span<Time> deltas) override {
    const int count = static_cast<int>(deltas.size()), length = other.length;
    const int* units = units_.data() + other.from;
    const int* models = models_.data() + other.from;
    Time old = cost_of(segment) + joints_[units_[segment.end()]] + cost_of(other);
    for (int k = 0; k < count; ++k) {
      deltas[k] = -old - joints_[units[k + length]];
      old += costs_[units[k + length]] - costs_[units[k]];
    }
    for (int index = 0; index < blocks_; ++index) {
      const Block block = block_at(index);
      const Pack start = block.start(units_[segment.from]),
                 limit = block.limit(units_[segment.end()]);
      if (segment.length == 1 && length == 1) {
        const Pack drift = block.drift(models_[segment.from]), gap = start - limit;
        for (int k = 0; k < count; ++k) {
          const Pack there = block.start(units[k]) + drift - block.limit(units[k + 1]);
          deltas[k] += Pack::total((excess(there) + excess(gap + block.drift(models[k]))).sum());
        }
        continue;
      }
      const Run run = summarise(block, segment, false);
      for (int k = 0; k < count; ++k) {
        Sum sum = run.fixed + run.between(block.start(units[k]), block.limit(units[k + length]));
        Pack position = start + block.drift(models[k]);
        for (int step = 1; step < length; ++step) {
          sum = sum + excess(position - block.slack).sum();
          position = block.clamp(position) + block.drift(models[k + step]);
        }
        deltas[k] += Pack::total(sum + excess(position - limit).sum());
      }
    }
  }

  void price_reversals(int from, std::span<Time> deltas) override {
    const int count = static_cast<int>(deltas.size());
    const int* units = units_.data() + from;
    const int* models = models_.data() + from;
    Time old = 0;
    for (int k = 0; k < count; ++k) {
      old += costs_[units[k]];
      deltas[k] = -old - joints_[units[k + 1]];
    }
    for (int index = 0; index < blocks_; ++index) {
      const Block block = block_at(index);
      const Pack start = block.start(units[0]);
      Run run(block.slack);
      for (int k = 0; k < count; ++k) {
        run.put_in_front(block, models[k]);
        deltas[k] += Pack::total(run.fixed + run.between(start, block.limit(units[k + 1])));
      }
    }
  }

  int swap(Segment first, Segment second) override {
    for (std::vector<int>* list : {&units_, &models_}) {
      const auto at = [list](int position) { return list->begin() + position; };
      spare_.assign(at(first.from), at(first.end()));
      const int kept = first.length;
      spare_.insert(spare_.end(), at(second.from), at(second.end()));
      if (second.length < kept) {
        std::copy(at(first.end()), at(second.from), at(first.from + second.length));
      }
      if (second.length > kept) {
        std::copy_backward(at(first.end()), at(second.from), at(second.end() - kept));
      }
      std::copy(spare_.begin() + kept, spare_.end(), at(first.from));
      std::copy_n(spare_.begin(), kept, at(second.end() - kept));
    }
    return repair(std::array{Segment{first.from, second.length},
                             Segment{second.end() - first.length, first.length}});
  }

  int reverse(Segment segment) override {
    for (std::vector<int>* list : {&units_, &models_}) {
      std::reverse(list->begin() + segment.from, list->begin() + segment.end());
    }
    return repair(std::array{segment});
  }

 private:
  static Pack excess(Pack value) { return value.at_least(Pack::zero()); }

  Block block_at(int index) {
    return {Pack::read(slacks_[index].lane), &drifts_[index * mix_.demands.size()],
            &states_[static_cast<std::size_t>(index) * (size_ + 1)]};
  }

  Time cost_of(Segment segment) const {
    Time cost = 0;
    for (int at = segment.from; at < segment.end(); ++at) cost += costs_[units_[at]];
    return cost;
  }

  Run summarise(const Block& block, Segment segment, bool reversed) const {
    Run run(block.slack);
    for (int step = 0; step < segment.length; ++step) {
      run.put_in_front(block, models_[reversed ? segment.from + step : segment.end() - 1 - step]);
    }
    return run;
  }

  // Works out the starts from each changed place on, and the limits back from it, until they are
  // what they were. The places are in rising order.
  template <std::size_t N>
  int repair(const std::array<Segment, N>& changed) {
    std::array<int, N> low, high;  // the units whose rows may have changed
    for (std::size_t k = 0; k < N; ++k) low[k] = changed[k].from, high[k] = changed[k].end();
    for (int index = 0; index < blocks_; ++index) {
      const Block block = block_at(index);
      for (std::size_t k = 0; k < N; ++k) {
        high[k] = std::max(high[k], repair_starts(block, first_starts_[index], changed[k]));
      }
      for (std::size_t k = N; k-- > 0;) low[k] = std::min(low[k], repair_limits(block, changed[k]));
    }
    int work = 0;
    for (std::size_t k = 0; k < N; ++k) {
      for (int at = low[k]; at <= high[k]; ++at) recount(at);
      work += high[k] - low[k] + 1;
    }
    return work;
  }

  int repair_starts(const Block& block, const Row& first, Segment changed) {
    const int* units = units_.data();
    const int* models = models_.data();
    const int size = size_;
    int at = changed.from;
    Pack start = at == 0 ? Pack::read(first.lane)
                         : block.clamp(block.start(units[at - 1]) + block.drift(models[at - 1]));
    for (; at < changed.end() || !start.same(block.start(units[at])); ++at) {
      start.write(block.states[units[at]].start.lane);
      if (at == size) break;
      start = block.clamp(start + block.drift(models[at]));
    }
    return at;
  }

  int repair_limits(const Block& block, Segment changed) {
    const int* units = units_.data();
    const int* models = models_.data();
    int at = changed.end();
    for (Pack limit = block.limit(units[at]); at > 0; --at) {
      limit = block.clamp(limit - block.drift(models[at - 1]));
      if (at <= changed.from && limit.same(block.limit(units[at - 1]))) break;
      limit.write(block.states[units[at - 1]].limit.lane);
    }
    return at;
  }

  void recount(int at) {
    const int unit = units_[at];
    Sum cost = Pack::zero().sum(), joint = cost;
    for (int index = 0; index < blocks_; ++index) {
      const Block block = block_at(index);
      const Pack start = block.start(unit);
      joint = joint + excess(start - block.limit(unit)).sum();
      if (at < size_) cost = cost + excess(start + block.drift(models_[at]) - block.slack).sum();
    }
    total_ -= costs_[unit];
    total_ += costs_[unit] = Pack::total(cost);
    joints_[unit] = Pack::total(joint);
  }

  const Mix& mix_;
  const int size_, blocks_;
  std::vector<Row> slacks_, first_starts_, drifts_;
  std::vector<State> states_;
  std::vector<int> units_, models_, spare_;  // by position; the last unit stands for the day's end
  // By unit, over all stations: its own overload, and max(0, start - limit).
  std::vector<Time> costs_, joints_;
  Time total_ = 0;
};

// 32 bytes of lanes as plain loops, which compilers turn into whatever vectors the target has.
// Included by kernel.cpp alone, once for each instruction set.

template <class T>
struct PortableLanes {
  static constexpr int kCount = 32 / sizeof(T);
  using Sum = Time;

  static PortableLanes read(const T* from) {
    PortableLanes lanes;
    for (int k = 0; k < kCount; ++k) lanes.lane[k] = from[k];
    return lanes;
  }
  static PortableLanes zero() { return {}; }
  static Time total(Sum sum) { return sum; }

  void write(T* to) const {
    for (int k = 0; k < kCount; ++k) to[k] = lane[k];
  }
  PortableLanes operator+(PortableLanes other) const {
    for (int k = 0; k < kCount; ++k) other.lane[k] = static_cast<T>(lane[k] + other.lane[k]);
    return other;
  }
  PortableLanes operator-(PortableLanes other) const {
    for (int k = 0; k < kCount; ++k) other.lane[k] = static_cast<T>(lane[k] - other.lane[k]);
    return other;
  }
  PortableLanes at_most(PortableLanes other) const {
    for (int k = 0; k < kCount; ++k) {
      other.lane[k] = lane[k] < other.lane[k] ? lane[k] : other.lane[k];
    }
    return other;
  }
  PortableLanes at_least(PortableLanes other) const {
    for (int k = 0; k < kCount; ++k) {
      other.lane[k] = lane[k] > other.lane[k] ? lane[k] : other.lane[k];
    }
    return other;
  }
  bool same(PortableLanes other) const { return lane == other.lane; }

  // Of lanes that are read without a sign.
  Sum sum() const {
    std::conditional_t<sizeof(T) <= 2, std::int32_t, Time> sum = 0;
    for (int k = 0; k < kCount; ++k) sum += static_cast<std::make_unsigned_t<T>>(lane[k]);
    return sum;
  }

  std::array<T, kCount> lane;
};

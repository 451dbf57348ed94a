// PortableLanes in AVX2, for lanes of 8, 16 and 32 bits. Included by kernel.cpp alone.

template <class T>
struct Avx2Lanes {
  static constexpr int kCount = 32 / sizeof(T);

  // Eight 32-bit sums for 16-bit lanes, and else four of 64 bits.
  struct Sum {
    __m256i parts;
    Sum operator+(Sum other) const {
      return {sizeof(T) == 2 ? _mm256_add_epi32(parts, other.parts)
                             : _mm256_add_epi64(parts, other.parts)};
    }
  };

  static Avx2Lanes read(const T* from) {
    return {_mm256_loadu_si256(reinterpret_cast<const __m256i*>(from))};
  }
  static Avx2Lanes zero() { return {_mm256_setzero_si256()}; }
  static Time total(Sum sum) {
    // The 32-bit sums never carry, so they can be added in pairs.
    const __m128i half =
        _mm_add_epi64(_mm256_castsi256_si128(sum.parts), _mm256_extracti128_si256(sum.parts, 1));
    const Time all = _mm_cvtsi128_si64(_mm_add_epi64(half, _mm_unpackhi_epi64(half, half)));
    return sizeof(T) == 2 ? (all >> 32) + (all & 0xffffffff) : all;
  }

  void write(T* to) const { _mm256_storeu_si256(reinterpret_cast<__m256i*>(to), bits); }
  Avx2Lanes operator+(Avx2Lanes other) const {
    if constexpr (sizeof(T) == 1) return {_mm256_add_epi8(bits, other.bits)};
    if constexpr (sizeof(T) == 2) return {_mm256_add_epi16(bits, other.bits)};
    return {_mm256_add_epi32(bits, other.bits)};
  }
  Avx2Lanes operator-(Avx2Lanes other) const {
    if constexpr (sizeof(T) == 1) return {_mm256_sub_epi8(bits, other.bits)};
    if constexpr (sizeof(T) == 2) return {_mm256_sub_epi16(bits, other.bits)};
    return {_mm256_sub_epi32(bits, other.bits)};
  }
  Avx2Lanes at_most(Avx2Lanes other) const {
    if constexpr (sizeof(T) == 1) return {_mm256_min_epi8(bits, other.bits)};
    if constexpr (sizeof(T) == 2) return {_mm256_min_epi16(bits, other.bits)};
    return {_mm256_min_epi32(bits, other.bits)};
  }
  Avx2Lanes at_least(Avx2Lanes other) const {
    if constexpr (sizeof(T) == 1) return {_mm256_max_epi8(bits, other.bits)};
    if constexpr (sizeof(T) == 2) return {_mm256_max_epi16(bits, other.bits)};
    return {_mm256_max_epi32(bits, other.bits)};
  }
  bool same(Avx2Lanes other) const {
    return _mm256_movemask_epi8(_mm256_cmpeq_epi8(bits, other.bits)) == -1;
  }

  Sum sum() const {
    const __m256i none = _mm256_setzero_si256();
    if constexpr (sizeof(T) == 1) return {_mm256_sad_epu8(bits, none)};
    if constexpr (sizeof(T) == 2) return {_mm256_madd_epi16(bits, _mm256_set1_epi16(1))};
    return {_mm256_add_epi64(_mm256_unpacklo_epi32(bits, none), _mm256_unpackhi_epi32(bits, none))};
  }

  __m256i bits;
};

#pragma once

#include <cstddef>
#include <cstdint>

namespace relplan::glpk {

/// SplitMix64. The standard distributions differ between libraries, and the same input must give
/// the same plan everywhere.
class Random {
 public:
  explicit Random(std::uint64_t seed) : state_(seed) {}

  /// Uniform in (0, 1).
  double fraction() { return (static_cast<double>(next() >> 12U) + 0.5) * 0x1p-52; }

  /// Uniform in [0, count), for counts below 2^32.
  std::size_t below(std::size_t count) { return ((next() >> 32U) * count) >> 32U; }

 private:
  std::uint64_t next() {
    std::uint64_t bits = state_ += 0x9e3779b97f4a7c15U;
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  std::uint64_t state_;
};

}  // namespace relplan::glpk

#pragma once

#include <cstddef>
#include <cstdint>

namespace relplan {

/// The generator of Steele, Lea and Flood (2014). The standard distributions differ between
/// libraries, and the same input must give the same result everywhere.
class SplitMix64 {
 public:
  /// The n-th output is `mixed(seed + n * step)`, which is known without the others.
  static constexpr std::uint64_t step = 0x9e3779b97f4a7c15U;
  static std::uint64_t mixed(std::uint64_t bits) {
    bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9U;
    bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebU;
    return bits ^ (bits >> 31U);
  }

  explicit SplitMix64(std::uint64_t seed) : state_(seed) {}

  /// Uniform in (0, 1).
  double fraction() { return (static_cast<double>(next() >> 12U) + 0.5) * 0x1p-52; }

  /// Uniform in [0, count), for counts below 2^32.
  std::size_t below(std::size_t count) { return ((next() >> 32U) * count) >> 32U; }

 private:
  std::uint64_t next() { return mixed(state_ += step); }

  std::uint64_t state_;
};

}  // namespace relplan

#pragma once

#include <cmath>
#include <cstdint>
#include <string_view>

#include "generator/number/split_mix.hpp"
#include "generator/scenario/uncertainty.hpp"

namespace relplan::risk {

/// Uniform numbers that depend only on a seed, the stream's names and the number of the draw.
/// Threads and standard libraries cannot change them, and two plans meet the same luck.
class RandomStream {
 public:
  explicit RandomStream(std::uint64_t seed) : key_(SplitMix64::mixed(seed)) {}

  /// An independent stream for one thing, such as a requirement's id.
  RandomStream named(std::string_view name) const {
    std::uint64_t key = SplitMix64::mixed(key_ + name.size() + 1);
    for (const char letter : name) {
      key = SplitMix64::mixed(key + SplitMix64::step + static_cast<unsigned char>(letter));
    }
    return RandomStream(key);
  }

  /// In [0, 1).
  double uniform(std::uint64_t draw) const {
    return static_cast<double>(SplitMix64::mixed(key_ + (draw + 1) * SplitMix64::step) >> 11U) *
           0x1p-53;
  }

 private:
  std::uint64_t key_;
};

/// A triangular distribution, sampled by inversion with operations that IEEE 754 rounds exactly.
class Triangle {
 public:
  explicit Triangle(const Spread& spread)
      : low_(spread.low.to_double()),
        high_(spread.high.to_double()),
        rise_((spread.likely - spread.low).to_double()),
        fall_((spread.high - spread.likely).to_double()) {}

  /// The value that a `share` of all draws stay below.
  double quantile(double share) const {
    const double width = rise_ + fall_;
    return share * width < rise_ ? low_ + std::sqrt(share * width * rise_)
                                 : high_ - std::sqrt((1 - share) * width * fall_);
  }

 private:
  double low_;
  double high_;
  double rise_;
  double fall_;
};

/// The factor by which one estimate is wrong, in each draw.
struct RandomFactor {
  Triangle distribution;
  RandomStream stream;

  double in(std::uint64_t draw) const { return distribution.quantile(stream.uniform(draw)); }
};

}  // namespace relplan::risk

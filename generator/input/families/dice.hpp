#pragma once

#include <algorithm>
#include <cstdint>
#include <random>
#include <set>

#include "generator/number/decimal.hpp"

namespace relplan {

/// Draws with integers alone: the standard fixes `mt19937_64` and `seed_seq`, but leaves its
/// distributions to each library. Draw once a statement, as the order of arguments is open too.
class FamilyDice {
 public:
  /// Each aspect has its own stream, so that changing one parameter leaves the rest as it was.
  enum class Aspect : std::uint8_t {
    effort,
    revenue,
    cents,
    capacity,
    dependencies,
    exclusions,
    packages,
    pairs,
    hiring,
    calendar,
    promises
  };

  FamilyDice(Decimal seed, Aspect aspect) : engine_(engine_for(seed.to_int64(), aspect)) {}

  /// Both ends included. The bias of the remainder is below 1e-12.
  std::int64_t between(std::int64_t least, std::int64_t most) {
    return least +
           static_cast<std::int64_t>(engine_() % static_cast<std::uint64_t>(most - least + 1));
  }

  /// Uniform within `radius` of `centre`, in steps of a thousandth of the radius.
  Decimal around(Decimal centre, Decimal radius) {
    return centre + (radius * between(-1000, 1000)).divided_by(1000, 9);
  }

  /// One of the two whole numbers next to `mean`, such that it is the mean.
  std::int64_t rounded(Decimal mean) {
    return (mean + Decimal(between(0, 999'999)).divided_by(1'000'000, 6)).to_int64();
  }

  /// A count from 1 to `most` with that mean, spread as widely as those ends allow.
  std::int64_t count(Decimal mean, std::int64_t most) {
    mean = std::min<Decimal>(mean, most);
    return std::clamp<std::int64_t>(rounded(around(mean, std::min(mean - 1, most - mean))), 1,
                                    most);
  }

  /// `count` different numbers below `limit`, or all of them, by Floyd's algorithm.
  /// With `skewed`, low numbers are likelier.
  std::set<std::int64_t> sample(std::int64_t count, std::int64_t limit, bool skewed = false) {
    std::set<std::int64_t> chosen;
    for (std::int64_t top = limit - std::min(count, limit); top < limit; ++top) {
      std::int64_t number = between(0, top);
      number = skewed ? std::min(number, between(0, top)) : number;
      chosen.insert(chosen.contains(number) ? top : number);
    }
    return chosen;
  }

 private:
  static std::mt19937_64 engine_for(std::uint64_t seed, Aspect aspect) {
    std::seed_seq words{static_cast<std::uint32_t>(seed), static_cast<std::uint32_t>(seed >> 32U),
                        static_cast<std::uint32_t>(aspect)};
    return std::mt19937_64(words);
  }

  std::mt19937_64 engine_;
};

}  // namespace relplan

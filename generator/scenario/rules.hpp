#pragma once

#include <optional>
#include <string>
#include <vector>

#include "generator/scenario/attributes.hpp"
#include "generator/scenario/releases.hpp"

namespace relplan {

inline constexpr std::size_t max_rules = 10'000;
/// Of all rules together.
inline constexpr std::size_t max_rule_terms = 20'000'000;

/// Bounds the sum of a measure over the selected requirements that it concerns.
/// Analyses also pose their own linear conditions as rules, with only `terms` and a limit.
struct Rule {
  /// One requirement's measure. It is worked out on reading, so that it stays as it is when an
  /// analysis changes a revenue or an effort.
  struct Term {
    RequirementIndex requirement = 0;
    Decimal amount;
    std::vector<Decimal> by_release{};  ///< In place of `amount`, unless it is empty.
    bool concerned = true;  ///< Otherwise it counts only in the whole that a share is of.

    Decimal amount_in(ReleaseIndex index) const {
      return by_release.empty() ? amount : by_release[index];
    }
  };

  struct Limit {
    Decimal value;
    bool is_share = false;  ///< Then `value` is a fraction of the measure of all that is selected.

    std::string text() const {
      return is_share ? (value * 100).to_string() + "%" : value.to_string();
    }
    friend bool operator==(const Limit&, const Limit&) = default;
  };

  enum class Scope : std::uint8_t { whole, release, by, each_release };
  /// Releases whose requirements count together.
  struct Span {
    ReleaseIndex first = 0;
    ReleaseIndex last = 0;
  };

  /// What `terms` were worked out from.
  struct Subject {
    enum class Measure : std::uint8_t { weights, count, effort, revenue, attribute };
    struct Match {
      AttributeIndex attribute = 0;
      std::vector<std::string> values;
    };

    Measure measure = Measure::weights;
    std::optional<TeamIndex> team{};  ///< For `effort`.
    AttributeIndex attribute = 0;     ///< For `attribute`.
    std::vector<Match> matches{};
    std::vector<RequirementIndex> of{};
  };

  std::string id;
  std::vector<Term> terms{};
  std::optional<Limit> at_most{};
  std::optional<Limit> at_least{};
  /// For each unit of the measure by which a limit is passed. Without one, the rule is hard.
  std::optional<Decimal> penalty{};
  Scope scope = Scope::whole;
  ReleaseIndex release = 0;  ///< For the scopes `release` and `by`.
  std::string title{};
  Subject subject{};
  Location where{};

  /// The rule holds for each of these.
  std::vector<Span> spans(std::size_t releases) const {
    if (scope != Scope::each_release) {
      return {{scope == Scope::release ? release : ReleaseIndex{0},
               scope == Scope::whole ? static_cast<ReleaseIndex>(releases - 1) : release}};
    }
    std::vector<Span> each(releases);
    for (std::size_t k = 0; k < releases; ++k) {
      each[k].first = each[k].last = static_cast<ReleaseIndex>(k);
    }
    return each;
  }
};

}  // namespace relplan

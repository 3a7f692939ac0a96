#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runners/plan/plan.hpp"

namespace relplan {

/// A team's account in person-days, or the sum of all.
struct Load {
  Decimal work;
  Decimal reserve;   ///< Held for overruns by the `robust` extension.
  Decimal own_days;  ///< m_i, with the extra days.
  Decimal sent;
  Decimal received;  ///< After the loss of efficiency.
  Decimal bought;    ///< Likewise. These come from outside, and cannot be lent.
  Decimal carried;   ///< What earlier releases left unused, under `carry_over`.

  Decimal available() const { return own_days - sent + received + bought + carried; }
  Decimal spare() const { return available() - work - reserve; }
  Load& operator+=(const Load& other);
};

/// Something that the scenario says and that rules plans out.
struct Statement {
  enum class Kind : std::uint8_t {
    capacity,
    hiring_limit,
    hiring_budget,
    deadline_limit,
    reserve,
    rule,
    any_of,
    dependency,
    promise,
    fixed,
  };
  Kind kind = Kind::fixed;
  std::uint32_t index = 0;  ///< In the scenario's list. For a capacity: release x teams + team.

  friend bool operator==(Statement, Statement) = default;
  friend auto operator<=>(Statement, Statement) = default;
};

struct Citation {
  std::string key;   ///< Dotted, as for `--set`.
  std::string text;  ///< "sso requires audit"
  Location where;

  /// `file:line`
  std::string place() const { return std::string(where.file()) + ":" + std::to_string(where.line); }
};

struct Violation {
  enum class Kind : std::uint8_t {
    fixed,
    dependency,
    capacity,
    transfer,
    hiring,
    deadline,
    promise,
    rule
  };

  Kind kind = Kind::capacity;
  Location where;  ///< Of the statement that is broken.
  std::string message;
  std::optional<Statement> statement{};  ///< Where a selection alone can break it.
};

/// The figures of a plan, or of one of its releases.
struct Account {
  ByTerm<Decimal> terms;
  std::vector<PackageIndex> complete_packages;  ///< In a release: their last member ships in it.
  std::vector<Load> teams;
  Load total;  ///< What counts under `pool`.

  Decimal objective() const { return signed_sum(terms); }
};

/// Before the release's weight.
using ReleaseAccount = Account;

/// A rule's figure over one span of releases.
struct RuleAccount {
  std::uint32_t rule = 0;
  Rule::Span span;
  Decimal measure;  ///< Of the selected requirements that it concerns.
  Decimal whole;    ///< Of all that are selected; only for a rule with a share.
  Decimal breach;   ///< By how much its limits are passed.
  Decimal cost;     ///< The penalty for that.
};

/// Every figure of a plan, and every statement that it breaks. In a roadmap, money is weighted, so
/// that it adds up to the objective, and loads are the sums of all releases.
struct Assessment : Account {
  std::vector<ReleaseAccount> releases;
  std::vector<RuleAccount> rules;
  std::vector<Violation> violations;

  bool valid() const { return violations.empty(); }
};

/// Checks a plan against the scenario in exact arithmetic. Shares no code with the formulations.
Assessment check_plan(const Scenario& scenario, const Variant& variant, const Plan& plan);

}  // namespace relplan

#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runners/analysis/inquiry/feasibility.hpp"
#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/analysis/inquiry/placement.hpp"
#include "runners/analysis/inquiry/proved_range.hpp"
#include "runners/plan/change/plan_change.hpp"
#include "runners/plan/improve/dependency_graph.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/document/text.hpp"
#include "runners/report/text/extras.hpp"

namespace relplan {

/// What stands in the way of another choice for a requirement.
struct Obstacles {
  std::vector<Statement> statements;
  std::vector<Shortage> shortages;

  bool empty() const { return statements.empty() && shortages.empty(); }
  /// A clause for each: "sso requires audit", "api is 12 days short".
  std::vector<Text> clauses(const Scenario& scenario) const;
  Json json(const Scenario& scenario) const;
};

/// The requirement's own statements that the choice breaks in `plan`; and once its dependencies are
/// mended, the rules and `requires_any` that are broken, the soft rules that cost more, and the
/// teams that lack days. Transfers, hires and extra days stay as they are in `plan`. A choice of
/// `sometime` is tried in the first release that the dependencies allow.
Obstacles obstacles_in_plan(const Scenario& scenario, const DependencyGraph& graph,
                            const Plan& plan, Placement placement);

/// For a choice that no plan makes, though its own `fixed` allows it: a minimal set of statements
/// that forbids it. Falls back on `obstacles_in_plan` when time runs out.
Obstacles obstacles_in_any_plan(const Inquiry& inquiry, const DependencyGraph& graph,
                                const Plan& plan, Placement placement);

struct ExplanationRequest {
  Requirements requirements;  ///< None twice.
  bool resources = true;      ///< The value of more people and of more days.
  std::vector<Decimal> more_days{1, 5, 10};
  bool rules = true;  ///< The price of each rule.
};

/// One way to loosen the scenario, and the best plan then.
struct WhatIf {
  enum class Kind : std::uint8_t { person, days, unfixed, promise, rule };
  Kind kind = Kind::person;
  /// The team that gains a person, the requirement set free, or the promise or rule dropped.
  std::uint32_t index = 0;
  Decimal days{};            ///< That the person brings, or by which the period grows.
  ReleaseIndex release = 0;  ///< That gains the person or the days.
  Result result{};

  /// What it adds to the objective, before any cost of its own.
  ProvedRange gain(const Result& best) const;
  PlanChange change(const Scenario& scenario, const Result& best) const;
};

/// What the request asks for. The resources are one more person in each team and each longer
/// period, in each open release, as far as the scenario says what they bring. Then comes each
/// `fixed` and promise of its requirements, unless they are done, and each rule.
std::vector<WhatIf> what_ifs_for(const Inquiry& inquiry, const ExplanationRequest& request);

/// Fills in each `result`. `best` is the result, with a plan, of the inquiry's scenario.
void solve_what_ifs(const Inquiry& inquiry, const Result& best, std::vector<WhatIf>& what_ifs);

/// What it takes to make another choice for one requirement.
struct OtherChoice {
  Placement placement{};
  /// The objective lost. Nothing if no plan makes the choice.
  std::optional<ProvedRange> cost{};
  /// From the plan to the best one found with the choice; it includes the requirement itself.
  std::optional<PlanChange> change{};

  /// Nothing if time ran out first, or outside `shortcut::obstacles`.
  std::optional<Obstacles> obstacles{};
};

/// The opposite choice: out, or in. In a roadmap, it is placed in the best release found for it.
struct Flip : OtherChoice {
  RequirementIndex requirement = 0;
  bool selected = false;
  ReleaseIndex planned = never;  ///< Its release in the plan explained.
  /// See `break_even_revenue`.
  std::optional<ProvedRange> break_even_revenue{};
  std::string_view why_no_break_even{};  ///< "a rule measures its revenue"
  /// In a roadmap, each open release but its own, in order. None for what is done.
  std::vector<OtherChoice> other_releases{};
};

struct Explanation {
  /// The plan explained. It improves on an unproved one if the search comes across a better.
  Result best;
  std::vector<Flip> flips{};  ///< In the order of the request.
  std::vector<WhatIf> what_ifs{};
  /// Sentences on what the what-ifs take for granted, and on what is not worked out.
  std::vector<std::string> assumptions{};

  /// Whether no figure is a range.
  bool exact() const;
};

/// `best` is the result, with a plan, of the inquiry's scenario.
Explanation explain_plan(const Inquiry& inquiry, const Result& best,
                         const ExplanationRequest& request);

/// The keys that `explain` adds to those of a result.
Json explanation_json(const Scenario& scenario, const Explanation& explanation);
/// Tables, or with `in_sentences` a paragraph for each requirement.
Document explanation_document(const Scenario& scenario, const Explanation& explanation,
                              bool in_sentences);

/// The same without the flips, for a page that shows each beside its requirement.
Document explanation_summary(const Scenario& scenario, const Explanation& explanation);
/// The flips in that form.
std::vector<ForcedChoice> forced_choices(const Scenario& scenario, const Explanation& explanation);

}  // namespace relplan

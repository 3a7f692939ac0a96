#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runners/analysis/explain/obstacles.hpp"
#include "runners/analysis/explain/what_if.hpp"
#include "runners/render/document/document.hpp"
#include "runners/report/text/extras.hpp"

namespace relplan {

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

#pragma once

#include <optional>
#include <vector>

#include "runners/analysis/explain/obstacles.hpp"
#include "runners/analysis/explain/what_if.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

struct ExplanationRequest {
  Requirements requirements;  ///< None twice.
  bool resources = true;      ///< The worth of more people and of more days.
  std::vector<Decimal> more_days{1, 5, 10};
};

/// What it takes to make the opposite choice for one requirement.
struct Flip {
  RequirementIndex requirement = 0;
  bool selected = false;
  /// The objective lost. Nothing if no plan makes the opposite choice.
  std::optional<Estimate> cost{};
  /// With more revenue than this every best plan selects it, and with less, none does.
  std::optional<Estimate> break_even_revenue{};
  /// From the plan to the best one found with the flip; it includes the requirement itself.
  std::optional<SelectionChange> change{};
  /// Nothing if time ran out first.
  std::optional<Obstacles> obstacles{};
};

struct Explanation {
  /// The plan explained. It improves on an unproved one if the search comes across a better.
  Result best;
  std::vector<Flip> flips{};  ///< In the order of the request.
  std::vector<WhatIf> what_ifs{};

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

}  // namespace relplan

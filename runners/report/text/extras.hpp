#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "runners/plan/result/result.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

/// The chance that a plan fits under the scenario's `uncertainty`.
struct FitNote {
  std::string label;  ///< "Chance of fitting: about 3%"
  Text text;          ///< Whole sentences; for a poor chance, with what a safer plan would cost.
  bool poor = false;
};

/// What an analysis found of the opposite choice for one requirement.
struct ForcedChoice {
  RequirementIndex requirement = 0;
  Text obstacles{};           ///< "rule debt, web (34 days)"; may be empty.
  Text summary{};             ///< "forcing it in costs 18.6"
  Text cost{};                ///< A figure, a range or "impossible".
  Text changes{};             ///< What else would enter, leave or move.
  std::vector<Text> facts{};  ///< All of it, in sentences.
};

/// What a report shows beyond the plan itself.
struct ReportExtras {
  enum class Layout : std::uint8_t {
    plan_first,    ///< The sections come last.
    answer_first,  ///< The first section opens the page, if it has an answer.
    pack,          ///< The sections follow the decision and the requirements.
  };

  /// Results of the same scenario under each formulation, to show side by side.
  std::vector<Result> side_by_side{};
  /// Analyses, each starting with a heading. With no plan, the first says why.
  std::vector<Document> sections{};
  Layout layout = Layout::plan_first;
  /// For `answer_first`: what must be said of the plan at once, though its own section follows.
  Text doubt{};
  std::optional<FitNote> fit{};
  std::vector<ForcedChoice> forced{};  ///< Of two for one requirement, the later holds.
};

}  // namespace relplan

#pragma once

#include <string_view>
#include <vector>

#include "runners/report/text/extras.hpp"
#include "runners/report/text/tables.hpp"

namespace relplan::reporting {

/// How a dependency ties the choice of one requirement to that of another.
struct Tie {
  RequirementIndex subject = 0;
  RequirementIndex cause = 0;
  std::string_view note;  ///< In a reason: "needed by".
  /// On the page: "is required by". Empty unless the tie is what holds the subject in or out.
  std::string_view relation;
  const AnyOf* options = nullptr;  ///< In place of `cause`, when none of them is in.

  Text cause_text(const Scenario& scenario) const;
};

/// In the scenario's order.
std::vector<Tie> dependency_ties(const Reported& report);

/// By requirement, the first statement of the scenario that bears on its choice, or "".
std::vector<Text> choice_notes(const Reported& report);

/// The reason of a selected requirement that nothing holds in the plan.
inline constexpr std::string_view earns_its_place = "fits, and earns revenue";

/// All that the files of a saved result show. What it is made from must outlive it.
struct FullReport : Reported {
  FullReport(const Scenario& planned, const Result& outcome, const ReportExtras& findings = {});

  const ReportExtras& extras;
  /// By requirement, what an analysis found of the opposite choice, or nullptr.
  std::vector<const ForcedChoice*> forced;
  /// By requirement, why it is in or out; empty without a plan. This takes no solve: each is a fact
  /// about the plan as it stands, or says that it is not worked out. What is `forced` follows.
  std::vector<Text> reasons;
};

}  // namespace relplan::reporting

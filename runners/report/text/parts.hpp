#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "runners/report/text/wording.hpp"

namespace relplan::reporting {

/// A result that has a plan, while it is being reported.
struct Reported {
  const Scenario& scenario;
  const Result& result;
  std::size_t max_rows = 0;  ///< Longer lists are cut, and say so. 0 is no limit.

  const Plan& plan() const { return result.plan.value(); }
  const Assessment& figures() const { return result.assessment; }

  /// The rows that each of so many `lists` may take when they share the limit.
  std::size_t rows_each(std::size_t lists = 1) const {
    constexpr std::size_t fewest = 3;
    return max_rows == 0 ? SIZE_MAX : std::max(max_rows / lists, std::min(max_rows, fewest));
  }
};

/// Adds the table without its blank columns, and says how many of `row_count` rows it lacks.
void add_table(Document& document, Table table, std::size_t row_count = 0,
               std::string_view order = {});

/// A sentence for each transfer, hire and delay of a release.
std::vector<Text> resource_sentences(const Reported& report, ReleaseIndex release);

// Each gives an empty document when it has nothing to say.
/// It opens the report, so it is not among the `report_parts`.
Document replan_part(const Reported& report);
Document value_part(const Reported& report);
Document releases_part(const Reported& report);
Document roadmap_part(const Reported& report);
Document requirements_part(const Reported& report);
Document teams_part(const Reported& report);
Document resources_part(const Reported& report);
Document packages_part(const Reported& report);
Document rules_part(const Reported& report);
Document themes_part(const Reported& report);
Document criteria_part(const Reported& report);

struct ReportPart {
  Document (*write)(const Reported&);
  /// Of its section on the page and of its sheets in the workbook. Without one it is for the
  /// terminal and Markdown only, since the others draw the same figures in their own way.
  std::string_view label{};
};

/// In the order of the report.
inline constexpr std::array report_parts{
    ReportPart{value_part},
    ReportPart{releases_part},
    ReportPart{roadmap_part},
    ReportPart{requirements_part},
    ReportPart{teams_part},
    ReportPart{resources_part},
    ReportPart{packages_part},
    ReportPart{rules_part, "Rules"},
    ReportPart{themes_part, "Breakdown"},
    ReportPart{criteria_part, "Criteria"},
};

}  // namespace relplan::reporting

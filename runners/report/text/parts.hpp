#pragma once

#include <array>
#include <string_view>
#include <vector>

#include "runners/report/text/tables.hpp"

namespace relplan::reporting {

/// `opening`, then the table if it has rows, without its blank columns, and how many of `row_count`
/// rows it lacks.
Document table_part(Block opening, Table table, std::size_t row_count = 0,
                    std::string_view order = {});

/// A sentence for each transfer, hire and delay of a release.
std::vector<Text> decision_sentences(const Reported& report, ReleaseIndex release);
/// What has to be arranged for the whole plan to fit, in a few sentences.
std::vector<Text> arrangements(const Reported& report);

// Each needs a plan, and gives an empty document when it has nothing to say.
/// It opens the report, so it is not among the `report_parts`.
Document replan_part(const Reported& report);
Document value_part(const Reported& report);
Document releases_part(const Reported& report);
Document roadmap_part(const Reported& report);
Document requirements_part(const Reported& report);
Document teams_part(const Reported& report);
Document decisions_part(const Reported& report);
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
    ReportPart{decisions_part},
    ReportPart{packages_part},
    ReportPart{rules_part, "Rules"},
    ReportPart{themes_part, "Breakdown"},
    ReportPart{criteria_part, "Criteria"},
};

}  // namespace relplan::reporting

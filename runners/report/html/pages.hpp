#pragma once

#include <string>
#include <vector>

#include "generator/files/templates.hpp"
#include "runners/report/text/reasons.hpp"
#include "runners/report/text/report_origin.hpp"

namespace relplan {

/// `report.html`: one file that makes no network request.
std::string report_page(const reporting::FullReport& report, const Templates& templates);

/// A table whose rows lead to other pages.
struct LinkedTable {
  Table table;
  std::vector<std::string> links;  ///< By row: a relative path, not yet URL-encoded, or "".
};

/// A page in the report's style for any document, such as a grid's index.
std::string document_page(const std::string& title, Document document, const Templates& templates,
                          const LinkedTable* index = nullptr, const ReportOrigin& origin = {});

}  // namespace relplan

#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "runners/render/document/document.hpp"
#include "runners/report/text/extras.hpp"

namespace relplan {

/// Holds the analyses in a folder's reports, so that a later run can write those reports again.
inline constexpr std::string_view report_sections_name = "report-sections.json";

struct ReportSection {
  std::string analysis;
  Document document;
  std::vector<ForcedChoice> forced{};
};

std::string report_sections_text(const std::vector<ReportSection>& sections);
/// None if the file is missing or damaged. Throws `Error` for a newer format.
std::vector<ReportSection> read_report_sections(const std::filesystem::path& folder);

}  // namespace relplan

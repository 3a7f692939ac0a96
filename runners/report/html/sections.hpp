#pragma once

#include <string>

#include "runners/render/document/template_data.hpp"
#include "runners/report/text/reasons.hpp"

// The data of each section of the page, for its template in `templates/html`. False leaves the
// section out. The data may refer to the report, which must outlive it.

namespace relplan::reporting {

TemplateData decision_section(const FullReport& report, std::string_view label = "");
/// With `by_release`, the table can be filtered and grouped by release.
TemplateData requirements_section(const FullReport& report, bool by_release);
TemplateData formulations_section(const FullReport& report);
/// The loads of a period. With no plan, those of the work that is fixed in.
TemplateData teams_section(const Reported& report);

// These need a plan.
TemplateData transfers_section(const Reported& report);
TemplateData revenue_section(const Reported& report);
TemplateData dependencies_section(const Reported& report);
TemplateData packages_section(const Reported& report);

// These need the plan of a roadmap.
TemplateData roadmap_section(const Reported& report);
TemplateData timeline_section(const Reported& report);
TemplateData loads_section(const Reported& report);
TemplateData resources_section(const Reported& report);

/// The status in a word or two.
std::string_view status_label(Status status);

/// `part` as a CSS percentage of `whole`, kept between 0% and 100%.
std::string css_share(double part, double whole);

}  // namespace relplan::reporting

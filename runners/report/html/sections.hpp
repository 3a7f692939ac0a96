#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runners/plan/result/result_json.hpp"
#include "runners/report/text/extras.hpp"
#include "runners/report/text/report.hpp"
#include "runners/report/text/wording.hpp"

/// The data of each section of the report, for its template in `templates/html`. Null leaves the
/// section out. Figures and names are text with spans.
namespace relplan::html {

Json decision_section(const Scenario& scenario, const Result& result,
                      const std::optional<FitNote>& fit = std::nullopt);
Json roadmap_section(const Scenario& scenario, const Result& result);
Json timeline_section(const Scenario& scenario, const Result& result);
Json loads_section(const Scenario& scenario, const Result& result);
Json resources_section(const Scenario& scenario, const Result& result);
Json teams_section(const Scenario& scenario, const Result& result);
Json transfers_section(const Scenario& scenario, const Result& result);
Json revenue_section(const Scenario& scenario, const Result& result);
Json dependencies_section(const Scenario& scenario, const Result& result);
Json packages_section(const Scenario& scenario, const Result& result);
Json formulations_section(const Scenario& scenario, const std::vector<Result>& results);
Json requirements_section(const Scenario& scenario, const Result& result,
                          const ReportExtras& extras);

// What the sections share.

using reporting::mention;
using reporting::money;
using reporting::money_cell;
using reporting::money_title;
using reporting::plan_noun;
using reporting::planned_revenue;
using reporting::title_of;

/// What has to be arranged for the plan to fit, in a few sentences.
Json arrangements(const Scenario& scenario, const Result& result);

/// The status in a word or two.
std::string_view status_label(Status status);

/// `part` as a CSS percentage of `whole`, kept between 0% and 100%.
std::string css_share(double part, double whole);

}  // namespace relplan::html

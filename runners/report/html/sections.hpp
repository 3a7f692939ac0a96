#pragma once

#include <string>
#include <vector>

#include "runners/plan/result_json.hpp"
#include "runners/report/text/report.hpp"

/// The data of each section of the report, for its template in `templates/html`. Null leaves the
/// section out. Figures are strings, so that they stay exact.
namespace relplan::html {

Json decision_section(const Scenario& scenario, const Result& result);
Json teams_section(const Scenario& scenario, const Result& result);
Json transfers_section(const Scenario& scenario, const Result& result);
Json revenue_section(const Scenario& scenario, const Result& result);
Json dependencies_section(const Scenario& scenario, const Result& result);
Json packages_section(const Scenario& scenario, const Result& result);
Json formulations_section(const Scenario& scenario, const std::vector<Result>& results);
Json requirements_section(const Scenario& scenario, const Result& result);

// What the sections share.

/// What people call it: the title, or else the id.
template <typename Item>
const std::string& title_of(const Item& item) {
  return item.title.empty() ? item.id : item.title;
}

/// The status in a word or two.
std::string_view status_label(Status status);

/// `part` as a CSS percentage of `whole`, kept between 0% and 100%.
std::string css_share(double part, double whole);

}  // namespace relplan::html

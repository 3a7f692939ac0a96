#pragma once

#include <vector>

#include "runners/plan/change/resource_change.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

/// Adds the columns Delay, Hired and Lent, with a change for each row, and removes blank columns.
/// They are narrow, so that a terminal never cuts them short as it does prose.
void finish_with_resources(Table& table, const Scenario& scenario,
                           const std::vector<ResourceChange>& changes);

/// Explains those columns, if a table of the document has one.
void add_resource_legend(Document& document);

}  // namespace relplan

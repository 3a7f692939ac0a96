#pragma once

#include "runners/analysis/review/evaluation.hpp"
#include "runners/plan/result_json.hpp"
#include "runners/render/document/document.hpp"

namespace relplan::review {

Document evaluation_document(const Scenario& scenario, const Evaluation& evaluation);
Json evaluation_json(const Scenario& scenario, const Evaluation& evaluation);

}  // namespace relplan::review

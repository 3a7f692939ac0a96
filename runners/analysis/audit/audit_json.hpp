#pragma once

#include "runners/analysis/audit/audit.hpp"
#include "runners/plan/result/result_json.hpp"

namespace relplan {

Json audit_json(const Audit& audit);

}  // namespace relplan

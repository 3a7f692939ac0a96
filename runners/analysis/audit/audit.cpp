#include "runners/analysis/audit/audit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/diagnostics/error.hpp"
#include "generator/text/text.hpp"

namespace relplan {

Audit audit_model(const ReleaseModel& model, const AuditFilter& filter) {
  check_filter(filter, std::array{&model});
  return {ModelView(model, filter), filter};
}

Audit audit_against(const ReleaseModel& model, const ReleaseModel& other,
                    const AuditFilter& filter) {
  check_filter(filter, std::array{&model, &other});
  Audit audit{ModelView(model, filter), filter};
  audit.differences.emplace(differences_between(audit.view, ModelView(other, filter)));
  return audit;
}

AuditFormat parse_audit_format(std::string_view name) {
  const auto* const found = std::ranges::find(audit_format_names, name);
  if (found == audit_format_names.end()) {
    throw Error(ExitCode::bad_input, fmt::format("unknown audit format {}: choose {}{}",
                                                 in_quotes(name), listed(audit_format_names, "or"),
                                                 suggestion(name, audit_format_names)));
  }
  return static_cast<AuditFormat>(found - audit_format_names.begin());
}

}  // namespace relplan

#include "runners/analysis/audit/audit.hpp"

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
  return static_cast<AuditFormat>(choose_format(name, "audit", audit_format_names));
}

}  // namespace relplan

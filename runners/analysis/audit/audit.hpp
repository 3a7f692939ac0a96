#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "generator/files/templates.hpp"
#include "runners/analysis/audit/differences.hpp"
#include "runners/analysis/audit/filter.hpp"
#include "runners/analysis/audit/model_view.hpp"
#include "runners/analysis/audit/plan_figures.hpp"

namespace relplan {

/// A model laid open for people. The models and their scenarios must outlive it.
struct Audit {
  ModelView view;
  AuditFilter filter;
  std::optional<PlanFigures> plan{};
  /// With these, the audit shows nothing else.
  std::optional<Differences> differences{};
};

// These throw `Error` (bad input) for a filter with an unknown name.
Audit audit_model(const ReleaseModel& model, const AuditFilter& filter = {});
Audit audit_against(const ReleaseModel& model, const ReleaseModel& other,
                    const AuditFilter& filter = {});

enum class AuditFormat : std::uint8_t { text, markdown, latex, html, json };
inline constexpr std::array<std::string_view, 5> audit_format_names{"text", "markdown", "latex",
                                                                    "html", "json"};
/// Each but the last is also the name of its template in `templates/audit`.
inline constexpr std::array<std::string_view, 5> audit_file_names{
    "audit.txt", "audit.md", "audit.tex", "audit.html", "audit.json"};

/// Throws `Error` (bad input) for an unknown name.
AuditFormat parse_audit_format(std::string_view name);

/// A whole file.
std::string render_audit(const Audit& audit, AuditFormat format, const Templates& templates = {});

}  // namespace relplan

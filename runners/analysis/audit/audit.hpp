#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/files/templates.hpp"
#include "generator/model/release_model.hpp"
#include "runners/analysis/audit/filter.hpp"
#include "runners/analysis/audit/model_view.hpp"
#include "runners/plan/check/check.hpp"
#include "runners/render/json/json.hpp"

namespace relplan {

/// A plan put into a model, in exact arithmetic.
struct PlanFigures {
  std::string origin;                 ///< Where the plan came from, for the reader.
  std::vector<Decimal> values;        ///< By column.
  std::vector<Decimal> activities{};  ///< By row: the left side.
  Decimal objective{};                ///< The model's, in the scenario's terms.
  Assessment assessment{};            ///< Of the plan against the scenario, without the model.
  /// False if the model has no columns for part of the plan, so that `values` stand for another.
  bool faithful = true;
  // What the reader of a stored plan knows.
  bool scenario_changed = false;
  bool first_release_only = false;
};

/// Columns that a plan does not state take the values that suit it best.
PlanFigures figures_of(const ReleaseModel& model, const Plan& plan, std::string origin);

/// The bound less the activity.
inline Decimal slack_of(const Row& row, Decimal activity) { return row.bound - activity; }

inline bool is_broken(const Row& row, Decimal activity) {
  return row.sense == Sense::equal ? activity != row.bound : activity > row.bound;
}

/// The places of one row or column in two models. At least one is there.
struct Counterparts {
  std::optional<std::size_t> here;
  std::optional<std::size_t> other;

  bool in_both() const { return here && other; }
};

struct CoefficientChange {
  std::string column;
  Decimal here;  ///< Zero where the row lacks the column.
  Decimal other;
  Counterparts term{};  ///< Among the terms of each row.
};

struct RowDifference {
  Counterparts row;
  std::vector<CoefficientChange> coefficients{};  ///< For a row in both.
};

/// Where two models differ. Rows and columns pair up by their family or symbol and the ids that
/// they are about, so order and place in the scenario do not count.
struct Differences {
  ModelView other;
  std::vector<Counterparts> columns{};  ///< In one model only, or with another objective or range.
  std::vector<RowDifference> rows{};
  bool objective_rescaled = false;  ///< Whether its scale or offset differs.

  bool empty() const { return columns.empty() && rows.empty() && !objective_rescaled; }
};

/// Keeps what either view shows.
Differences differences_between(const ModelView& here, ModelView other);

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

Json audit_json(const Audit& audit);
/// A whole file.
std::string render_audit(const Audit& audit, AuditFormat format, const Templates& templates = {});

}  // namespace relplan

#include "runners/analysis/audit/audit.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include "generator/text/text.hpp"
#include "runners/analysis/audit/outline.hpp"
#include "runners/render/document/mustache.hpp"

namespace relplan::auditing {
namespace {

struct Typesetting {
  std::string (*render)(const Document&);
  Escape escape;
  std::string_view indent;  ///< Of the lines of an expanded row.
};

/// In the order of `AuditFormat`.
constexpr std::array<Typesetting, 4> typesettings{{
    {[](const Document& document) { return render_text(document); }, one_line, "      "},
    {render_markdown, escape_markdown, "    "},
    {fitted_latex, breakable_latex, ""},
    {[](const Document& document) { return render_html(document); }, escape_html, ""},
}};

/// A part of the outline as the templates see it.
struct PartData {
  const Typesetting& typesetting;

  Json operator()(const Document& document) const {
    return {{"prose", typesetting.render(document)}};
  }

  Json operator()(const Formula& formula) const {
    return {{"formula",
             {{"plain", formula.plain},
              {"latex", formula.latex},
              {"mathml", mathml_of(formula.latex)},
              {"equation", formula.equation}}}};
  }

  Json operator()(const Glossary& glossary) const {
    Json entries = Json::array();
    Table table{{{"Symbol"}, {"Name"}, {"Meaning"}}};
    for (const Symbol& entry : glossary) {
      entries.push_back({{"plain", entry.plain},
                         {"latex", entry.latex},
                         {"mathml", mathml_of(entry.latex)},
                         {"name", entry.name},
                         {"meaning", entry.meaning}});
      table.rows.push_back({entry.plain, entry.name, entry.meaning});
    }
    return {{"glossary", {{"entries", entries}, {"table", typesetting.render({{table}})}}}};
  }

  Json operator()(const Listing& listing) const {
    const std::string separator = fmt::format("\n{}", typesetting.indent);
    Json rows = Json::array();
    for (const Listing::Entry& entry : listing.entries) {
      rows.push_back(
          {{"name", entry.name},
           {"note", entry.note},
           {"broken", entry.broken},
           {"sum", fmt::format("{}{}", typesetting.indent, fmt::join(entry.lines, separator))}});
    }
    return {{"listing", {{"rows", std::move(rows)}}}};
  }
};

}  // namespace
}  // namespace relplan::auditing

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

std::string render_audit(const Audit& audit, AuditFormat format, const Templates& templates) {
  if (format == AuditFormat::json) {
    return json_text(audit_json(audit));
  }
  const auto index = static_cast<std::size_t>(format);
  const auditing::Typesetting& typesetting = auditing::typesettings[index];
  auditing::Outline outline =
      audit.differences ? auditing::differences_outline(audit) : auditing::model_outline(audit);
  Json data{{"title", outline.title}, {"parts", Json::array()}};
  for (auditing::Part& part : outline.parts) {
    data["parts"].push_back(std::visit(auditing::PartData{typesetting}, std::exchange(part, {})));
  }
  std::string text = render_template(templates, fmt::format("audit/{}", audit_file_names[index]),
                                     data, typesetting.escape);
  // A template ends each part with an empty line, the last one too.
  text.erase(text.find_last_not_of('\n') + 1);
  return text += '\n';
}

}  // namespace relplan

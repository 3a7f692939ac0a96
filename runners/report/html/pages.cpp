#include "runners/report/html/pages.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>

#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/render/document/mustache.hpp"
#include "runners/render/document/spans.hpp"
#include "runners/report/html/sections.hpp"
#include "runners/report/text/parts.hpp"
#include "runners/report/text/report.hpp"

namespace relplan {
namespace {

bool holds_cents(const Json& data) {
  return data.is_structured() ? std::any_of(data.begin(), data.end(), holds_cents)
                              : data.is_string() && has_cents(data.get_ref<const std::string&>());
}

template <bool cents>
std::string section_text(std::string_view text) {
  return spelled_html(text, cents);
}

std::string part_markup(const std::string& html) {
  return "<div class=\"part\">\n" + html + "</div>\n";
}

/// Collects the sections of a page, and the links to them.
class PageBuilder {
 public:
  /// Every section's template can use what is in `shared`.
  explicit PageBuilder(const Templates& templates, Json shared = Json::object())
      : templates_(templates), shared_(std::move(shared)) {}

  /// Fills `html/<id>.html`, unless `data` is null.
  void add(const std::string& id, const std::string& label, Json data) {
    if (!data.is_null()) {
      data.update(shared_);
      add_markup(id, label,
                 render_template(templates_, "html/" + id + ".html", data,
                                 holds_cents(data) ? section_text<true> : section_text<false>));
    }
  }

  void add(const Document& analysis) {
    if (!analysis.blocks.empty()) {
      const auto* heading = std::get_if<Heading>(&analysis.blocks.front());
      add_markup(fmt::format("analysis-{}", ++analyses_),
                 heading != nullptr ? spelled_briefly(heading->text) : "",
                 part_markup(render_html(analysis)));
    }
  }

  /// An empty `label` keeps the section out of the navigation.
  void add_markup(const std::string& id, const std::string& label, std::string markup) {
    sections_.push_back({{"id", id}, {"label", label}, {"markup", std::move(markup)}});
  }

  std::string finish(const std::string& kind, const std::string& title, const ReportOrigin& origin,
                     const std::string& footer) {
    const bool navigation = sections_.size() > 2;
    return render_template(templates_, "html/page.html",
                           {{"kind", kind},
                            {"title", title},
                            {"input", origin.files_text()},
                            {"what_if", origin.what_if_text()},
                            {"navigation", navigation},
                            {"sections", std::move(sections_)},
                            {"footer", footer},
                            {"version", relplan_version},
                            {"style", templates_.get("html/page.css").text},
                            {"report_style", templates_.get("html/report.css").text},
                            {"roadmap_style", templates_.get("html/roadmap.css").text},
                            {"script", templates_.get("html/tables.js").text},
                            {"reasons_script", templates_.get("html/reasons.js").text}},
                           escape_html);
  }

 private:
  const Templates& templates_;
  Json shared_;
  Json sections_ = Json::array();
  int analyses_ = 0;
};

}  // namespace

std::string report_page(const Scenario& scenario, const Result& result, const ReportExtras& extras,
                        const Templates& templates) {
  PageBuilder page(templates, {{"currency", scenario.currency},
                               {"in_currency", html::money_title(scenario, "")},
                               {"noun", html::plan_noun(scenario)}});
  std::span<const Document> waiting = extras.sections;
  const auto add_analyses = [&](std::size_t count) {
    for (; count > 0 && !waiting.empty(); --count, waiting = waiting.subspan(1)) {
      page.add(waiting.front());
    }
  };
  const auto add_requirements = [&] {
    page.add("requirements", "Requirements", html::requirements_section(scenario, result, extras));
    add_analyses(waiting.size());
  };
  const bool answer_first = extras.layout == ReportExtras::Layout::answer_first &&
                            !waiting.empty() && answer_of(waiting.front()) != nullptr;
  const bool packed = extras.layout == ReportExtras::Layout::pack && result.plan;

  if (answer_first) {
    Document opening = waiting.front();
    add_after_answer(opening, {extras.doubt});
    page.add(opening);
    waiting = waiting.subspan(1);
  }
  Json decision = html::decision_section(scenario, result, extras.fit);
  std::string label;
  if (answer_first) {
    label = result.plan ? "Recommended plan" : "As it stands";
  }
  decision["label"] = label;
  page.add("decision", label, std::move(decision));
  add_analyses(result.plan || answer_first ? 0 : 1);
  page.add("roadmap", "Roadmap", html::roadmap_section(scenario, result));
  if (packed) {
    add_requirements();
  }
  page.add("timeline", "Value over time", html::timeline_section(scenario, result));
  for (const reporting::ReportPart& part : reporting::report_parts) {
    const Document document =
        result.plan && !part.label.empty() ? part.write({scenario, result}) : Document();
    if (!document.blocks.empty()) {
      page.add_markup(ascii_lower(part.label), std::string(part.label),
                      part_markup(render_html(document)));
    }
  }
  page.add("loads", "Teams", html::loads_section(scenario, result));
  page.add("resources", "Arrangements", html::resources_section(scenario, result));
  page.add("teams", "Teams", html::teams_section(scenario, result));
  page.add("transfers", "Transfers", html::transfers_section(scenario, result));
  page.add("revenue", "Revenue", html::revenue_section(scenario, result));
  page.add("dependencies", "Dependencies", html::dependencies_section(scenario, result));
  page.add("packages", "Packages", html::packages_section(scenario, result));
  page.add("formulations", "Side by side",
           html::formulations_section(scenario, extras.side_by_side));
  if (!packed) {
    add_requirements();
  }
  const bool named = !scenario.name.empty();
  const std::string kind = scenario.is_roadmap() ? "Roadmap" : "Release plan";
  return page.finish(named ? kind : "", named ? scenario.name : kind, ReportOrigin::of(scenario),
                     run_description(scenario, result));
}

std::string document_page(const std::string& title, const Document& document,
                          const Templates& templates, const LinkedTable* index,
                          const ReportOrigin& origin) {
  // The page has the title already.
  Document body = document;
  const auto* first = body.blocks.empty() ? nullptr : std::get_if<Heading>(&body.blocks.front());
  if (first != nullptr && first->level == 1) {
    body.blocks.erase(body.blocks.begin());
  }
  PageBuilder page(templates);
  page.add_markup("document", "",
                  part_markup(render_html(body)) +
                      (index != nullptr ? render_html(index->table, index->links) : ""));
  return page.finish("", title, origin, "");
}

}  // namespace relplan

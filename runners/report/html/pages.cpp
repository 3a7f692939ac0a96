#include "runners/report/html/pages.hpp"

#include <optional>
#include <span>

#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/render/document/mustache.hpp"
#include "runners/report/html/sections.hpp"
#include "runners/report/text/parts.hpp"
#include "runners/report/text/report.hpp"
#include "runners/report/text/row_account.hpp"

namespace relplan {
namespace {

std::string part_markup(const Document& document) {
  return "<div class=\"part\">\n" + render_html(document) + "</div>\n";
}

/// Collects the sections of a page, and the links to them.
class PageBuilder {
 public:
  /// Every section's template can use what is in `shared`.
  explicit PageBuilder(const Templates& templates, TemplateData shared = false)
      : templates_(templates), shared_(std::move(shared)) {}

  /// Fills `html/<id>.html`, unless `data` is false. All its money shows cents if any does.
  void add(const std::string& id, const std::string& label, const TemplateData& data) {
    if (!data.is_true()) {
      return;
    }
    std::optional<bool> cents;
    std::string markup;
    append_template(markup, templates_, "html/" + id + ".html", {&shared_, &data},
                    [&](const Text& text) {
                      if (!cents && text.has_money()) {
                        cents = data.has_cents();
                      }
                      return spelled_html(text, cents.value_or(false));
                    });
    add_markup(id, label, std::move(markup));
  }

  void add(const Document& analysis) {
    if (!analysis.blocks.empty()) {
      const Heading* heading = analysis.heading();
      add_markup("analysis-" + std::to_string(++analyses_),
                 heading != nullptr ? spelled_briefly(heading->text) : "", part_markup(analysis));
    }
  }

  /// An empty `label` keeps the section out of the navigation.
  void add_markup(const std::string& id, const std::string& label, std::string markup) {
    markup_size_ += markup.size();
    sections_.push_back({{"id", id}, {"label", label}, {"markup", std::move(markup)}});
  }

  std::string finish(const std::string& kind, const std::string& title, const ReportOrigin& origin,
                     const std::string& footer) {
    const TemplateData data{{"kind", kind},
                            {"title", title},
                            {"input", origin.files_text()},
                            {"what_if", origin.what_if_text()},
                            {"navigation", sections_.size() > 2},
                            {"sections", sections_},
                            {"footer", footer},
                            {"version", relplan_version},
                            {"style", templates_.get("html/page.css").text},
                            {"report_style", templates_.get("html/report.css").text},
                            {"roadmap_style", templates_.get("html/roadmap.css").text},
                            {"script", templates_.get("html/tables.js").text},
                            {"reasons_script", templates_.get("html/reasons.js").text}};
    // With room for the frame, a large page is not copied as it grows.
    constexpr std::size_t frame_size = 100'000;
    std::string page;
    page.reserve(markup_size_ + frame_size);
    append_template(page, templates_, "html/page.html", {&data},
                    [](const Text& text) { return spelled_html(text); });
    return page;
  }

 private:
  const Templates& templates_;
  TemplateData shared_;
  TemplateData::List sections_;
  std::size_t markup_size_ = 0;
  int analyses_ = 0;
};

void add_plan_sections(PageBuilder& page, const reporting::Reported& report, bool by_release) {
  page.add("timeline", "Value over time", by_release ? timeline_section(report) : false);
  for (const reporting::ReportPart& part : reporting::report_parts) {
    const Document document = part.label.empty() ? Document() : part.write(report);
    if (!document.blocks.empty()) {
      page.add_markup(ascii_lower(part.label), std::string(part.label), part_markup(document));
    }
  }
  if (by_release) {
    page.add("loads", "Teams", loads_section(report));
    page.add("resources", "Arrangements", resources_section(report));
  } else {
    page.add("teams", "Teams", teams_section(report));
    page.add("transfers", "Transfers", transfers_section(report));
  }
  page.add("revenue", "Revenue", revenue_section(report));
  page.add("dependencies", "Dependencies", dependencies_section(report));
  page.add("packages", "Packages", packages_section(report));
}

}  // namespace

std::string report_page(const reporting::FullReport& report, const Templates& templates) {
  const Scenario& scenario = report.scenario;
  const ReportExtras& extras = report.extras;
  const bool planned = report.result.plan.has_value();
  const bool roadmap = scenario.is_roadmap();
  const bool has_board = planned && roadmap;
  const auto rows = reporting::RowAccount::of(scenario, report.result.plan);
  PageBuilder page(templates, {{"currency", scenario.currency},
                               {"rows_sum", rows ? rows->sum() : Text()},
                               {"rows_alert", rows ? rows->alert() : Text()},
                               {"in_currency", reporting::money_title(scenario, "")},
                               {"roadmap", roadmap},
                               {"noun", reporting::plan_noun(scenario)}});
  std::span<const Document> waiting = extras.sections;
  const auto add_requirements = [&] {
    page.add("requirements", "Requirements", requirements_section(report, has_board));
    for (const Document& analysis : waiting) {
      page.add(analysis);
    }
  };
  const bool answer_first = extras.layout == ReportExtras::Layout::answer_first &&
                            !waiting.empty() && answer_of(waiting.front()) != nullptr;
  const bool packed = extras.layout == ReportExtras::Layout::pack && planned;

  std::string label;
  if (answer_first) {
    Document opening = waiting.front();
    add_after_answer(opening, {extras.doubt});
    page.add(opening);
    waiting = waiting.subspan(1);
    label = planned ? "Recommended plan" : "As it stands";
  }
  page.add("decision", label, decision_section(report, label));
  if (!planned && !answer_first && !waiting.empty()) {
    page.add(waiting.front());
    waiting = waiting.subspan(1);
  }
  page.add("roadmap", "Roadmap", has_board ? roadmap_section(report) : false);
  if (rows) {
    page.add_markup("rows", "Rows", part_markup(rows->document()));
  }
  if (packed) {
    add_requirements();
  }
  if (planned) {
    add_plan_sections(page, report, has_board);
  } else {
    page.add("teams", "Teams", teams_section(report));
  }
  page.add("formulations", "Side by side", formulations_section(report));
  if (!packed) {
    add_requirements();
  }
  const bool named = !scenario.name.empty();
  const std::string kind = roadmap ? "Roadmap" : "Release plan";
  return page.finish(named ? kind : "", named ? scenario.name : kind, ReportOrigin::of(scenario),
                     run_description(scenario, report.result));
}

std::string document_page(const std::string& title, Document document, const Templates& templates,
                          const LinkedTable* index, const ReportOrigin& origin) {
  // The page has the title already.
  if (document.heading() != nullptr && document.heading()->level == 1) {
    document.blocks.erase(document.blocks.begin());
  }
  PageBuilder page(templates);
  page.add_markup(
      "document", "",
      part_markup(document) + (index != nullptr ? render_html(index->table, index->links) : ""));
  return page.finish("", title, origin, "");
}

}  // namespace relplan

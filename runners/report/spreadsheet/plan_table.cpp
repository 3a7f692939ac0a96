#include <algorithm>
#include <array>
#include <numeric>
#include <set>

#include "runners/render/document/csv.hpp"
#include "runners/report/spreadsheet/plan_export.hpp"
#include "runners/report/text/groups.hpp"

namespace relplan::reporting {
namespace {

constexpr std::size_t sentence_width = 60;

/// The title of one of our last columns gives way to a team or an attribute, as `plan.NAME`.
std::string closing_title(const Scenario& scenario, const std::string& name) {
  const auto same = [lower = ascii_lower(name)](const std::string& other) {
    return ascii_lower(other) == lower;
  };
  const bool taken = std::ranges::any_of(scenario.teams, same, &Team::id) ||
                     std::ranges::any_of(scenario.attribute_names, same);
  return taken ? "plan." + name : name;
}

/// The two files differ in the titles of our `own` columns. An attribute with the title of an
/// earlier column becomes `attributes.NAME`, so that no reader takes one for the other.
std::vector<WorkbookWriter::Column> plan_table_columns(const Scenario& scenario,
                                                       const std::array<std::string, 8>& own) {
  constexpr std::size_t attribute_width = 14;
  const auto& [id, title, selected, revenue, effort, release, reason, done] = own;
  std::vector<WorkbookWriter::Column> columns{
      text_column(id, scenario.requirements),
      text_column(title, scenario.requirements, &Requirement::title),
      {selected, false},
      {revenue},
      {effort}};
  std::set<std::string> taken{"id",           "title",        "selected", "revenue",
                              "total_effort", "total effort", "release"};
  for (const Team& team : scenario.teams) {
    columns.push_back({team.id});
    taken.insert(ascii_lower(team.id));
  }
  if (scenario.is_roadmap()) {
    columns.push_back(text_column(release, scenario.releases));
  }
  for (const std::string& name : scenario.attribute_names) {
    columns.push_back(
        {taken.contains(ascii_lower(name)) ? "attributes." + name : name, false, attribute_width});
  }
  columns.push_back({closing_title(scenario, reason), false, sentence_width});
  columns.push_back({closing_title(scenario, done), false});
  return columns;
}

/// Takes cells as a `WorkbookWriter` does. Each is followed by a comma.
struct CsvCells {
  std::string csv;

  CsvCells& text(std::string_view value) { return verbatim(csv_text(value)); }
  CsvCells& flag(bool value) { return verbatim(value ? "yes" : "no"); }
  CsvCells& number(Decimal value) { return verbatim(value.to_string()); }
  CsvCells& money(Decimal value) { return number(value); }
  CsvCells& verbatim(std::string_view field) {
    csv += field;
    return skip(1);
  }
  CsvCells& skip(std::size_t cells) {
    csv.append(cells, ',');
    return *this;
  }
  void end_row() { csv.back() = '\n'; }
};

void add_attribute_cell(CsvCells& cells, const Scenario& /*scenario*/,
                        const Requirement& requirement, AttributeIndex name) {
  const std::string text = attribute_text(requirement, name);
  cells.verbatim(Decimal::parse(text) ? text : csv_text(text));
}

/// `007` and `1.10` stay text, unless `value` counts with them.
void add_attribute_cell(WorkbookWriter& book, const Scenario& scenario,
                        const Requirement& requirement, AttributeIndex name) {
  const Attribute* attribute = requirement.attribute(name);
  const std::string text = attribute_text(requirement, name);
  const bool counts = scenario.value && std::ranges::count(scenario.value->criteria, name,
                                                           &ValueFormula::Criterion::attribute) > 0;
  if (attribute != nullptr && attribute->number &&
      (counts || attribute->number->to_string() == text)) {
    book.number(*attribute->number);
  } else {
    book.text(text);
  }
}

template <typename Cells>
void add_plan_cells(Cells& cells, const Reported& report, RequirementIndex j,
                    std::string_view reason) {
  const Scenario& scenario = report.scenario;
  const RequirementRow row(report, j);
  cells.text(row.requirement.id).text(row.requirement.title).flag(row.ships());
  cells.money(row.revenue).number(row.days);
  TeamIndex next = 0;
  for (const Effort& effort : row.requirement.effort) {
    cells.skip(effort.team - next).number(effort.days);
    next = effort.team + 1;
  }
  cells.skip(scenario.teams.size() - next);
  if (scenario.is_roadmap()) {
    cells.text(report.release_id(row.release));
  }
  for (AttributeIndex name = 0; name < scenario.attribute_names.size(); ++name) {
    add_attribute_cell(cells, scenario, row.requirement, name);
  }
  cells.text(reason).flag(scenario.is_done(j));
}

}  // namespace

std::string plan_csv(const FullReport& report) {
  CsvCells cells;
  for (const WorkbookWriter::Column& column : plan_table_columns(
           report.scenario,
           {"id", "title", "selected", "revenue", "total_effort", "release", "reason", "done"})) {
    cells.text(column.title);
  }
  cells.end_row();
  for (RequirementIndex j = 0; j < report.reasons.size(); ++j) {
    add_plan_cells(cells, report, j, spelled(report.reasons[j]));
    cells.end_row();
  }
  return std::move(cells.csv);
}

void add_plan_sheet(WorkbookWriter& book, const FullReport& report) {
  using Emphasis = WorkbookWriter::Emphasis;
  const Scenario& scenario = report.scenario;
  const Selection& selected = report.plan().selected;
  std::vector<WorkbookWriter::Column> columns =
      plan_table_columns(scenario, {"Id", "Title", "Selected", money_title(scenario, "Revenue"),
                                    "Total effort", "Release", "Reason", "Done"});
  if (!report.extras.forced.empty()) {
    columns.push_back({closing_title(scenario, money_title(scenario, "Cost of forcing"))});
    columns.push_back({closing_title(scenario, "What else would change"), false, sentence_width});
  }
  book.add_sheet("Plan", std::move(columns), WorkbookWriter::Layout::filtered);
  std::vector<RequirementIndex> order(selected.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](RequirementIndex j) { return selected.release_of(j); });
  for (const RequirementIndex j : order) {
    book.add_row(selected[j] ? Emphasis::plain : Emphasis::muted);
    add_plan_cells(book, report, j, spelled_readably(report.reasons[j]));
    if (const ForcedChoice* forced = report.forced[j]) {
      book.figure(forced->cost).text(spelled_readably(forced->changes));
    }
  }
}

}  // namespace relplan::reporting

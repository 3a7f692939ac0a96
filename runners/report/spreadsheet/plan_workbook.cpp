#include <algorithm>
#include <numeric>
#include <set>
#include <utility>
#include <variant>

#include "generator/text/text.hpp"
#include "runners/plan/result/solver_description.hpp"
#include "runners/report/spreadsheet/plan_export.hpp"
#include "runners/report/spreadsheet/table_sheets.hpp"
#include "runners/report/spreadsheet/workbook_writer.hpp"
#include "runners/report/text/groups.hpp"
#include "runners/report/text/parts.hpp"
#include "runners/report/text/reasons.hpp"
#include "runners/report/text/report_origin.hpp"

namespace relplan {
namespace {

using Emphasis = WorkbookWriter::Emphasis;

template <typename Entry>
WorkbookWriter::Column text_column(std::string title, const std::vector<Entry>& entries,
                                   std::string Entry::*field) {
  std::size_t widest = 0;
  for (const Entry& entry : entries) {
    widest = std::max(widest, display_width(entry.*field));
  }
  return {std::move(title), false, widest};
}

/// A roadmap's rows start with their release.
std::vector<WorkbookWriter::Column> after_release_column(
    const Scenario& scenario, std::vector<WorkbookWriter::Column> columns) {
  if (scenario.is_roadmap()) {
    columns.insert(columns.begin(), text_column("Release", scenario.releases, &Release::id));
  }
  return columns;
}

void add_release_row(WorkbookWriter& book, const Scenario& scenario, ReleaseIndex release,
                     Emphasis emphasis = Emphasis::plain) {
  book.add_row(emphasis);
  if (scenario.is_roadmap()) {
    book.text(scenario.releases[release].id);
  }
}

/// `007` and `1.10` stay text, unless `value` counts with them.
void add_attribute_cell(WorkbookWriter& book, const Scenario& scenario,
                        const Requirement& requirement, AttributeIndex name) {
  const Attribute* attribute = requirement.attribute(name);
  const std::string text = reporting::attribute_text(requirement, name);
  const bool counts = scenario.value && std::ranges::count(scenario.value->criteria, name,
                                                           &ValueFormula::Criterion::attribute) > 0;
  if (attribute != nullptr && attribute->number &&
      (counts || attribute->number->to_string() == text)) {
    book.number(*attribute->number);
  } else {
    book.text(text);
  }
}

/// The selected requirements first, by release, then those left out.
void add_plan_sheet(WorkbookWriter& book, const Scenario& scenario, const Result& result,
                    const ReportExtras& extras) {
  constexpr std::size_t sentence_width = 60;
  const std::vector<std::string> reasons = reporting::choice_reasons({scenario, result}, extras);
  const auto forced = extras.forced_by_requirement(reasons.size());
  constexpr std::size_t attribute_width = 14;
  const Selection& selected = result.plan->selected;
  std::vector<WorkbookWriter::Column> columns{
      text_column("Id", scenario.requirements, &Requirement::id),
      text_column("Title", scenario.requirements, &Requirement::title),
      {"Selected", false},
      {reporting::money_title(scenario, "Revenue")},
      {"Total effort"}};
  for (const Team& team : scenario.teams) {
    columns.push_back({team.id});
  }
  if (scenario.is_roadmap()) {
    columns.push_back(text_column("Release", scenario.releases, &Release::id));
  }
  for (const std::string& header : attribute_headers(scenario)) {
    columns.push_back({header, false, attribute_width});
  }
  columns.push_back({closing_header(scenario, "Reason"), false, sentence_width});
  columns.push_back({closing_header(scenario, "Done"), false});
  if (!extras.forced.empty()) {
    columns.push_back(
        {closing_header(scenario, reporting::money_title(scenario, "Cost of forcing"))});
    columns.push_back({closing_header(scenario, "What else would change"), false, sentence_width});
  }
  book.add_sheet("Plan", std::move(columns), true);
  std::vector<RequirementIndex> order(selected.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](RequirementIndex j) { return selected.release_of(j); });
  for (const RequirementIndex j : order) {
    const Requirement& requirement = scenario.requirements[j];
    book.add_row(selected[j] ? Emphasis::plain : Emphasis::muted);
    book.text(requirement.id).text(requirement.title).text(selected[j] ? "yes" : "no");
    book.money(reporting::planned_revenue(scenario, result, j))
        .number(total_days(requirement.effort));
    TeamIndex next = 0;
    for (const Effort& effort : requirement.effort) {
      book.skip(effort.team - next).number(effort.days);
      next = effort.team + 1;
    }
    book.skip(scenario.teams.size() - next);
    if (scenario.is_roadmap()) {
      book.text(selected[j] ? scenario.releases[selected.release_of(j)].id : "");
    }
    for (AttributeIndex name = 0; name < scenario.attribute_names.size(); ++name) {
      add_attribute_cell(book, scenario, requirement, name);
    }
    book.text(sheet_text(reasons[j])).text(scenario.is_done(j) ? "yes" : "no");
    if (forced[j] != nullptr) {
      add_figure_cell(book, forced[j]->cost);
      book.text(sheet_text(forced[j]->changes));
    }
  }
}

void add_release_sheet(WorkbookWriter& book, const Scenario& scenario, const Result& result) {
  const auto in_money = [&](std::string_view title) {
    return WorkbookWriter::Column{reporting::money_title(scenario, title)};
  };
  book.add_sheet("Releases", after_release_column(scenario, {{"Date", false, 10},
                                                             {"Past", false},
                                                             {"Requirements"},
                                                             {"Extra days"},
                                                             in_money("Revenue"),
                                                             in_money("Package bonuses"),
                                                             in_money("Hiring cost"),
                                                             in_money("Deadline cost"),
                                                             {"Weight"},
                                                             in_money("Counts as")}));
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    const Release& release = scenario.releases[t];
    const ReleaseAccount& account = result.assessment.releases[t];
    add_release_row(book, scenario, t, release.closed ? Emphasis::muted : Emphasis::plain);
    book.text(reporting::planned_date(scenario, *result.plan, t))
        .text(release.closed ? "yes" : "no");
    book.number(result.plan->selected.members(t, t).size())
        .number(result.plan->releases[t].extra_days);
    book.money(account.revenue).money(account.bonuses).money(account.hiring_cost);
    book.money(account.deadline_cost)
        .number(release.weight)
        .money(release.weight * account.worth());
  }
}

/// A pool has no account by team, only the work that falls to each.
void add_load_sheet(WorkbookWriter& book, const Scenario& scenario, const Result& result) {
  std::vector<WorkbookWriter::Column> columns{text_column("Team", scenario.teams, &Team::id),
                                              {"Own days"},
                                              {"Sent"},
                                              {"Received"},
                                              {"Hired"},
                                              {"Available"},
                                              {"Work"},
                                              {"Reserve"},
                                              {"Spare"},
                                              {"Used"}};
  if (scenario.carry_over) {
    columns.insert(columns.begin() + 2, {"Carried"});
  }
  book.add_sheet("Team load", after_release_column(scenario, std::move(columns)));
  const auto add_load = [&](std::string_view name, const Load& load, bool binding) {
    book.text(name).number(load.own_days);
    if (scenario.carry_over) {
      book.number(load.carried);
    }
    book.number(load.sent).number(load.received);
    book.number(load.hired).number(load.available()).number(load.work);
    if (binding) {
      book.number(load.reserve).number(load.spare());
    }
    if (binding && load.available() > 0) {
      book.percentage((load.work + load.reserve).to_double() / load.available().to_double());
    }
  };
  const bool pooled = result.variant.formulation == Formulation::pool;
  for (ReleaseIndex t = scenario.current_release(); t < scenario.release_count(); ++t) {
    for (TeamIndex team = 0; team < scenario.teams.size(); ++team) {
      add_release_row(book, scenario, t);
      add_load(scenario.teams[team].id, reporting::team_load(result, t, team), !pooled);
    }
    add_release_row(book, scenario, t, Emphasis::bold);
    add_load(pooled ? "Pool" : "Total", result.assessment.releases[t].total, true);
  }
}

void add_transfer_sheet(WorkbookWriter& book, const Scenario& scenario, const Plan& plan) {
  book.add_sheet("Transfers",
                 after_release_column(scenario, {text_column("From", scenario.teams, &Team::id),
                                                 text_column("To", scenario.teams, &Team::id),
                                                 {"Days sent"},
                                                 {"Efficiency"},
                                                 {"Days received"}}));
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    for (const Transfer& transfer : plan.releases[t].transfers) {
      const Decimal efficiency = scenario.transfers.efficiency_of(transfer.from, transfer.to);
      add_release_row(book, scenario, t);
      book.text(scenario.teams[transfer.from].id).text(scenario.teams[transfer.to].id);
      book.number(transfer.days).percentage(efficiency.to_double());
      book.number(transfer.days * efficiency);
    }
  }
}

void add_package_sheet(WorkbookWriter& book, const Scenario& scenario, const Result& result) {
  std::vector<bool> complete(scenario.packages.size());
  for (const PackageIndex package : result.assessment.complete_packages) {
    complete[package] = true;
  }
  book.add_sheet("Packages",
                 {text_column("Id", scenario.packages, &Package::id),
                  text_column("Title", scenario.packages, &Package::title),
                  {"Complete", false},
                  {reporting::money_title(scenario, "Bonus")},
                  {"Total effort"}},
                 true);
  for (std::size_t index = 0; index < scenario.packages.size(); ++index) {
    const Package& package = scenario.packages[index];
    book.add_row(complete[index] ? Emphasis::plain : Emphasis::muted);
    book.text(package.id).text(package.title).text(complete[index] ? "yes" : "no");
    book.money(package.bonus).number(total_days(package.effort));
  }
}

void add_summary_sheet(WorkbookWriter& book, const Scenario& scenario, const Result& result,
                       const ReportExtras& extras) {
  book.add_sheet("Summary", {{"Item", false, 22}, {"Value", true, 30}});
  const auto item = [&book](std::string_view name,
                            Emphasis emphasis = Emphasis::plain) -> WorkbookWriter& {
    book.add_row(emphasis);
    return book.text(name);
  };
  const Assessment& figures = result.assessment;
  item("Scenario").text(scenario.name);
  const ReportOrigin origin = ReportOrigin::of(scenario);
  item("Input").text(origin.files_text());
  if (!origin.what_if.empty()) {
    item("What-if", Emphasis::bold).text(origin.what_if_text());
  }
  item("Status").text(name_of(result.status));
  if (!result.message.empty()) {
    item("Reason").text(result.message);
  }
  if (!result.extensions_off.empty()) {
    item("Left out").text(listed(result.extensions_off.names()));
  }
  for (const std::string& note : result.notes) {
    item("Note").text(note);
  }
  if (!scenario.currency.empty()) {
    item("Currency").text(scenario.currency);
  }
  if (scenario.is_roadmap()) {
    item("Weights").text(
        "Revenue, bonuses, hiring and deadline costs below are after the weights.");
  }
  item("Value", Emphasis::bold).money(result.objective());
  if (extras.fit) {
    item("Risk", extras.fit->poor ? Emphasis::bold : Emphasis::plain)
        .text(sheet_text(extras.fit->text));
  }
  if (result.bound) {
    item("Bound").money(*result.bound);
    item("Gap").percentage(result.gap().value_or(0));
  }
  item("Revenue").money(figures.revenue);
  item("Package bonuses").money(figures.bonuses);
  item("Hiring cost").money(figures.hiring_cost);
  item("Deadline cost").money(figures.deadline_cost);
  item("Change cost").money(figures.change_cost);
  for (const ObjectivePart& part : objective_parts) {
    if (part.only_with && result.variant.has(*part.only_with)) {
      item(part.label).money(figures.*part.figure);
    }
  }
  item("Requirements selected").number(result.plan->size());
  item("Requirements in all").number(scenario.requirements.size());
  item("Extra days").number(result.plan->total().extra_days);
  if (const std::string date =
          reporting::planned_date(scenario, *result.plan, scenario.last_release());
      !date.empty()) {
    item(scenario.is_roadmap() ? "Last release date" : "Release date").text(date);
  }
  // The value again, by the name under which formulas and programs look it up.
  item("Objective", Emphasis::muted).money(result.objective());
  item("Formulation").text(name_of(result.variant.formulation));
  const std::vector<std::string_view> extensions = result.variant.extensions.names();
  item("Extensions").text(extensions.empty() ? "none" : listed(extensions));
  item("Solver").text(solver_description(result));
}

/// Whether any money of the backlog or of the plan has cents.
bool counts_cents(const Scenario& scenario, const Result& result) {
  return !scenario.currency.empty() &&
         (!result.objective().is_whole() ||
          !std::ranges::all_of(scenario.requirements, &Decimal::is_whole, &Requirement::revenue));
}

/// Each that has an answer, under its heading. A stored heading may be one that no sheet can have.
void add_analysis_sheets(WorkbookWriter& book, const std::vector<Document>& sections) {
  constexpr std::size_t longest_name = 28;
  const auto is_plain = [](char letter) {
    return letter == ' ' || ('a' <= letter && letter <= 'z');
  };
  std::set<std::string> names;
  for (const Document& section : sections) {
    const auto* heading =
        section.blocks.empty() ? nullptr : std::get_if<Heading>(section.blocks.data());
    const std::string name =
        heading != nullptr && answer_of(section) != nullptr ? ascii_lower(heading->text) : "";
    if (!name.empty() && name.size() <= longest_name && std::ranges::all_of(name, is_plain) &&
        names.insert(name).second) {
      add_analysis_sheet(book, heading->text, section);
    }
  }
}

}  // namespace

void write_plan_workbook(const Scenario& scenario, const Result& result,
                         const std::filesystem::path& path, const ReportExtras& extras) {
  WorkbookWriter book(path, scenario.requirements.size() + scenario.packages.size());
  if (counts_cents(scenario, result)) {
    book.show_cents();
  }
  add_plan_sheet(book, scenario, result, extras);
  if (scenario.is_roadmap()) {
    add_release_sheet(book, scenario, result);
  }
  add_load_sheet(book, scenario, result);
  add_transfer_sheet(book, scenario, *result.plan);
  if (result.variant.has(Extension::packages)) {
    add_package_sheet(book, scenario, result);
  }
  for (const reporting::ReportPart& part : reporting::report_parts) {
    if (!part.label.empty()) {
      add_table_sheets(book, part.label, part.write({scenario, result}));
    }
  }
  add_summary_sheet(book, scenario, result, extras);
  if (const Document changes = reporting::replan_part({scenario, result});
      !changes.blocks.empty()) {
    add_analysis_sheet(book, "Changes", changes);
  }
  add_analysis_sheets(book, extras.sections);
  book.close();
}

}  // namespace relplan

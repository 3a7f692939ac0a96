#include <algorithm>
#include <set>
#include <span>
#include <utility>

#include "generator/text/text.hpp"
#include "runners/plan/result/result.hpp"
#include "runners/report/spreadsheet/plan_export.hpp"
#include "runners/report/text/parts.hpp"
#include "runners/report/text/report_origin.hpp"
#include "runners/report/text/row_account.hpp"

namespace relplan::reporting {
namespace {

using Emphasis = WorkbookWriter::Emphasis;

/// The rows of a roadmap's sheets start with their release.
void add_sheet_by_release(WorkbookWriter& book, const Scenario& scenario, std::string name,
                          std::vector<WorkbookWriter::Column> columns) {
  if (scenario.is_roadmap()) {
    columns.insert(columns.begin(), text_column("Release", scenario.releases));
  }
  book.add_sheet(std::move(name), std::move(columns));
}

void add_release_row(WorkbookWriter& book, const Release& release, Emphasis emphasis) {
  book.add_row(emphasis);
  if (!release.id.empty()) {
    book.text(release.id);
  }
}

void add_release_sheet(WorkbookWriter& book, const Reported& report) {
  std::vector<WorkbookWriter::Column> columns{
      {"Date", false, 10}, {"Past", false}, {"Requirements"}, {"Extra days"}};
  for (const TermTraits& traits : term_traits) {
    if (traits.by_release) {
      columns.push_back({money_title(report.scenario, traits.sheet_title)});
    }
  }
  columns.insert(columns.end(), {{"Weight"}, {money_title(report.scenario, "Counts as")}});
  add_sheet_by_release(book, report.scenario, "Releases", std::move(columns));
  for (const ReleaseRow& row : release_rows(report)) {
    add_release_row(book, row.release, row.release.closed ? Emphasis::muted : Emphasis::plain);
    book.text(row.date).flag(row.release.closed).number(row.shipped).number(row.delay);
    for (const TermTraits& traits : term_traits) {
      if (traits.by_release) {
        book.money(row.account.terms[traits.term]);
      }
    }
    book.number(row.release.weight).money(row.weighted);
  }
}

/// A pool has no account by team, only the work that falls to each.
void add_load_sheet(WorkbookWriter& book, const Reported& report) {
  const Scenario& scenario = report.scenario;
  const auto sources = std::span(day_sources).subspan(scenario.carry_over ? 0 : 1);
  std::vector<WorkbookWriter::Column> columns{text_column("Team", scenario.teams), {"Own days"}};
  for (const DaySource& source : sources) {
    columns.push_back({std::string(source.sheet_title)});
  }
  columns.insert(columns.end(), {{"Available"}, {"Work"}, {"Reserve"}, {"Spare"}, {"Used"}});
  add_sheet_by_release(book, scenario, "Team load", std::move(columns));
  for (ReleaseIndex t = scenario.current_release(); t < scenario.release_count(); ++t) {
    for (const LoadRow& row :
         load_rows(report, report.figures().releases[t], report.is_pooled() ? "Pool" : "Total")) {
      add_release_row(book, scenario.releases[t], row.is_total ? Emphasis::bold : Emphasis::plain);
      book.text(row.name).number(row.load.own_days);
      for (const DaySource& source : sources) {
        book.number(row.load.*source.days);
      }
      book.number(row.load.available()).number(row.load.work);
      if (row.binds) {
        book.number(row.load.reserve).number(row.load.spare());
      }
      if (const auto used = row.used(); used && row.binds) {
        book.percentage(*used);
      }
    }
  }
}

void add_transfer_sheet(WorkbookWriter& book, const Scenario& scenario, const Plan& plan) {
  add_sheet_by_release(book, scenario, "Transfers",
                       {text_column("From", scenario.teams),
                        text_column("To", scenario.teams),
                        {"Days sent"},
                        {"Efficiency"},
                        {"Days received"}});
  for (ReleaseIndex t = 0; t < scenario.release_count(); ++t) {
    for (const Decision& transfer : plan.releases[t].of(DecisionKind::transfer)) {
      const Decimal efficiency = scenario.transfers.efficiency_of(transfer.team, transfer.to);
      add_release_row(book, scenario.releases[t], Emphasis::plain);
      book.text(scenario.teams[transfer.team].id).text(scenario.teams[transfer.to].id);
      book.number(transfer.amount).percentage(efficiency.to_double());
      book.number(transfer.amount * efficiency);
    }
  }
}

void add_package_sheet(WorkbookWriter& book, const Reported& report) {
  book.add_sheet("Packages",
                 {text_column("Id", report.scenario.packages),
                  text_column("Title", report.scenario.packages, &Package::title),
                  {"Complete", false},
                  {money_title(report.scenario, "Bonus")},
                  {"Total effort"}},
                 WorkbookWriter::Layout::filtered);
  for (const PackageRow& row : package_rows(report)) {
    book.add_row(row.is_complete() ? Emphasis::plain : Emphasis::muted);
    book.text(row.package.id).text(row.package.title).flag(row.is_complete());
    book.money(row.package.bonus).number(total_days(row.package.effort));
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
  const auto remark = [&item](std::string_view name, std::string_view text) {
    if (!text.empty()) {
      item(name).text(text);
    }
  };
  item("Scenario").text(scenario.name);
  const ReportOrigin origin = ReportOrigin::of(scenario);
  item("Input").text(origin.files_text());
  if (!origin.what_if.empty()) {
    item("What-if", Emphasis::bold).text(origin.what_if_text());
  }
  item("Status").text(name_of(result.status));
  remark("Reason", result.message);
  remark("Left out", listed(result.extensions_off.names()));
  for (const std::string& note : result.notes) {
    item("Note").text(note);
  }
  remark("Currency", scenario.currency);
  remark("Weights",
         if_roadmap(scenario,
                    "Revenue, bonuses, hiring and deadline costs below are after the weights."));
  item("Value", Emphasis::bold).money(result.objective());
  if (extras.fit) {
    item("Risk", extras.fit->poor ? Emphasis::bold : Emphasis::plain)
        .text(spelled_readably(extras.fit->text));
  }
  if (result.bound) {
    item("Bound").money(*result.bound);
    item("Gap").percentage(result.gap().value_or(0));
  }
  for (const TermTraits& traits : term_traits) {
    if (!traits.only_with || result.variant.has(*traits.only_with)) {
      item(traits.sheet_title).money(result.assessment.terms[traits.term]);
    }
  }
  item("Requirements selected").number(result.plan->size());
  item("Requirements in all").number(scenario.requirements.size());
  item("Extra days").number(result.plan->total().delay());
  remark(if_roadmap(scenario, "Last release date", "Release date"),
         planned_date(scenario, *result.plan, scenario.last_release()));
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
  std::set<std::string> names{"rows"};
  for (const Document& section : sections) {
    const bool answers = section.heading() != nullptr && answer_of(section) != nullptr;
    const std::string title = answers ? spelled(section.heading()->text) : "";
    const std::string name = ascii_lower(title);
    if (!name.empty() && name.size() <= longest_name && std::ranges::all_of(name, is_plain) &&
        names.insert(name).second) {
      add_analysis_sheet(book, title, section);
    }
  }
}

}  // namespace

void write_plan_workbook(const FullReport& report, const std::filesystem::path& path) {
  const Scenario& scenario = report.scenario;
  const Result& result = report.result;
  WorkbookWriter book(path, scenario.requirements.size() + scenario.packages.size());
  if (counts_cents(scenario, result)) {
    book.show_cents();
  }
  add_plan_sheet(book, report);
  if (scenario.is_roadmap()) {
    add_release_sheet(book, report);
  }
  add_load_sheet(book, report);
  add_transfer_sheet(book, scenario, *result.plan);
  if (result.variant.has(Extension::packages)) {
    add_package_sheet(book, report);
  }
  for (const ReportPart& part : report_parts) {
    if (!part.label.empty()) {
      add_table_sheets(book, part.label, part.write(report));
    }
  }
  add_summary_sheet(book, scenario, result, report.extras);
  if (const Document changes = replan_part(report); !changes.blocks.empty()) {
    add_analysis_sheet(book, "Changes", changes);
  }
  add_analysis_sheets(book, report.extras.sections);
  if (const auto rows = RowAccount::of(scenario, result.plan)) {
    add_analysis_sheet(book, "Rows", rows->document());
  }
  book.close();
}

}  // namespace relplan::reporting

#include <algorithm>
#include <utility>

#include "generator/text/text.hpp"
#include "runners/report/spreadsheet/plan_export.hpp"
#include "runners/report/spreadsheet/workbook_writer.hpp"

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

/// The selected requirements first, then those left out.
void add_plan_sheet(WorkbookWriter& book, const Scenario& scenario, const Plan& plan) {
  std::vector<WorkbookWriter::Column> columns{
      text_column("Id", scenario.requirements, &Requirement::id),
      text_column("Title", scenario.requirements, &Requirement::title),
      {"Selected", false},
      {"Revenue"},
      {"Total effort"}};
  for (const Team& team : scenario.teams) {
    columns.push_back({team.id});
  }
  book.add_sheet("Plan", std::move(columns), true);
  for (const bool selected : {true, false}) {
    for (std::size_t index = 0; index < scenario.requirements.size(); ++index) {
      if (plan.selected[index] != selected) {
        continue;
      }
      const Requirement& requirement = scenario.requirements[index];
      book.add_row(selected ? Emphasis::plain : Emphasis::muted);
      book.text(requirement.id).text(requirement.title).text(selected ? "yes" : "no");
      book.number(requirement.revenue).number(total_days(requirement.effort));
      TeamIndex next = 0;
      for (const Effort& effort : requirement.effort) {
        book.skip(effort.team - next).number(effort.days);
        next = effort.team + 1;
      }
    }
  }
}

/// A pool has no account by team, only the work that falls to each.
void add_load_sheet(WorkbookWriter& book, const Scenario& scenario, const Result& result) {
  book.add_sheet("Team load", {text_column("Team", scenario.teams, &Team::id),
                               {"Own days"},
                               {"Sent"},
                               {"Received"},
                               {"Hired"},
                               {"Available"},
                               {"Work"},
                               {"Reserve"},
                               {"Spare"},
                               {"Used"}});
  const auto add_load = [&](std::string_view name, const Load& load, bool binding) {
    book.text(name).number(load.own_days).number(load.sent).number(load.received);
    book.number(load.hired).number(load.available()).number(load.work);
    if (binding) {
      book.number(load.reserve).number(load.spare());
    }
    if (binding && load.available() > 0) {
      book.percentage((load.work + load.reserve).to_double() / load.available().to_double());
    }
  };
  const bool pooled = result.variant.formulation == Formulation::pool;
  for (std::size_t team = 0; team < scenario.teams.size(); ++team) {
    book.add_row();
    add_load(scenario.teams[team].id, result.assessment.teams[team], !pooled);
  }
  book.add_row(Emphasis::bold);
  add_load(pooled ? "Pool" : "Total", result.assessment.total, true);
}

void add_transfer_sheet(WorkbookWriter& book, const Scenario& scenario, const Plan& plan) {
  book.add_sheet("Transfers", {text_column("From", scenario.teams, &Team::id),
                               text_column("To", scenario.teams, &Team::id),
                               {"Days sent"},
                               {"Efficiency"},
                               {"Days received"}});
  for (const Transfer& transfer : plan.total().transfers) {
    const Decimal efficiency = scenario.transfers.efficiency_of(transfer.from, transfer.to);
    book.add_row();
    book.text(scenario.teams[transfer.from].id).text(scenario.teams[transfer.to].id);
    book.number(transfer.days).percentage(efficiency.to_double());
    book.number(transfer.days * efficiency);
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
                  {"Bonus"},
                  {"Total effort"}},
                 true);
  for (std::size_t index = 0; index < scenario.packages.size(); ++index) {
    const Package& package = scenario.packages[index];
    book.add_row(complete[index] ? Emphasis::plain : Emphasis::muted);
    book.text(package.id).text(package.title).text(complete[index] ? "yes" : "no");
    book.number(package.bonus).number(total_days(package.effort));
  }
}

void add_summary_sheet(WorkbookWriter& book, const Scenario& scenario, const Result& result) {
  book.add_sheet("Summary", {{"Item", false, 22}, {"Value", true, 30}});
  const auto item = [&book](std::string_view name,
                            Emphasis emphasis = Emphasis::plain) -> WorkbookWriter& {
    book.add_row(emphasis);
    return book.text(name);
  };
  const Assessment& figures = result.assessment;
  item("Scenario").text(scenario.name);
  item("Status").text(name_of(result.status));
  if (!result.message.empty()) {
    item("Reason").text(result.message);
  }
  item("Objective", Emphasis::bold).number(result.objective());
  if (result.bound) {
    item("Bound").number(*result.bound);
    item("Gap").percentage(result.gap().value_or(0));
  }
  item("Revenue").number(figures.revenue);
  item("Package bonuses").number(figures.bonuses);
  item("Hiring cost").number(figures.hiring_cost);
  item("Deadline cost").number(figures.deadline_cost);
  item("Change cost").number(figures.change_cost);
  item("Requirements selected").number(result.plan->size());
  item("Requirements in all").number(scenario.requirements.size());
  item("Extra days").number(result.plan->total().extra_days);
  item("Formulation").text(name_of(result.variant.formulation));
  const std::vector<std::string_view> extensions = result.variant.extensions.names();
  item("Extensions").text(extensions.empty() ? "none" : listed(extensions));
  item("Solver").text(trimmed(result.solver.name + " " + result.solver_version));
}

}  // namespace

void write_plan_workbook(const Scenario& scenario, const Result& result,
                         const std::filesystem::path& path) {
  WorkbookWriter book(path, scenario.requirements.size() + scenario.packages.size());
  add_plan_sheet(book, scenario, *result.plan);
  add_load_sheet(book, scenario, result);
  add_transfer_sheet(book, scenario, *result.plan);
  if (result.variant.has(Extension::packages)) {
    add_package_sheet(book, scenario, result);
  }
  add_summary_sheet(book, scenario, result);
  book.close();
}

}  // namespace relplan

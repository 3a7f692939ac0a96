#include <string>
#include <utility>
#include <vector>

#include "generator/text/format.hpp"
#include "runners/analysis/explain/explanation_parts.hpp"
#include "runners/analysis/inquiry/resource_columns.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/plan/change/resource_change.hpp"

namespace relplan {
namespace {

struct WhatIfSection {
  WhatIf::Kind first;
  WhatIf::Kind last;
  const char* heading;
  const char* text;
  const char* subject;
  const char* figure;
};

void add_what_if_section(const Scenario& scenario, const Explanation& explanation,
                         const WhatIfSection& section, Document& document) {
  Table table{{{section.subject},
               {money_title(scenario, section.figure), Table::Content::number},
               {"Selection", Table::Content::prose}}};
  std::vector<ResourceChange> resources;
  const Result& best = explanation.best;
  for (const WhatIf& what_if : explanation.what_ifs) {
    if (section.first <= what_if.kind && what_if.kind <= section.last) {
      table.rows.push_back({what_if_text(scenario, what_if),
                            range_cell(scenario, what_if.gain(best)),
                            change_cell(scenario, what_if.change(best), 4)});
      resources.push_back(what_if.resources(scenario, best));
    }
  }
  if (!table.rows.empty()) {
    finish_with_resources(table, scenario, resources);
    document.add(Heading{section.heading});
    document.add(Paragraph{section.text});
    document.add(std::move(table));
  }
}

}  // namespace

std::string what_if_text(const Scenario& scenario, const WhatIf& what_if) {
  switch (what_if.kind) {
    case WhatIf::Kind::person:
      return fmt::format("One more person in {} ({}{})", scenario.teams[what_if.index].id,
                         days_text(what_if.days), in_release_text(scenario, what_if.release));
    case WhatIf::Kind::days: {
      const auto end = scenario.release_date(what_if.release, what_if.days);
      return fmt::format("{} {} longer{}",
                         scenario.is_roadmap() ? scenario.releases[what_if.release].id : "A period",
                         days_text(what_if.days), end ? ", to " + date_text(*end) : "");
    }
    case WhatIf::Kind::promise:
      return statement_text(scenario, {Statement::Kind::promise, what_if.index});
    case WhatIf::Kind::rule: {
      const Rule& rule = scenario.rules[what_if.index];
      return mention(rule) + (rule.penalty ? " (soft)" : "");
    }
    case WhatIf::Kind::unfixed:
      break;
  }
  const Requirement& requirement = scenario.requirements[what_if.index];
  return fmt::format("{} no longer fixed {}", mention(requirement),
                     requirement.fixed == Fixed::in ? "in" : "out");
}

void add_what_if_tables(const Scenario& scenario, const Explanation& explanation,
                        Document& document) {
  using Kind = WhatIf::Kind;
  add_what_if_section(scenario, explanation,
                      {Kind::person, Kind::unfixed, "What more room would buy",
                       "Each change is made alone. Its own cost is not counted.", "Change", "Gain"},
                      document);
  if (!explanation.assumptions.empty()) {
    document.add(Bullets{explanation.assumptions});
  }
  add_what_if_section(
      scenario, explanation,
      {Kind::promise, Kind::promise, "What each promise costs",
       "The price is the gain from dropping that promise alone.", "Promise", "Price"},
      document);
  add_what_if_section(
      scenario, explanation,
      {Kind::rule, Kind::rule, "What each rule costs",
       "The price is the gain from dropping that rule alone, with any penalty that it takes.",
       "Rule", "Price"},
      document);
}

}  // namespace relplan

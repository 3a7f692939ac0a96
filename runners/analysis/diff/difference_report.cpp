#include <map>
#include <set>

#include "generator/text/text.hpp"
#include "runners/analysis/diff/difference.hpp"
#include "runners/analysis/inquiry/wording.hpp"
#include "runners/analysis/inquiry/writeup.hpp"
#include "runners/report/text/report_origin.hpp"

namespace relplan {
namespace {

/// A table of names, followed by before, after and change.
Table shift_table(std::vector<Table::Column> names) {
  names.insert(names.end(),
               {number_column("Before"), number_column("After"), number_column("Change")});
  return {std::move(names)};
}

void add_shift(std::vector<Text> row, const FigureShift& figure, Table& table,
               Currency currency = {}) {
  if (figure.before.value_or(0) == 0 && figure.after.value_or(0) == 0) {
    return;
  }
  const std::optional<Decimal> change = change_of(figure);
  row.push_back(figure.before ? currency.amount(*figure.before) : "-");
  row.push_back(figure.after ? currency.amount(*figure.after) : "-");
  row.push_back(change ? (*change > 0 ? "+" : "") + currency.amount(*change) : "-");
  table.rows.push_back(std::move(row));
}

std::string what_if_of_side(const ComparedResult& plan) {
  Json inputs = Json::object();
  const Node* stored = plan.json.find("inputs");
  for (const Node& part : stored != nullptr ? stored->children() : std::span<const Node>()) {
    for (const Node& entry : part.children()) {
      if (part.key == "axes") {
        inputs["settings"].push_back(entry.key + "=" + entry.text);
      } else if (part.key == "settings" || part.key == "flags") {
        inputs[part.key].push_back(entry.text);
      }
    }
  }
  return ReportOrigin::of_inputs(inputs).what_if_text();
}

Text side_text(std::string_view name, const ComparedResult& plan, Currency currency) {
  const std::string what_if = what_if_of_side(plan);
  Text notes = plan.status.text + (plan.interrupted ? ", interrupted" : "");
  if (plan.unproved() && plan.bound) {
    notes += ", bound " + currency.amount(*plan.bound, Rounding::up);
  }
  if (!plan.formulation.text.empty()) {
    append_item(notes, ", ", "formulation " + plan.formulation.text);
  }
  return phrase("{}: {}{}{}", name, plan.where.file(), notes.empty() ? "" : " (" + notes + ")",
                what_if.empty() ? "" : ", a what-if with " + what_if);
}

/// What makes the two sides differ by more than their decisions.
Text difference_caveats(const Scenario& priced, const Difference& difference) {
  Text text;
  const auto say = [&](const Text& sentence) { append_item(text, " ", sentence); };
  for (const ComparedResult* side : {&difference.before, &difference.after}) {
    say(side->correction);
    std::vector<std::string_view> off;
    off.reserve(side->extensions_off.size());
    for (const Node& name : side->extensions_off) {
      off.emplace_back(name.text);
    }
    if (!off.empty()) {
      say(phrase("{}, what the scenario says of {} was left out.",
                 side == &difference.before ? "Before" : "After", listed(off)));
    }
  }
  if (difference.scenario_changed()) {
    say("The scenario has changed between the two, and each is valued under its own.");
  }
  if (difference.first_release_only()) {
    say(phrase("One side is of one release, so all of it is taken to ship in {}.",
               in_quotes(difference.releases.front().id)));
  }
  if (difference.comparable() && (difference.before.unproved() || difference.after.unproved())) {
    say(
        phrase("Not both plans are proved optimal, so some changes may be the search's alone. "
               "The change in the optimum is {}.",
               range_text(priced, difference.after.optimum() - difference.before.optimum())));
  }
  return text;
}

void add_days_by_release(const Difference& difference, Writeup& document) {
  Table releases = shift_table({{"Release"}, {"Figure"}});
  Table loads = shift_table({{"Release"}, {"Team"}, {"Person-days"}});
  Table transfers = shift_table({{"Release"}, {"From"}, {"To"}});
  for (const Difference::Part& release : difference.releases) {
    if (difference.names_releases()) {
      add_shift({release.id, "requirements"}, release.selected, releases);
      for (const Difference::NamedFigure& figure : release.release_figures()) {
        add_shift({release.id, ascii_lower(figure.title)}, figure.shift, releases);
      }
    }
    for (TeamIndex i = 0; i < release.teams.ids.size(); ++i) {
      for (const Difference::NamedFigure& figure : release.team_figures(i)) {
        add_shift({release.id, release.teams.ids[i], Text(figure.key)}, figure.shift, loads);
      }
    }
    const std::vector<std::string>& teams = release.partners.ids;
    for (const auto& [from, to, days] :
         line_up(release.decisions.before, release.decisions.after, DecisionKind::transfer)) {
      add_shift({release.id, teams[from], teams[to]}, {days.before, days.after}, transfers);
    }
  }
  remove_blank_columns(loads);
  remove_blank_columns(transfers);
  document.section({"Releases", 3}, "", std::move(releases));
  document.section({"Loads", 3}, "", std::move(loads));
  document.section({"Days transferred", 3}, "", std::move(transfers));
}

Text turnover_sentence(const Difference& difference) {
  if (difference.same_plan()) {
    return "The two plans make the same decisions.";
  }
  const PlanChange& change = difference.requirements.change;
  return phrase("Requirements: {} in, {} out, {}{} kept.", change.enters.size(),
                change.leaves.size(),
                difference.names_releases() ? phrase("{} moved, ", change.moves.size()) : "",
                difference.requirements.ids.size() - change.size());
}

/// `entries` are the requirements or the packages, from which the titles come.
template <typename Entry>
Table turnover_table(std::string noun, const Difference& difference, const Turnover& turnover,
                     const std::vector<const Scenario*>& scenarios,
                     std::vector<Entry> Scenario::*entries) {
  std::map<std::string_view, std::string_view> titles;
  for (const Scenario* scenario : scenarios) {
    for (const Entry& entry : scenario->*entries) {
      if (!entry.title.empty()) {
        titles.emplace(entry.id, entry.title);
      }
    }
  }
  Table table{{{"Change"}, {std::move(noun)}, prose_column("Title")}};
  const auto add_row = [&](std::string change, ReleaseIndex release, RequirementIndex j) {
    change += difference.releases[release].id;
    table.rows.push_back({Text(trimmed(change)), turnover.ids[j], Text(titles[turnover.ids[j]])});
  };
  for (const RequirementIndex j : turnover.change.enters) {
    add_row("enters ", turnover.selected.after.release_of(j), j);
  }
  for (const RequirementIndex j : turnover.change.leaves) {
    add_row("leaves ", turnover.selected.before.release_of(j), j);
  }
  for (const auto& [j, from, to] : turnover.change.moves) {
    add_row("moves from " + difference.releases[from].id + " to ", to, j);
  }
  remove_blank_columns(table);
  return table;
}

std::vector<const Scenario*> with_those_of_results(std::vector<const Scenario*> scenarios,
                                                   const Difference& difference) {
  for (const ComparedResult* side : {&difference.after, &difference.before}) {
    if (side->scenario) {
      scenarios.push_back(side->scenario.get());
    }
  }
  return scenarios;
}

Text difference_answer(const Difference& difference, Currency currency) {
  const PlanChange& turnover = difference.requirements.change;
  std::vector<Text> parts;
  const auto add = [&](std::size_t count, const std::string& verb) {
    if (count > 0) {
      parts.emplace_back((parts.empty() ? counted(count, "requirement") : std::to_string(count)) +
                         " " + verb + (count == 1 ? "s" : ""));
    }
  };
  add(turnover.enters.size(), "enter");
  add(turnover.leaves.size(), "leave");
  add(turnover.moves.size(), "move");
  const Text text = parts.empty() ? "The same requirements ship" : listing(parts);
  const std::optional<Decimal> change = change_of(difference.figures.front().shift);
  if (!change) {
    return text + ".";
  }
  return change->is_zero()
             ? text + "; the value stays the same."
             : phrase("{}; the value {} by {}.", text, *change > 0 ? "rises" : "falls",
                      currency.after(currency.amount(change->abs())));
}

}  // namespace

std::string currency_of(const Difference& difference,
                        const std::vector<const Scenario*>& scenarios) {
  std::set<std::string> labels;
  for (const Scenario* scenario : with_those_of_results(scenarios, difference)) {
    labels.insert(scenario->currency);
  }
  labels.erase("");
  return labels.size() == 1 ? *labels.begin() : "";
}

Document difference_document(const Difference& difference,
                             const std::vector<const Scenario*>& scenarios) {
  const std::vector<const Scenario*> titled = with_those_of_results(scenarios, difference);
  Scenario priced;
  priced.currency = currency_of(difference, scenarios);
  const Currency currency{priced.currency};
  Writeup document({"What changes"},
                   difference.comparable() ? difference_answer(difference, currency) : "");
  document.add(Bullets{{side_text("Before", difference.before, currency),
                        side_text("After", difference.after, currency)}});
  document.say(difference_caveats(priced, difference));
  if (!difference.comparable()) {
    const StoredResult& empty = difference.before.has_plan() ? difference.after : difference.before;
    document.say("There is nothing to compare: {} has no plan.", empty.where.file());
    return document;
  }
  document.say(turnover_sentence(difference));
  for (const Difference::Part& release : difference.releases) {
    if (const auto& [before, after] = release.date;
        before != after && !before.empty() && !after.empty()) {
      document.say("{} moves from {} to {}.",
                   release.id.empty() ? "The release" : "Release " + release.id, before, after);
    }
  }
  document.section({"Requirements", 3}, "",
                   turnover_table("Requirement", difference, difference.requirements, titled,
                                  &Scenario::requirements));
  document.section(
      {"Complete packages", 3}, "",
      turnover_table("Package", difference, difference.packages, titled, &Scenario::packages));

  Table figures = shift_table({{"Figure"}});
  for (const Difference::NamedFigure& figure : difference.figures) {
    add_shift({Text(figure.title)}, figure.shift, figures, figure.is_money ? currency : Currency{});
  }
  document.section({currency.title("Revenue and costs"), 3}, "", std::move(figures));

  add_days_by_release(difference, document);
  return document;
}

}  // namespace relplan

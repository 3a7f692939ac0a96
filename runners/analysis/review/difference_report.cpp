#include <map>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "runners/analysis/review/difference.hpp"

namespace relplan::review {
namespace {

bool is_nil(const Movement& movement) {
  return movement.before.value_or(0) == 0 && movement.after.value_or(0) == 0;
}

/// A table of names, followed by before, after and change.
Table movement_table(std::vector<Table::Column> names) {
  for (const char* title : {"Before", "After", "Change"}) {
    names.push_back({title, Table::Content::number});
  }
  return {std::move(names)};
}

void add_movement(std::vector<std::string> row, const Movement& movement, Table& table) {
  if (is_nil(movement)) {
    return;
  }
  const std::optional<Decimal> change = movement.change();
  row.push_back(movement.before ? movement.before->to_string() : "-");
  row.push_back(movement.after ? movement.after->to_string() : "-");
  row.push_back(change ? (*change > 0 ? "+" : "") + change->to_string() : "-");
  table.rows.push_back(std::move(row));
}

void add_unless_empty(std::string heading, Table table, Document& document) {
  if (!table.rows.empty()) {
    document.add(Heading{std::move(heading), 3});
    document.add(std::move(table));
  }
}

std::string side_text(std::string_view name, const StoredResult& plan) {
  std::string notes = plan.status.text;
  if (!plan.formulation.text.empty()) {
    notes += (notes.empty() ? "formulation " : ", formulation ") + plan.formulation.text;
  }
  return fmt::format("{}: {}{}", name, plan.where.file(), notes.empty() ? "" : " (" + notes + ")");
}

std::string turnover_sentence(const Difference& difference) {
  if (difference.same_plan()) {
    return "The two plans make the same decisions.";
  }
  const Turnover& turnover = difference.requirements;
  return fmt::format("Requirements: {} in, {} out, {} kept.", turnover.entered.size(),
                     turnover.left.size(), turnover.kept);
}

template <typename Entry>
Table turnover_table(std::string noun, const Turnover& turnover,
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
  Table table{{{"Change"}, {std::move(noun)}}};
  if (!titles.empty()) {
    table.columns.push_back({"Title", Table::Content::prose});
  }
  const auto add_rows = [&](const std::string& verb, const std::vector<std::string>& ids) {
    for (const std::string& id : ids) {
      table.rows.push_back({verb, id});
      if (table.columns.size() > 2) {
        table.rows.back().emplace_back(titles[id]);
      }
    }
  };
  add_rows("enters", turnover.entered);
  add_rows("leaves", turnover.left);
  return table;
}

Json movement_json(const Movement& movement) {
  return {{"before", json_or_null(movement.before)},
          {"after", json_or_null(movement.after)},
          {"change", json_or_null(movement.change())}};
}

Json side_json(const StoredResult& plan) {
  return {{"file", plan.where.file()},
          {"status", text_or_null(plan.status.text)},
          {"formulation", text_or_null(plan.formulation.text)}};
}

}  // namespace

Document difference_document(const Difference& difference,
                             const std::vector<const Scenario*>& scenarios) {
  Document document;
  document.add(Heading{"What changes"});
  document.add(
      Bullets{{side_text("Before", difference.before), side_text("After", difference.after)}});
  if (!difference.comparable()) {
    const StoredResult& empty = difference.before.has_plan() ? difference.after : difference.before;
    document.add(Paragraph{"There is nothing to compare: " + std::string(empty.where.file()) +
                           " has no plan."});
    return document;
  }
  document.add(Paragraph{turnover_sentence(difference)});
  add_unless_empty(
      "Requirements",
      turnover_table("Requirement", difference.requirements, scenarios, &Scenario::requirements),
      document);
  add_unless_empty("Complete packages",
                   turnover_table("Package", difference.packages, scenarios, &Scenario::packages),
                   document);

  Table figures = movement_table({{"Figure"}});
  for (std::size_t k = 0; k < difference.figures.size(); ++k) {
    add_movement({std::string(StoredResult::figure_names.at(k).second)}, difference.figures[k],
                 figures);
  }
  add_unless_empty("Revenue and costs", std::move(figures), document);

  Table loads = movement_table({{"Team"}, {"Person-days"}});
  for (const Difference::TeamMovement& team : difference.teams) {
    add_movement({team.id, "work"}, team.work, loads);
    add_movement({team.id, "available"}, team.available, loads);
    add_movement({team.id, "hired"}, team.hired, loads);
  }
  add_unless_empty("Loads", std::move(loads), document);

  Table transfers = movement_table({{"From"}, {"To"}});
  for (const Difference::TransferMovement& transfer : difference.transfers) {
    add_movement({transfer.from, transfer.to}, transfer.days, transfers);
  }
  add_unless_empty("Days transferred", std::move(transfers), document);
  return document;
}

Json difference_json(const Difference& difference) {
  Json json = {{"format", format_version},
               {"before", side_json(difference.before)},
               {"after", side_json(difference.after)},
               {"comparable", difference.comparable()}};
  if (!difference.comparable()) {
    return json;
  }
  json["same_plan"] = difference.same_plan();
  json["entered"] = difference.requirements.entered;
  json["left"] = difference.requirements.left;
  json["packages_entered"] = difference.packages.entered;
  json["packages_left"] = difference.packages.left;
  for (std::size_t k = 0; k < difference.figures.size(); ++k) {
    json[std::string(StoredResult::figure_names.at(k).first)] =
        movement_json(difference.figures[k]);
  }
  json["teams"] = Json::array();
  for (const Difference::TeamMovement& team : difference.teams) {
    json["teams"].push_back({{"id", team.id},
                             {"work", movement_json(team.work)},
                             {"available", movement_json(team.available)},
                             {"hired", movement_json(team.hired)}});
  }
  json["transfers"] = Json::array();
  for (const Difference::TransferMovement& transfer : difference.transfers) {
    json["transfers"].push_back(
        {{"from", transfer.from}, {"to", transfer.to}, {"days", movement_json(transfer.days)}});
  }
  return json;
}

}  // namespace relplan::review

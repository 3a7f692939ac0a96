#include <map>
#include <utility>

#include "generator/input/tables/reading/effort_columns.hpp"
#include "generator/input/tables/reading/entry_rows.hpp"
#include "generator/input/tables/scenario_tables.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// A team or a package, gathered from its rows in the shape that it would have in YAML.
struct ListEntry {
  std::string id;
  Location where;
  std::map<std::string, Node> values{};
  std::vector<Node> items{};  ///< Members or requirements.
  std::vector<Effort> effort{};

  void set(const std::string& key, const std::string& text, const Location& at,
           Diagnostics& diagnostics) {
    const auto [known, added] = values.try_emplace(key, Node::scalar(text, at).keyed(key, at));
    if (!added && known->second.text != text) {
      diagnostics.error(at, "{} has {} {} here but {} in row {}; keep one", in_quotes(id), key,
                        in_quotes(text), in_quotes(known->second.text), known->second.where.line);
    }
  }
};

/// Calls `read_row(row, entry)` for each row that the filter keeps.
template <typename ReadRow>
std::vector<ListEntry> gather(TableFile& table, Figures& figures, RowFilter& filter,
                              std::size_t most, ReadRow read_row) {
  std::vector<ListEntry> entries;
  std::map<std::string, std::size_t> positions;
  std::map<std::string, std::uint64_t> first_matches;
  Mentions left_out;
  for (EntryRows rows(table, figures, filter); rows.next();) {
    const std::string id(rows.id().text);
    const Location& where = rows.id().where;
    const RuleMatches matches = filter.match(rows.row());
    const std::uint64_t first = first_matches.try_emplace(id, matches.met).first->second;
    if (filter.verdict(matches.continuing(first)) != Verdict::kept) {
      left_out.add_row(where);
      continue;
    }
    const auto [position, added] = positions.try_emplace(id, entries.size());
    if (added) {
      if (entries.size() == most) {
        fail_at(where, "the table is over the limit of {} entries", most);
      }
      entries.push_back({id, where});
      entries.back().set("id", id, where, table.diagnostics());
    }
    read_row(rows.row(), entries[position->second]);
  }
  table.note("left out by a filter: ", left_out);
  table.stop_if_faulty();
  return entries;
}

Node list_of(std::vector<ListEntry> entries, const std::string& items_key, const TableFile& table,
             const Draft& draft) {
  std::vector<Node> list;
  for (ListEntry& entry : entries) {
    const Location& where = entry.where;
    std::vector<Node> fields;
    for (auto& value : entry.values) {
      fields.push_back(std::move(value.second));
    }
    if (!entry.items.empty()) {
      fields.push_back(Node::list(std::move(entry.items), where).keyed(items_key, where));
    }
    std::vector<Node> effort;
    for (const auto& [team, days] : entry.effort) {
      effort.push_back(
          Node::scalar(days.to_string(), where).keyed(draft.scenario.teams[team].id, where));
    }
    if (!effort.empty()) {
      fields.push_back(Node::map(std::move(effort), where).keyed("effort", where));
    }
    list.push_back(Node::map(std::move(fields), where));
  }
  return Node::list(std::move(list), table.spec().where);
}

void set_figure(const Row& row, const Field& field, const Range& range, Figures& figures,
                const TableFile& table, ListEntry& entry) {
  if (const auto number = figures.read(row, field, range)) {
    figures.trace(row, field, entry.id, field.role, number, row.number());
    entry.set(field.role, number->to_string(), table.at(row, field.columns[0]),
              table.diagnostics());
  }
}

/// Figures that nothing reads are most likely `role` under another name.
void warn_of_unread_figures(const TableFile& table, std::string_view role) {
  for (const std::uint32_t column : table.unread_figures()) {
    if (!is_bookkeeping_header(table.header().names()[column])) {
      table.diagnostics().warning(table.header().where(column),
                                  "{} holds numbers that are not read; name it in 'columns', as "
                                  "the {} perhaps, or list it under 'ignore'",
                                  table.name_of(column), role);
    }
  }
}

/// Days that are given outright may allow for absences already, so the scenario must ask for both.
Field absence_field(std::string_view role, bool days_are_given, TableFile& table) {
  if (!days_are_given || table.spec().columns.contains(role)) {
    return table.field(role);
  }
  if (const Columns columns = table.header().find(role);
      !columns.empty() && !table.is_taken(columns[0])) {
    table.diagnostics().warning(
        table.header().where(columns[0]),
        "{} is not read, as the days are given; name it as 'columns.{}', or list it under 'ignore'",
        table.name_of(columns[0]), role);
    table.mark_taken(columns);
  }
  return {};
}

std::optional<Decimal> availability_in(const Row& row, const Field& field, Figures& figures) {
  const auto share = field && row[field.columns[0]].text.ends_with('%')
                         ? figures.read_number_or_share(row, field.columns[0])
                         : std::nullopt;
  return share ? share : figures.read(row, field, non_negative);
}

/// A member's own days, or else the period's, less the days off. `key` names them in a trace.
Decimal days_left(const std::optional<Decimal>& own_days, Decimal off, const Row& row,
                  const Field& days_off, const std::string& key, Figures& figures, TableFile& file,
                  Draft& draft) {
  const Release& period = draft.scenario.releases[0];
  if (TableTrace* trace = file.trace()) {
    Traced& left = trace->figures[{key, row.number()}];
    left = (own_days ? left : draft.recall(*period.days, {"releases", period.id, "days"})) -
           figures.traced(row, days_off, key + "_off", off);
  }
  return own_days.value_or(period.days.value_or(0)) - off;
}

}  // namespace

Node read_team_table(const Node& table, Draft& draft) {
  TableFile file(read_table_spec(table, TableKind::teams, draft), {"id", "team", "name"}, draft);
  const Field people = file.field("people");
  const Field capacity = file.field("capacity");
  const Field member = file.field("member");
  const Field days = member ? file.field("days") : Field();
  const Field availability = absence_field("availability", capacity || days, file);
  const Field days_off = absence_field("days_off", capacity || days, file);
  Figures figures(file);
  for (const Field* field : {&people, &capacity, &days, &days_off}) {
    figures.add(*field);
  }
  figures.add_aside(availability);
  RowFilter filter = file.filter();
  if (!people && !capacity && !member && !draft.diagnostics.has_errors()) {
    file.report_missing("capacity");
  }
  warn_of_unread_figures(file, "capacity");
  auto teams = gather(file, figures, filter, max_teams, [&](const Row& row, ListEntry& team) {
    set_figure(row, people, non_negative, figures, file, team);
    set_figure(row, capacity, non_negative, figures, file, team);
    const auto [name, where] = file.text(row, member);
    auto own_days = figures.read(row, days, non_negative);
    std::vector<Node> fields{Node::scalar(std::string(name), where).keyed("name", where)};
    const auto share = availability_in(row, availability, figures);
    const std::string prefix = name.empty() ? "" : fmt::format("members.{}.", name);
    figures.trace(row, days, team.id, prefix + "days", own_days, row.number());
    figures.trace(row, availability, team.id, prefix + "availability", share, row.number());
    if (name.empty()) {
      set_figure(row, days_off, non_negative, figures, file, team);
      if (share) {
        team.set("availability", share->to_string(), file.at(row, availability.columns[0]),
                 draft.diagnostics);
      }
      if (own_days) {
        draft.diagnostics.error(where, "the row has days but no member's name");
      }
      return;
    }
    if (share) {
      fields.push_back(Node::scalar(share->to_string(), file.at(row, availability.columns[0]))
                           .keyed("availability", where));
    }
    if (const auto off = figures.read(row, days_off, non_negative); off && !off->is_zero()) {
      if (!own_days && (draft.scenario.releases.size() > 1 || !draft.scenario.releases[0].days)) {
        draft.diagnostics.error(file.at(row, days_off.columns[0]),
                                "a member's days off need one period to come off; give them on a "
                                "row of the team without a member");
        return;
      }
      own_days = days_left(own_days, *off, row, days_off, file.key_of(team.id, prefix + "days"),
                           figures, file, draft);
    }
    if (own_days) {
      fields.push_back(Node::scalar(own_days->to_string(), where).keyed("days", where));
    }
    team.items.push_back(Node::map(std::move(fields), where));
  });
  file.close(counted(teams.size(), "team"));
  return list_of(std::move(teams), "members", file, draft);
}

Node read_package_table(const Node& table, Draft& draft) {
  TableFile file(read_table_spec(table, TableKind::packages, draft), {"id", "package"}, draft);
  const Field title = file.field("title");
  const Field requirements = file.field("requirements", {"requirements", "requirement"});
  const Field bonus = file.field("bonus");
  Figures figures(file);
  figures.add(bonus);
  EffortColumns effort(file, figures, draft, any_number);
  RowFilter filter = file.filter();
  if (!requirements && !draft.diagnostics.has_errors()) {
    file.report_missing("requirements");
  }
  warn_of_unread_figures(file, "bonus");
  const auto is_id = [&](std::string_view id) { return draft.requirements.find(id).has_value(); };
  std::vector<Effort> row_effort;
  auto packages =
      gather(file, figures, filter, max_packages, [&](const Row& row, ListEntry& entry) {
        if (const auto [text, where] = file.text(row, title); !text.empty()) {
          entry.set("title", std::string(text), where, draft.diagnostics);
        }
        set_figure(row, bonus, any_number, figures, file, entry);
        effort.read(row, row_effort);
        effort.trace(row, entry.id, row_effort, entry.where.line);
        effort.merge(row, entry.id, row_effort, entry.effort);
        for (const std::uint32_t column : requirements.columns) {
          for (const std::string_view id :
               id_list(file.is_sound(row, column) ? row[column].text : "", is_id)) {
            entry.items.push_back(Node::scalar(std::string(id), file.at(row, column)));
          }
        }
      });
  file.close(counted(packages.size(), "package"));
  return list_of(std::move(packages), "requirements", file, draft);
}

}  // namespace relplan::tables

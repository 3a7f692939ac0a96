#include "generator/input/tables/reading/effort_columns.hpp"

#include <array>
#include <utility>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {

EffortColumns::EffortColumns(TableFile& table, Figures& figures, const Draft& draft,
                             const Range& range)
    : table_(table), figures_(figures), draft_(draft), range_(range) {
  const TableSpec& spec = table.spec();
  const std::vector<Team>& teams = draft.scenario.teams;
  for (TeamIndex team = 0; team < teams.size(); ++team) {
    const auto [entry, added] = teams_by_folded_id_.emplace(folded(teams[team].id), team);
    entry->second = added ? entry->second : std::nullopt;
  }
  if (spec.default_team) {
    default_team_ = draft.teams.resolve(*spec.default_team, table.diagnostics());
  } else if (teams.size() == 1) {
    default_team_ = 0;
  }
  const bool single = spec.columns.contains("effort") || spec.columns.contains("team") ||
                      spec.preset != nullptr ||
                      (table.header().has("team") && table.header().has("effort"));
  for (auto& [team, columns] : !spec.team_columns.empty() ? stated_team_columns()
                               : single                   ? std::map<TeamIndex, Columns>()
                                                          : columns_named_after_teams()) {
    figures.add(team_fields_.emplace_back(team, table.take("effort", std::move(columns))).second);
  }
  if (team_fields_.empty()) {
    take_single_column();
  }
  take_fallbacks();
  settle_unit();
  note_unit();
}

std::map<TeamIndex, Columns> EffortColumns::stated_team_columns() const {
  std::map<TeamIndex, Columns> by_team;
  for (const Node& header : table_.spec().team_columns) {
    const auto team = draft_.teams.resolve(header.key, header.key_where, table_.diagnostics());
    const Columns columns = table_.named_columns(header.text, header.where);
    if (team && !columns.empty()) {
      by_team[*team].insert(by_team[*team].end(), columns.begin(), columns.end());
    }
  }
  return by_team;
}

std::map<TeamIndex, Columns> EffortColumns::columns_named_after_teams() const {
  const std::vector<Team>& teams = draft_.scenario.teams;
  // A column goes to the team that names it best: exactly, or as the only one, like `web (2)`.
  std::map<std::uint32_t, std::pair<int, TeamIndex>> owners;
  for (TeamIndex team = 0; team < teams.size(); ++team) {
    const std::string& id = teams[team].id;
    const Columns columns =
        table_.header().find_first({id, id + " (days)", "effort " + id, "effort." + id});
    for (const std::uint32_t column : columns) {
      const int claim = 1 + (columns.size() == 1 ? 2 : 0) + (table_.header().names()[column] == id);
      if (!table_.is_taken(column) && claim > owners[column].first) {
        owners[column] = {claim, team};
      }
    }
  }
  std::map<TeamIndex, Columns> by_team;
  for (const auto& [column, owner] : owners) {
    Columns& columns = by_team[owner.second];
    columns.push_back(column);
    if (columns.size() == 2) {
      table_.diagnostics().warning(table_.header().where(column),
                                   "{} also heads column {}, and both are read as that one team; "
                                   "if they are two, add a team {}",
                                   table_.name_of(column), columns[0] + 1,
                                   in_quotes(teams[owner.second].id + " (2)"));
    }
  }
  return by_team;
}

void EffortColumns::take_single_column() {
  const TableSpec& spec = table_.spec();
  // A tracker's teams mean nothing to a scenario that has only one.
  if (spec.preset == nullptr || draft_.scenario.teams.size() > 1 || spec.columns.contains("team")) {
    team_ = table_.field("team");
  }
  std::vector<std::string_view> headers{"effort", "effort (days)"};
  for (const std::string& name : table_.header().names()) {
    if (folded(name).starts_with("effort (") && spec.words().unit_in(name)) {
      headers.emplace_back(name);
    }
  }
  effort_ = table_.field("effort", headers);
  figures_.add(effort_);
  holds_totals_ = effort_ && holds_totals(table_.header(), effort_.columns[0], spec.preset);
  if (effort_ && !team_ && !default_team_ && !table_.diagnostics().has_errors()) {
    table_.diagnostics().error(table_.header().where(effort_.columns[0]),
                               "the scenario has {}, and no column says whose effort {} is; name "
                               "one with 'columns: {{team: HEADER}}', or set 'default_team'",
                               counted(draft_.scenario.teams.size(), "team"),
                               table_.name_of(effort_.columns[0]));
  }
}

bool EffortColumns::has_totals() const {
  return holds_totals_ || std::ranges::any_of(fallbacks_, &Fallback::holds_totals);
}

void EffortColumns::check_coverage() const {
  if (!by_team() || !table_.spec().team_columns.empty()) {
    return;
  }
  std::vector<std::string_view> without_column;
  Mentions idle;
  for (TeamIndex team = 0; team < draft_.scenario.teams.size(); ++team) {
    if (!std::ranges::binary_search(team_fields_, team, {}, &TeamField::first)) {
      without_column.emplace_back(draft_.scenario.teams[team].id);
      idle.add(in_quotes(without_column.back()), table_.header().where());
    }
  }
  for (const std::uint32_t column : table_.unread_figures()) {
    const std::string& name = table_.header().names()[column];
    if (is_bookkeeping_header(name)) {
      continue;
    }
    const std::string near = suggestion(name, without_column);
    const std::string message =
        fmt::format("{} holds numbers but is no team's id{}", in_quotes(name),
                    near.empty() ? "; add that team, or list the column under 'ignore'"
                                 : near + " If not, list the column under 'ignore'");
    // With a team that has no column, this is most likely its effort under another name.
    if (without_column.empty()) {
      table_.diagnostics().warning(table_.header().where(column), message);
    } else {
      table_.diagnostics().error(table_.header().where(column), message);
    }
  }
  table_.remark(range_.least < 0, "no column, and so no work, for ", idle,
                "to confirm that, name each team's column in 'columns.effort'");
}

bool EffortColumns::read(const Row& row, std::vector<Effort>& effort) {
  effort.clear();
  bool given = false;
  for (const auto& [team, field] : team_fields_) {
    if (field.columns.size() == 1 && row[field.columns[0]].blank()) {
      continue;
    }
    const auto days = figures_.read(row, field, range_, &scale_);
    given |= days && (!days->is_zero() || table_.spec().zero_is_unestimated != true);
    if (days && !days->is_zero()) {
      effort.push_back({team, *days});
    }
  }
  const auto days = read_single(row);
  if (!days) {
    return given;
  }
  if (const auto team = team_of(row, !days->is_zero())) {
    effort.push_back({*team, *days});
  }
  return true;
}

std::optional<Decimal> EffortColumns::read_single(const Row& row) {
  // A tracker writes 0 where nobody has estimated.
  const bool zero_is_blank =
      table_.spec().zero_is_unestimated.value_or(table_.spec().preset != nullptr);
  const auto estimate = [&](const Field& field, const EffortScale& scale) {
    const auto days = figures_.read(row, field, range_, &scale);
    return days == 0 && zero_is_blank ? std::nullopt : days;
  };
  if (const auto days = estimate(effort_, scale_)) {
    gave_total_ = holds_totals_;
    return days;
  }
  for (Fallback& fallback : fallbacks_) {
    if (const auto days = estimate(fallback.field, fallback.scale)) {
      ++fallback.rows;
      gave_total_ = fallback.holds_totals;
      return days;
    }
  }
  return std::nullopt;
}

std::optional<TeamIndex> EffortColumns::find_team(std::string_view name) const {
  if (const Node* label = team_.label_of(name)) {
    return draft_.teams.resolve(*label, table_.diagnostics());
  }
  if (const auto team = draft_.teams.find(name)) {
    return team;
  }
  const auto alike = teams_by_folded_id_.find(folded(name));
  return alike == teams_by_folded_id_.end() ? std::nullopt : alike->second;
}

std::optional<TeamIndex> EffortColumns::team_of(const Row& row, bool needed) const {
  std::optional<TeamIndex> team;
  for (const std::uint32_t column : team_.columns) {
    const auto named = row[column].blank() ? std::nullopt : find_team(row[column].text);
    if (needed && team && named && named != team) {
      table_.error(row, column, "the row names both {} and {} for one effort; keep one team",
                   in_quotes(draft_.scenario.teams[*team].id), in_quotes(row[column].text));
    }
    team = team ? team : named;
  }
  if (team) {
    return team;
  }
  const TableFile::PlacedText cell = table_.text(row, team_);
  if (!cell.text.empty() && team_.other_label() != nullptr) {
    return draft_.teams.resolve(*team_.other_label_for(cell.text), table_.diagnostics());
  }
  if (needed && !cell.text.empty()) {
    const std::string unknown = draft_.teams.unknown(cell.text);
    table_.diagnostics().error(
        cell.where,
        unknown.ends_with('?') ? unknown : unknown + "; add it to 'teams' or to 'labels.team'");
  } else if (needed && !default_team_) {
    table_.diagnostics().error(
        cell.where, "the row names no team for its effort; fill it in, or set 'default_team'");
  }
  return cell.text.empty() ? default_team_ : std::nullopt;
}

bool EffortColumns::merge(const Row& row, std::string_view id, const std::vector<Effort>& more,
                          std::vector<Effort>& effort) const {
  bool repeats = false;
  for (const Effort& added : more) {
    const std::size_t size = effort.size();
    Effort& known = effort_of(added.team, effort);
    if (effort.size() > size) {
      known.days = added.days;
    } else if (known.days == added.days) {
      repeats = true;
    } else {
      table_.error(row, field_of(added.team).columns[0],
                   "{} takes {} days of {} here but {} in an earlier row; give each "
                   "its own id, or keep one row",
                   in_quotes(id), added.days, in_quotes(draft_.scenario.teams[added.team].id),
                   known.days);
    }
  }
  return repeats;
}

void EffortColumns::take_fallbacks() {
  for (const EffortFallback& stated : table_.spec().effort_fallbacks) {
    if (!effort_) {
      table_.diagnostics().error(stated.header.where,
                                 "'effort_fallbacks' needs one column of effort to fall back from");
      return;
    }
    Field field =
        table_.take("effort", table_.named_columns(stated.header.text, stated.header.where));
    if (!field) {
      continue;
    }
    figures_.add(field);
    const auto unit = stated.unit ? stated.unit : unit_of(field, true);
    if (!unit && !stated.factor && has_bare_numbers(field)) {
      table_.diagnostics().warning(
          stated.header.where,
          "{} is read as days; confirm or change that with '{{column: {}, factor: 1}}'",
          table_.name_of(field.columns[0]), one_line(yaml_text(stated.header.text)));
    }
    const bool totals = holds_totals(table_.header(), field.columns[0], table_.spec().preset);
    fallbacks_.push_back(
        {std::move(field), {unit.value_or(EffortUnit::days), stated.factor}, totals});
  }
}

/// By the preset, or else by the header's words.
std::optional<EffortUnit> EffortColumns::unit_of(const Field& field, bool by_header) const {
  const TableSpec& spec = table_.spec();
  const auto unit = spec.preset != nullptr ? spec.preset->unit_of(table_.header(), field.columns[0])
                                           : std::nullopt;
  return unit || !by_header ? unit
                            : spec.words().unit_in(table_.header().names()[field.columns[0]]);
}

bool EffortColumns::has_bare_numbers(const Field& field) const {
  for (Row row(table_.header().end()); table_.sheet().next(row);) {
    const std::string_view text = row[field.columns[0]].text;
    if (text.find_first_of("123456789") != std::string_view::npos &&
        read_numeral(text).is_number()) {
      return true;
    }
  }
  return false;
}

void EffortColumns::settle_unit() {
  const TableSpec& spec = table_.spec();
  scale_ = {spec.effort_unit.value_or(EffortUnit::days), spec.effort_factor};
  if (spec.effort_unit || !(*this)) {
    return;
  }
  const Field& first = by_team() ? team_fields_[0].second : effort_;
  // A scenario that names a column of hours may count its capacities in hours too.
  const bool named = by_team() || spec.columns.contains("effort");
  const auto unit = unit_of(first, !named);
  scale_.unit = by_team() ? EffortUnit::days : unit.value_or(EffortUnit::days);
  if (unit || spec.effort_factor || first.labels != nullptr) {
    return;
  }
  const auto by_header = unit_of(first, true);
  std::string advice;
  if (by_header && by_header != EffortUnit::days) {
    advice =
        fmt::format("set 'effort_unit' to {}, or to days to confirm that", unit_name(*by_header));
  } else if (!by_header && spec.preset != nullptr && !by_team()) {
    advice = "set 'effort_factor' to the days that one point takes";
  }
  if (!advice.empty() && has_bare_numbers(first)) {
    table_.diagnostics().warning(table_.header().where(first.columns[0]), "{} is read as days; {}",
                                 table_.name_of(first.columns[0]), advice);
  }
}

void EffortColumns::note_unit() const {
  const TableSpec& spec = table_.spec();
  if (scale_.unit == EffortUnit::weeks || scale_.unit == EffortUnit::months) {
    table_.note(scale_.unit == EffortUnit::weeks ? "effort is in weeks of 5 days"
                                                 : "effort is in months of 20 days");
  } else if (scale_.unit != EffortUnit::days) {
    table_.note(fmt::format("effort is in {}, at {} hours a day", unit_name(scale_.unit),
                            spec.hours_per_day));
  }
  if (spec.effort_factor) {
    table_.note(fmt::format("effort is multiplied by {}", *spec.effort_factor));
  }
  Mentions columns;
  for (const auto& [team, field] : team_fields_) {
    const std::string name = table_.name_of(field.columns[0]);
    const std::string id = in_quotes(draft_.scenario.teams[team].id);
    columns.add(name == id ? name : fmt::format("{} for {}", name, id));
  }
  table_.note("effort from a column for each team: ", columns);
}

void EffortColumns::close() const {
  for (const auto& [field, scale, totals, rows] : fallbacks_) {
    table_.note(fmt::format("effort of {} from {}, in {}{}", counted(rows, "row"),
                            table_.name_of(field.columns[0]), unit_name(scale.unit),
                            scale.factor ? fmt::format(" times {}", *scale.factor) : ""));
  }
}

Effort& effort_of(TeamIndex team, std::vector<Effort>& effort) {
  const auto place = std::ranges::lower_bound(effort, team, {}, &Effort::team);
  return place != effort.end() && place->team == team ? *place : *effort.insert(place, {team, 0});
}

bool is_bookkeeping_header(std::string_view header) {
  constexpr auto names = std::to_array<std::string_view>(
      {"total", "total effort", "effort", "sum", "summe", "prio", "priority", "rank", "order", "#",
       "no", "no.", "nr", "nr.", "row", "sprint", "release", "version", "year"});
  return std::ranges::find(names, folded(header)) != names.end();
}

}  // namespace relplan::tables

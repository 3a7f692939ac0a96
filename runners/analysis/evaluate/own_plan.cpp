#include "runners/analysis/evaluate/own_plan.hpp"

#include <algorithm>
#include <set>
#include <utility>

#include "generator/diagnostics/refusal.hpp"
#include "generator/files/file_io.hpp"
#include "generator/input/tables/sheet/header.hpp"
#include "generator/input/tables/sheet/text_sheets.hpp"
#include "generator/text/decode.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/evaluate/named_requirements.hpp"

namespace relplan {
namespace {

/// `sso`, `sso:Q1`, or `Q1:` with or without a first id. The last sets `heading`.
void add_list_entry(std::string_view entry, const Location& where,
                    std::optional<ReleaseIndex>& heading, NamedRequirements& named) {
  const bool may_name_release = named.takes_releases() && !named.is_id(entry);
  for (std::size_t colon = may_name_release ? entry.find(':') : std::string_view::npos;
       colon != std::string_view::npos; colon = entry.find(':', colon + 1)) {
    const std::string_view left = trimmed(entry.substr(0, colon));
    const std::string_view right = trimmed(entry.substr(colon + 1));
    if (named.is_id(left) && !right.empty() &&
        (named.release_named(right) || !named.release_named(left))) {
      named.add(left, where, named.resolve_release(right, where));
      return;
    }
    if (named.release_named(left) || right.empty() || named.is_id(right)) {
      heading = named.resolve_release(left, where);
      if (!right.empty()) {
        named.add(right, where, heading);
      }
      return;
    }
  }
  named.add(entry, where, heading);
}

void add_ids_of_line(std::string_view line, Location where, std::optional<ReleaseIndex>& heading,
                     NamedRequirements& named) {
  std::string_view rest = trimmed(line);
  // Not every '#' starts a comment: "#12" is a mistyped id.
  if (!named.is_id(rest) && rest.starts_with('#') &&
      (rest.size() == 1 || trimmed(rest.substr(1)) != rest.substr(1))) {
    return;
  }
  if (!named.is_id(rest) && (rest.starts_with("- ") || rest.starts_with("* "))) {
    rest = trimmed(rest.substr(2));
  }
  while (!rest.empty()) {
    const std::size_t end = named.is_id(rest) ? std::string_view::npos : rest.find_first_of(",;\t");
    if (const std::string_view id = trimmed(rest.substr(0, end)); !id.empty()) {
      where.column = 1 + display_width(line.substr(0, id.data() - line.data()));
      add_list_entry(id, where, heading, named);
    }
    rest = end == std::string_view::npos ? std::string_view() : trimmed(rest.substr(end + 1));
  }
}

/// Whether the table is a `plan.csv` or a workbook's plan. There a team may have the name of one of
/// the plan's own columns, which are told by their places.
bool is_plan_export(const tables::Header& header) {
  const std::vector<std::string>& names = header.names();
  return names.size() > 5 && ascii_lower(names[0]) == "id" && ascii_lower(names[1]) == "title" &&
         ascii_lower(names[2]) == "selected" && tables::folded(names[4]) == "total effort";
}

/// Which rows of a table are in the plan.
class PlanRows {
 public:
  PlanRows(const tables::Header& header, std::string_view condition) {
    if (condition.empty()) {
      columns_ = is_plan_export(header) ? tables::Columns{2} : header.find("selected");
      return;
    }
    columns_ = header.find(condition);
    const std::size_t equals = condition.find('=');
    if (columns_.empty() && equals != std::string_view::npos) {
      columns_ = header.find(condition.substr(0, equals));
      value_ = tables::folded(condition.substr(equals + 1));
    }
    if (columns_.empty()) {
      fail_at(header.where(), header.missing(condition.substr(0, equals)));
    }
  }

  bool picks_rows() const { return !columns_.empty(); }

  /// Trackers repeat a column for each of a row's values, and one match is enough.
  bool keeps(const tables::Sheet& sheet, const tables::Row& row, Diagnostics& diagnostics) const {
    static const std::set<std::string> yes{"yes", "y", "x", "true", "1", "in", "✓", "✔"};
    static const std::set<std::string> no{"", "no", "n", "-", "false", "0", "out"};
    bool kept = columns_.empty();
    for (const std::uint32_t column : columns_) {
      const std::string mark = tables::folded(row[column].text);
      kept = kept || (value_ ? mark == *value_ : yes.contains(mark));
      if (!value_ && !yes.contains(mark) && !no.contains(mark)) {
        diagnostics.error(
            sheet.at(row.number(), column),
            "{} is neither yes nor no; to pick rows by a value, use --where COLUMN=VALUE",
            in_quotes(row[column].text));
      }
    }
    return kept;
  }

 private:
  tables::Columns columns_;
  std::optional<std::string> value_;
};

tables::Columns release_columns_of(const tables::Header& header, const PlanTableOptions& options,
                                   const NamedRequirements& named) {
  if (options.release_column.empty()) {
    tables::Columns columns = named.takes_releases() ? header.find("release") : tables::Columns();
    if (is_plan_export(header) && named.takes_releases()) {
      // Ours follows the teams, and no attribute gets its name.
      const std::string own = header.names().front() == "id" ? "release" : "Release";
      columns = header.find(own);
      columns.erase(columns.begin(), columns.end() - (columns.empty() ? 0 : 1));
    }
    return columns;
  }
  refuse_if(!named.takes_releases(),
            "--release-column needs a scenario with 'releases'; to pick the rows of one "
            "release, use --where COLUMN=VALUE");
  tables::Columns columns = header.find(options.release_column);
  if (columns.empty()) {
    fail_at(header.where(), header.missing(options.release_column));
  }
  return columns;
}

/// A tracker may list several versions for a row. It first ships in the earliest that we know.
std::optional<ReleaseIndex> release_of_row(const tables::Sheet& sheet, const tables::Row& row,
                                           const tables::Columns& columns,
                                           NamedRequirements& named) {
  std::optional<ReleaseIndex> earliest;
  std::optional<std::uint32_t> filled;
  for (const std::uint32_t column : columns) {
    if (row[column].blank()) {
      continue;
    }
    filled = filled.value_or(column);
    if (const auto release = named.release_named(row[column].text)) {
      earliest = std::min(*release, earliest.value_or(never));
    }
  }
  return earliest || !filled
             ? earliest
             : named.resolve_release(row[*filled].text, sheet.at(row.number(), *filled));
}

/// A list that was saved from a spreadsheet has no header: every cell is an id.
bool starts_with_ids(const tables::Sheet& sheet, const NamedRequirements& named) {
  tables::Row row;
  while (sheet.next(row) && row.filled_cells() == 0) {
  }
  return std::ranges::all_of(
      row.cells, [&](tables::Cell cell) { return cell.blank() || named.is_id(cell.text); });
}

void add_every_cell(const tables::Sheet& sheet, NamedRequirements& named) {
  for (tables::Row row; sheet.next(row);) {
    for (std::size_t column = 0; column < row.cells.size(); ++column) {
      if (!row[column].blank()) {
        named.add_cell(row[column].text, sheet.at(row.number(), column));
      }
    }
  }
}

void add_ids_of_table(std::string bytes, const Source* source, const PlanTableOptions& options,
                      NamedRequirements& named, Diagnostics& diagnostics) {
  const std::string id_name = options.id_column.empty() ? "id" : options.id_column;
  const tables::HeaderScore score = tables::header_with({id_name});
  const auto sheet =
      tables::open_sheet(std::move(bytes), source, {options.sheet, {}, {}}, score, diagnostics);
  if ((options.id_column + options.where + options.release_column).empty() &&
      starts_with_ids(*sheet, named)) {
    add_every_cell(*sheet, named);
    return;
  }
  const tables::Header header(*sheet, score);
  const tables::Columns id_columns = options.id_column.empty() && is_plan_export(header)
                                         ? tables::Columns{0}
                                         : header.find(id_name);
  if (id_columns.empty()) {
    fail_at(header.where(), options.id_column.empty()
                                ? "the table has no column 'id'; name the one that holds the ids "
                                  "with --column"
                                : header.missing(id_name));
  }
  if (id_columns.size() > 1) {
    fail_at(header.where(id_columns[1]),
            "several columns are named {}; choose one, as in --column {}", in_quotes(id_name),
            in_quotes(id_name + " (2)"));
  }
  const PlanRows filter(header, options.where);
  const tables::Columns release_columns = release_columns_of(header, options, named);
  const bool needs_release = !options.release_column.empty() && !filter.picks_rows();
  std::size_t left_out = 0;
  for (tables::Row row(header.end()); sheet->next(row);) {
    const tables::Cell id = row[id_columns.front()];
    if (id.blank() || !filter.keeps(*sheet, row, diagnostics)) {
      continue;
    }
    const auto release = release_of_row(*sheet, row, release_columns, named);
    if (release || !needs_release) {
      named.add_cell(id.text, sheet->at(row.number(), id_columns.front()), release);
    } else {
      ++left_out;
    }
  }
  if (left_out > 0) {
    diagnostics.warning(header.where(release_columns.front()),
                        "the plan leaves out {} with no release here; rows that "
                        "--where picks are placed for you",
                        counted(left_out, "row"));
  }
}

/// A Markdown file may as well be a list of ids.
bool is_markdown_plan(const std::filesystem::path& path, const Source* source) {
  return tables::has_markdown_table(read_input_file(path, tables::max_table_bytes), source);
}

}  // namespace

GivenPlan parse_id_list(std::string_view text, const Source* source, const Scenario& scenario,
                        Diagnostics& diagnostics) {
  NamedRequirements named(scenario, diagnostics);
  std::optional<ReleaseIndex> heading;
  for (Location where{source}; !text.empty(); ++where.line) {
    const std::size_t end = std::min(text.find_first_of("\r\n"), text.size());
    add_ids_of_line(text.substr(0, end), where, heading, named);
    text.remove_prefix(std::min(text.size(), end + (text.substr(end, 2) == "\r\n" ? 2 : 1)));
  }
  return std::move(named).finish(source);
}

GivenPlan read_own_plan(const std::filesystem::path& path, const PlanTableOptions& options,
                        const Scenario& scenario, Diagnostics& diagnostics) {
  const Source* source = source_of_file(path.string());
  const std::string ending = ascii_lower(path.extension().string());
  const bool is_table =
      ending == ".csv" || ending == ".tsv" || ending == ".ods" || ending.starts_with(".xls") ||
      (ending == ".md" && is_markdown_plan(path, source)) ||
      !(options.id_column + options.where + options.sheet + options.release_column).empty();
  NamedRequirements named(scenario, diagnostics);
  if (is_table) {
    add_ids_of_table(read_input_file(path, tables::max_table_bytes), source, options, named,
                     diagnostics);
    return std::move(named).finish(source);
  }
  if (std::error_code ignored; ending == ".json" || is_directory(path, ignored)) {
    StoredPlan stored = read_stored_plan(path, scenario);
    for (const RequirementIndex j : stored.plan.selected.members()) {
      named.add(scenario.requirements[j].id, {source}, stored.plan.selected.release_of(j));
    }
    GivenPlan given = std::move(named).finish(source);
    given.stored = std::move(stored);
    return given;
  }
  const DecodedText decoded =
      decode_text(read_input_file(path, tables::max_table_bytes), source, {}, diagnostics);
  return parse_id_list(decoded.text, source, scenario, diagnostics);
}

}  // namespace relplan

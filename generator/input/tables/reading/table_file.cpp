#include "generator/input/tables/reading/table_file.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <utility>

#include "generator/files/file_io.hpp"
#include "generator/input/tables/sheet/numeral.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

HeaderScore score_by_id(const TableSpec& spec, const std::vector<std::string_view>& id_headers) {
  const std::string role = spec.lacks_ids() ? "title" : "id";
  std::vector<std::string> names;
  if (const auto stated = spec.columns.find(role); stated != spec.columns.end()) {
    for (const Node& name : stated->second) {
      names.push_back(name.text);
    }
    return header_with(names);
  }
  if (spec.preset != nullptr) {
    names = spec.preset->spellings(spec.preset->headers_of(role));
  }
  names.push_back(role);
  names.insert(names.end(), id_headers.begin(), id_headers.end());
  return header_with(names);
}

std::size_t cells_with_content(const Row& row, const Columns& columns) {
  return std::ranges::count_if(columns,
                               [&](std::uint32_t column) { return !row[column].is_nil(); });
}

}  // namespace

TableFile::TableFile(TableSpec spec, const std::vector<std::string_view>& id_headers, Draft& draft)
    : spec_(std::move(spec)),
      draft_(draft),
      score_(score_by_id(spec_, id_headers)),
      sheet_(open_sheet(read_input_file(spec_.path, max_table_bytes, spec_.where),
                        source_of_file(spec_.path), spec_.sheet, score_, draft.diagnostics)),
      header_(*sheet_, score_, spec_.header_row),
      taken_(header_.names().size()) {
  draft_.scenario.table_files.push_back(spec_.path);
  if (trace() != nullptr) {
    trace()->tables.insert(sheet_->at(1).source);
  }
  if (spec_.preset != nullptr) {
    sheet_->set_blanks(spec_.preset->blanks);
  }
  if (!spec_.preset_file.empty()) {
    draft_.scenario.table_files.push_back(spec_.preset_file);
  }
  for (const auto& [role, stated] : spec_.labels) {
    labels_.try_emplace(role, role, stated);
  }
  id_ = spec_.lacks_ids() ? field("title") : field("id", id_headers);
  roles_.emplace("id", id_.columns);
  if (!id_ && !diagnostics().has_errors()) {
    report_missing(spec_.lacks_ids() ? "title" : "id");
  }
  diagnostics().throw_if_errors();
  for (const Node& name : spec_.ignored) {
    mark_taken(header_.find(name.text));
  }
}

Field TableFile::field(std::string_view role, const std::vector<std::string_view>& headers) {
  Field taken = take(role, columns_for(role, headers));
  if (taken) {
    roles_.emplace(role, taken.columns);
    const std::size_t more = taken.columns.size() - 1;
    column_notes_.push_back(fmt::format("{} from {}{}", role, name_of(taken.columns[0]),
                                        more == 0 ? "" : fmt::format(" and {} more", more)));
  }
  return taken;
}

Columns TableFile::columns_for(std::string_view role,
                               const std::vector<std::string_view>& headers) const {
  if (const auto stated = spec_.columns.find(role); stated != spec_.columns.end()) {
    return named_columns(stated->second);
  }
  Columns columns = preset_columns(role);
  for (const std::string_view name : headers.empty() ? std::vector{role} : headers) {
    if (columns.empty()) {
      columns = header_.find(name);
      std::erase_if(columns, [this](std::uint32_t column) { return taken_[column]; });
    }
  }
  return columns;
}

Columns TableFile::preset_columns(std::string_view role) const {
  // A fix version is a promise only if the user says so.
  if (spec_.preset == nullptr || role == "release") {
    return {};
  }
  if (role == "title" || role == "parent") {
    return spec_.preset->find_all(header_, role);
  }
  const auto usual = spec_.preset->headers_of(role);
  const auto spare = spec_.preset->spare_headers_of(role);
  Columns chosen = spare.empty() ? Columns() : fullest_of(usual, true);
  chosen = chosen.empty() ? fullest_of(spare, true) : chosen;
  return chosen.empty() ? fullest_of(usual, false) : chosen;
}

/// An export of all fields has every kind of estimate, of which a team uses one.
Columns TableFile::fullest_of(std::span<const std::string> headers, bool must_be_filled) const {
  std::vector<Columns> candidates;
  for (const std::string& name : headers) {
    if (Columns columns = spec_.preset->find(header_, name); !columns.empty()) {
      candidates.push_back(std::move(columns));
    }
  }
  if (candidates.empty()) {
    return {};
  }
  if (candidates.size() == 1 && !must_be_filled) {
    return candidates[0];
  }
  std::vector<std::size_t> filled(candidates.size());
  RowFilter open_rows(spec_, *sheet_, header_);
  for (Row row(header_.end()); sheet_->next(row);) {
    const bool open = open_rows.keeps(row);
    for (std::size_t i = 0; open && i < candidates.size(); ++i) {
      filled[i] += cells_with_content(row, candidates[i]);
    }
  }
  const auto most = std::ranges::max_element(filled);
  return *most == 0 && must_be_filled ? Columns() : candidates[most - filled.begin()];
}

std::size_t TableFile::filled_cells_in(const Columns& columns) const {
  std::size_t count = 0;
  for (Row row(header_.end()); sheet_->next(row);) {
    count += cells_with_content(row, columns);
  }
  return count;
}

Field TableFile::take(std::string_view role, Columns columns) {
  mark_taken(columns);
  const auto labels = labels_.find(role);
  if (labels == labels_.end()) {
    return {std::string(role), std::move(columns)};
  }
  labels->second.apply_to(columns, *this);
  return {std::string(role), std::move(columns), &labels->second};
}

Columns TableFile::named_columns(std::string_view name, const Location& where) const {
  Columns columns = header_.find(name);
  if (columns.empty()) {
    diagnostics().error(where, "the header of {} (row {}) has {}", spec_.path, header_.where().line,
                        header_.missing(name));
  }
  return columns;
}

Columns TableFile::named_columns(const std::vector<Node>& names) const {
  Columns columns;
  for (const Node& name : names) {
    add_columns(columns, named_columns(name.text, name.where));
  }
  return columns;
}

Columns TableFile::columns_of(std::string_view role) const {
  const auto found = roles_.find(role);
  return found == roles_.end() ? Columns() : found->second;
}

void TableFile::mark_taken(const Columns& columns) {
  for (const std::uint32_t column : columns) {
    taken_[column] = true;
  }
}

RowFilter TableFile::filter() {
  RowFilter rules(spec_, *sheet_, header_, [this](const RowRule& rule) {
    const Columns of_role = header_.has(rule.header) ? Columns() : columns_of(rule.header);
    return of_role.empty() ? named_columns(rule.header, rule.where.value_or(spec_.where)) : of_role;
  });
  mark_taken(rules.columns());
  return rules;
}

bool TableFile::is_ignored(std::uint32_t column) const {
  return std::ranges::any_of(spec_.ignored, [&](const Node& name) {
    return std::ranges::count(header_.find(name.text), column) > 0;
  });
}

Columns TableFile::unread_figures() const {
  Columns unseen;
  for (std::uint32_t column = 0; column < taken_.size(); ++column) {
    if (!taken_[column] && !header_.names()[column].empty()) {
      unseen.push_back(column);
    }
  }
  Columns figures;
  for (Row row(header_.end()); !unseen.empty() && sheet_->next(row);) {
    std::erase_if(unseen, [&](std::uint32_t column) {
      const Cell cell = row[column];
      if (!cell.blank() && cell.kind != Cell::Kind::date && read_numeral(cell.text).is_number()) {
        figures.push_back(column);
      }
      return !cell.blank();
    });
  }
  std::ranges::sort(figures);
  return figures;
}

void TableFile::report_missing(std::string_view role) const {
  std::string advice = fmt::format("name it with 'columns: {{{}: HEADER}}'", role);
  const bool of_requirements = spec_.kind == TableKind::requirements;
  if (const Preset* preset = spec_.catalogue->recognise(header_);
      preset != nullptr && of_requirements && !spec_.preset_stated) {
    advice = fmt::format("for an export from {}, set 'preset: {}'", preset->product, preset->name);
  } else if (const auto others = sheet_->other_sheets(); role == "id" && !others.empty()) {
    advice +=
        fmt::format(", or choose another sheet, as in 'sheet: {}'", one_line(yaml_text(others[0])));
  } else if (role == "id" && of_requirements) {
    advice += ", or have ids made with 'columns: {id: [], title: HEADER}'";
  } else if (role == "effort" && spec_.preset == nullptr && !spec_.columns.contains("team")) {
    advice += ", or head a column with each team's id";
  }
  const std::string missing = header_.missing(role);
  diagnostics().error(header_.where(), "the header has {}{} {}", missing,
                      missing.ends_with('?') ? " If so," : ";", advice);
}

bool TableFile::is_sound(const Row& row, std::size_t column) const {
  const Cell cell = row[column];
  if (cell.kind == Cell::Kind::error) {
    error(row, column, "{} holds the error {}; repair the cell in the spreadsheet", name_of(column),
          one_line(cell.text));
  } else if (cell.kind == Cell::Kind::uncomputed) {
    error(row, column,
          "{} holds the formula {} without its value; open the workbook in a "
          "spreadsheet program, recalculate and save it",
          name_of(column), in_quotes(cell.text));
  }
  return cell.kind != Cell::Kind::error && cell.kind != Cell::Kind::uncomputed;
}

TableFile::PlacedText TableFile::text(const Row& row, const Field& field) const {
  for (const std::uint32_t column : field.columns) {
    if (!row[column].blank() && is_sound(row, column)) {
      return {row[column].text, at(row, column)};
    }
  }
  return {{}, at(row, field ? field.columns[0] : 0)};
}

std::string TableFile::name_of(std::size_t column) const {
  return in_quotes(header_.names()[column]);
}

void TableFile::stop_if_faulty() const {
  try {
    diagnostics().throw_if_errors();
  } catch (const InputError& errors) {
    std::string lines = errors.what();
    for (const std::string& warning : diagnostics().warnings()) {
      lines.append("\n").append(warning);
    }
    throw InputError(lines);
  }
}

void TableFile::note(const std::string& text, const Mentions& names, const std::string& after) {
  if (names) {
    note(text + names.names() + after);
  }
}

void TableFile::remark(bool settled, const std::string& text, const Mentions& names,
                       std::string_view advice) {
  if (settled) {
    note(text, names);
  } else if (names) {
    diagnostics().warning(names.where(), "{}{}; {}", text, names.names(), advice);
  }
}

void TableFile::report_labels() {
  for (auto& role : labels_) {
    role.second.report(*this);
  }
}

void TableFile::close(std::string_view outcome) {
  const auto publish = [this](std::string_view text) {
    draft_.scenario.table_notes.push_back(fmt::format("{}: {}", one_line(spec_.path), text));
  };
  publish(fmt::format("{}, with the header in row {}: {}", sheet_->description(),
                      header_.where().line, outcome));
  publish(fmt::format("{}", fmt::join(column_notes_, ", ")));
  Mentions unread;
  Columns unnamed;
  for (std::uint32_t column = 0; column < taken_.size(); ++column) {
    const std::string& name = header_.names()[column];
    if (name.empty()) {
      unnamed.push_back(column);
    } else if (!taken_[column] && (column == 0 || header_.names()[column - 1] != name)) {
      unread.add(name_of(column));
    }
  }
  if (const std::size_t cells = unnamed.empty() ? 0 : filled_cells_in(unnamed); cells > 0) {
    unread.add(counted(cells, "cell") + " under no header");
  }
  if (unread) {
    publish("not read: " + unread.names());
  }
  std::ranges::for_each(notes_, publish);
}

}  // namespace relplan::tables

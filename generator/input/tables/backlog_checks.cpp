#include <fmt/format.h>

#include <algorithm>

#include "generator/input/tables/backlog.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// `role` with a letter missing at its end, or with two letters swapped.
bool is_slip_of(const std::string& header, const std::string& role) {
  return header == role.substr(0, role.size() - 1) ||
         std::is_permutation(header.begin(), header.end(), role.begin(), role.end());
}

/// What a column that nothing reads seems to be for; empty if it binds no plan.
std::string_view binding_role_of(const TableFile& table, const std::string& name) {
  const TableSpec& spec = table.spec();
  const std::string words = bare_words(name);
  for (const std::string_view role :
       {"fixed", "requires", "requires_any", "required_by", "excludes", "together"}) {
    const bool settled = !table.columns_of(role).empty() || spec.columns.contains(role);
    if (!settled &&
        (spec.words().headers_of(role).has(words) || is_slip_of(words, bare_words(role)))) {
      return role;
    }
  }
  return {};
}

/// A plan that ignores a column of dependencies would look as good as any other.
void warn_of_unread_rules(TableFile& table) {
  const std::vector<std::string>& names = table.header().names();
  Mentions links;
  for (std::uint32_t column = 0; column < names.size(); ++column) {
    if (table.is_taken(column) || (column > 0 && names[column] == names[column - 1])) {
      continue;
    }
    if (const std::string_view role = binding_role_of(table, names[column]); !role.empty()) {
      table.diagnostics().warning(
          table.header().where(column),
          "{} is not read; name it as 'columns.{}', or list it under 'ignore'",
          table.name_of(column), role);
    } else if (is_link_column(names[column], table.spec().preset) &&
               table.filled_cells_in({column}) > 0) {
      links.add(table.name_of(column), table.header().where(column));
    }
  }
  // Trackers write a link on both of its ends, so a user who names one end has them all.
  const bool chosen =
      table.spec().columns.contains("requires") || table.spec().columns.contains("required_by");
  table.remark(chosen, "links that are not read: ", links,
               "list them under 'ignore', or name all columns of what a row needs in "
               "'columns.requires', and of what needs it in 'columns.required_by'");
}

Columns status_columns(const TableFile& table) {
  const TableSpec& spec = table.spec();
  Columns columns =
      spec.preset != nullptr ? spec.preset->find_all(table.header(), "status") : Columns();
  const std::vector<std::string>& names = table.header().names();
  for (std::uint32_t column = 0; column < names.size() && spec.preset == nullptr; ++column) {
    if (spec.words().headers_of("status").has(bare_words(names[column]))) {
      columns.push_back(column);
    }
  }
  std::erase_if(columns, [&](std::uint32_t column) {
    return table.is_ignored(column) || std::ranges::any_of(spec.rules, [&](const RowRule& rule) {
             return rule.kind == RowRule::Kind::include &&
                    table.header().find(rule.header) == Columns{column};
           });
  });
  return columns;
}

}  // namespace

void check_backlog_columns(TableFile& table, const EffortColumns& effort) {
  table.diagnostics().throw_if_errors();
  const TableSpec& spec = table.spec();
  if (const Preset* preset =
          spec.preset_stated ? nullptr : spec.catalogue->recognise(table.header())) {
    table.diagnostics().warning(
        table.header().where(),
        "this looks like an export from {}; 'preset: {}' reads its units, links and finished "
        "issues, and 'preset: none' reads it as it stands",
        preset->product, preset->name);
  }
  if (!effort && !spec.columns.contains("effort")) {
    table.report_missing("effort");
  }
  if (table.columns_of("revenue").empty() && !spec.columns.contains("revenue") &&
      spec.attributes.empty()) {
    // Packages may carry all the value, but figures that nothing reads are a sign of a slip.
    if (spec.preset != nullptr || !table.unread_figures().empty()) {
      table.report_missing("revenue");
      return;
    }
    table.diagnostics().warning(
        table.header().where(),
        "no column 'revenue', so every revenue is 0; confirm that with 'columns: {revenue: []}'");
  }
  effort.check_coverage();
  warn_of_unread_rules(table);
}

void check_statuses(const Backlog& backlog, TableFile& table) {
  for (const std::uint32_t column : status_columns(table)) {
    Mentions finished;
    for (std::size_t index = 0; index < backlog.entries.size(); ++index) {
      Row row(backlog.facts[index].first_row);
      if (backlog.is_planned(index) && table.sheet().next(row) &&
          table.spec().words().finished.has(bare_words(row[column].text))) {
        finished.add(fmt::format("{} ({})", in_quotes(backlog.entries[index].id),
                                 one_line(row[column].text)),
                     table.at(row, column));
      }
    }
    table.remark(false,
                 fmt::format("planned, though {} seems to say otherwise: ", table.name_of(column)),
                 finished, "list such words under 'also_done', or the column under 'ignore'");
  }
}

void check_shared_names(const Backlog& backlog, TableFile& table) {
  Mentions unsure;
  for (const auto* references : {&backlog.links, &backlog.parents}) {
    for (const Backlog::Reference& reference : *references) {
      for (const std::string_view name : backlog.names_in(reference.text)) {
        if (backlog.shared_internal_ids.contains(std::string(name)) && !backlog.find(name) &&
            backlog.is_planned(reference.from)) {
          unsure.add(fmt::format("{} in row {}", in_quotes(name), reference.where.line),
                     reference.where);
        }
      }
    }
  }
  table.remark(false, "several rows have this name, and the first is taken: ", unsure,
               "write the id of the one that is meant");
}

}  // namespace relplan::tables

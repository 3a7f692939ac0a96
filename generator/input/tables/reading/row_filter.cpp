#include "generator/input/tables/reading/row_filter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

void remember_cell(std::string_view text, std::set<std::string, std::less<>>& cells) {
  constexpr std::size_t most_cells = 50;
  if (cells.size() < most_cells && !cells.contains(text)) {
    cells.emplace(text);
  }
}

}  // namespace

void learn_date_order(const Sheet& sheet, const Header& header, const Columns& columns,
                      Matcher& matcher) {
  for (Row row(header.end()); matcher.has_dates() && sheet.next(row);) {
    for (const std::uint32_t column : columns) {
      matcher.learn_date_order(row[column].text);
    }
  }
}

RowFilter::RowFilter(const TableSpec& spec, const Sheet& sheet, const Header& header,
                     const ColumnsOfRule& columns_of)
    : spec_(spec), sheet_(sheet), header_(header) {
  for (const RowRule& rule : spec.rules) {
    if (Columns columns = columns_of ? columns_of(rule) : header.find(rule.header);
        !columns.empty()) {
      add({rule, std::move(columns)});
    }
  }
  if (spec.preset != nullptr) {
    add_preset_rules(*spec.preset, header);
  } else if (!rules_.empty() && !is_stated(RowRule::Kind::done)) {
    // What a filter leaves out for being done no longer holds anything up.
    for (const char* name : {"Status", "State"}) {
      if (Columns columns = header.find(name); !columns.empty()) {
        add({{RowRule::Kind::done, name, {"Done", "Closed", "Resolved", "Completed"}},
             std::move(columns),
             Test::values,
             true});
      }
    }
  }
}

bool RowFilter::is_stated(RowRule::Kind kind, const Columns& columns) const {
  return std::ranges::any_of(rules_, [&](const Rule& rule) {
    return rule.stated.where && !rule.stated.adds_to_preset && rule.stated.kind == kind &&
           (columns.empty() || rule.columns == columns);
  });
}

void RowFilter::add_preset_rules(const Preset& preset, const Header& header) {
  using Kind = RowRule::Kind;
  const auto add_default = [&](Kind kind, const Columns& columns, Test test,
                               const std::vector<std::string>& values) {
    // The usual words yield to a user who asks for rows by that column.
    const bool asked_for =
        (kind == Kind::exclude || test != Test::values) && is_stated(Kind::include, columns);
    if (columns.empty() || asked_for || is_stated(kind, kind == Kind::done ? Columns() : columns)) {
      return;
    }
    add({{kind, header.names()[columns[0]], preset.spellings(values)}, columns, test});
  };
  // A category is the tracker's own word on what a status means.
  const Columns category = preset.find_all(header, "status_category");
  add_default(Kind::done, category.empty() ? preset.find_all(header, "status") : category,
              Test::finished_word, {});
  add_default(Kind::done, preset.find_all(header, "resolution"), Test::resolution, {});
  for (const auto& [name, values] : preset.done) {
    add_default(Kind::done, preset.find(header, name), Test::values, values);
  }
  for (const auto& [name, values] : preset.exclude) {
    add_default(Kind::exclude, preset.find(header, name), Test::values, values);
  }
}

void RowFilter::add(Rule rule) {
  if (constexpr std::size_t most = std::numeric_limits<std::uint64_t>::digits;
      rules_.size() == most) {
    fail_at(spec_.where, "a table and its preset may have at most {} filters", most);
  }
  rule.values = Matcher(rule.stated.values);
  rule.any = rule.values.find("*");
  learn_date_order(sheet_, header_, rule.columns, rule.values);
  rule.seen.resize(rule.stated.values.size());
  rules_.push_back(std::move(rule));
}

Columns RowFilter::columns() const {
  Columns all;
  for (const Rule& rule : rules_) {
    add_columns(all, rule.only_if_filtered ? Columns() : rule.columns);
  }
  return all;
}

RuleMatches RowFilter::match(const Row& row) {
  RuleMatches matches;
  std::uint64_t bit = 1;
  for (Rule& rule : rules_) {
    if (std::ranges::all_of(rule.columns,
                            [&](std::uint32_t column) { return row[column].blank(); })) {
      matches.blank |= bit;
    }
    if (rule.test == Test::values ? meets_values(row, rule) : meets_words(row, rule)) {
      matches.met |= bit;
    }
    bit <<= 1U;
  }
  return matches;
}

bool RowFilter::meets_values(const Row& row, Rule& rule) const {
  bool met = false;
  const auto see = [&](std::optional<std::size_t> value) {
    if (value) {
      rule.seen[*value] = met = true;
    }
  };
  bool filled = false;
  for (const std::uint32_t column : rule.columns) {
    const Cell cell = row[column];
    if (cell.blank()) {
      continue;
    }
    filled = true;
    remember_cell(cell.text, rule.cells);
    see(rule.any);
    std::ranges::for_each(rule.values.find_all(cell.text), see);
    // Scenarios may name a workbook's date by its stored number.
    if (cell.kind == Cell::Kind::date && !sheet_.serial_of(cell).empty()) {
      see(rule.values.find(sheet_.serial_of(cell)));
    }
  }
  if (!filled) {
    see(rule.values.find(""));
  }
  return met;
}

bool RowFilter::meets_words(const Row& row, Rule& rule) const {
  for (const std::uint32_t column : rule.columns) {
    const std::string words = bare_words(row[column].text);
    if (rule.test == Test::resolution ? !words.empty() && !spec_.words().open.has(words)
                                      : spec_.words().finished.has(words)) {
      remember_cell(row[column].text, rule.cells);
      return true;
    }
  }
  return false;
}

std::size_t RowFilter::deciding_rule(RuleMatches matches) const {
  const std::size_t none = rules_.size();
  std::size_t finishing = none;
  std::size_t filtering = none;
  for (std::size_t number = 0; number < rules_.size(); ++number) {
    const RowRule::Kind kind = rules_[number].stated.kind;
    const bool met = ((matches.met >> number) & 1U) != 0;
    std::size_t& first = kind == RowRule::Kind::done ? finishing : filtering;
    if (first == none && met != (kind == RowRule::Kind::include)) {
      first = number;
    }
  }
  const bool finished =
      finishing != none && (!rules_[finishing].only_if_filtered || filtering != none);
  return finished ? finishing : filtering;
}

Verdict RowFilter::verdict(RuleMatches matches) const {
  const std::size_t number = deciding_rule(matches);
  if (number == rules_.size()) {
    return Verdict::kept;
  }
  return rules_[number].stated.kind == RowRule::Kind::done ? Verdict::finished : Verdict::filtered;
}

std::string RowFilter::reason(std::size_t rule_number) const {
  const Rule& rule = rules_.at(rule_number);
  const RowRule& stated = rule.stated;
  std::vector<std::string_view> values;
  if (rule.test != Test::values) {
    values.assign(rule.cells.begin(), rule.cells.end());
  }
  for (std::size_t i = 0; i < stated.values.size(); ++i) {
    const std::string_view value = stated.values[i];
    if ((stated.where || rule.seen[i]) && std::ranges::find(values, value) == values.end()) {
      values.push_back(value.empty() ? "blank" : value == "*" ? "filled" : value);
    }
  }
  return fmt::format("{}, as {} is {}{}",
                     stated.kind == RowRule::Kind::done ? "finished" : "left out",
                     in_quotes(stated.header), stated.kind == RowRule::Kind::include ? "not " : "",
                     one_line(listed(values, "or")));
}

bool RowFilter::is_epic(const Row& row, std::size_t rule_number) const {
  const Rule& rule = rules_.at(rule_number);
  return rule.stated.kind == RowRule::Kind::exclude &&
         std::ranges::any_of(rule.columns, [&](std::uint32_t column) {
           return spec_.words().epics.has(bare_words(row[column].text));
         });
}

void RowFilter::warn_of_unused_values(Diagnostics& diagnostics) const {
  for (const Rule& rule : rules_) {
    const std::vector<std::string_view> cells(rule.cells.begin(), rule.cells.end());
    for (std::size_t i = 0; i < rule.seen.size() && rule.stated.where; ++i) {
      const std::string& value = rule.stated.values[i];
      // No slip can hide in "a blank cell" or "any".
      const bool spelled =
          (!value.empty() && value != "*") || rule.stated.kind == RowRule::Kind::include;
      if (!rule.seen[rule.values.find(value).value_or(i)] && spelled) {
        diagnostics.warning(*rule.stated.where, "no row of {} has {} under {}{}", spec_.path,
                            in_quotes(value), in_quotes(rule.stated.header),
                            suggestion(value, cells));
      }
    }
  }
}

}  // namespace relplan::tables

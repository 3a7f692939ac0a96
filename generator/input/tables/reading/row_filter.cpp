#include "generator/input/tables/reading/row_filter.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/text/text.hpp"

namespace relplan::tables {

RowFilter::RowFilter(TableFile& table) : table_(table) {
  for (const RowRule& rule : table.spec().rules) {
    const Columns of_role =
        table.header().find(rule.header).empty() ? table.columns_of(rule.header) : Columns();
    add(rule, of_role.empty() ? table.named_columns(rule.header, *rule.where) : of_role);
  }
  add_defaults();
}

void RowFilter::add_defaults() {
  const auto stated = [&](RowRule::Kind kind, const Columns& columns = {}) {
    return std::any_of(rules_.begin(), rules_.end(), [&](const Rule& rule) {
      return rule.stated.where && rule.stated.kind == kind &&
             (columns.empty() || rule.columns == columns);
    });
  };
  const auto add_default = [&](RowRule::Kind kind, const Preset::Values& rule, bool weak) {
    const Columns columns = table_.header().find(rule.header);
    const bool replaced = kind == RowRule::Kind::done
                              ? stated(kind)
                              : stated(kind, columns) || stated(RowRule::Kind::include, columns);
    if (!columns.empty() && !replaced) {
      add({kind, std::string(rule.header), {rule.values.begin(), rule.values.end()}}, columns,
          weak);
    }
  };
  if (const Preset* preset = table_.spec().preset) {
    for (const Preset::Values& rule : preset->done) {
      add_default(RowRule::Kind::done, rule, false);
    }
    for (const Preset::Values& rule : preset->exclude) {
      add_default(RowRule::Kind::exclude, rule, false);
    }
  } else if (!rules_.empty()) {
    // What a filter leaves out for being done no longer holds anything up.
    for (const std::string_view header : {"Status", "State"}) {
      add_default(RowRule::Kind::done, {header, {"Done", "Closed", "Resolved", "Completed"}}, true);
    }
  }
}

void RowFilter::add(const RowRule& rule, const Columns& columns, bool only_if_filtered) {
  Rule& added = rules_.emplace_back(
      Rule{rule, columns, {}, std::vector<bool>(rule.values.size()), only_if_filtered});
  for (const std::string& value : rule.values) {
    added.folded_values.push_back(folded(value));
  }
  if (!only_if_filtered) {
    table_.mark_taken(columns);
  }
}

RuleMatches RowFilter::match(const Row& row) {
  RuleMatches matches;
  std::uint64_t bit = 1;
  for (Rule& rule : rules_) {
    std::vector<std::string> held;
    for (const std::uint32_t column : rule.columns) {
      if (const Cell cell = row[column]; !cell.blank()) {
        held.insert(held.end(), {"*", folded(cell.text)});
        for (const std::string_view item : list_items(cell.text)) {
          held.push_back(folded(item));
        }
      }
    }
    if (held.empty()) {
      matches.blank |= bit;
      held.emplace_back();
    }
    for (std::size_t i = 0; i < rule.folded_values.size(); ++i) {
      if (std::find(held.begin(), held.end(), rule.folded_values[i]) != held.end()) {
        matches.met |= bit;
        rule.seen[i] = true;
      }
    }
    bit <<= 1U;
  }
  return matches;
}

const RowFilter::Rule* RowFilter::deciding_rule(RuleMatches matches) const {
  const Rule* finishing = nullptr;
  const Rule* filtering = nullptr;
  for (const Rule& rule : rules_) {
    const bool met = (matches.met & 1U) != 0;
    matches.met >>= 1U;
    const Rule*& first = rule.stated.kind == RowRule::Kind::done ? finishing : filtering;
    if (first == nullptr && met != (rule.stated.kind == RowRule::Kind::include)) {
      first = &rule;
    }
  }
  const bool finished =
      finishing != nullptr && (!finishing->only_if_filtered || filtering != nullptr);
  return finished ? finishing : filtering;
}

Verdict RowFilter::verdict(RuleMatches matches) const {
  const Rule* rule = deciding_rule(matches);
  if (rule == nullptr) {
    return Verdict::kept;
  }
  return rule->stated.kind == RowRule::Kind::done ? Verdict::finished : Verdict::filtered;
}

std::string RowFilter::reason(RuleMatches matches) const {
  const RowRule& rule = deciding_rule(matches)->stated;
  std::vector<std::string_view> values(rule.values.begin(), rule.values.end());
  std::replace(values.begin(), values.end(), std::string_view(), std::string_view("blank"));
  std::replace(values.begin(), values.end(), std::string_view("*"), std::string_view("filled"));
  return fmt::format("{} is {}{}", in_quotes(rule.header),
                     rule.kind == RowRule::Kind::include ? "not " : "",
                     one_line(listed(values, "or")));
}

void RowFilter::close() const {
  for (const Rule& rule : rules_) {
    for (std::size_t i = 0; i < rule.seen.size(); ++i) {
      if (!rule.seen[i] && rule.stated.kind == RowRule::Kind::include) {
        table_.diagnostics().warning(
            *rule.stated.where,
            fmt::format("no row of {} has {} under {}", table_.spec().path,
                        in_quotes(rule.stated.values[i]), in_quotes(rule.stated.header)));
      }
    }
  }
}

}  // namespace relplan::tables

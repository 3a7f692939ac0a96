#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <utility>

#include "generator/input/tables/backlog.hpp"
#include "generator/input/tables/reading/entry_rows.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// `revenue`, or the same with a unit: `Revenue (k€)`.
std::vector<std::string_view> revenue_headers(const Header& header) {
  std::vector<std::string_view> names{"revenue"};
  for (const std::string& name : header.names()) {
    if (const std::string key = folded(name);
        key.starts_with("revenue (") || key.starts_with("revenue [")) {
      names.emplace_back(name);
    }
  }
  return names;
}

class BacklogReader {
 public:
  BacklogReader(TableFile& table, Draft& draft)
      : table_(table),
        figures_(table),
        title_(table.spec().lacks_ids() ? table.id() : table.field("title")),
        revenue_(table.field("revenue", revenue_headers(table.header()))),
        fixed_(table.field("fixed")),
        links_{{{table.field("requires")},
                {table.field("required_by"), Dependency::Kind::needs, true},
                {table.field("excludes"), Dependency::Kind::excludes},
                {table.field("together"), Dependency::Kind::together},
                {table.field("requires_any")},
                {roadmap_field("after", table, draft), Dependency::Kind::after}}},
        link_words_(table.spec()),
        promises_(table, draft),
        parent_(on_request("parent")),
        internal_id_(on_request("internal_id")),
        effort_(table, figures_, draft, non_negative),
        attributes_(table, figures_, draft),
        filter_(table.filter()),
        levels_(tree_levels()) {
    figures_.add(revenue_);
  }

  Backlog read() {
    check_backlog_columns(table_, effort_);
    backlog_.effort_by_team = effort_.by_team();
    backlog_.effort_has_totals = effort_.has_totals();
    const std::size_t most_entries = std::min(table_.sheet().expected_rows(), max_requirements);
    backlog_.entries.reserve(most_entries);
    backlog_.facts.reserve(most_entries);
    EntryRows rows(table_, figures_, filter_);
    while (rows.next()) {
      read_row(rows.row(), rows.id());
    }
    backlog_.skipped_rows = rows.take_skipped();
    effort_.close();
    attributes_.close();
    link_words_.close(table_);
    for (const auto& [rule, ids] : left_out_) {
      backlog_.reasons[rule] = filter_.reason(rule);
      table_.note(backlog_.reasons[rule] + ": ", ids);
    }
    if (repeated_ && !table_.diagnostics().has_errors()) {
      table_.diagnostics().warning(
          repeated_.where(), "rows that repeat {} are counted once; give other work its own id",
          repeated_.names());
    }
    if (partly_estimated_) {
      table_.diagnostics().warning(partly_estimated_.where(),
                                   "a team is named without effort for {}; that counts as 0",
                                   partly_estimated_.names());
    }
    return std::move(backlog_);
  }

 private:
  struct LinkField {
    Field field;
    Dependency::Kind kind = Dependency::Kind::needs;
    bool reversed = false;
  };

  /// A column that merely has this name could mean anything.
  Field on_request(std::string_view role) {
    const TableSpec& spec = table_.spec();
    return spec.preset != nullptr || spec.columns.contains(role) ? table_.field(role) : Field();
  }

  /// The columns over which a tree spreads its titles, if nothing else gives the parents.
  Columns tree_levels() const {
    const TableSpec& spec = table_.spec();
    return spec.preset != nullptr && !parent_ && !spec.columns.contains("parent")
               ? spec.preset->find_all(table_.header(), "levels")
               : Columns();
  }

  /// A row's parent is the last row before it on a higher level.
  void place_in_tree(const Row& row, std::uint32_t index) {
    const auto level =
        std::ranges::find_if(levels_, [&](std::uint32_t column) { return !row[column].blank(); });
    if (level == levels_.end()) {
      return;
    }
    ancestors_.erase(ancestors_.lower_bound(*level), ancestors_.end());
    if (!ancestors_.empty()) {
      backlog_.parents.push_back(
          {index, backlog_.entries[ancestors_.rbegin()->second].id, table_.at(row, *level)});
    }
    ancestors_.emplace(*level, index);
  }

  void read_row(const Row& row, const TableFile::PlacedText& id) {
    const auto known = backlog_.find(id.text);
    const bool added = !known;
    const std::uint32_t index = known.value_or(backlog_.entries.size());
    RuleMatches matches = filter_.match(row);
    if (added) {
      add_entry(row, id, matches);
    }
    Backlog::Facts& facts = backlog_.facts[index];
    matches = matches.continuing(facts.rules_met);
    const Verdict verdict = filter_.verdict(matches);
    read_links(row, index);
    if (verdict != Verdict::kept) {
      leave_out(row, id, index, added, matches);
      return;
    }
    // What a row says of the whole entry holds even if its share of the work is left out.
    if (facts.fate != Backlog::Fate::planned) {
      backlog_.dropped_rows.push_back({index, std::exchange(facts.fate, Backlog::Fate::planned),
                                       facts.left_out_by, backlog_.entries[index].where});
      Row first(facts.first_row);
      table_.sheet().next(first);
      read_values(first, index);
    } else if (!added) {
      ++backlog_.further_rows;
    }
    read_values(row, index);
    read_effort_cells(row, index, added);
  }

  void leave_out(const Row& row, const TableFile::PlacedText& id, std::uint32_t index,
                 bool first_row, RuleMatches matches) {
    Backlog::Facts& facts = backlog_.facts[index];
    const auto rule = static_cast<std::uint8_t>(filter_.deciding_rule(matches));
    const Backlog::Fate fate = filter_.verdict(matches) == Verdict::finished
                                   ? Backlog::Fate::finished
                                   : Backlog::Fate::filtered;
    if (first_row) {
      facts.fate = fate;
      facts.left_out_by = rule;
      facts.groups = filter_.is_epic(row, rule);
      backlog_.entries[index].title = title_ ? row[title_.columns[0]].text : "";
    } else {
      backlog_.dropped_rows.push_back({index, fate, rule, id.where});
    }
    if (facts.fate == Backlog::Fate::planned) {
      read_values(row, index);
    }
    left_out_[rule].add(fmt::format("{} (row {})", in_quotes(id.text), row.number()), id.where);
  }

  void add_entry(const Row& row, const TableFile::PlacedText& id, RuleMatches matches) {
    if (backlog_.entries.size() == max_requirements) {
      fail_at(id.where, "the table is over the limit of {} requirements", max_requirements);
    }
    const auto index = static_cast<std::uint32_t>(backlog_.entries.size());
    Requirement& entry = backlog_.entries.emplace_back();
    entry.id = id.text;
    entry.where = id.where;
    backlog_.by_id.add(id.text, index);
    backlog_.facts.push_back({.rules_met = matches.met, .first_row = row.begin});
    if (const auto key = table_.text(row, internal_id_); !key.text.empty()) {
      if (!backlog_.by_internal_id.emplace(key.text, index).second) {
        backlog_.shared_internal_ids.emplace(key.text);
      }
      backlog_.by_internal_id.emplace(without_number_format(key.text), index);
    }
    place_in_tree(row, index);
    if (const auto parent = table_.text(row, parent_); !parent.text.empty()) {
      backlog_.parents.push_back({index, std::string(parent.text), parent.where});
    }
  }

  void read_values(const Row& row, std::uint32_t index) {
    Requirement& entry = backlog_.entries[index];
    Backlog::Facts& facts = backlog_.facts[index];
    if (const auto title = table_.text(row, title_); entry.title.empty()) {
      entry.title = title.text;
    } else if (!title.text.empty() && title.text != entry.title) {
      report_conflict(entry, title.where, "title", in_quotes(title.text), in_quotes(entry.title));
    }
    if (const auto revenue = figures_.read(row, revenue_, any_number)) {
      if (std::exchange(facts.has_revenue, true) && *revenue != entry.revenue) {
        report_conflict(entry, table_.at(row, revenue_.columns[0]), "revenue", revenue->to_string(),
                        entry.revenue.to_string());
      }
      entry.revenue = *revenue;
      figures_.trace(row, revenue_, entry.id, "revenue", *revenue);
    }
    attributes_.read(row, index, backlog_);
    promises_.read(row, index, backlog_);
    const TableFile::PlacedText cell = table_.text(row, fixed_);
    if (const Fixed fixed = fixed_from(cell); fixed != Fixed::no) {
      if (entry.fixed != Fixed::no && entry.fixed != fixed) {
        report_conflict(entry, cell.where, "'fixed'", fixed == Fixed::in ? "in" : "out",
                        fixed == Fixed::in ? "out" : "in");
      }
      entry.fixed = fixed;
      entry.fixed_where = cell.where;
    }
  }

  /// "no" is refused without a label: it could mean "not fixed" or "fixed out".
  Fixed fixed_from(const TableFile::PlacedText& cell) const {
    if (cell.text.empty()) {
      return Fixed::no;
    }
    const Node* label = fixed_.label_of(cell.text);
    std::string word = folded(label != nullptr ? label->text : cell.text);
    if (label == nullptr && word != "in" && word != "out" && fixed_.other_label() != nullptr) {
      label = fixed_.other_label_for(cell.text);
      word = folded(label->text);
    }
    if (word != "in" && word != "out" && word != "free" && word != "-") {
      table_.diagnostics().error(label != nullptr ? label->where : cell.where,
                                 "'fixed' must be in, out or free, not {}{}",
                                 in_quotes(label != nullptr ? label->text : cell.text),
                                 label != nullptr ? "" : "; say which it means in 'labels.fixed'");
    }
    return word == "in" ? Fixed::in : word == "out" ? Fixed::out : Fixed::no;
  }

  void read_effort_cells(const Row& row, std::uint32_t index, bool first_row) {
    Requirement& entry = backlog_.entries[index];
    Backlog::Facts& facts = backlog_.facts[index];
    const bool estimated = effort_.read(row, row_effort_);
    effort_.trace(row, entry.id, row_effort_);
    if (first_row) {
      entry.effort = row_effort_;
    } else if ((effort_.merge(row, entry.id, row_effort_, entry.effort) ||
                !effort_.has_team_column()) &&
               repeated_entries_.insert(index).second) {
      repeated_.add(in_quotes(entry.id), table_.at(row, table_.id().columns[0]));
    }
    const auto idle_team = estimated ? std::nullopt : effort_.team_of(row, false);
    if (effort_.has_team_column() && !first_row &&
        (estimated ? facts.team && !facts.estimated : idle_team && facts.estimated)) {
      partly_estimated_.add(in_quotes(entry.id), table_.at(row, table_.id().columns[0]));
    }
    facts.team = facts.team ? facts.team : idle_team;
    facts.estimated |= estimated;
    facts.is_total |= estimated && effort_.gave_total();
  }

  void read_links(const Row& row, std::uint32_t index) {
    for (const auto& [field, kind, reversed] : links_) {
      for (const std::uint32_t column : field.columns) {
        if (table_.has_value(row, column)) {
          const Location where = table_.at(row, column);
          backlog_.links.push_back({index, link_words_.ids_in(row[column].text, field.role, where),
                                    where, kind, reversed, field.role == "requires_any"});
        }
      }
    }
  }

  void report_conflict(const Requirement& entry, const Location& where, std::string_view what,
                       std::string_view here, std::string_view before) const {
    table_.diagnostics().error(where,
                               "{} is also in row {}, and has the {} {} here but {} before; give "
                               "each requirement its own id",
                               in_quotes(entry.id), entry.where.line, what, here, before);
  }

  TableFile& table_;
  Figures figures_;
  Field title_;
  Field revenue_;
  Field fixed_;
  std::array<LinkField, 6> links_;
  LinkWords link_words_;
  PromiseColumns promises_;
  Field parent_;
  Field internal_id_;
  EffortColumns effort_;
  AttributeColumns attributes_;
  RowFilter filter_;
  Columns levels_;

  Backlog backlog_;
  std::vector<Effort> row_effort_;
  std::map<std::uint32_t, std::uint32_t> ancestors_;  ///< The last entry on each level.
  std::map<std::size_t, Mentions> left_out_;          ///< By the filter's rule.
  std::set<std::uint32_t> repeated_entries_;
  Mentions repeated_;
  Mentions partly_estimated_;
};

}  // namespace

Backlog read_backlog(TableFile& table, Draft& draft) { return BacklogReader(table, draft).read(); }

}  // namespace relplan::tables

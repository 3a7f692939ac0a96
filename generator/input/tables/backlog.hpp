#pragma once

#include <array>
#include <cstdint>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "generator/input/draft/draft.hpp"
#include "generator/input/draft/entry_index.hpp"
#include "generator/input/tables/reading/effort_columns.hpp"
#include "generator/input/tables/reading/entry_rows.hpp"
#include "generator/input/tables/reading/table_file.hpp"
#include "generator/scenario/table_account.hpp"
#include "generator/text/matcher.hpp"

namespace relplan::tables {

/// What an entry has under one attribute.
struct AttributeValues {
  std::vector<std::string> texts;
  Location where;
};

/// Every entry of a table of requirements, those that will not be planned included: links and
/// parents may name them.
struct Backlog {
  enum class Fate : std::uint8_t { planned, finished, filtered, unestimated, part };

  struct Facts {
    Fate fate = Fate::planned;
    bool has_revenue = false;
    bool estimated = false;
    std::optional<TeamIndex> team{};  ///< Whose effort it would be, if it has no estimate.
    std::uint32_t whole = 0;          ///< Of a part: the entry that it is planned with.
    RequirementIndex position = 0;    ///< Among the planned entries, once all fates are settled.
    std::uint64_t rules_met = 0;      ///< By its first row.
    Position first_row{};
    std::uint8_t left_out_by = 0;     ///< The number of the filter's rule, if there is one.
    bool is_total = false;            ///< Its estimate includes those of its parts.
    bool is_estimated_later = false;  ///< By `changes`.
    bool groups = false;              ///< It is an epic, or the parent of a planned entry.
  };

  /// A row that the filter leaves out, of an entry that has another row too.
  struct DroppedRow {
    std::uint32_t entry = 0;
    Fate fate = Fate::filtered;
    std::uint8_t left_out_by = 0;
    Location where;
  };

  /// A cell that names other entries.
  struct Reference {
    std::uint32_t from = 0;
    std::string text;
    Location where;
    Dependency::Kind kind = Dependency::Kind::needs;
    bool reversed = false;  ///< The others need this one.
    bool any = false;       ///< One of the others will do.
  };

  std::vector<Requirement> entries;
  std::vector<Facts> facts;  ///< By entry.
  EntryIndex by_id;
  std::unordered_map<std::string, std::uint32_t> by_internal_id;
  std::unordered_set<std::string> shared_internal_ids;  ///< Names that several entries have.
  std::vector<Reference> links;
  std::vector<Reference> parents;
  std::vector<Promise> promises;  ///< By entry, not by requirement.
  /// By entry, then in the order of the table's `attributes`.
  std::unordered_map<std::uint32_t, std::vector<AttributeValues>> attributes;

  /// By the filter's rule: "finished, as 'Status' is Done".
  std::map<std::size_t, std::string> reasons;

  bool effort_by_team = false;
  bool effort_has_totals = false;

  // With the entries, these are all the table's rows.
  std::vector<SkippedRow> skipped_rows;
  std::vector<DroppedRow> dropped_rows;
  std::size_t further_rows = 0;

  std::vector<TableAccount::Doubt> doubts;

  void doubt(TableAccount::Doubt::Kind kind, std::uint32_t entry, std::string detail,
             const Location& where) {
    doubts.push_back({kind, entries[entry].id, entries[entry].title, std::move(detail), where});
  }

  bool is_planned(std::uint32_t entry) const { return facts[entry].fate == Fate::planned; }
  /// Why an entry is not planned: "a part of 'sso'".
  std::string reason_for(std::uint32_t entry) const;
  /// The entry that it is planned with: itself, unless it is a part.
  std::uint32_t whole_of(std::uint32_t entry) const {
    return facts[entry].fate == Fate::part ? facts[entry].whole : entry;
  }
  std::optional<std::uint32_t> find(std::string_view id) const {
    return by_id.find(id, [this](std::uint32_t at) { return std::string_view(entries[at].id); });
  }
  std::optional<std::uint32_t> find_internal(std::string_view id) const {
    const auto found = by_internal_id.find(std::string(id));
    return found == by_internal_id.end() ? std::nullopt : std::optional(found->second);
  }
  /// By id, by internal id, or as `#12`.
  std::optional<std::uint32_t> find_named(std::string_view name) const {
    auto entry = find(name);
    entry = entry ? entry : find_internal(name);
    return entry || !name.starts_with('#') ? entry : find(name.substr(1));
  }
  std::vector<std::string_view> names_in(std::string_view cell) const {
    return id_list(cell, [this](std::string_view name) { return find_named(name).has_value(); });
  }
};

/// The columns that `attributes` names.
class AttributeColumns {
 public:
  /// Construct it after the other fields are taken: an attribute may share its column with one.
  AttributeColumns(TableFile& table, Figures& figures, const Draft& draft);

  /// A later row of an entry adds its values to those before.
  void read(const Row& row, std::uint32_t entry, Backlog& backlog);
  /// Warns of percentages beside bare numbers that look like percentages.
  void close() const;

 private:
  /// What the scenario does with an attribute.
  enum class Use : std::uint8_t { shown, matched, measured };
  struct Source {
    Field field;
    Use use = Use::shown;
    std::string first_share{};  ///< Such as `80%`.
    Mentions above_one{};       ///< Bare numbers.
  };
  static Use use_of(std::string_view name, const Node* document);
  std::vector<std::string> values_in(const Row& row, std::uint32_t column, Source& source);

  TableFile& table_;
  Figures& figures_;
  std::vector<Source> sources_;
};

/// The columns `by`, `release` and `not_before` of a roadmap.
class PromiseColumns {
 public:
  PromiseColumns(TableFile& table, Draft& draft);

  void read(const Row& row, std::uint32_t entry, Backlog& backlog);

 private:
  std::optional<ReleaseIndex> release_in(const Row& row, std::uint32_t column, const Field& field);
  std::optional<ReleaseIndex> release_named(std::string_view name) const;
  std::optional<ReleaseIndex> release_of(const Node& label);

  TableFile& table_;
  Draft& draft_;
  Matcher releases_;
  std::array<Field, promise_keys.size()> fields_;
  std::set<std::string> reported_;
};

/// A preset's words for the kinds of link in a cell such as "Blocks #3, Related to #7".
class LinkWords {
 public:
  explicit LinkWords(const TableSpec& spec);

  /// The ids that `cell` gives for a role: all of it, unless the preset has words for that role.
  std::string ids_in(std::string_view cell, const std::string& role, const Location& where);
  /// Warns of links that start with no known word.
  void close(TableFile& table) const;

 private:
  const TableSpec& spec_;
  Matcher words_;                        ///< Gives positions in `roles_`.
  std::vector<std::string_view> roles_;  ///< Empty for a kind that binds no plan.
  std::set<std::string, std::less<>> unknown_items_;
  Mentions unknown_;
};

/// A column that only a roadmap reads: elsewhere it is left alone, and an error if it is named.
Field roadmap_field(std::string_view role, TableFile& table, Draft& draft);

// The steps from a table to requirements, in their order.

Backlog read_backlog(TableFile& table, Draft& draft);

/// Reports what the header lacks, and warns of columns that are not read though they bind a plan.
/// Call it once all columns are taken.
void check_backlog_columns(TableFile& table, const EffortColumns& effort);

/// Warns of planned rows whose status is a usual word for finished work.
void check_statuses(const Backlog& backlog, TableFile& table);

/// Warns of links and parents that go by a name which several rows have.
void check_shared_names(const Backlog& backlog, TableFile& table);

/// Makes each entry whose parent is planned a part of it, so that their work counts once.
void join_parts(Backlog& backlog, TableFile& table);

/// Applies `unestimated`, and points out estimates of zero.
void settle_estimates(Backlog& backlog, TableFile& table);

/// Adds the links between planned entries to the draft. Links to other entries are settled; those
/// to ids that the table lacks may be left for the caller to resolve.
void settle_links(Backlog& backlog, TableFile& table, Draft& draft);

/// Adds those of planned entries, one of each kind at most. A part's promise binds its whole.
void settle_promises(const Backlog& backlog, Draft& draft);

/// Gives every row its fate. It takes the titles of the entries that are not planned.
TableAccount account_for_rows(Backlog& backlog, const TableFile& table);

}  // namespace relplan::tables

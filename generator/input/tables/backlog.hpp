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
#include <vector>

#include "generator/input/draft/draft.hpp"
#include "generator/input/draft/entry_index.hpp"
#include "generator/input/tables/reading/effort_columns.hpp"
#include "generator/input/tables/reading/table_file.hpp"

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
    std::uint8_t left_out_by = 0;  ///< The number of the filter's rule, if there is one.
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
  bool effort_is_rolled_up = false;

  bool is_planned(std::uint32_t entry) const { return facts[entry].fate == Fate::planned; }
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
  AttributeColumns(TableFile& table, Figures& figures);

  /// A later row of an entry adds its values to those before.
  void read(const Row& row, std::uint32_t entry, Backlog& backlog);

 private:
  std::vector<std::string> values_in(const Row& row, std::uint32_t column, const Field& field);

  TableFile& table_;
  Figures& figures_;
  std::vector<Field> fields_;
};

/// The columns `by`, `release` and `not_before` of a roadmap.
class PromiseColumns {
 public:
  PromiseColumns(TableFile& table, Draft& draft);

  void read(const Row& row, std::uint32_t entry, Backlog& backlog);

 private:
  std::optional<ReleaseIndex> release_in(const Row& row, std::uint32_t column, const Field& field);

  TableFile& table_;
  Draft& draft_;
  std::array<Field, promise_keys.size()> fields_;
  std::set<std::string> reported_;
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

/// Applies `unestimated`.
void settle_estimates(Backlog& backlog, TableFile& table);

/// Adds the links between planned entries to the draft. Links to other entries are settled; those
/// to ids that the table lacks may be left for the caller to resolve.
void settle_links(Backlog& backlog, TableFile& table, Draft& draft);

/// Adds those of planned entries, one of each kind at most. A part's promise binds its whole.
void settle_promises(const Backlog& backlog, Draft& draft);

}  // namespace relplan::tables

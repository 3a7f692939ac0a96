#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "generator/input/draft/draft.hpp"
#include "generator/input/draft/entry_index.hpp"
#include "generator/input/tables/reading/table_file.hpp"

namespace relplan::tables {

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
    std::uint64_t rules_met = 0;      ///< By its first row.
    Position first_row{};
  };

  /// A cell that names other entries.
  struct Reference {
    std::uint32_t from = 0;
    std::string text;
    Location where;
    Dependency::Kind kind = Dependency::Kind::needs;
    bool reversed = false;  ///< The others need this one.
  };

  std::vector<Requirement> entries;
  std::vector<Facts> facts;  ///< By entry.
  EntryIndex by_id;
  std::unordered_map<std::string, std::uint32_t> by_internal_id;
  std::vector<Reference> links;
  std::vector<Reference> parents;

  bool effort_by_team = false;
  bool effort_is_rolled_up = false;

  std::optional<std::uint32_t> find(std::string_view id) const {
    return by_id.find(id, [this](std::uint32_t at) { return std::string_view(entries[at].id); });
  }
  std::optional<std::uint32_t> find_internal(std::string_view id) const {
    const auto found = by_internal_id.find(std::string(id));
    return found == by_internal_id.end() ? std::nullopt : std::optional(found->second);
  }
};

// The steps from a table to requirements, in their order.

Backlog read_backlog(TableFile& table, const Draft& draft);

/// Makes each entry whose parent is planned a part of it, so that their work counts once.
void join_parts(Backlog& backlog, TableFile& table);

/// Applies `unestimated`.
void settle_estimates(Backlog& backlog, TableFile& table);

/// The links between planned entries, with `from` a position in `backlog.entries`. Links to other
/// entries are settled; those to ids that the table lacks may be left for the caller to resolve.
std::vector<Link> settle_links(Backlog& backlog, TableFile& table);

}  // namespace relplan::tables

#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/input/draft/entry_index.hpp"
#include "generator/scenario/scenario.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan {

inline constexpr std::size_t max_teams = 1'000;
inline constexpr std::size_t max_requirements = 1'000'000;
inline constexpr std::size_t max_packages = 1'000'000;

/// Finds teams, requirements or packages by id. It views the ids, which must outlive it.
class IdIndex {
 public:
  /// `noun` names an entry in messages: "team".
  explicit IdIndex(std::string_view noun = {}) : noun_(noun) {}
  template <typename Entry>
  IdIndex(std::string_view noun, const std::vector<Entry>& entries) : noun_(noun) {
    ids_.reserve(entries.size());
    for (const Entry& entry : entries) {
      if (!find(entry.id)) {
        positions_.add(entry.id, ids_.size());
      }
      ids_.emplace_back(entry.id);
    }
  }

  /// The first entry with this id.
  std::optional<std::uint32_t> find(std::string_view id) const;
  /// "unknown team 'apj'; did you mean 'api'?"
  std::string unknown(std::string_view id) const;
  /// Like `find`, and reports an unknown id.
  std::optional<std::uint32_t> resolve(std::string_view id, const Location& where,
                                       Diagnostics& diagnostics) const;
  std::optional<std::uint32_t> resolve(const Node& id, Diagnostics& diagnostics) const;

 private:
  std::string_view noun_;
  std::vector<std::string_view> ids_;
  EntryIndex positions_;
};

/// A dependency whose other end is still an id.
struct Link {
  Dependency::Kind kind = Dependency::Kind::needs;
  RequirementIndex from = 0;
  std::string to;
  Location where;
};

/// A scenario while it is being read: sections fill it in order, and may use earlier ones.
struct Draft {
  Scenario scenario;
  Diagnostics& diagnostics;
  IdIndex teams{};
  IdIndex requirements{};
  std::vector<Link> links{};
};

/// Reads `{team: days}`, or a bare number when there is one team, over the entries of `effort`.
void read_effort(const Node& node, const Range& range, Draft& draft, std::vector<Effort>& effort);

}  // namespace relplan

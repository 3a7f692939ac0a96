#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/files/templates.hpp"
#include "generator/input/draft/entry_index.hpp"
#include "generator/scenario/scenario.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan {

inline constexpr std::size_t max_teams = 1'000;
inline constexpr std::size_t max_requirements = 1'000'000;
inline constexpr std::size_t max_packages = 1'000'000;

/// By id, why a row of a table is not planned: "finished, as 'Status' is Done".
using LeftOutRows = std::unordered_map<std::string, std::string>;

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
  /// Has `unknown` say so of an id that is among `rows`, which must outlive this.
  void explain_with(const LeftOutRows& rows) { left_out_ = &rows; }
  /// Like `find`, and reports an unknown id.
  std::optional<std::uint32_t> resolve(std::string_view id, const Location& where,
                                       Diagnostics& diagnostics) const;
  std::optional<std::uint32_t> resolve(const Node& id, Diagnostics& diagnostics) const;

 private:
  std::string_view noun_;
  std::vector<std::string_view> ids_;
  EntryIndex positions_;
  const LeftOutRows* left_out_ = nullptr;
};

/// A dependency whose other end is still an id.
struct Link {
  Dependency::Kind kind = Dependency::Kind::needs;
  RequirementIndex from = 0;
  std::string to;
  Location where;
};

/// A `requires_any` whose options are still ids.
struct AnyLink {
  RequirementIndex from = 0;
  std::vector<Node> options;  ///< Scalars.
  Location where;
};

struct TableTrace;

/// A scenario while it is being read: sections fill it in order, and may use earlier ones.
struct Draft {
  Scenario scenario;
  Diagnostics& diagnostics;
  IdIndex teams{};
  IdIndex requirements{};
  std::vector<Link> links{};
  std::vector<AnyLink> any_links{};
  IdIndex releases{};
  std::vector<Node> release_nodes{};  ///< The `period`, or each of `releases`, as written.
  LeftOutRows left_out{};
  Templates templates{};        ///< For the presets of tables.
  TableTrace* trace = nullptr;  ///< If there is one, tables note their cells in it.
};

/// Reads `{team: days}`, or a bare number when there is one team, over the entries of `effort`.
void read_effort(const Node& node, const Range& range, Draft& draft, std::vector<Effort>& effort);

/// Gives the requirement that attribute, in place of any it has. With no values it has none.
void set_attribute(Requirement& requirement, std::string_view name, std::vector<std::string> values,
                   const Location& where, Draft& draft);
/// Reports a name that no requirement has.
std::optional<AttributeIndex> resolve_attribute(std::string_view name, const Location& where,
                                                Draft& draft);
/// The attribute's number, or zero if the requirement lacks it. Reports a text, which `user` cannot
/// use.
Decimal attribute_number(const Requirement& requirement, AttributeIndex name, std::string_view user,
                         Draft& draft);

/// A number such as `0.2`, or a percentage such as `20%`, which gives the same.
std::optional<Decimal> parse_number_or_share(std::string_view text);

/// Whether the scenario is a roadmap; if not, reports that `key` needs one.
bool require_roadmap(std::string_view key, const Location& where, Draft& draft);
/// The release that the value of a key names.
std::optional<ReleaseIndex> resolve_release(const Node& id, Draft& draft);

}  // namespace relplan

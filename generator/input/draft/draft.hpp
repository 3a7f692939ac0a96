#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

#include "generator/derivation/figure_record.hpp"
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
  void explain_with(const LeftOutRows& rows, const TableAccount* account = nullptr) {
    left_out_ = &rows;
    account_ = account;
  }
  /// Like `find`, and reports an unknown id.
  std::optional<std::uint32_t> resolve(std::string_view id, const Location& where,
                                       Diagnostics& diagnostics) const;
  std::optional<std::uint32_t> resolve(const Node& id, Diagnostics& diagnostics) const;
  /// Of the id under a required key.
  std::optional<std::uint32_t> resolve(const Fields& fields, std::string_view key,
                                       Diagnostics& diagnostics) const;

 private:
  std::string_view noun_;
  std::vector<std::string_view> ids_;
  EntryIndex positions_;
  const LeftOutRows* left_out_ = nullptr;
  const TableAccount* account_ = nullptr;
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

class Recorder;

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
  Templates templates{};           ///< For the presets of tables.
  Recorder* recorder = nullptr;    ///< Null unless derivations are asked for.
  const Node* document = nullptr;  ///< For a section that depends on what later ones say.

  /// Zero for a null, and for a wrong value, which is reported.
  Decimal number(const Node& node, std::string_view what, const Range& range) const;

  // Without a recorder, these give constants and record nothing.

  /// The number under a key, or `otherwise`. It is recorded under its own dotted key.
  Traced figure(const Fields& fields, std::string_view key, const Range& range,
                Decimal otherwise = 0) const;
  Traced required_figure(const Fields& fields, std::string_view key, const Range& range) const;
  /// `value`, which was read from `node` unless that is a null pointer. It is recorded likewise.
  Traced figure(const Node* node, Decimal value) const;
  /// Something that is no figure, such as a date or an id, for a phrase to mention.
  Traced mention(const Node& node) const;
  /// Adds a list of values or ranges of dates to a phrase, the first after `lead`.
  void mention_all(std::span<const Node> items, std::string_view lead, PhraseBuilder& phrase) const;
  /// Records a figure that was worked out, and gives its value.
  Decimal record(FigureKey key, const Traced& figure) const;
  /// `value`, with what was recorded for it.
  Traced recall(Decimal value, FigureKey key) const;
};

/// A requirement or a package, as the keys and names of its efforts call it.
struct EffortOwner {
  std::string_view section;  ///< The key of each effort is SECTION.ID.effort.TEAM.
  std::string_view id;

  std::string_view noun() const { return section == "packages" ? "package " : ""; }
};

/// Reads `{team: days}`, or a bare number when there is one team, over the entries of `effort`.
/// A null clears them.
void read_effort(const Node& node, const Range& range, const EffortOwner& owner, Draft& draft,
                 std::vector<Effort>& effort);

/// Gives the requirement that attribute, in place of any it has. With no values it has none.
void set_attribute(Requirement& requirement, std::string_view name, std::vector<std::string> values,
                   const Location& where, Draft& draft);
/// Reports a name that no requirement has.
std::optional<AttributeIndex> resolve_attribute(std::string_view name, const Location& where,
                                                Draft& draft);
/// The attribute's number, or zero if the requirement lacks it. Reports a text, which `user` cannot
/// use.
Traced attribute_number(const Requirement& requirement, AttributeIndex name, std::string_view user,
                        Draft& draft);

/// A number such as `0.2`, or a percentage such as `20%`, which gives the same.
std::optional<Decimal> parse_number_or_share(std::string_view text);

/// Whether the scenario is a roadmap; if not, reports that `key` needs one.
bool require_roadmap(std::string_view key, const Location& where, Draft& draft);
struct ReleaseList {
  std::optional<std::uint32_t> release;  ///< Nothing for an unknown one, which has been reported.
  std::span<const Node> ids;
};
/// Reads `{Q1: [ids], ...}`. Nothing unless the node is a map and the scenario a roadmap.
std::optional<std::vector<ReleaseList>> lists_by_release(const Node* node, Draft& draft);
/// The release that the value of a key names.
std::optional<ReleaseIndex> resolve_release(const Node& id, Draft& draft);

}  // namespace relplan

#pragma once

#include <initializer_list>
#include <string_view>
#include <vector>

#include "generator/input/draft/draft.hpp"
#include "generator/input/draft/layers.hpp"
#include "generator/text/text.hpp"

namespace relplan {

using TableReader = Node (*)(const Node& table, Draft& draft);
/// The list that a section stands for: itself, or its table with the changes laid over it.
Node entries_of(const Node& section, TableReader read_table, Draft& draft);

/// The items of a list; reports a node that is none, and refuses more than `limit` at once.
std::span<const Node> items_of(const Node& list, std::string_view noun, std::size_t limit,
                               Diagnostics& diagnostics);

/// Indexes entries by id, and reports each id that is used twice.
template <typename Entry>
IdIndex index_unique(std::string_view noun, const std::vector<Entry>& entries,
                     Diagnostics& diagnostics) {
  IdIndex index(noun, entries);
  for (const Entry& entry : entries) {
    const Entry& first = entries[index.find(entry.id).value()];
    if (&first != &entry) {
      diagnostics.error(entry.where, "repeated {} id {}; it is first at {}:{}", noun,
                        in_quotes(entry.id), first.where.file(), first.where.line);
    }
  }
  return index;
}

/// No estimate is wrong by more than this factor; a larger one is a percentage by mistake.
inline constexpr int max_estimate_factor = 20;

/// One entry of a `requirements` list that gives a requirement values of its own.
struct RequirementOverride {
  RequirementIndex requirement = 0;
  Fields fields;
};

/// The entries of the section's `requirements` list, whose `keys` include "id".
/// Reports and leaves out those with an unknown or repeated id.
std::vector<RequirementOverride> read_requirement_overrides(
    const Fields& section, std::string_view what, std::initializer_list<std::string_view> keys,
    Draft& draft);

}  // namespace relplan

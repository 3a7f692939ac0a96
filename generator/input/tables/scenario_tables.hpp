#pragma once

#include "generator/input/draft/draft.hpp"
#include "generator/yaml/node.hpp"

namespace relplan::tables {

// `table` is a section given as `{file: ..., ...}`. Its `changes` key belongs to the caller, who
// applies it afterwards. Each function adds to the scenario's `table_files` and `table_notes`.

/// Sets the draft's requirements and appends to its links. The teams are already read.
void read_requirement_table(const Node& table, Draft& draft);

/// The table as the list that the `teams` section would otherwise hold.
Node read_team_table(const Node& table, Draft& draft);

/// The table as the list that the `packages` section would otherwise hold.
Node read_package_table(const Node& table, Draft& draft);

}  // namespace relplan::tables

#pragma once

#include <string_view>
#include <vector>

#include "runners/plan/change/plan_change.hpp"
#include "runners/render/document/document.hpp"

namespace relplan {

/// The document of an analysis while it is written. A part with nothing in it is left out.
struct Writeup : Document {
  /// The `answer` to the command's question comes first.
  explicit Writeup(Heading heading, Text answer = {});

  void say(Text paragraph);
  template <typename First, typename... Rest>
  void say(std::string_view pattern, const First& first, const Rest&... rest) {
    say(phrase(pattern, first, rest...));
  }
  void list(Text introduction, std::vector<Text> items);
  void section(Heading heading, Text introduction, Table table);
  /// Explains the narrow columns of a `ChangeTable`, if a table so far has one.
  void explain_decision_columns();
};

/// A table of plans that ends in a column for each kind of decision. Those are narrow, so that a
/// terminal never cuts them short as it does prose.
class ChangeTable {
 public:
  ChangeTable(const Scenario& scenario, std::vector<Table::Column> columns);

  void add(std::vector<Text> cells, const PlanChange& change);
  /// Without its blank columns.
  Table finish();

 private:
  const Scenario& scenario_;
  Table table_;
};

/// Sets `keys` for a roadmap. The JSON of a single release is that of a roadmap without them.
void add_roadmap_keys(Json& object, const Scenario& scenario, const Json& keys);

}  // namespace relplan

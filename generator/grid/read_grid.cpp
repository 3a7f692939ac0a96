#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "generator/grid/axis_values.hpp"
#include "generator/grid/grid.hpp"
#include "generator/grid/summary_columns.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan {
namespace {

constexpr Range cell_limits{.least = 1, .most = 10'000'000, .whole = true};

std::vector<Node> axis_entries(const Node* axes, const std::vector<std::string>& axis_flags,
                               Diagnostics& diagnostics) {
  std::vector<Node> entries;
  if (axes != nullptr && !axes->is_map()) {
    diagnostics.error(axes->where, "'axes' must map keys to their values");
  } else if (axes != nullptr) {
    entries.assign(axes->children().begin(), axes->children().end());
  }
  for (const std::string& flag : axis_flags) {
    Node entry = parse_axis_flag(flag, diagnostics);
    const auto same = std::ranges::find(entries, entry.key, &Node::key);
    if (same == entries.end()) {
      entries.push_back(std::move(entry));
    } else {
      *same = std::move(entry);
    }
  }
  return entries;
}

/// Comes before any range is spelled out.
void refuse_past_limit(const std::vector<Node>& entries, Decimal limit, const Location& where) {
  std::vector<double> counts;
  double cells = 1;
  for (const Node& entry : entries) {
    counts.push_back(count_points(entry));
    cells *= counts.back();
  }
  if (cells > limit.to_double()) {
    fail_at(where,
            "the grid has {:.15g} cells{}, over the limit of {}; narrow an axis or raise "
            "'grid.max_cells'",
            cells,
            counts.size() > 1 ? fmt::format(" ({:.15g})", fmt::join(counts, " x ")) : std::string(),
            limit);
  }
}

void refuse_shared_keys(const std::vector<GridAxis>& axes, Diagnostics& diagnostics) {
  std::map<std::string_view, const GridAxis*> owners;
  for (const GridAxis& axis : axes) {
    for (const AxisSetting* setting : axis.settings()) {
      const GridAxis* owner = owners.try_emplace(setting->key, &axis).first->second;
      if (owner != &axis) {
        diagnostics.error(setting->key_where, "{} is already varied by the axis {}",
                          in_quotes(setting->key), in_quotes(owner->name));
      }
    }
  }
}

void refuse_shared_columns(const std::vector<GridAxis>& axes, Diagnostics& diagnostics) {
  const std::vector<std::string_view> summary = summary_column_names();
  std::set<std::string_view> taken(summary.begin(), summary.end());
  taken.insert(run_column_names.begin(), run_column_names.end());
  for (const GridAxis& axis : axes) {
    for (const AxisColumn& column : axis.columns) {
      if (!taken.insert(column.name).second) {
        diagnostics.error(axis.where,
                          "the summary already has a column {}; give this axis another name",
                          in_quotes(column.name));
      }
    }
  }
}

}  // namespace

Grid read_grid(const Node& document, const std::vector<std::string>& axis_flags,
               Diagnostics& diagnostics) {
  const Node absent = Node::map({}, document.where);
  const Node* stated = document.find("grid");
  const Fields fields(stated != nullptr ? *stated : absent, "'grid'",
                      {"axes", "exclude", "max_cells", "relaxation"}, diagnostics);
  Grid grid{{}, {}, stated != nullptr ? stated->key_where : document.where};
  grid.relaxation = fields.flag("relaxation").value_or(false);
  std::vector<Node> entries = axis_entries(fields.find("axes"), axis_flags, diagnostics);
  for (Node& entry : entries) {
    entry = with_shorthands_expanded(entry, document.where, diagnostics);
  }
  const auto limit = fields.number("max_cells", cell_limits);
  diagnostics.throw_if_errors();
  if (entries.empty()) {
    fail_at(grid.where, "there is nothing to vary: add 'axes' under 'grid', or give --axis");
  }
  refuse_past_limit(entries, limit.value_or(default_max_cells), grid.where);

  for (const Node& entry : entries) {
    grid.axes.push_back(read_axis(entry, diagnostics));
  }
  refuse_shared_keys(grid.axes, diagnostics);
  diagnostics.throw_if_errors();
  refuse_shared_columns(grid.axes, diagnostics);
  grid.cells = cells_not_excluded(grid, fields.list("exclude"), diagnostics);
  if (grid.cells.empty()) {
    fail_at(fields.find("exclude")->key_where, "every cell is excluded");
  }
  return grid;
}

}  // namespace relplan

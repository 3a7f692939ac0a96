#include <utility>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "runners/analysis/audit/outline.hpp"

namespace relplan::auditing {
namespace {

Table changed_parts() { return {{{"Part"}, number_column("Here"), number_column("Other")}}; }

template <typename Value>
void add_if_changed(Table& table, const char* part, Value here, Value other) {
  if (here != other) {
    table.rows.push_back({part, phrase("{}", here), phrase("{}", other)});
  }
}

void say_rescaling(Outline& outline, const LinearModel& here, const LinearModel& other) {
  Table table = changed_parts();
  add_if_changed(table, "scale", here.objective_scale, other.objective_scale);
  add_if_changed(table, "offset", here.objective_offset, other.objective_offset);
  outline.say(Heading{"Objective"});
  outline.say(std::move(table));
}

void say_changed_columns(Outline& outline, const ModelView& here, const Differences& differences) {
  Table table{
      {{"Column"}, {"What"}, number_column("Here"), number_column("Other"), {"Source"}, {"About"}}};
  for (const Counterparts& pair : differences.columns) {
    const ModelView& view = pair.here ? here : differences.other;
    const std::size_t index = pair.here ? *pair.here : *pair.other;
    const auto compare = [&](const char* what, const Traced& figure,
                             std::string (*text)(const Column&)) {
      const std::string ours = pair.here ? text(here.column(*pair.here)) : "absent";
      const std::string theirs =
          pair.other ? text(differences.other.column(*pair.other)) : "absent";
      if (ours != theirs) {
        table.rows.push_back({view.names.columns[index], what, ours, theirs,
                              source_text(figure, view.column(index).where),
                              subjects_text(view, view.column(index).about, true)});
      }
    };
    if (pair.in_both() || !view.column(index).objective.is_zero()) {
      compare("objective", view.objective_source(index),
              [](const Column& column) { return column.objective.to_string(); });
    }
    compare("range", view.upper_source(index), range_text);
  }
  outline.say(Heading{"Columns that differ"});
  outline.say(std::move(table));
}

void say_changed_row(Outline& outline, const ModelView& here, const ModelView& other,
                     const RowDifference& difference) {
  const Row& ours = here.row(*difference.row.here);
  const Row& theirs = other.row(*difference.row.other);
  Table table = changed_parts();
  for (const CoefficientChange& change : difference.coefficients) {
    table.rows.push_back({change.column, change.here.to_string(), change.other.to_string()});
  }
  add_if_changed(table, "sense", sense_text(ours.sense), sense_text(theirs.sense));
  add_if_changed(table, "right side", ours.bound, theirs.bound);
  add_if_changed(table, "unit", ours.unit, theirs.unit);
  outline.say(Heading{here.names.rows[*difference.row.here], 3});
  outline.say(std::move(table));
}

void say_changed_rows(Outline& outline, const ModelView& here, const Differences& differences) {
  Listing only_here;
  Listing only_other;
  bool any_changed = false;
  for (const RowDifference& difference : differences.rows) {
    if (!difference.row.other) {
      only_here.entries.push_back(row_entry(here, *difference.row.here));
    } else if (!difference.row.here) {
      only_other.entries.push_back(row_entry(differences.other, *difference.row.other));
    } else {
      if (!std::exchange(any_changed, true)) {
        outline.say(Heading{"Rows that differ"});
      }
      say_changed_row(outline, here, differences.other, difference);
    }
  }
  const auto list = [&outline](const char* title, Listing& listing) {
    if (!listing.entries.empty()) {
      outline.say(Heading{title});
      outline.parts.emplace_back(std::move(listing));
    }
  };
  list("Rows that are only here", only_here);
  list("Rows that are only in the other", only_other);
}

}  // namespace

Outline differences_outline(const Audit& audit) {
  const Differences& differences = *audit.differences;
  const auto describe = [](std::string_view side, const ModelView& view) {
    const ExtensionSet off = view.extensions_off();
    return fmt::format("{}: {}, {}{}.", side, view.scenario().where.file(),
                       variant_text(view.model),
                       off.empty() ? "" : "; " + listed(off.names()) + " left out");
  };
  Outline outline{"Differences between two models"};
  outline.say(Heading{outline.title, 1});
  outline.say(Bullets{{describe("Here", audit.view), describe("Other", differences.other)}});
  if (!audit.filter.empty()) {
    outline.paragraph(filter_text(audit.filter));
  }
  outline.paragraph(differences.empty()
                        ? "No row, column or coefficient differs."
                        : fmt::format("They differ in {} and {}.",
                                      counted(differences.rows.size(), "row"),
                                      counted(differences.columns.size(), "column")));
  if (differences.objective_rescaled) {
    say_rescaling(outline, audit.view.model.linear, differences.other.model.linear);
  }
  if (!differences.columns.empty()) {
    say_changed_columns(outline, audit.view, differences);
  }
  say_changed_rows(outline, audit.view, differences);
  say_sources(outline, audit);
  return outline;
}

}  // namespace relplan::auditing

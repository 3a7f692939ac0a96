#include <optional>
#include <utility>

#include "generator/text/format.hpp"
#include "runners/analysis/audit/outline.hpp"
#include "runners/plan/statements/derivations.hpp"

namespace relplan::auditing {
namespace {

/// The sources of one model, as a list for each row and one for the columns.
class SourceLists {
 public:
  SourceLists(const ModelView& view, Outline& outline) : view_(view), outline_(outline) {}

  void add(std::string_view what, const Traced& figure) {
    if (!figure.is_constant()) {
      list_.items.emplace_back(fmt::format("{}: {}", what, derived_.text_of(figure)));
    }
  }
  void add_column(std::size_t index, bool objective = true, bool range = true) {
    const std::string& name = view_.names.columns[index];
    add(name, objective ? view_.objective_source(index) : Traced());
    add(name + ", at most", range ? view_.upper_source(index) : Traced());
  }
  /// `skipped` is by term, or else empty.
  void say_row(std::size_t index, bool with_bound = true, const std::vector<bool>& skipped = {}) {
    const RowSources sources = view_.row_sources(index);
    // Its one place stands beside the row.
    if (sources.is_statement) {
      return;
    }
    const std::vector<Term>& terms = view_.row(index).terms;
    for (std::size_t term = 0; term < terms.size(); ++term) {
      if (skipped.empty() || !skipped[term]) {
        add(view_.names.columns[terms[term].column], sources.terms[term]);
      }
    }
    add("right side", with_bound ? sources.bound : Traced());
    say("Row " + view_.names.rows[index]);
  }
  void say(std::string lead) {
    if (!list_.items.empty()) {
      outline_.paragraph(std::move(lead) + ":");
      outline_.say(std::exchange(list_, {}));
    }
  }
  void say_derived() {
    list_ = derived_.bullets();
    say("Derived figures");
  }

 private:
  const ModelView& view_;
  Outline& outline_;
  Bullets list_;
  DerivedFigures derived_;
};

constexpr const char* columns_lead = "Objective and ranges";

void say_model_sources(Outline& outline, const ModelView& view) {
  SourceLists lists(view, outline);
  for (const std::size_t index : view.shown_columns()) {
    lists.add_column(index);
  }
  lists.add("offset", view.offset_source());
  lists.say(columns_lead);
  for (const std::size_t index : view.shown_rows()) {
    lists.say_row(index);
  }
  lists.say_derived();
}

/// What differs, as the model on that `side` has it.
void say_side_sources(Outline& outline, const Audit& audit,
                      std::optional<std::size_t> Counterparts::*side) {
  const Differences& differences = *audit.differences;
  const ModelView& here = audit.view;
  const ModelView& other = differences.other;
  const ModelView& view = side == &Counterparts::here ? here : other;
  outline.say(Heading{&view == &here ? "Here" : "Other", 3});
  SourceLists lists(view, outline);
  for (const Counterparts& pair : differences.columns) {
    if (pair.in_both()) {
      const Column& ours = here.column(*pair.here);
      const Column& theirs = other.column(*pair.other);
      lists.add_column(*(pair.*side), ours.objective != theirs.objective,
                       ours.upper != theirs.upper);
    } else if (pair.*side) {
      lists.add_column(*(pair.*side));
    }
  }
  lists.add("offset", differences.objective_rescaled ? view.offset_source() : Traced());
  lists.say(columns_lead);
  for (const RowDifference& difference : differences.rows) {
    const Counterparts& pair = difference.row;
    if (!(pair.*side)) {
      continue;
    }
    std::vector<bool> same(view.row(*(pair.*side)).terms.size(), pair.in_both());
    for (const CoefficientChange& change : difference.coefficients) {
      if (const std::optional<std::size_t>& term = change.term.*side) {
        same[*term] = false;
      }
    }
    lists.say_row(*(pair.*side),
                  !pair.in_both() || here.row(*pair.here).bound != other.row(*pair.other).bound,
                  same);
  }
  lists.say_derived();
}

}  // namespace

void say_sources(Outline& outline, const Audit& audit) {
  if (audit.differences && audit.differences->empty()) {
    return;
  }
  outline.say(Heading{"Sources"});
  if (!audit.view.model.record || (audit.differences && !audit.differences->other.model.record)) {
    outline.paragraph(
        "The figures cannot be traced, since a table could not be read a second time. The places "
        "above are only where each entry starts.");
    return;
  }
  outline.paragraph(
      "In brackets: the key of a figure and the place where it was last set, or the name of a "
      "derived figure. A number that is not listed belongs to its formula.");
  if (audit.differences) {
    say_side_sources(outline, audit, &Counterparts::here);
    say_side_sources(outline, audit, &Counterparts::other);
  } else {
    say_model_sources(outline, audit.view);
  }
}

}  // namespace relplan::auditing

#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "runners/analysis/audit/audit.hpp"
#include "runners/render/document/document.hpp"

namespace relplan::auditing {

inline constexpr std::string_view the_paper =
    "van den Akker, Brinkkemper, Diepen and Versendaal, Determination of the Next Release of a "
    "Software Product: an Approach using Integer Linear Programming (2005)";

struct Formula {
  std::string meaning;
  std::string plain;
  std::string latex;
  std::string_view equation{};
};

using Glossary = std::vector<Symbol>;

/// The scenario's figures that the model's formulas mention.
Glossary parameters_of(const ReleaseModel& model);
Glossary variables_of(const ReleaseModel& model);
Formula objective_of(const ReleaseModel& model);
/// The terms that the model's extensions add to equations (1) to (4).
std::vector<Formula> additions_of(const ReleaseModel& model);
/// A sentence on where one of the model's families comes from.
std::string origin_of(const Family& family, const ReleaseModel& model);
/// Whether the paper neither prints nor sketches it.
bool is_beyond_paper(const Family& family);

/// Expanded rows. A table will not do: one row can be pages long.
struct Listing {
  struct Entry {
    std::string name;
    std::string note;                ///< May hold users' text.
    std::vector<std::string> lines;  ///< Only names and numbers, which no format need escape.
    bool broken = false;
  };
  std::vector<Entry> entries;
};

using Part = std::variant<Document, Formula, Glossary, Listing>;

/// What an audit says, apart from the format that it is said in.
struct Outline {
  std::string title;
  std::vector<Part> parts{};

  /// Blocks that follow each other join one `Document`.
  void say(Block block);
  void paragraph(Text text) { say(Paragraph{std::move(text)}); }
  /// See `phrase`.
  template <typename First, typename... Rest>
  void paragraph(std::string_view pattern, const First& first, const Rest&... rest) {
    paragraph(phrase(pattern, first, rest...));
  }
};

Outline model_outline(const Audit& audit);
Outline differences_outline(const Audit& audit);

/// The last section of either: where each number that is shown comes from.
void say_sources(Outline& outline, const Audit& audit);

// Wording that both outlines use.

/// "file:line", or "" with no place.
std::string source_text(const Location& where);
/// The places behind the figure, or `otherwise` if there are none.
std::string source_text(const Traced& figure, const Location& otherwise);
/// "team 'api'", or with titles "requirement 'sso': Single sign-on".
std::string subjects_text(const ModelView& view, const Subjects& about, bool with_titles);
/// "0 or 1", "whole, 0 to 60".
std::string range_text(const Column& column);
/// "formulation transfers, extensions hiring and deadline, form paper"
std::string variant_text(const ReleaseModel& model);
/// What a filter that is not empty lets through.
std::string filter_text(const AuditFilter& filter);
/// `30 select_sso + ...` and then `ending`, in lines that fit a page.
std::vector<std::string> sum_lines(const ModelView& view, const std::vector<Term>& terms,
                                   std::string_view ending);
/// The row with its subjects, source and unit.
Listing::Entry row_entry(const ModelView& view, std::size_t index);
inline std::string_view sense_text(Sense sense) { return sense == Sense::equal ? "=" : "<="; }

// What the formats need beyond a `Document`'s.

/// The content of a `<math>` element for the little LaTeX that our formulas use, so that a page
/// sets them with no script. "" if the formula uses more.
std::string mathml_of(std::string_view latex);
/// `escape_latex`, with upright quotes and with places to break a long id or path.
std::string breakable_latex(std::string_view text);
/// `render_latex`, but with tables of fixed widths: those line up in one run of pdflatex, and an
/// audit's many columns stay on the page.
std::string fitted_latex(const Document& document);

}  // namespace relplan::auditing

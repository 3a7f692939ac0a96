#pragma once

#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "runners/analysis/audit/audit.hpp"
#include "runners/analysis/audit/notation.hpp"
#include "runners/render/document/document.hpp"

namespace relplan::auditing {

struct Formula {
  std::string plain;
  std::string latex;
  std::string_view equation{};
};

struct Glossary {
  std::vector<Symbol> entries;
};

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
/// Those behind the column's objective, or else behind its range.
std::string column_source_text(const ModelView& view, std::size_t index);
/// "team 'api'", or with titles "requirement 'sso': Single sign-on".
std::string subjects_text(const ModelView& view, const Subjects& about, bool with_titles);
/// "0 or 1", "whole, 0 to 60".
std::string range_text(const Column& column);
/// "formulation transfers, extensions hiring and deadline, form paper"
std::string variant_text(const ReleaseModel& model);
/// What the filter leaves out; "" with no filter.
std::string filter_text(const AuditFilter& filter);
/// `30 select_sso + ...` and then `ending`, in lines that fit a page.
std::vector<std::string> sum_lines(const ModelView& view, const std::vector<Term>& terms,
                                   std::string_view ending);
/// The row with its subjects, source and unit.
Listing::Entry row_entry(const ModelView& view, std::size_t index);
inline std::string_view sense_text(Sense sense) { return sense == Sense::equal ? "=" : "<="; }

}  // namespace relplan::auditing

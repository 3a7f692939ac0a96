#pragma once

#include <map>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "generator/input/draft/draft.hpp"
#include "generator/input/draft/recorder.hpp"
#include "generator/input/tables/reading/cell_lists.hpp"
#include "generator/input/tables/reading/labels.hpp"
#include "generator/input/tables/reading/mentions.hpp"
#include "generator/input/tables/reading/row_filter.hpp"
#include "generator/input/tables/reading/spec.hpp"
#include "generator/input/tables/sheet/header.hpp"

namespace relplan::tables {

/// The columns that play one role, such as "revenue". There may be none.
struct Field {
  std::string role;
  Columns columns;
  Labels* labels = nullptr;

  explicit operator bool() const { return !columns.empty(); }
  // As in `Labels`.
  const Node* label_of(std::string_view cell) const {
    return labels != nullptr ? labels->find(cell) : nullptr;
  }
  const Node* other_label() const { return labels != nullptr ? labels->other() : nullptr; }
  const Node* other_label_for(std::string_view cell) const {
    return labels != nullptr ? labels->other_for(cell) : nullptr;
  }
};

/// An open table: what its columns mean, and the notes on how it was understood.
class TableFile {
 public:
  /// `id_headers` are the names that the id column may have when nothing names it.
  TableFile(TableSpec spec, const std::vector<std::string_view>& id_headers, Draft& draft);

  const TableSpec& spec() const { return spec_; }
  const Sheet& sheet() const { return *sheet_; }
  const Header& header() const { return header_; }
  /// In a table without ids, the titles: they tell which rows are entries.
  const Field& id() const { return id_; }
  Diagnostics& diagnostics() const { return draft_.diagnostics; }
  /// Null unless sources are asked for.
  TableTrace* trace() const {
    return draft_.recorder != nullptr ? &draft_.recorder->tables : nullptr;
  }
  /// "requirements.sso.revenue"
  std::string key_of(std::string_view id, std::string_view field) const {
    return spec_.section.key + "." + std::string(id) + "." + std::string(field);
  }
  std::string effort_key(std::string_view id, TeamIndex team) const {
    return key_of(id, "effort." + draft_.scenario.teams[team].id);
  }
  Location at(const Row& row, std::size_t column) const { return sheet_->at(row.number(), column); }

  /// Takes the columns that `columns` names for `role`; else the preset's; else those under the
  /// first of `headers` (by default the role itself) that is there.
  Field field(std::string_view role, const std::vector<std::string_view>& headers = {});
  /// Takes the given columns, without a note.
  Field take(std::string_view role, Columns columns);
  /// The columns under a header that the scenario names. Reports if there is none.
  Columns named_columns(std::string_view name, const Location& where) const;
  Columns named_columns(const std::vector<Node>& names) const;
  /// A role's columns, if it is taken.
  Columns columns_of(std::string_view role) const;
  bool is_taken(std::size_t column) const { return taken_[column]; }
  void mark_taken(const Columns& columns);
  /// Call it after the fields are taken: a rule may name a role for its column.
  RowFilter filter();
  /// Whether `ignore` lists the column.
  bool is_ignored(std::uint32_t column) const;
  /// Over all rows. A cell of 0 counts as blank.
  std::size_t filled_cells_in(const Columns& columns) const;
  /// Columns that nothing takes or ignores, though they start with a number.
  Columns unread_figures() const;
  /// Reports that the header lacks the column of `role`.
  void report_missing(std::string_view role) const;

  /// Reports an error cell or an uncomputed formula.
  bool is_sound(const Row& row, std::size_t column) const;
  /// Whether the cell is sound, and neither blank nor a dash.
  bool has_value(const Row& row, std::size_t column) const {
    return !row[column].blank() && row[column].text != "-" && is_sound(row, column);
  }
  struct PlacedText {
    std::string_view text;
    Location where;
  };
  /// The field's first cell that is not blank.
  PlacedText text(const Row& row, const Field& field) const;
  /// "'Cost'", for messages.
  std::string name_of(std::size_t column) const;

  /// Reports a fault in a cell.
  template <typename... Args>
  void error(const Row& row, std::size_t column, fmt::format_string<const Args&...> pattern,
             const Args&... args) const {
    diagnostics().error(at(row, column), fmt::format(pattern, args...));
  }
  /// Throws the errors so far, and after them the warnings, which often show their cause.
  void stop_if_faulty() const;
  void note(std::string_view text) { notes_.emplace_back(text); }
  /// `text`, the names, and `after`; nothing if there are no names.
  void note(const std::string& text, const Mentions& names, const std::string& after = {});
  /// Likewise a warning, or only a note if the scenario has `settled` the matter.
  void remark(bool settled, const std::string& text, const Mentions& names,
              std::string_view advice);
  /// Call it once all rows are read.
  void report_labels();
  /// Hands the notes to the scenario, under a line that ends in `outcome`: "9 requirements".
  void close(std::string_view outcome);

 private:
  Columns columns_for(std::string_view role, const std::vector<std::string_view>& headers) const;
  Columns preset_columns(std::string_view role) const;
  Columns fullest_of(std::span<const std::string> headers, bool must_be_filled) const;

  TableSpec spec_;
  Draft& draft_;
  HeaderScore score_;
  std::unique_ptr<Sheet> sheet_;
  Header header_;
  std::vector<bool> taken_;
  std::map<std::string, Columns, std::less<>> roles_;
  std::map<std::string, Labels, std::less<>> labels_;  ///< By role.
  std::vector<std::string> column_notes_;
  std::vector<std::string> notes_;
  Field id_;
};

}  // namespace relplan::tables

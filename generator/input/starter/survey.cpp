#include "generator/input/starter/survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <memory>
#include <optional>
#include <unordered_set>

#include "generator/files/file_io.hpp"
#include "generator/input/draft/draft.hpp"
#include "generator/input/tables/reading/effort_columns.hpp"
#include "generator/input/tables/sheet/numeral.hpp"

namespace relplan::tables {
namespace {

class Surveyor {
 public:
  Surveyor(const std::string& path, const SheetOptions& options)
      : score_(header_with(
            {common_headers().columns[0].names.begin(), common_headers().columns[0].names.end()})),
        sheet_(open_sheet(read_input_file(path, max_table_bytes), source_of_file(path), options,
                          score_, diagnostics_)),
        header_(*sheet_, score_),
        taken_(header_.names().size()) {}

  Survey survey() {
    survey_.description = sheet_->description();
    survey_.preset = recognise_preset(header_);
    profile_columns(std::nullopt);
    if (survey_.preset != nullptr) {
      for (const auto& [role, names] : survey_.preset->columns) {
        assign(role, names, true);
      }
    }
    assign("id", common_headers().columns[0].names, false);
    if (!columns_.contains("id")) {
      guess_id();
    }
    profile_columns(columns_.at("id"));
    for (const auto& [role, names] : common_headers().columns) {
      assign(role, names, false);
    }
    if (!columns_.contains("revenue")) {
      assign("revenue", {"priority", "prio", "moscow", "priorität"}, false);
      survey_.revenue_is_priority = columns_.contains("revenue");
    }
    if (survey_.preset == nullptr) {
      find_team_columns();
    }
    check_team_column();
    for (const auto& [role, column] : columns_) {
      survey_.roles[role] = profiles_[column];
    }
    return std::move(survey_);
  }

 private:
  /// An epic's team or a finished issue's label should not end up in the scenario.
  bool preset_leaves_out(const Row& row) const {
    if (survey_.preset == nullptr) {
      return false;
    }
    const auto applies = [&](const Preset::Values& rule) {
      const Columns columns = header_.find(rule.header);
      const std::string_view text = columns.empty() ? "" : row[columns[0]].text;
      return !text.empty() &&
             std::any_of(rule.values.begin(), rule.values.end(),
                         [&](std::string_view value) { return value == "*" || value == text; });
    };
    const Preset& preset = *survey_.preset;
    return std::any_of(preset.done.begin(), preset.done.end(), applies) ||
           std::any_of(preset.exclude.begin(), preset.exclude.end(), applies);
  }

  /// Over the rows that will be planned, once the id column is known.
  void profile_columns(std::optional<std::uint32_t> id) {
    profiles_.assign(header_.names().size(), {});
    std::vector<std::unordered_set<std::string>> seen(profiles_.size());
    for (std::size_t column = 0; column < profiles_.size(); ++column) {
      profiles_[column].name = header_.names()[column];
    }
    for (Row row(header_.end()); sheet_->next(row);) {
      if (id && (row[*id].blank() || preset_leaves_out(row))) {
        continue;
      }
      for (std::size_t column = 0; column < std::min(profiles_.size(), row.cells.size());
           ++column) {
        add_cell(row[column], profiles_[column], seen[column]);
      }
    }
  }

  static void add_cell(Cell cell, ColumnProfile& profile, std::unordered_set<std::string>& seen) {
    constexpr std::size_t longest_value = 200;
    if (cell.blank() || profile.values.size() > max_teams) {
      return;
    }
    const bool number = cell.kind != Cell::Kind::date && read_numeral(cell.text).is_number();
    ++profile.filled;
    profile.numbers += number ? 1 : 0;
    if (cell.text.size() > longest_value || !seen.insert(folded(cell.text)).second) {
      ++profile.repeats;
      return;
    }
    profile.values.emplace_back(cell.text);
    if (!number) {
      profile.words.emplace_back(cell.text);
    }
  }

  /// The first of `names` that is there, or the `fullest`. A unit in brackets does not count.
  void assign(std::string_view role, const std::vector<std::string_view>& names, bool fullest) {
    if (columns_.contains(role)) {
      return;
    }
    std::optional<std::uint32_t> best;
    for (const std::string_view name : names) {
      Columns columns = header_.find(name);
      for (std::uint32_t column = 0; columns.empty() && column < taken_.size(); ++column) {
        if (folded(header_.names()[column]).starts_with(folded(name) + " (")) {
          columns.push_back(column);
        }
      }
      if (!columns.empty() && !taken_[columns[0]] &&
          (!best || (fullest && role != "id" && use_of(columns[0]) > use_of(*best)))) {
        best = columns[0];
      }
    }
    if (best) {
      columns_[role] = *best;
      for (const std::uint32_t column : header_.find(header_.names()[*best])) {
        taken_[column] = true;
      }
    }
  }

  std::size_t use_of(std::uint32_t column) const {
    const ColumnProfile& profile = profiles_[column];
    return profile.values == std::vector<std::string>{"0"} ? 0 : profile.filled;
  }

  /// The first column that is mostly filled and hardly repeats itself.
  void guess_id() {
    std::size_t rows = 0;
    for (const ColumnProfile& profile : profiles_) {
      rows = std::max(rows, std::min(profile.filled, max_teams));
    }
    for (std::uint32_t column = 0; column < profiles_.size(); ++column) {
      const ColumnProfile& profile = profiles_[column];
      if (!profile.name.empty() && profile.filled * 2 > rows &&
          profile.repeats * 10 <= profile.filled && (column == 0 || !profile.is_numeric())) {
        columns_["id"] = column;
        taken_[column] = true;
        survey_.id_is_guessed = true;
        return;
      }
    }
    fail_at(header_.where(), "no column tells the rows apart; add one named 'id'");
  }

  void find_team_columns() {
    Columns figures;
    for (std::uint32_t column = 0; column < profiles_.size(); ++column) {
      if (!taken_[column] && profiles_[column].is_numeric() && !profiles_[column].name.empty() &&
          !is_bookkeeping_header(profiles_[column].name)) {
        figures.push_back(column);
      }
    }
    const bool wide =
        !figures.empty() &&
        (!columns_.contains("effort") || (!columns_.contains("team") && add_up_to_effort(figures)));
    std::map<std::string, int> uses;
    for (const std::uint32_t column : figures) {
      const std::string& name = profiles_[column].name;
      const int use = ++uses[name];
      const std::string own_name = use == 1 ? name : fmt::format("{} ({})", name, use);
      (wide ? survey_.team_columns : survey_.other_figures).push_back(own_name);
      if (use > 1) {
        survey_.repeated_headers[own_name] = name;
      }
    }
    if (wide) {
      columns_.erase("effort");
      columns_.erase("team");
    }
  }

  /// Whether the effort column is only the total of these, in most rows.
  bool add_up_to_effort(const Columns& figures) const {
    const auto value = [](Cell cell) {
      const Numeral numeral = read_numeral(cell.text);
      return numeral.with_point.value_or(numeral.with_comma.value_or(0)).to_double();
    };
    int balance = 0;
    for (Row row(header_.end()); sheet_->next(row);) {
      double rest = value(row[columns_.at("effort")]);
      for (const std::uint32_t column : figures) {
        rest -= value(row[column]);
      }
      balance += row[columns_.at("id")].blank() ? 0 : std::abs(rest) < 1e-6 ? 1 : -1;
    }
    return balance > 0;
  }

  void check_team_column() {
    if (columns_.contains("team") && profiles_[columns_["team"]].filled == 0) {
      columns_.erase("team");
    }
    if (!columns_.contains("team") || !columns_.contains("effort")) {
      return;
    }
    for (Row row(header_.end()); sheet_->next(row);) {
      survey_.has_effort_without_team |= row[columns_["team"]].blank() &&
                                         !row[columns_["effort"]].blank() &&
                                         !row[columns_["id"]].blank() && !preset_leaves_out(row);
    }
  }

  Diagnostics diagnostics_;  ///< Its warnings come again when the scenario is read.
  HeaderScore score_;
  std::unique_ptr<Sheet> sheet_;
  Header header_;
  std::vector<bool> taken_;
  std::vector<ColumnProfile> profiles_;
  std::map<std::string_view, std::uint32_t> columns_;
  Survey survey_;
};

}  // namespace

Survey survey_table(const std::string& path, const SheetOptions& options) {
  return Surveyor(path, options).survey();
}

}  // namespace relplan::tables

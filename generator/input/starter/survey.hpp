#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <memory>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/input/starter/column_profile.hpp"
#include "generator/input/tables/reading/row_filter.hpp"
#include "generator/input/tables/reading/spec.hpp"

namespace relplan::tables {

/// The sheet that holds a backlog, and its header.
struct FoundBacklog {
  std::unique_ptr<Sheet> sheet;
  Header header;
  int merit = 0;  ///< How much its headers are those of a backlog; 0 if none is known.
  bool is_first_sheet = true;
};

/// Looks behind a workbook's cover sheet, unless `options` name one. Throws `InputError`.
FoundBacklog find_backlog(const std::string& path, const SheetOptions& options,
                          const Catalogue& catalogue);

/// Columns, by role.
using Layout = std::map<std::string_view, std::uint32_t>;

/// Why a column may play a role, the strongest reason first.
enum class Evidence : std::uint8_t { preset, name, spare, layout, part_of_name, content };

struct Candidate {
  const ColumnProfile* profile = nullptr;
  Evidence evidence = Evidence::name;
  int rank = 0;              ///< Among those with the same evidence; 0 is the likeliest.
  bool is_priority = false;  ///< As a source of value, it only ranks the rows.

  bool is_sure() const { return evidence <= Evidence::name; }
  const ColumnProfile* operator->() const { return profile; }
  const ColumnProfile& operator*() const { return *profile; }
};
using Candidates = std::vector<Candidate>;

/// A backlog under examination: what its columns hold, and which have found a role.
class Survey {
 public:
  /// `choice.preset` is recognised from the table unless it is `stated`.
  Survey(FoundBacklog found, PresetChoice choice, bool stated);

  const FoundBacklog& found() const { return found_; }
  const Sheet& sheet() const { return *found_.sheet; }
  const Header& header() const { return found_.header; }
  const Preset* preset() const { return spec_.preset; }
  const Vocabulary& words() const { return spec_.words(); }
  /// Whether the tracker is known by its layout alone.
  bool preset_is_guessed() const { return preset_is_guessed_; }
  /// With the rules that are added so far.
  const TableSpec& spec() const { return spec_; }

  /// Over all rows at first; after `keep_open_rows`, over those that will be planned.
  const std::vector<ColumnProfile>& profiles() const { return profiles_; }
  std::size_t rows() const { return rows_; }
  const std::vector<ColumnProfile>& profiles_of_all_rows() const {
    return all_profiles_.empty() ? profiles_ : all_profiles_;
  }
  /// The free columns with something in them that may play a role, the likeliest first.
  Candidates candidates(std::string_view role, Evidence weakest = Evidence::part_of_name) const;
  void take(std::string_view role, const ColumnProfile& profile);
  /// Takes each column that has this one's name.
  void take_alike(std::string_view role, const ColumnProfile& profile);
  /// Takes each column that differs from this one at most by a number, as "Dependency 2" does from
  /// "Dependency 1". Gives their headers.
  std::vector<std::string> take_siblings(std::string_view role, const ColumnProfile& profile);
  /// For a column that is read, and may still serve another role.
  void note_read(const ColumnProfile& profile);
  /// Takes those columns, and those that the filters and the preset read.
  void take_what_is_read_anyway();
  bool is_taken(const ColumnProfile& profile) const { return taken_[profile.column]; }
  /// Whether it has a name, and no role yet.
  bool is_free(const ColumnProfile& profile) const {
    return !profile.name.empty() && !is_taken(profile);
  }
  bool is_named(const ColumnProfile& profile, std::string_view role) const {
    return profile.is_named(words().headers_of(role));
  }
  bool mentions(const ColumnProfile& profile, std::string_view role) const {
    return profile.mentions(words().headers_of(role));
  }
  /// The column that has a role, or nullptr.
  const ColumnProfile* column_of(std::string_view role) const;

  void add_rule(RowRule rule) { spec_.rules.push_back(std::move(rule)); }
  /// Whether the row has something under the role "id", and holds no totals.
  bool is_entry(const Row& row) const;
  /// From `keep_open_rows` on: whether any row has this id, with or without a `#`.
  bool is_id(std::string_view name) const;
  /// Likewise, this id or this title.
  bool names_row(std::string_view name) const { return is_id(name) || titles_.contains(name); }
  /// Frees the memory behind those two.
  void forget_names() {
    ids_.clear();
    titles_.clear();
  }
  void keep_open_rows();
  void for_each_open_row(const std::function<void(const Row&)>& visit) const;

 private:
  void note_columns_of_preset();
  void profile(const RowTest& counts);

  FoundBacklog found_;
  TableSpec spec_;
  bool preset_is_guessed_ = false;
  std::vector<ColumnProfile> profiles_;
  std::size_t rows_ = 0;
  std::vector<ColumnProfile> all_profiles_;
  std::vector<bool> taken_;
  Columns read_;
  std::set<std::string, std::less<>> ids_;
  std::set<std::string, std::less<>> titles_;
  std::map<std::string, std::uint32_t, std::less<>> roles_;
  Layout by_layout_;
};

/// The columns of a Jira export in any language, as far as its layout tells them. Empty for any
/// other table.
Layout jira_layout(const std::vector<ColumnProfile>& profiles, const Vocabulary& words);

}  // namespace relplan::tables

#include "generator/input/starter/survey.hpp"

#include <algorithm>
#include <array>
#include <optional>

#include "generator/input/tables/reading/entry_rows.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// Users add fields for these to a tracker, beside its own.
bool may_be_custom_field(std::string_view role) {
  constexpr auto roles = std::to_array<std::string_view>(
      {"id", "title", "effort", "points", "revenue", "priority", "reach", "impact", "confidence",
       "time_criticality", "risk_reduction"});
  return std::ranges::find(roles, role) != roles.end();
}

/// Whether a tracker that has no column for the role goes by the general words. Its preset knows
/// best what is finished: Redmine keeps the date under "Closed" when an issue is reopened.
bool falls_back(std::string_view role) { return role != "finished" && !role.starts_with("maybe_"); }

/// Whether numbered columns, "Tag 1" and "Tag 2", are one list.
bool takes_list(std::string_view role) {
  constexpr auto roles = std::to_array<std::string_view>(
      {"requires", "required_by", "excludes", "together", "attribute", "labels"});
  return std::ranges::find(roles, role) != roles.end();
}

std::optional<Candidate> candidate_by_name(const ColumnProfile& profile, std::string_view role,
                                           const Vocabulary& words) {
  const Phrases& names = words.headers_of(role);
  const Phrases& other = words.headers_of("other");
  for (const std::string& name : profile.words) {
    if (const auto rank = names.find(name)) {
      // "Estimate (remaining)" is less than its name says.
      const bool qualified = name != profile.words[1] && !other.find_within(name) &&
                             other.find_within(profile.words[1]) && !words.unit_in(profile.name) &&
                             role == "effort";
      return Candidate{&profile, qualified ? Evidence::part_of_name : Evidence::name, *rank};
    }
  }
  if (const auto rank = takes_list(role) ? names.find(profile.stem()) : std::nullopt) {
    return Candidate{&profile, Evidence::name, *rank};
  }
  // "Feature name" is as good as "Name".
  const std::vector<std::string> parts = split(profile.words[0], ' ');
  if (role == "title" && parts.size() == 2 && names.has(parts[0]) && names.has(parts[1])) {
    return Candidate{&profile, Evidence::name, names.find(parts[1]).value_or(0)};
  }
  // "Impact score" is a factor, where "RICE score" is no estimate.
  const bool is_factor = role == "reach" || role == "impact" || role == "confidence" ||
                         role == "time_criticality" || role == "risk_reduction";
  const bool is_figure = role != "id" && role != "title" && role != "status" && role != "requires";
  for (const std::string& name : profile.words) {
    if (const auto rank = names.find_within(name);
        rank && !(is_figure && !is_factor && other.find_within(profile.words[0]))) {
      return Candidate{&profile, Evidence::part_of_name, *rank};
    }
  }
  return std::nullopt;
}

}  // namespace

Survey::Survey(FoundBacklog found, PresetChoice choice, bool stated)
    : found_(std::move(found)), taken_(header().names().size()) {
  spec_.catalogue = std::move(choice.catalogue);
  spec_.preset = stated ? choice.preset : spec_.catalogue->recognise(header());
  spec_.where = header().where();
  if (preset() != nullptr) {
    found_.sheet->set_blanks(preset()->blanks);
  }
  const RowTest any_row = [](const Row& row) { return row.filled_cells() > 0; };
  profile(any_row);
  const Preset* jira = spec_.catalogue->find("jira");
  if (jira != nullptr && (preset() == jira || (preset() == nullptr && !stated))) {
    by_layout_ = jira_layout(profiles_, words());
    if (preset() == nullptr && !by_layout_.empty()) {
      spec_.preset = jira;
      preset_is_guessed_ = true;
      profile(any_row);
    }
  }
  if (preset() != nullptr) {
    note_columns_of_preset();
  }
}

void Survey::note_columns_of_preset() {
  read_ = RowFilter(spec_, sheet(), header()).columns();
  for (const std::string_view role : {"levels", "parent", "internal_id"}) {
    add_columns(read_, preset()->find_all(header(), role));
  }
}

void Survey::profile(const RowTest& counts) {
  rows_ = 0;
  profiles_ = profile_columns(sheet(), header(), words(), preset() != nullptr, [&](const Row& row) {
    const bool counted = counts(row);
    rows_ += counted ? 1 : 0;
    return counted;
  });
  // "Custom field (Size)" is the field "Size".
  const std::vector<std::string> wrappers =
      (preset() != nullptr ? *preset() : Preset()).spellings("Custom field");
  for (ColumnProfile& column : profiles_) {
    const std::size_t open = column.name.find(" (");
    const auto wraps = [&](const std::string& wrapper) {
      return bare_words(wrapper) == column.words[0];
    };
    if (open != std::string::npos && column.name.ends_with(')') &&
        (preset_is_guessed_ || std::ranges::any_of(wrappers, wraps))) {
      column.words =
          header_words(column.name.substr(open + 2, column.name.size() - open - 3), words());
    }
  }
}

Candidates Survey::candidates(std::string_view role, Evidence weakest) const {
  Candidates all;
  if (preset() != nullptr) {
    for (const Evidence evidence : {Evidence::preset, Evidence::spare}) {
      for (const std::string& name : evidence == Evidence::preset
                                         ? preset()->headers_of(role)
                                         : preset()->spare_headers_of(role)) {
        if (const Columns columns = preset()->find(header(), name); !columns.empty()) {
          all.push_back({&profiles_[columns[0]], evidence});
        }
      }
    }
  }
  if (const auto placed = by_layout_.find(role); placed != by_layout_.end() && all.empty()) {
    all.push_back({&profiles_[placed->second], Evidence::layout});
  }
  const bool lacks_role = all.empty() && falls_back(role);
  for (const ColumnProfile& column : profiles_) {
    const bool listed = std::ranges::count(all, &column, &Candidate::profile) > 0;
    const auto named = listed || column.name.starts_with("Σ")
                           ? std::nullopt
                           : candidate_by_name(column, role, words());
    if (named && (preset() == nullptr || may_be_custom_field(role) ||
                  (lacks_role && named->is_sure() && !is_link_column(column.name, preset()) &&
                   !std::ranges::binary_search(read_, column.column)))) {
      all.push_back(*named);
    }
  }
  std::erase_if(all, [&](const Candidate& one) {
    return one->filled == 0 || taken_[one->column] || one.evidence > weakest;
  });
  std::ranges::stable_sort(all, {},
                           [](const Candidate& one) { return std::pair(one.evidence, one.rank); });
  return all;
}

void Survey::take(std::string_view role, const ColumnProfile& profile) {
  roles_.emplace(role, profile.column);
  taken_[profile.column] = true;
}

void Survey::take_alike(std::string_view role, const ColumnProfile& profile) {
  for (const std::uint32_t alike : header().find(profile.name)) {
    take(role, profiles_[alike]);
  }
}

std::vector<std::string> Survey::take_siblings(std::string_view role,
                                               const ColumnProfile& profile) {
  std::vector<std::string> headers;
  const std::string stem = profile.stem();
  for (const ColumnProfile& other : profiles_) {
    if (is_free(other) && (&other == &profile || (!stem.empty() && other.stem() == stem))) {
      headers.push_back(other.name);
      take_alike(role, other);
    }
  }
  return headers;
}

void Survey::note_read(const ColumnProfile& profile) {
  add_columns(read_, header().find(profile.name));
}

void Survey::take_what_is_read_anyway() {
  add_columns(read_, RowFilter(spec_, sheet(), header()).columns());
  for (const std::uint32_t column : read_) {
    taken_[column] = true;
  }
}

const ColumnProfile* Survey::column_of(std::string_view role) const {
  const auto found = roles_.find(role);
  return found == roles_.end() ? nullptr : &profiles_[found->second];
}

bool Survey::is_entry(const Row& row) const {
  const std::string_view id = row[roles_.at("id")].text;
  const auto title = roles_.find("title");
  const bool is_heading = title != roles_.end() && title->second != roles_.at("id") &&
                          is_lone_sentence(id, row, header());
  return !id.empty() && !is_heading && !is_totals_label(id) && !header().is_repeated_by(row);
}

bool Survey::is_id(std::string_view name) const {
  return ids_.contains(name) || (name.starts_with('#') && ids_.contains(name.substr(1)));
}

void Survey::keep_open_rows() {
  const ColumnProfile* id = column_of("row_ids") == nullptr ? column_of("id") : nullptr;
  const ColumnProfile* title = column_of("title");
  for (Row row(header().end()); sheet().next(row);) {
    if (id != nullptr && !row[id->column].blank()) {
      ids_.emplace(row[id->column].text);
    }
    if (title != nullptr && !row[title->column].blank()) {
      titles_.emplace(row[title->column].text);
    }
  }
  all_profiles_ = std::move(profiles_);
  RowFilter filter(spec_, sheet(), header());
  profile([&](const Row& row) { return is_entry(row) && filter.keeps(row); });
}

void Survey::for_each_open_row(const std::function<void(const Row&)>& visit) const {
  RowFilter filter(spec_, sheet(), header());
  for (Row row(header().end()); sheet().next(row);) {
    if (is_entry(row) && filter.keeps(row)) {
      visit(row);
    }
  }
}

}  // namespace relplan::tables

#include <fmt/format.h>

#include <algorithm>
#include <functional>
#include <span>
#include <unordered_map>

#include "generator/input/starter/cell_signs.hpp"
#include "generator/input/starter/proposal.hpp"
#include "generator/input/tables/reading/entry_rows.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

bool has_other_role(const ColumnProfile& profile, const Vocabulary& words) {
  const std::string stem = profile.stem();
  return stem == "by" || stem == "not before" || stem == "after" ||
         std::ranges::any_of(words.headers, [&](const auto& role) {
           return profile.is_named(role.second) || (role.first != "title" && role.second.has(stem));
         });
}

/// Mostly words, mostly different: not a type such as "Story", nor a reference such as "US 1".
Candidates title_candidates(const Survey& survey) {
  Candidates titles = survey.candidates("title");
  std::erase_if(titles, [&](const Candidate& one) {
    const bool is_id = !one.is_sure() && survey.mentions(*one, "id");
    return one.evidence != Evidence::preset && (is_id || one->is_numeric() || !one->is_varied());
  });
  std::stable_partition(titles.begin(), titles.end(), [&](const Candidate& one) {
    return one.evidence == Evidence::preset || one->filled * 2 > survey.rows();
  });
  if (titles.empty()) {
    titles = suggested_by_cells("title", survey);
    std::erase_if(titles,
                  [&](const Candidate& one) { return has_other_role(*one, survey.words()); });
    std::ranges::stable_sort(titles, std::greater(),
                             [](const Candidate& one) { return one->letters; });
  }
  return titles;
}

/// Whether nearly every row with a title has an id, and nearly no id has two titles. The few
/// exceptions are slips, which reading reports.
bool tells_rows_apart(const Survey& survey, const ColumnProfile& id, const ColumnProfile* title) {
  std::unordered_map<std::string, std::string> titles;
  std::size_t rows = 0;
  std::size_t missing = 0;
  std::size_t clashes = 0;
  for (Row row(survey.header().end()); survey.sheet().next(row);) {
    const std::string_view name = title != nullptr ? row[title->column].text : "";
    const std::string_view key = row[id.column].text;
    if (key.empty()) {
      missing += name.empty() ? 0 : 1;
      continue;
    }
    ++rows;
    const auto [known, added] = titles.try_emplace(std::string(key), name);
    clashes += !added && !name.empty() && known->second != name ? 1 : 0;
  }
  return missing <= rows && clashes * 10 <= rows;
}

Candidates id_candidates(const Survey& survey, const ColumnProfile* title) {
  Candidates ids = survey.candidates("id");
  for (const Candidate& keys : suggested_by_cells("id", survey)) {
    // "R1" and "P2" may be a release and a priority, unless they stand first.
    const bool leads =
        std::ranges::none_of(std::span(survey.profiles()).first(keys->column),
                             [](const ColumnProfile& before) { return before.filled > 0; });
    if (leads ||
        (keys->values[0].text.find_first_of("-_") != std::string::npos &&
         keys->filled * 10 >= survey.rows() * 9 && !has_other_role(*keys, survey.words()))) {
      ids.push_back(keys);
    }
  }
  std::erase_if(ids, [&](const Candidate& one) {
    return one.profile == title || !tells_rows_apart(survey, *one, title) ||
           (!one.is_sure() && !one->is_varied());
  });
  return ids;
}

/// A title serves as an id if it is short and no other row has it.
bool can_stand_for_id(const ColumnProfile& title) {
  constexpr std::size_t longest_id = 60;
  return title.values.size() == title.filled &&
         std::ranges::all_of(
             title.values, [](const ValueCount& value) { return value.text.size() <= longest_id; });
}

void ask_about_odd_keys(const ColumnProfile& id, Proposal& proposal) {
  ColumnProfile odd = id;
  std::erase_if(odd.values, [](const ValueCount& value) {
    return is_key(value) || is_totals_label(value.text);
  });
  if (!odd.values.empty()) {
    proposal.doubts.push_back(todo_line(
        "# Unlike the other ids", fmt::format("whether the rows with no key under {} are broken; "
                                              "if so, mend them, or list those cells in 'exclude'",
                                              odd.with_samples())));
  }
}

}  // namespace

void propose_identity(Survey& survey, Proposal& proposal) {
  const Candidates titles = title_candidates(survey);
  const ColumnProfile* title = titles.empty() ? nullptr : titles[0].profile;
  const Candidates ids = id_candidates(survey, title);
  if (ids.empty() && title == nullptr) {
    fail_at(survey.header().where(), survey.rows() == 0
                                         ? "no requirement stands below the header"
                                         : "no column tells the rows apart; add one named 'id'");
  }
  if (!ids.empty()) {
    proposal.choose("id", {ids[0]}, "the ids", !ids[0].is_sure());
    survey.take("id", *ids[0]);
    if (ids[0].evidence == Evidence::content) {
      ask_about_odd_keys(*ids[0], proposal);
    }
  } else if (can_stand_for_id(*title)) {
    proposal.choose("id", titles, "the ids", true);
    survey.take("id", *title);
    return;
  } else {
    proposal.columns["id"] = {"id: []", "each row goes by its number: row-2"};
    survey.take("id", *title);
    survey.take("row_ids", *title);
  }
  if (title == nullptr) {
    return;
  }
  survey.take("title", *title);
  // Naming one of a tree's several title columns would hide the others from the preset.
  if (survey.candidates("levels").empty() || ids.empty()) {
    // A likelier name may have lost only for its gaps.
    const bool in_doubt =
        !titles[0].is_sure() || std::ranges::any_of(titles, [&](const Candidate& other) {
          return other.evidence == titles[0].evidence && other.rank < titles[0].rank;
        });
    proposal.choose("title", in_doubt ? titles : Candidates{titles[0]}, "the titles", in_doubt);
  }
}

void propose_strays(const Survey& survey, Proposal& proposal) {
  const ColumnProfile& id = *survey.column_of("id");
  Columns figures;
  for (const std::string_view role : {"revenue", "effort"}) {
    if (const ColumnProfile* column = survey.column_of(role)) {
      figures.push_back(column->column);
    }
  }
  Mentions strays;
  Mentions within;
  Mentions headings;
  const ColumnProfile* title = survey.column_of("title");
  std::uint32_t last_entry = survey.header().where().line;
  RowFilter filter(survey.spec(), survey.sheet(), survey.header());
  for (Row row(survey.header().end()); survey.sheet().next(row);) {
    const Location where = survey.sheet().at(row.number());
    if (!row[id.column].blank()) {
      within = strays.count() > within.count() ? strays : within;
      last_entry = row.number();
    } else if (std::ranges::any_of(figures,
                                   [&](std::uint32_t column) { return !row[column].blank(); }) &&
               filter.keeps(row) && !survey.header().is_repeated_by(row) &&
               std::ranges::none_of(row.cells,
                                    [](Cell cell) { return is_totals_label(cell.text); })) {
      strays.add_row(where);
      within =
          row.number() == last_entry + 1 && survey.column_of("effort") != nullptr ? strays : within;
    } else if (title != nullptr && !row[title->column].blank() && filter.keeps(row)) {
      headings.add_row(where);
    }
  }
  if (headings) {
    proposal.evidence.push_back(fmt::format("Left out, with a title but nothing under {}: {}.",
                                            in_quotes(id.name), headings.names()));
  }
  if (within) {
    proposal.excluded.push_back(
        todo_line(yaml_text(id.own_name) + ": \"\"",
                  fmt::format("whether to leave out {}, with figures but nothing under {}",
                              within.names(), in_quotes(id.name))));
  }
}

}  // namespace relplan::tables

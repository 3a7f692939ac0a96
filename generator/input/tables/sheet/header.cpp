#include "generator/input/tables/sheet/header.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// 0 if the sheet is empty.
std::uint32_t likely_header_row(const Sheet& sheet, const HeaderScore& score) {
  std::uint32_t best = 0;
  std::size_t best_score = 0;
  std::size_t widest = 0;
  std::vector<std::pair<std::uint32_t, std::size_t>> widths;
  for (Row row; widths.size() < max_header_row && sheet.next(row);) {
    if (const std::size_t row_score = score(row); row_score > best_score) {
      best_score = row_score;
      best = row.number();
    }
    if (const std::size_t width = row.filled_cells(); width > 0) {
      widths.emplace_back(row.number(), width);
      widest = std::max(widest, width);
    }
  }
  for (const auto& [number, width] : widths) {
    best = best == 0 && width * 3 >= widest * 2 ? number : best;
  }
  return best;
}

}  // namespace

HeaderScore header_with(const std::vector<std::string>& names) {
  std::set<std::string> wanted;
  for (const std::string& name : names) {
    wanted.insert({folded(name), folded("custom field (" + name + ")")});
  }
  return [wanted = std::move(wanted)](const Row& row) {
    const bool found = std::ranges::any_of(
        row.cells, [&](Cell cell) { return !cell.blank() && wanted.contains(folded(cell.text)); });
    return found ? row.filled_cells() : 0;
  };
}

Header::Header(const Sheet& sheet, const HeaderScore& score, std::optional<std::uint32_t> number) {
  const std::uint32_t wanted = number ? *number : likely_header_row(sheet, score);
  if (wanted == 0) {
    fail_at(sheet.at(1), sheet.other_sheets().empty()
                             ? "the table is empty"
                             : "the sheet is empty; choose another with 'sheet'");
  }
  where_ = sheet.at(wanted);
  Row row;
  while (row.number() < wanted && sheet.next(row)) {
  }
  if (row.number() != wanted || row.filled_cells() == 0) {
    fail_at(where_, "'header_row' names this row, which is empty");
  }
  end_ = row.end;
  for (const Cell cell : row.cells) {
    if (!cell.blank()) {
      by_folded_name_[folded(cell.text)].push_back(names_.size());
    }
    names_.emplace_back(cell.text);
  }
}

Columns Header::find(std::string_view name) const {
  const auto lookup = [this](const std::string& key) {
    const auto found = by_folded_name_.find(key);
    return found == by_folded_name_.end() ? Columns() : found->second;
  };
  const std::string key = folded(name);
  if (const Columns alike = lookup(key); !alike.empty()) {
    // Two teams may differ in case alone.
    Columns exact = alike;
    std::erase_if(exact, [&](std::uint32_t column) { return names_[column] != trimmed(name); });
    return exact.empty() ? alike : exact;
  }
  if (const std::size_t open = key.rfind(" ("); open != std::string::npos) {
    const Columns repeats = lookup(key.substr(0, open));
    for (std::size_t i = 0; i < repeats.size(); ++i) {
      if (key.substr(open) == fmt::format(" ({})", i + 1)) {
        return {repeats[i]};
      }
    }
  }
  return lookup("custom field (" + key + ")");
}

Columns Header::find_first(const std::vector<std::string>& names) const {
  const auto first =
      std::ranges::find_if(names, [this](const std::string& name) { return has(name); });
  return first == names.end() ? Columns() : find(*first);
}

std::string Header::missing(std::string_view name) const {
  constexpr std::size_t most_listed = 30;
  std::vector<std::string_view> present;
  std::vector<std::string> quoted;
  for (const std::string& header : names_) {
    if (!header.empty() && (present.empty() || present.back() != header)) {
      present.emplace_back(header);
      quoted.push_back(in_quotes(header));
    }
  }
  if (quoted.size() > most_listed) {
    quoted.resize(most_listed);
    quoted.push_back(fmt::format("{} more", present.size() - most_listed));
  }
  const std::string near = suggestion(name, present);
  return "no column " + in_quotes(name) + (near.empty() ? " among " + listed(quoted) : near);
}

bool Header::is_repeated_by(const Row& row) const {
  std::size_t same = 0;
  for (std::size_t column = 0; column < std::min(names_.size(), row.cells.size()); ++column) {
    const std::string_view text = row[column].text;
    // A header such as "1" may well be a figure below it too.
    const bool is_word = !text.empty() && static_cast<unsigned char>(text[0]) > '9';
    same += is_word && text == names_[column] ? 1 : 0;
  }
  return same >= 2 && same * 2 > row.filled_cells();
}

Location Header::where(std::size_t column) const {
  return {where_.source, where_.line, static_cast<std::uint32_t>(column + 1)};
}

void add_columns(Columns& columns, const Columns& more) {
  columns.insert(columns.end(), more.begin(), more.end());
  std::ranges::sort(columns);
  columns.erase(std::unique(columns.begin(), columns.end()), columns.end());
}

}  // namespace relplan::tables

#include "runners/render/document/document.hpp"

#include <algorithm>
#include <utility>

#include "generator/text/format.hpp"
#include "runners/render/document/spans.hpp"

namespace relplan {
namespace {

void make_readable(std::string& text) { text = with_readable_figures(text); }

struct ReadableBlock {
  void operator()(Heading& heading) const { make_readable(heading.text); }
  void operator()(Paragraph& paragraph) const { make_readable(paragraph.text); }
  void operator()(Bullets& bullets) const { std::ranges::for_each(bullets.items, make_readable); }
  void operator()(Table& table) const { table = for_people(std::move(table)); }
  void operator()(Figure& figure) const { make_readable(figure.sketch); }
};

bool is_answer_block(const Block& block) {
  const auto* paragraph = std::get_if<Paragraph>(&block);
  return paragraph != nullptr && paragraph->is_answer;
}

}  // namespace

Table::Column number_column(std::string title) {
  return {std::move(title), Table::Content::number};
}

Table::Column prose_column(std::string title) { return {std::move(title), Table::Content::prose}; }

void remove_blank_columns(Table& table) {
  for (std::size_t column = table.columns.size(); column-- > 0;) {
    if (std::all_of(table.rows.begin(), table.rows.end(),
                    [&](const auto& row) { return row[column].empty(); })) {
      table.columns.erase(table.columns.begin() + column);
      for (auto& row : table.rows) {
        row.erase(row.begin() + column);
      }
    }
  }
}

std::string counted_days(Decimal days, std::string_view kind) {
  return fmt::format("{} {}{}", days, kind, days == 1 ? "" : "s");
}

const Paragraph* answer_of(const Document& document) {
  const auto found = std::ranges::find_if(document.blocks, is_answer_block);
  return found != document.blocks.end() ? &std::get<Paragraph>(*found) : nullptr;
}

void add_after_answer(Document& document, Paragraph remark) {
  std::vector<Block>& blocks = document.blocks;
  auto place = std::ranges::find_if(blocks, is_answer_block);
  if (place != blocks.end()) {
    ++place;
  } else {
    place = blocks.begin() +
            (!blocks.empty() && std::holds_alternative<Heading>(blocks.front()) ? 1 : 0);
  }
  blocks.insert(place, std::move(remark));
}

Table for_people(Table table) {
  // Cents for all of a column or for none, so that its digits line up.
  std::vector<bool> cents(table.columns.size());
  for (std::vector<std::string>& row : table.rows) {
    row.resize(cents.size());
    for (std::size_t column = 0; column < cents.size(); ++column) {
      cents[column] = cents[column] || (table.columns[column].content == Table::Content::number &&
                                        has_cents(row[column]));
    }
  }
  for (std::vector<std::string>& row : table.rows) {
    for (std::size_t column = 0; column < cents.size(); ++column) {
      row[column] = with_readable_figures(row[column], cents[column]);
    }
  }
  return table;
}

Document for_people(Document document) {
  for (Block& block : document.blocks) {
    std::visit(ReadableBlock{}, block);
  }
  return document;
}

}  // namespace relplan

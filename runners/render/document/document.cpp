#include "runners/render/document/document.hpp"

#include <algorithm>
#include <iterator>
#include <utility>

namespace relplan {
namespace {

void make_readable(Text& text) { text = for_people(text); }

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

void Document::add(Block block) { blocks.push_back(std::move(block)); }

void Document::append(Document other) {
  std::ranges::move(other.blocks, std::back_inserter(blocks));
}

const Heading* Document::heading() const {
  return blocks.empty() ? nullptr : std::get_if<Heading>(blocks.data());
}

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

const Paragraph* answer_of(const Document& document) {
  const auto found = std::ranges::find_if(document.blocks, is_answer_block);
  return found != document.blocks.end() ? &std::get<Paragraph>(*found) : nullptr;
}

void add_after_answer(Document& document, Paragraph remark) {
  std::vector<Block>& blocks = document.blocks;
  const auto answer = std::ranges::find_if(blocks, is_answer_block);
  const auto start = blocks.begin() + (document.heading() != nullptr ? 1 : 0);
  blocks.insert(answer != blocks.end() ? answer + 1 : start, std::move(remark));
}

Table for_people(Table table) {
  // Cents for all of a column or for none, so that its digits line up.
  std::vector<bool> cents(table.columns.size());
  for (std::vector<Text>& row : table.rows) {
    row.resize(cents.size());
    for (std::size_t column = 0; column < cents.size(); ++column) {
      cents[column] = cents[column] || (table.columns[column].content == Table::Content::number &&
                                        row[column].has_cents());
    }
  }
  for (std::vector<Text>& row : table.rows) {
    for (std::size_t column = 0; column < cents.size(); ++column) {
      row[column] = for_people(row[column], cents[column]);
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

Document as_text_report(std::string_view currency, Document document) {
  return currency.empty() ? std::move(document) : for_people(std::move(document));
}

}  // namespace relplan

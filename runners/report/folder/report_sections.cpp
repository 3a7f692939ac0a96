#include "runners/report/folder/report_sections.hpp"

#include <algorithm>
#include <iterator>
#include <variant>

#include "runners/report/folder/stored_json.hpp"
#include "runners/report/folder/stored_text.hpp"

namespace relplan {
namespace {

Json stored_texts(const std::vector<Text>& texts) {
  Json list = Json::array();
  std::ranges::transform(texts, std::back_inserter(list), stored_text);
  return list;
}

Text text_at(const Json& json, const char* key) {
  return text_from_stored(json.at(key).get<std::string>());
}

std::vector<Text> texts_at(const Json& json, const char* key) {
  std::vector<Text> texts;
  std::ranges::transform(json.at(key).get<std::vector<std::string>>(), std::back_inserter(texts),
                         text_from_stored);
  return texts;
}

Json stored_block(const Heading& block) {
  return {{"heading", stored_text(block.text)}, {"level", block.level}};
}
Json stored_block(const Paragraph& block) {
  return {{"paragraph", stored_text(block.text)}, {"answer", block.is_answer}};
}
Json stored_block(const Bullets& block) { return {{"bullets", stored_texts(block.items)}}; }
Json stored_block(const Figure& block) {
  return {{"svg", block.svg}, {"caption", block.caption}, {"narrow_svg", block.narrow_svg}};
}

Json stored_block(const Table& block) {
  Json columns = Json::array();
  for (const Table::Column& column : block.columns) {
    columns.push_back({{"title", column.title},
                       {"prose", column.content == Table::Content::prose},
                       {"number", column.content == Table::Content::number}});
  }
  Json rows = Json::array();
  std::ranges::transform(block.rows, std::back_inserter(rows), stored_texts);
  return {{"columns", columns}, {"rows", rows}};
}

Table table_from_stored(const Json& json) {
  Table table;
  for (const Json& stored : json.at("columns")) {
    Table::Column& column = table.columns.emplace_back(Table::Column{stored.at("title")});
    if (stored.at("prose").get<bool>()) {
      column.content = Table::Content::prose;
    } else if (stored.at("number").get<bool>()) {
      column.content = Table::Content::number;
    }
  }
  for (auto& cells : json.at("rows").get<std::vector<std::vector<std::string>>>()) {
    cells.resize(table.columns.size());
    std::vector<Text>& row = table.rows.emplace_back();
    for (std::size_t k = 0; k < cells.size(); ++k) {
      const bool numeric = table.columns[k].content == Table::Content::number;
      row.push_back(numeric ? figure_from_stored(cells[k]) : text_from_stored(cells[k]));
    }
  }
  return table;
}

Block block_from_stored(const Json& json) {
  if (json.contains("heading")) {
    return Heading{text_at(json, "heading"), std::clamp(json.at("level").get<int>(), 1, 6)};
  }
  if (json.contains("paragraph")) {
    return Paragraph{text_at(json, "paragraph"), json.value("answer", false)};
  }
  if (json.contains("bullets")) {
    return Bullets{texts_at(json, "bullets")};
  }
  if (json.contains("svg")) {
    return Figure{json.at("svg"), json.at("caption"), json.value("narrow_svg", "")};
  }
  return table_from_stored(json);
}

Json stored_choice(const ForcedChoice& choice) {
  return {{"requirement", choice.requirement},      {"obstacles", stored_text(choice.obstacles)},
          {"summary", stored_text(choice.summary)}, {"cost", stored_text(choice.cost)},
          {"changes", stored_text(choice.changes)}, {"facts", stored_texts(choice.facts)}};
}

ForcedChoice choice_from_stored(const Json& json) {
  return {json.at("requirement"),   text_at(json, "obstacles"),
          text_at(json, "summary"), figure_from_stored(json.at("cost").get<std::string>()),
          text_at(json, "changes"), texts_at(json, "facts")};
}

}  // namespace

std::string report_sections_text(const std::vector<ReportSection>& sections) {
  Json list = Json::array();
  for (const ReportSection& section : sections) {
    Json blocks = Json::array();
    for (const Block& block : section.document.blocks) {
      blocks.push_back(std::visit([](const auto& kind) { return stored_block(kind); }, block));
    }
    Json forced = Json::array();
    std::ranges::transform(section.forced, std::back_inserter(forced), stored_choice);
    list.push_back({{"analysis", section.analysis},
                    {"blocks", std::move(blocks)},
                    {"forced", std::move(forced)}});
  }
  return json_text({{"format", format_version}, {"sections", std::move(list)}});
}

std::vector<ReportSection> read_report_sections(const std::filesystem::path& folder) {
  Json json = read_stored_json(folder / report_sections_name);
  std::vector<ReportSection> sections;
  try {
    for (const Json& stored : json["sections"]) {
      sections.push_back({stored.at("analysis"), {}});
      for (const Json& block : stored.at("blocks")) {
        sections.back().document.add(block_from_stored(block));
      }
      for (const Json& choice : stored.value("forced", Json::array())) {
        sections.back().forced.push_back(choice_from_stored(choice));
      }
    }
  } catch (const Json::exception&) {
    return {};
  }
  return sections;
}

}  // namespace relplan

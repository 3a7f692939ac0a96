#include "runners/report/folder/report_sections.hpp"

#include <algorithm>
#include <variant>

#include "runners/report/folder/stored_json.hpp"

namespace relplan {
namespace {

Json stored_block(const Heading& block) {
  return {{"heading", block.text}, {"level", block.level}};
}
Json stored_block(const Paragraph& block) {
  return {{"paragraph", block.text}, {"answer", block.is_answer}};
}
Json stored_block(const Bullets& block) { return {{"bullets", block.items}}; }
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
  return {{"columns", columns}, {"rows", block.rows}};
}

Table table_from_stored(const Json& json) {
  Table table;
  for (const Json& stored : json.at("columns")) {
    Table::Column column{stored.at("title")};
    if (stored.at("prose").get<bool>()) {
      column.content = Table::Content::prose;
    } else if (stored.at("number").get<bool>()) {
      column.content = Table::Content::number;
    }
    table.columns.push_back(column);
  }
  json.at("rows").get_to(table.rows);
  for (std::vector<std::string>& row : table.rows) {
    row.resize(table.columns.size());
  }
  return table;
}

Block block_from_stored(const Json& json) {
  if (json.contains("heading")) {
    return Heading{json.at("heading"), std::clamp(json.at("level").get<int>(), 1, 6)};
  }
  if (json.contains("paragraph")) {
    return Paragraph{json.at("paragraph"), json.value("answer", false)};
  }
  if (json.contains("bullets")) {
    return Bullets{json.at("bullets").get<std::vector<std::string>>()};
  }
  if (json.contains("svg")) {
    return Figure{json.at("svg"), json.at("caption"), json.value("narrow_svg", "")};
  }
  return table_from_stored(json);
}

Json stored_choices(const std::vector<ForcedChoice>& forced) {
  Json list = Json::array();
  for (const ForcedChoice& choice : forced) {
    list.push_back({{"requirement", choice.requirement},
                    {"obstacles", choice.obstacles},
                    {"summary", choice.summary},
                    {"cost", choice.cost},
                    {"changes", choice.changes},
                    {"facts", choice.facts}});
  }
  return list;
}

ForcedChoice choice_from_stored(const Json& json) {
  return {json.at("requirement"), json.at("obstacles"),
          json.at("summary"),     json.at("cost"),
          json.at("changes"),     json.at("facts").get<std::vector<std::string>>()};
}

}  // namespace

std::string report_sections_text(const std::vector<ReportSection>& sections) {
  Json list = Json::array();
  for (const ReportSection& section : sections) {
    Json blocks = Json::array();
    for (const Block& block : section.document.blocks) {
      blocks.push_back(std::visit([](const auto& kind) { return stored_block(kind); }, block));
    }
    list.push_back({{"analysis", section.analysis},
                    {"blocks", std::move(blocks)},
                    {"forced", stored_choices(section.forced)}});
  }
  return json_text({{"format", format_version}, {"sections", std::move(list)}});
}

std::vector<ReportSection> read_report_sections(const std::filesystem::path& folder) {
  const Json json = read_stored_json(folder / report_sections_name);
  if (json.is_null()) {
    return {};
  }
  std::vector<ReportSection> sections;
  try {
    for (const Json& stored : json.at("sections")) {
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

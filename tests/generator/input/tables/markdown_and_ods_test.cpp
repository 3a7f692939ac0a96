#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "tests/generator/input/tables/table_reading.hpp"

namespace relplan::testing {
namespace {

TEST(MarkdownTables, CellsAreReadAsTheyAreShown) {
  const TableReading reading = read_table(
      "# Garden\n\nSome words.\n\n| id | title | revenue | A |\n|:--|---|--:|:-:|\n"
      "| **beds** | [Draw](https://example.org/1) \\| dig | `5` | 3 |\r\n"
      "<!-- | old | Dropped | 9 | 9 | -->\n"
      "seed_list | Seeds &amp; *bulbs* | 8 | 4\n\n| late | | 1 | 2 |\n\nMore words.\n",
      "", "A");
  EXPECT_EQ(reading.errors, "");
  EXPECT_EQ(reading.requirements,
            "beds|Draw | dig|5|A=3\nseed_list|Seeds & *bulbs*|8|A=4\nlate||1|A=2");
}

TEST(MarkdownTables, TablesWithOneHeaderAreOneSheet) {
  const std::string header = "| id | revenue | A |\n|-|-|-|\n";
  const std::string text = "## Legend\n| sign | meaning |\n|-|-|\n| x | y |\n\n## Open\n" + header +
                           "| a | 1 | 2 |\n\n## Shipped\n" + header + "| b | 3 | 4 |\n";
  EXPECT_EQ(read_table(text, "", "A").requirements, "a||1|A=2\nb||3|A=4");
  EXPECT_THAT(read_table(text, "", "A").notes,
              ::testing::HasSubstr("Markdown tables under several headings (not read: 'Legend')"));
  EXPECT_EQ(read_table(text, "exclude: {Section: Shipped}", "A").requirements, "a||1|A=2");
  EXPECT_EQ(read_table(text, "sheet: Q1", "A").errors,
            "t:1:1: the document has no sheet 'Q1'; set 'sheet' to 'Legend' or 'Open'");
}

TEST(MarkdownTables, AStrayBarIsAnError) {
  EXPECT_EQ(read_table("id | revenue | A\n-|-|-\na | b | 1 | 2\n", "", "A").errors,
            "t:3:4: the row has more cells than the header's 3; write a bar inside a cell as \\|");
}

TEST(MarkdownTables, OneInsideAQuotedCellIsText) {
  EXPECT_EQ(
      read_table("id,revenue,A,Notes\na,1,2,\"See\n| x | y |\n|---|---|\n| 1 | 2 |\"\n", "", "A")
          .requirements,
      "a||1|A=2");
}

std::string ods_text_cell(const std::string& text, const std::string& attributes = {}) {
  return "<table:table-cell " + attributes + "><text:p>" + text + "</text:p></table:table-cell>";
}

std::string ods_row(const std::string& cells, const std::string& attributes = {}) {
  return "<table:table-row " + attributes + ">" + cells + "</table:table-row>";
}

std::string ods_number(const std::string& value, const std::string& attributes = {}) {
  return ods_text_cell("shown otherwise",
                       R"(office:value-type="float" office:value=")" + value + "\" " + attributes);
}

/// The sheet "Backlog" follows a hidden one, and is padded to its end as LibreOffice pads it.
std::string ods_workbook(const std::string& rows) {
  const std::string header =
      ods_row(ods_text_cell("id") + ods_text_cell("title") + ods_text_cell("revenue") +
              ods_text_cell("A") + ods_text_cell("B"));
  return zip_of(
      {{"mimetype", "application/vnd.oasis.opendocument.spreadsheet"},
       {"content.xml",
        R"(<office:document-content xmlns:table="urn:oasis:names:tc:opendocument:xmlns:table:1.0">
           <office:automatic-styles><style:style style:name="h">
           <style:table-properties table:display="false"/></style:style></office:automatic-styles>
           <table:table table:name="a>b" table:style-name="h"/><table:table table:name="Backlog">
           <table:table-column/><table:table-header-rows>)" +
            header + "</table:table-header-rows>" + rows +
            ods_row(R"(<table:table-cell table:number-columns-repeated="16384"/>)",
                    R"(table:number-rows-repeated="1048576")") +
            "</table:table></office:document-content>"}});
}

TEST(OdsWorkbooks, ValuesAndRepeatsAreRead) {
  const TableReading reading = read_table(ods_workbook(
      ods_row(ods_number("7") +
              ods_text_cell(R"(a<text:s text:c="2"/><text:span>b</text:span> <text:a>c</text:a>
                )"
                            "<office:annotation><text:p>no</text:p></office:annotation>") +
              ods_number("0.30000000000000004", R"(table:number-columns-repeated="3")")) +
      ods_row("<table:table-cell/>", R"(table:number-rows-repeated="5")") +
      "<table:table-row-group>" +
      ods_row(
          ods_text_cell("x") +
              ods_text_cell("4.1.27",
                            R"(office:value-type="date" office:date-value="2027-01-04")") +
              ods_text_cell("1.500 €", R"(office:value-type="currency" office:value="1500")") +
              ods_text_cell("12:00", R"(office:value-type="time" office:time-value="PT36H00M00S")"),
          R"(table:visibility="collapse")") +
      "</table:table-row-group>"));
  EXPECT_EQ(reading.errors, "");
  EXPECT_EQ(reading.requirements, "7|a  b c|0.3|A=0.3 B=0.3\nx|2027-01-04|1500|A=4.5");
  EXPECT_EQ(reading.scenario.requirements.back().where.line, 8);
  EXPECT_THAT(reading.notes,
              ::testing::StartsWith("t: sheet 'Backlog' of a workbook, with its 1 hidden row"));
}

TEST(OdsWorkbooks, MergedCellsCountInEachRow) {
  const std::string blanks = R"(<table:table-cell table:number-columns-repeated="2"/>)";
  EXPECT_EQ(read_table(ods_workbook(ods_row(ods_text_cell("x") + blanks +
                                            ods_number("2", R"(table:number-rows-spanned="2")")) +
                                    ods_row(ods_text_cell("y") + blanks +
                                            "<table:covered-table-cell/>" + ods_number("1"))))
                .requirements,
            "x||0|A=2\ny||0|A=2 B=1");
}

TEST(OdsWorkbooks, FaultsAndLimitsAreNamed) {
  const auto errors = [](const std::string& cells, const std::string& attributes = {}) {
    return read_table(ods_workbook(ods_row(cells, attributes))).errors;
  };
  EXPECT_EQ(errors(ods_text_cell("x") + ods_text_cell("") +
                   ods_text_cell("#REF!", R"(office:value-type="float" office:value="0"
                                             calcext:value-type="error")") +
                   ods_number("1")),
            "t:2:3: 'revenue' holds the error #REF!; repair the cell in the spreadsheet");
  EXPECT_EQ(errors(ods_number("1", R"(table:number-columns-repeated="99999999999")")),
            "t:2:16385: the row is over the limit of 16384 columns");
  EXPECT_EQ(errors(ods_number("1"), R"(table:number-rows-repeated="99999999999")"),
            "t:2:1: the sheet is over the limit of 1048576 rows");
  EXPECT_EQ(errors(ods_text_cell(std::string(1 << 20, 'x')), R"(table:number-rows-repeated="300")"),
            "t:257:1: the sheet's cells pass the limit of 256 MiB");
  EXPECT_EQ(errors("<table:table-cell>"),
            "t:1:1: the workbook is cut short or damaged; save or download it again");
}

}  // namespace
}  // namespace relplan::testing

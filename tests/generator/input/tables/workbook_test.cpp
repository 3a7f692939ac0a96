#include <fmt/format.h>
#include <gtest/gtest.h>

#include "generator/input/tables/sheet/cell_text.hpp"
#include "tests/generator/input/tables/table_reading.hpp"

namespace relplan::testing {
namespace {

std::string inline_cell(const std::string& text) {
  return R"(<c t="inlineStr"><is><t>)" + text + "</t></is></c>";
}

std::string row_of(const std::vector<std::string>& texts, const std::string& more = {}) {
  std::string row = "<row>";
  for (const std::string& text : texts) {
    row += inline_cell(text);
  }
  return row + more + "</row>";
}

const std::string wide_header = row_of({"id", "title", "revenue", "A", "B"});
const std::string damaged_workbook =
    "t:1:1: the workbook is cut short or damaged; save or download it again";

TEST(Workbooks, EveryKindOfCellIsRead) {
  const TableReading reading = read_table(workbook_of(
      wide_header + R"(<row r="4" hidden="1"><c r="A4"><v>7</v></c><c r="B4" t="s"><v>1</v></c>
        <c r="C4"><f>0.1+0.2</f><v>0.30000000000000004</v></c><c r="E4" s="3"><v>1.234</v></c></row>
        <row><c t="s"><v>0</v></c><c t="str"><f>X</f><v>a &amp; b</v></c><c><v>1.5E+3</v></c>)" +
          inline_cell("2,5") + R"(<c t="str"><f>""</f><v></v></c></row>)",
      R"(<si><t>007</t></si><si><r><t>Rich</t></r><r><t xml:space="preserve"> </t></r>
         <r><rPr><b/></rPr><t>t_x0065_xt_x000D__x000A__x005F_x0041_</t></r><rPh><t>no</t></rPh></si>)"));
  EXPECT_EQ(reading.requirements, "7|Rich text\n_x0041_|0.3|B=1.234\n007|a & b|1500|A=2.5");
  EXPECT_EQ(reading.notes.substr(0, reading.notes.find('\n')),
            "t: sheet 'Backlog' of a workbook, with its 1 hidden row, with the header in row 1: "
            "2 requirements");
}

TEST(Workbooks, MergedCellsCountInEachRow) {
  EXPECT_EQ(read_table(workbook_of(row_of({"id", "revenue", "team", "effort"}) +
                                       row_of({"x", "9", "A", "1"}) + row_of({"", "", "B", "2"}),
                                   "",
                                   R"(<mergeCells count="2"><mergeCell ref="A2:A3"/>
                                      <mergeCell ref="B2:B3"/></mergeCells>)"))
                .requirements,
            "x||9|A=1 B=2");
}

TEST(Workbooks, ALargeSheetIsReadAcrossItsSlices) {
  std::string rows = wide_header;
  for (int row = 1; row <= 4000; ++row) {
    rows += row_of({fmt::format("r{}", row), "", "1", std::to_string(row)});
  }
  const Scenario scenario = read_table(workbook_of(rows)).scenario;
  ASSERT_EQ(scenario.requirements.size(), 4000);
  Decimal total;
  for (const Requirement& requirement : scenario.requirements) {
    total += total_days(requirement.effort);
  }
  EXPECT_EQ(total, 4000 * 4001 / 2);
}

TEST(Workbooks, ASheetIsChosenByName) {
  const std::string book = workbook_of(row_of({"Cover", "page"}));
  EXPECT_EQ(read_table(book, "sheet: notes", "A").requirements, "7||0|A=3");
  EXPECT_EQ(read_table(book).errors,
            "t:1:1: the header has no column 'id' among 'Cover' and 'page'; name it with "
            "'columns: {id: HEADER}', or choose another sheet, as in 'sheet: Notes'");
  EXPECT_EQ(read_table(book, "sheet: Q3").errors,
            "t:1:1: the workbook has no sheet 'Q3'; set 'sheet' to 'Lists', 'Backlog' or 'Notes'");
}

TEST(Workbooks, CellsWithoutAFigureAreNamed) {
  EXPECT_EQ(
      read_table(workbook_of(wide_header + row_of({"x", ""}, R"(<c t="e"><v>#REF!</v></c>
        <c><f>SUM(1,2)</f><v/></c><c s="2"><v>45413</v></c>)")))
          .errors,
      "t:2:3: 'revenue' holds the error #REF!; repair the cell in the spreadsheet\n"
      "t:2:4: 'A' holds the formula '=SUM(1,2)' without its value; open the workbook in a "
      "spreadsheet program, recalculate and save it\n"
      "t:2:5: the cell under 'B' is a date or a time; format it as a number and type the figure "
      "again");
}

// The serial numbers are those of ECMA-376, part 1, 18.17.4.
TEST(Workbooks, DatesAndTimesAreText) {
  EXPECT_EQ(tables::iso_date(1, false), "1900-01-01");
  EXPECT_EQ(tables::iso_date(3687, false), "1910-02-03");
  EXPECT_EQ(tables::iso_date(38749.375, false), "2006-02-01 09:00");
  EXPECT_EQ(tables::iso_date(37287, true), "2006-02-01");
  EXPECT_EQ(tables::iso_date(-1, true), std::nullopt);
  using Style = tables::NumberStyle;
  for (const auto& [code, style] :
       std::map<std::string, Style>{{"[h]:mm", Style::elapsed},
                                    {"[mm]", Style::elapsed},
                                    {"h:mm AM/PM", Style::time},
                                    {"[$-409]d-mmm", Style::date},
                                    {"[Red]0.0\" h\"", Style::number}}) {
    EXPECT_EQ(tables::style_of_format(code), style) << code;
  }
  const std::string book =
      workbook_of(row_of({"id", "revenue", "A", "Due"}) +
                  row_of({"x", "1", "1"}, R"(<c s="1"><v>38749</v></c>)") +
                  row_of({"y", "1", "1"}, R"(<c t="d"><v>2006-02-02T00:00:00Z</v></c>)") +
                  row_of({"z", "1", "1"}));
  for (const std::string first : {"2006-02-01", "38749"}) {
    EXPECT_EQ(read_table(book, "exclude: {Due: [2006-02-02, " + first + "]}", "A").requirements,
              "z||1|A=1");
  }
}

TEST(Workbooks, PartsMayBeUtf16AndSheetNamesEscaped) {
  const auto wide = [](const std::string& ascii) {
    std::string text = "\xFF\xFE";
    for (const char letter : ascii) {
      text.append({letter, '\0'});
    }
    return text;
  };
  const std::string book = zip_of(
      {{"_rels/.rels", R"(<R><Relationship Type="x/officeDocument" Target="w.xml"/></R>)"},
       {"w.xml",
        wide(R"(<workbook><sheets><sheet name="Q_x0031_" r:id="a"/></sheets></workbook>)")},
       {"_rels/w.xml.rels", R"(<R><Relationship Id="a" Type="x/worksheet" Target="s.xml"/></R>)"},
       {"s.xml", wide("<worksheet><sheetData>" + wide_header + row_of({"x", "T", "1", "2"}) +
                      "</sheetData></worksheet>")}});
  EXPECT_EQ(read_table(book, "sheet: Q1").requirements, "x|T|1|A=2");
}

TEST(Workbooks, DamageIsReported) {
  const std::string book = workbook_of(wide_header + row_of({"x", "", "1", "2"}));
  for (std::size_t size = 4; size < book.size() - 22; size += 37) {
    EXPECT_EQ(read_table(book.substr(0, size)).errors, damaged_workbook) << size;
  }
  for (const char* rows :
       {"<row><c>", R"(<row><c t="s"><v>5</v></c></row>)", R"(<row><c r="ZZZZ1"/></row>)",
        R"(<row><c t="str"><v>&#xD800;</v></c></row>)"}) {
    EXPECT_EQ(read_table(workbook_of(rows)).errors, damaged_workbook) << rows;
  }
  EXPECT_EQ(read_table(zip_of({{"content.xml", "<office/>"}})).errors,
            "t:1:1: this archive is not an .xlsx workbook with a sheet of cells; save it as .xlsx "
            "or as CSV");
}

TEST(Workbooks, SizeIsLimitedBeforeAndAfterUnpacking) {
  std::string book = workbook_of(wide_header);
  // The top byte of the unpacked size, in the archive's directory.
  book[book.rfind("xl/worksheets/sheet1.xml") - 46 + 27] = 0x40;
  EXPECT_EQ(read_table(book).errors,
            "t:1:1: the workbook's part 'xl/worksheets/sheet1.xml' unpacks to more than the limit "
            "of 256 MiB; save the sheet as CSV");
  std::string rows;
  for (int row = 0; row < 300; ++row) {
    rows += R"(<row><c t="s"><v>0</v></c></row>)";
  }
  EXPECT_EQ(
      read_table(workbook_of(rows, "<si><t>" + std::string(1U << 20U, 'x') + "</t></si>")).errors,
      "t:256:1: the sheet's cells pass the limit of 256 MiB");
}

}  // namespace
}  // namespace relplan::testing

#include <gtest/gtest.h>

#include <algorithm>
#include <random>

#include "generator/input/tables/sheet/numeral.hpp"
#include "generator/text/format.hpp"
#include "tests/generator/input/tables/table_reading.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// Writes a random backlog as some program or person might, and says what it holds.
class RandomTable {
 public:
  explicit RandomTable(std::uint32_t seed) : random_(seed) {
    separator_ = pick({",", ";", "\t", "|"});
    line_end_ = pick({"\n", "\r\n", "\r"});
    comma_ = chance(2);
    group_ = pick({"", comma_ ? "." : ",", "\u00A0", "'"});
    long_ = chance(2);
    order_ = {0, 1, 2, 3, 4, 5};
    std::shuffle(order_.begin(), order_.end(), random_);
    text_ = chance(5) ? "sep=" + separator_ + line_end_ : "";
    text_ += chance(3) ? "Plan, spring; draft" + line_end_ + line_end_ : "";
    add_row({pick({"id", "ID", " Id "}), pick({"title", "TITLE\u00A0"}), "Revenue",
             long_ ? "Team" : "a", long_ ? "effort" : "B ", "requires"});
    for (unsigned row = 0, rows = 2 + random_() % 8; row < rows; ++row) {
      add_requirement(row);
    }
    if (chance(2)) {
      add_row({pick({"", "Total"}), "", figure(revenues_), "", "", ""});
    }
  }

  const std::string& expected() const { return expected_; }

  std::string bytes() {
    const unsigned encoding = random_() % 7;
    if (encoding < 2) {
      return (encoding == 0 ? "" : "\uFEFF") + text_;
    }
    std::string bytes = encoding == 3 ? "\xFF\xFE" : encoding == 4 ? "\xFE\xFF" : "";
    for (std::size_t i = 0; i < text_.size(); ++i) {
      unsigned code = static_cast<unsigned char>(text_[i]);
      if (code >= 0xE0) {
        code = 0x20AC;  // The only letter of three bytes that is written.
        i += 2;
      } else if (code >= 0xC0) {
        code = (code & 0x1FU) << 6U | (static_cast<unsigned char>(text_[++i]) & 0x3FU);
      }
      const std::string little{static_cast<char>(code & 0xFFU), static_cast<char>(code >> 8U)};
      bytes += encoding == 2       ? std::string(1, code == 0x20AC ? '\x80' : little[0])
                     : encoding % 2 == 1 ? little
                                   : std::string(little.rbegin(), little.rend());
    }
    return bytes;
  }

 private:
  bool chance(unsigned one_in) { return random_() % one_in == 0; }
  std::string pick(const std::vector<std::string>& texts) {
    return texts[random_() % texts.size()];
  }

  /// Always with two places, which leaves no doubt about the decimal mark.
  std::string figure(std::int64_t cents) const {
    std::string whole = std::to_string(std::abs(cents) / 100);
    for (auto at = static_cast<int>(whole.size()) - 3; at > 0; at -= 3) {
      whole.insert(at, group_);
    }
    return fmt::format("{}{}{}{:02}", cents < 0 ? "-" : "", whole, comma_ ? ',' : '.',
                       std::abs(cents) % 100);
  }

  void add_requirement(unsigned row) {
    const auto exact = [](std::int64_t cents) { return Decimal(cents).divided_by(100, 2); };
    const std::string id = pick({"R", "00", "é-"}) + std::to_string(row);
    const std::string title =
        pick({"Plain", "a, b; c|d", "\"Quoted\"", "two\nlines", "Zoë\t& co", "=1+1", "5\" disk"});
    const std::int64_t revenue = static_cast<std::int64_t>(random_() % 300'000'000) - 1'000'000;
    const std::int64_t a = 1 + random_() % 200'000;
    const std::int64_t b = chance(2) ? 0 : 1 + random_() % 5'000;
    const std::string needs = chance(2) ? previous_ : "";
    const std::string money = chance(2) ? figure(revenue) + " €" : figure(revenue);
    if (long_) {
      add_row({id, title, money, "A", figure(a), needs});
      const bool repeats = chance(2);
      add_row({id, repeats ? title : "", repeats ? money : "", "b", figure(b), ""});
      revenues_ += repeats ? revenue : 0;  // As a spreadsheet sums the column.
    } else {
      add_row({id, title, money, figure(a), b == 0 ? pick({"", "0", "-"}) : figure(b), needs});
    }
    if (chance(5)) {
      add_row({"", "", "", "", "", ""});
    }
    expected_ += fmt::format("{}{}|{}|{}|A={}{}{}", row == 0 ? "" : "\n", id, title, exact(revenue),
                             exact(a), b == 0 ? "" : fmt::format(" B={}", exact(b)),
                             needs.empty() ? "" : "|requires " + needs);
    revenues_ += revenue;
    previous_ = id;
  }

  void add_row(const std::vector<std::string>& cells) {
    for (const std::size_t column : order_) {
      std::string quoted;
      for (const char letter : cells[column]) {
        quoted += letter == '"' ? "\"\"" : letter == '\n' ? line_end_ : std::string(1, letter);
      }
      const bool quote =
          chance(4) || cells[column].find_first_of("\"\n" + separator_) != std::string::npos;
      text_ += quote ? '"' + quoted + '"' : quoted;
      text_ += column == order_.back() ? line_end_ : separator_;
    }
  }

  std::mt19937 random_;
  std::string separator_;
  std::string line_end_;
  std::string group_;
  bool comma_ = false;
  bool long_ = false;
  std::vector<std::size_t> order_;
  std::string text_;
  std::string expected_;
  std::string previous_;
  std::int64_t revenues_ = 0;
};

TEST(TableDialects, RandomTablesReadBack) {
  for (std::uint32_t seed = 0; seed < 1000; ++seed) {
    RandomTable table(seed);
    ASSERT_EQ(read_table(table.bytes()).requirements, table.expected()) << "seed " << seed;
  }
}

TEST(TableDialects, NumeralsAreReadWithEitherMark) {
  const auto both = [](std::string_view text) {
    const tables::Numeral numeral = tables::read_numeral(text);
    return (numeral.with_point ? numeral.with_point->to_string() : "") + "/" +
           (numeral.with_comma ? numeral.with_comma->to_string() : "");
  };
  for (const auto& [text, expected] : std::map<std::string, std::string>{{"1,234", "1234/1.234"},
                                                                         {"0,125", "/0.125"},
                                                                         {"1234,567", "/1234.567"},
                                                                         {"1.234.567", "/1234567"},
                                                                         {"$1,234.50", "1234.5/"},
                                                                         {"1 234,5 €", "/1234.5"},
                                                                         {"12,34,567", "1234567/"},
                                                                         {"CHF 1'200.-", "1200/"},
                                                                         {"($30)", "-30/-30"},
                                                                         {"-€5", "-5/-5"},
                                                                         {"€\u22125", "-5/-5"},
                                                                         {"1,2E+03", "/1200"},
                                                                         {"$ -", "0/0"},
                                                                         {"1,23,4", "/"},
                                                                         {"12 34", "/"},
                                                                         {"3-5", "/"},
                                                                         {"50%", "/"},
                                                                         {"1.2k", "/"},
                                                                         {"01.02.2024", "/"},
                                                                         {"--5", "/"},
                                                                         {"€", "/"}}) {
    EXPECT_EQ(both(text), expected) << text;
  }
}

TEST(TableDialects, AnAmbiguousNumberIsSettledByOtherNumbersOrByAKey) {
  const std::string table = "id;revenue;A;B\nx;1,234;5;\n";
  EXPECT_EQ(read_table(table).errors,
            "t:2:2: '1,234' under 'revenue' is 1234 with 'decimal: point' and 1.234 with "
            "'decimal: comma'; set one");
  EXPECT_EQ(read_table(table, "decimal: point").requirements, "x||1234|A=5");
  EXPECT_EQ(read_table(table, "decimal: ','").requirements, "x||1.234|A=5");
  EXPECT_EQ(read_table(table + "y;1;;2.5").requirements, "x||1234|A=5\ny||1|B=2.5");
  EXPECT_EQ(read_table(table + "y;1,5;;2.5").requirements, "x||1.234|A=5\ny||1.5|B=2.5");
  EXPECT_EQ(read_table(table + "y;1;1,5;2.5").errors, read_table(table).errors);
  EXPECT_EQ(read_table("id,revenue,A,B\nx,\"1,234\",5,\n").errors, read_table(table).errors);
  EXPECT_EQ(read_table("id,revenue,A,B\nx,1.234,5,\n").requirements, "x||1.234|A=5");
  EXPECT_EQ(read_table("id;revenue;A;B\nx;1.5;5;\n", "decimal: comma").errors,
            "t:2:2: '1.5' under 'revenue' is not a number with 'decimal: comma'");
}

TEST(TableDialects, ACodePageIsGuessedAloudOrStated) {
  const std::string table = "id,title,revenue,A,B\nx,\xCF\xEB\xE0\xED,1,2,\n";
  EXPECT_EQ(read_table(table).warnings,
            "t:2:1: warning: the file is not UTF-8 and was read as Windows-1252, which gives "
            "'Ïëàí'; set 'encoding' to confirm or change that");
  const TableReading stated = read_table(table, "encoding: windows-1251");
  EXPECT_EQ(stated.requirements, "x|План|1|A=2");
  EXPECT_EQ(stated.warnings, "");
  EXPECT_EQ(read_table(table, "encoding: klingon").errors,
            "t:1:1: unknown encoding 'klingon'; write a name such as utf-8, windows-1252 or "
            "shift_jis");
  EXPECT_EQ(read_table("id,title\nx,é\ny,\xE9\n").errors,
            "t:3:1: this line is not valid UTF-8; save it as UTF-8, or name its code page with "
            "'encoding', such as windows-1250");
}

TEST(TableDialects, StrayQuotesAndSeparatorsNeverSwallowOrShiftCells) {
  const std::string header = "id,title,revenue,A,B\n";
  const std::string unclosed =
      "t:2:2: the quote that opens this cell is not closed at its end; the file may be cut short, "
      "or a quote inside the cell is not doubled";
  EXPECT_EQ(read_table(header + "x,\"Dark\" mode,1,2,\n").requirements, "x|\"Dark\" mode|1|A=2");
  EXPECT_EQ(read_table(header + "x,\"cut sho").errors, unclosed);
  EXPECT_EQ(read_table(header + "x,\"open,1,2,\ny,\"b\",1,2,\n").errors, unclosed);
  EXPECT_EQ(read_table(header + "x,t,12,5,2,3\n").errors,
            "t:2:6: '3' stands past the header's 5 columns; put quotes round a cell that holds "
            "the separator");
  EXPECT_EQ(read_table(header + "x,t,1,2,\ny,t,12,5,2,\nz,t,1,2").warnings,
            "t:3:1: warning: the header has 5 cells, unlike rows 3 and 4; see that no cell is "
            "shifted");
}

TEST(TableDialects, WhatIsNoTableIsRefused) {
  using namespace std::string_literals;
  const std::string compound = "\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1";
  EXPECT_EQ(read_table(compound).errors,
            "t:1:1: this is a workbook in the old .xls format; save it as .xlsx or as CSV");
  EXPECT_EQ(read_table(compound + "E\0n\0c\0r\0y\0p\0t\0e\0d\0P\0a\0c\0k\0a\0g\0e\0"s).errors,
            "t:1:1: the workbook is protected by a password; save a copy without one");
  EXPECT_EQ(read_table("<html><table>").errors,
            "t:1:1: this is HTML or XML, not a table; export it as CSV or .xlsx");
  EXPECT_EQ(read_table("\x89PNG\r\n\x1A\n\0\0\0\0"s).errors,
            "t:3:1: a zero byte shows that this is damaged, or neither text nor an .xlsx workbook; "
            "save it as one of those");
  EXPECT_EQ(read_table(" \n,,\n").errors, "t:1:1: the table is empty");
  EXPECT_EQ(read_table("id,revenue,A,B\n").errors, "t:1:1: no requirement stands below the header");
  EXPECT_EQ(read_table("id" + std::string(20'000, ','), "separator: comma").errors,
            "t:1:16385: the row is over the limit of 16384 columns");
}

}  // namespace
}  // namespace relplan::testing

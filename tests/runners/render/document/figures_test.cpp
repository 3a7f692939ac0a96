#include "runners/render/document/figures.hpp"

#include <gmock/gmock.h>

#include "runners/render/document/document.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

TEST(Figures, AreGroupedAndRoundedButNeverToZero) {
  for (const auto& [exact, readable] :
       std::vector<std::pair<std::string, std::string>>{{"0", "0"},
                                                        {"999", "999"},
                                                        {"-1000", "-1,000"},
                                                        {"13682000", "13,682,000"},
                                                        {"1234.5", "1,234.5"},
                                                        {"999.996", "1,000"},
                                                        {"95.333333", "95.33"},
                                                        {"0.004", "0.004"},
                                                        {"-0.0000123", "-0.000012"}}) {
    EXPECT_EQ(spelled_readably(quantity(dec(exact))), readable);
    EXPECT_EQ(spelled(quantity(dec(exact))), exact);
  }
}

TEST(Figures, MoneyHasWholeCentsAndBoundsStayTrue) {
  const Currency euros{"EUR"};
  EXPECT_EQ(spelled_readably(euros.after(euros.amount(dec("8919.746575")))), "8,919.75 EUR");
  EXPECT_EQ(spelled_readably(euros.amount(dec("1234.5"))), "1,234.50");
  EXPECT_EQ(spelled_readably(euros.amount(dec("100.001"), Rounding::up)), "100.01");
  EXPECT_EQ(spelled_readably(euros.amount(dec("0.0004"))), "0.0004");
  EXPECT_EQ(spelled_readably(euros.estimate(dec("13682345.67"), 250'000)), "13,682,000");
  EXPECT_EQ(spelled_readably(euros.estimate(dec("13682345.67"), 250'000, Rounding::up)),
            "13,683,000");
  EXPECT_EQ(spelled_readably(euros.estimate(dec("12.5"), 250'000, Rounding::down)), "12.50");
}

TEST(Figures, AColumnShowsCentsInAllRowsOrInNone) {
  const Currency euros{"EUR"};
  constexpr auto number = Table::Content::number;
  const Document document{{Table{
      {{"A", number}, {"B", number}},
      {{euros.amount(1000), euros.amount(2000)}, {euros.amount(dec("0.5")), euros.amount(3)}}}}};
  EXPECT_EQ(render_text(for_people(document)),
            "         A      B\n  1,000.00  2,000\n      0.50      3\n");
  EXPECT_EQ(render_text(document), "     A     B\n  1000  2000\n   0.5     3\n");
}

TEST(Text, EachFormatGivesATitleInItsOwnWay) {
  const Text list =
      "+" + titled_name("A-1", "<One>") + item_separator() + "-" + titled_name("b", "Two");
  const Document document{{Table{{{"Id"}, {"Title"}, {"Changes"}}, {{"b", "Two", list}}}}};
  EXPECT_EQ(render_text(document),
            "  Id  Title  Changes\n  b   Two    +A-1 -b\n\nTitles: A-1 (<One>).\n");
  EXPECT_THAT(render_markdown(document), ::testing::HasSubstr("+A-1 (&lt;One>); -b (Two)"));
  EXPECT_THAT(
      render_html(document),
      ::testing::HasSubstr(R"(+&lt;One&gt; <span class="key quiet">A-1</span> <br>-&NoBreak;Two)"));
}

TEST(Text, APhraseKeepsThePiecesOfItsArguments) {
  const Text text = phrase("{}: {} of {} {{x}} {}", titled_name("a", "{}"),
                           quantity(dec("1234.567")), 2000, dec("0.5"));
  EXPECT_EQ(spelled(text), "a ({}): 1234.567 of 2000 {{x}} 0.5");
  EXPECT_EQ(spelled_briefly(text), "a: 1234.567 of 2000 {{x}} 0.5");
  EXPECT_EQ(spelled_readably(text + text),
            "a ({}): 1,234.57 of 2000 {{x}} 0.5a ({}): 1,234.57 of 2000 {{x}} 0.5");
  EXPECT_EQ(spelled(listing({"a", "b", "c"}, "or")), "a, b or c");
  EXPECT_EQ(spelled(listed_briefly({"a", "b", "c", "d"}, 3)), "a, b and 2 more");
}

TEST(Text, IsAFigureOnlyIfItHoldsOneAndNothingElse) {
  const auto value = [](const Text& text) {
    return text.figure() ? text.figure()->value.to_string() : "none";
  };
  EXPECT_EQ(value(quantity(dec("1234.567"))), "1234.567");
  EXPECT_EQ(value("+" + exact_number(3)), "3");
  EXPECT_EQ(value("-" + Currency{"EUR"}.amount(3)), "-3");
  EXPECT_EQ(value(percentage(0.12345)), "0.123");
  for (const Text& text : {Text("12"), percentage(1e-9), days_text(2), "~" + quantity(2),
                           quantity(1) + quantity(2), titled_name("1", "One"), Text()}) {
    EXPECT_EQ(value(text), "none") << spelled(text);
  }
}

TEST(Text, NothingInAUsersWordsIsTakenForAPiece) {
  const std::string words = "\uFDD0<i>\uFDD3<b>\uFDD4\uFDD5";
  EXPECT_EQ(spelled(words + quantity(1000) + "\xEF\xB7"), words + "1000\xEF\xB7");
  EXPECT_EQ(spelled_html(words), "\uFDD0&lt;i&gt;\uFDD3&lt;b&gt;\uFDD4\uFDD5");
}

TEST(Text, ATableTooWideForATerminalGivesItsProseALine) {
  constexpr auto prose = Table::Content::prose;
  const Table table{{{"Id"}, {"Title", prose}, {"Blocked by", prose}, {"Other changes", prose}},
                    {{"FIN-1", "Export invoices for customers", "web (34 days), data (12 days)",
                      "+FIN-2 -FIN-3 -FIN-4"}}};
  EXPECT_EQ(render_text({{table}}, 50),
            "  Id     Title\n  FIN-1  Export invoices for customers\n"
            "      Blocked by: web (34 days), data (12 days).\n      Other changes: +FIN-2 -FIN-3 "
            "-FIN-4.\n");
}

}  // namespace
}  // namespace relplan::testing

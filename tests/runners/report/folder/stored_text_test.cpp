#include "runners/report/folder/stored_text.hpp"

#include <gtest/gtest.h>

#include "runners/render/document/document.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

TEST(StoredText, HasTheFormOfEarlierReleases) {
  const Text text = titled_name("a-1", "One") + symbol(">", "→") + quantity(1000) +
                    item_separator() + Currency{"EUR"}.amount(5) + " " + quantity(7) + " " +
                    percentage(0.5);
  const std::string stored =
      "\uFDD2a-1\uFDD3One\uFDD4\uFDD0>\uFDD3→\uFDD4\uFDD01000\uFDD31,000\uFDD4\uFDD5"
      "\uFDD15\uFDD35\uFDD4 7 50%";
  EXPECT_EQ(stored_text(text), stored);
  EXPECT_EQ(stored_text(text_from_stored(stored)), stored);
  EXPECT_EQ(spelled(text_from_stored(stored)), "a-1 (One)>1000; 5 7 50%");
  EXPECT_EQ(spelled_html(text_from_stored(stored), true),
            R"(One <span class="key quiet">a-1</span>→1,000 <br>5.00 7 50%)");
}

TEST(StoredText, BareNumbersOfAColumnAreFigures) {
  EXPECT_EQ(figure_from_stored("+12").figure().value().value, 12);
  EXPECT_EQ(figure_from_stored("12.5%").figure().value().value, dec("0.125"));
  EXPECT_EQ(figure_from_stored("-\uFDD01000\uFDD31,000\uFDD4").figure().value().value, -1000);
  EXPECT_FALSE(figure_from_stored("3 of 4").figure());
  EXPECT_EQ(stored_text(figure_from_stored("12.50%")), "12.50%");
}

TEST(StoredText, StrayMarksBreakNothing) {
  const std::string stray = "\uFDD2<b>\uFDD3\uFDD0";
  EXPECT_EQ(spelled(text_from_stored(stored_text(stray + quantity(1000) + "\xEF\xB7"))),
            stray + "1000\xEF\xB7");
  EXPECT_EQ(spelled(text_from_stored(stored_text(titled_name("a", "x\uFDD4y") + "."))),
            "a (x\uFFFDy).");
  EXPECT_EQ(spelled_html(text_from_stored("\uFDD0<i>\uFDD3<b>\uFDD4")), "&lt;b&gt;");
}

}  // namespace
}  // namespace relplan::testing

#include "runners/render/document/document.hpp"

#include <gtest/gtest.h>
#include <utf8proc.h>

#include <array>
#include <cmath>
#include <kainjow/mustache.hpp>

#include "generator/diagnostics/error.hpp"
#include "runners/render/document/csv.hpp"
#include "runners/render/document/mustache.hpp"
#include "runners/system/process/process.hpp"
#include "tests/support/program.hpp"

namespace relplan {
namespace {

Document sample_document() {
  using enum Table::Content;
  return {{Heading{"Plan", 1}, Paragraph{"One two three four five six seven eight nine."},
           Heading{"Teams"},
           Table{{{"Id"}, {"Title", prose}, {"Days", number}},
                 {{"日本", "Zoë & <co>, and a rather long title", "12.5"}, {"a|b"}}},
           Figure{"<svg/>", "a < b"}, Bullets{{"red\x1b[31m and\nthen a line that has to wrap"}},
           Bullets{}}};
}

TEST(Document, TerminalTextLinesUpWrapsAndHoldsNoControls) {
  EXPECT_EQ(render_text(sample_document(), 34), R"(Plan
====

One two three four five six seven
eight nine.

Teams
-----
  Id    Title                 Days
  日本  Zoë & <co>, and a r…  12.5
  a|b

  - red�[31m and then a line that
    has to wrap
)");
}

TEST(Document, TerminalNeverShortensNamesOrNumbers) {
  const Table table{{{"Id"}, {"N", Table::Content::number}},
                    {{"a-name-that-is-longer-than-the-line", "123456"}}};
  EXPECT_EQ(render_text({{table}}, 10),
            "  Id                                        N\n"
            "  a-name-that-is-longer-than-the-line  123456\n");
}

TEST(Document, Markdown) {
  EXPECT_EQ(render_markdown(sample_document()), R"(# Plan

One two three four five six seven eight nine.

## Teams

| Id   | Title                                  | Days |
| ---- | -------------------------------------- | ---: |
| 日本 | Zoë & &lt;co>, and a rather long title | 12.5 |
| a\|b |                                        |      |

- red�\[31m and then a line that has to wrap
)");
  EXPECT_EQ(escape_markdown("    1. ![a](b) _c_ d_e &amp; `f`"),
            R"(1\. !\[a\](b) \_c\_ d_e \&amp; \`f\`)");
  EXPECT_EQ(escape_markdown("-5.5"), "-5.5");
  EXPECT_EQ(escape_markdown("---"), "\\---");
}

TEST(Document, HtmlKeepsTextAsTextAndLinksRelative) {
  EXPECT_EQ(escape_html("</script>\"'&\x01\n\xFF"), "&lt;/script&gt;&quot;&#39;&amp;�\n�");
  EXPECT_EQ(render_html(Document{{Heading{"<", 3}, Figure{"<svg/>", "a < b"}}}),
            "<h3>&lt;</h3>\n<figure>\n<svg/><figcaption>a &lt; b</figcaption></figure>\n");
  EXPECT_EQ(render_html(Table{{{"Cell"}}, {{"a"}, {"b"}}}, {"x:y #1/é.html", ""}),
            R"(<div class="scroll"><table>
<thead><tr><th scope="col">Cell</th></tr></thead>
<tbody>
<tr><td><a href="x%3Ay%20%231/%C3%A9.html">a</a></td></tr>
<tr><td>b</td></tr>
</tbody>
</table></div>
)");
}

TEST(Document, LatexIsAscii) {
  EXPECT_EQ(escape_latex("\\input{x} 5% a--b"), R"(\textbackslash{}input\{x\} 5\% a-{}-b)");
  EXPECT_EQ(escape_latex("Zoë Zoe\u0308 ß α 日"),
            R"(Zo\"{e} Zo\"{e} \ss{} \ensuremath{\alpha} {[}U+65E5{]}\allowbreak{})");
  const Table table{{{"Id"}, {"Days", Table::Content::number}}, {{"[a]", "1"}}};
  EXPECT_EQ(render_latex({{Heading{"R&D"}, table}}), R"(\subsection*{R\&D}

\begin{longtable}[l]{@{}lr@{}}
\toprule
Id & Days \\
\midrule
\endhead
{[}a{]} & 1 \\
\bottomrule
\end{longtable}
)");
}

TEST(Document, LatexCompilesWhateverTheText) {
  if (!find_program("pdflatex")) {
    GTEST_SKIP() << "pdflatex is not installed";
  }
  Table table{{{"(a"}, {"[b"}}, {{"*", "\xFF"}}};
  Bullets bullets{{"[c"}};
  for (const int first : {0, 0x100, 0x300, 0x1E00, 0x2000, 0x2100, 0x2200, 0x4E00, 0x1F600}) {
    std::string text;
    for (int code = first; code < first + 0x100; ++code) {
      std::array<utf8proc_uint8_t, 4> bytes{};
      text.append(bytes.begin(), bytes.begin() + utf8proc_encode_char(code, bytes.data()));
    }
    table.rows.push_back({text.substr(0, 7), text});
    bullets.items.emplace_back(text);
  }
  const testing::Workspace workspace;
  workspace.write("all.tex", R"(\documentclass{article}\usepackage{booktabs,longtable,lmodern})"
                             R"(\begin{document})" +
                                 render_latex({{Heading{bullets.items[1]}, table, bullets}}) +
                                 R"(\end{document})");
  const auto run = workspace.run({"pdflatex", "-interaction=nonstopmode", "-draftmode", "all.tex"});
  EXPECT_EQ(run.exit_code, 0) << run.out;
}

TEST(Document, PercentNeverRoundsToAllOrNothing) {
  const std::vector<std::pair<double, std::string>> cases{
      {0, "0%"},          {1, "100%"},       {0.125, "12.5%"}, {0.5, "50%"},      {1e-9, "<0.1%"},
      {0.9999, ">99.9%"}, {1.0001, ">100%"}, {-0.25, "-25%"},  {-1e-9, ">-0.1%"}, {NAN, "n/a"}};
  for (const auto& [share, text] : cases) {
    EXPECT_EQ(percent(share), text);
  }
}

TEST(Document, CsvTextIsNeverAFormula) {
  EXPECT_EQ(csv_text(""), "");
  EXPECT_EQ(csv_text("plain text"), "plain text");
  EXPECT_EQ(csv_text("=1+1"), "'=1+1");
  EXPECT_EQ(csv_text(" @a"), "\"' @a\"");
  EXPECT_EQ(csv_text("a;=\"b\"\n"), "\"a;=\"\"b\"\"\n\"");
}

class Mustache : public ::testing::Test {
 protected:
  std::string fill(const std::string& text, const TemplateData& data = false) const {
    folder_.write("main", text);
    try {
      return render_template(Templates(folder_.path()), "main", data, escape_html);
    } catch (const Error& error) {
      const std::string message = error.what();
      return message.substr(message.rfind('/') + 1);
    }
  }
  testing::Workspace folder_;
};

TEST_F(Mustache, FillsEscapesAndIncludes) {
  folder_.write("parts/row", "[{{id}} {{days}}{{#note}}!{{/note}}]");
  const Json data = Json::parse(R"({"title": "<{{id}}>", "parts/row": "data is no template",
      "rows": [{"id": "a", "days": 0, "note": ""}, {"id": "b", "days": 2.5, "note": "x"},
               {"id": "c", "days": -3, "note": null}]})");
  EXPECT_EQ(fill("{{title}} {{{title}}}\n{{#rows}}\n{{> parts/row}}\n{{/rows}}\n", data),
            "&lt;{{id}}&gt; <{{id}}>\n[a 0]\n[b 2.5!]\n[c -3]\n");
}

TEST_F(Mustache, FillsAsKainjowDoes) {
  namespace kj = kainjow::mustache;
  kj::data theirs{kj::object{{"a", "x"},
                             {"no", false},
                             {"in", kj::object{{"a", "y"}, {"b", "z"}}},
                             {"list", kj::list{"1", "2"}},
                             {"none", kj::list{}}}};
  const TemplateData ours{{"a", "x"},
                          {"no", false},
                          {"in", {{"a", "y"}, {"b", "z"}}},
                          {"list", {2, [](std::size_t k) { return TemplateData(k + 1); }}},
                          {"none", TemplateData::List()}};
  for (const char* text :
       {"{{a}} {{in.a}} {{in.c}} {{#in}}{{a}}{{b}}{{in.b}}{{/in}} {{b}}|{{no}}|{{list}}|{{&a}}",
        "{{#list}}\n  {{.}}{{a}}\n {{/list}} \r\nend", "{{#no}}\nx\n{{/no}}\n{{! note }}\n\n",
        "{{^no}}1{{.}}{{/no}}{{^none}}2{{/none}}{{^absent}}3{{/absent}}{{^a}}4{{/a}}",
        "{{#a}}{{^absent}}{{.}}{{/absent}}\n{{no}}{{/a}}\n {{#list}} {{/list}}",
        "{{=< >=}}<a> {{a}} <#list><.></list>"}) {
    EXPECT_EQ(fill(text, ours), kj::mustache(text).render(theirs)) << text;
  }
}

TEST_F(Mustache, NamesThePlaceOfAFault) {
  EXPECT_EQ(fill("a\n  {{#rows}}"), "main:2:3: unclosed section \"rows\"");
  EXPECT_EQ(fill("a {{"), "main:1:3: unclosed tag");
  EXPECT_EQ(fill("a {{> main}}"), "main:1:3: 'main' includes itself");
  EXPECT_EQ(fill("{{> absent}}"), "there is no template absent");
}

}  // namespace
}  // namespace relplan

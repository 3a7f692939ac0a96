#include <gtest/gtest.h>

#include <string>

#include "generator/text/text.hpp"
#include "tests/generator/input/tables/table_reading.hpp"

namespace relplan::testing {
namespace {

/// The table's warnings only: these exports have no values, of which the scenario warns.
std::string with_table_warnings(const TableReading& reading) {
  std::string text = reading.requirements;
  for (const std::string& warning : split(reading.warnings, '\n')) {
    text += warning.starts_with("t:") ? "\n" + warning : "";
  }
  return text;
}

std::string tracker_reading(const std::string& table, const std::string& keys) {
  return with_table_warnings(read_table(table, "columns: {revenue: []}, " + keys, "A"));
}

TEST(Redmine, IsReadInOtherLanguages) {
  for (const char* table :
       {"#;Tracker;Status;Thema;Geschätzter Aufwand;Zugehörige Tickets\n"
        "1;F;Neu;a;16,00;Blockiert durch #2, Beziehung mit #3\n2;F;Neu;b;8,00;Blockiert #1\n"
        "3;F;Erledigt;c;8,00;\n",
        "#;Tipo;Estado;Asunto;Tiempo estimado;Peticiones relacionadas\n"
        "1;F;Nueva;a;16.00;posterior a (2 días) #2\n2;F;Nueva;b;8.00;\n3;F;Cerrada;c;8.00;\n",
        "#,トラッカー,ステータス,題名,予定工数,関連するチケット\n"
        "1,F,新規,a,16.00,\n2,F,新規,b,8.00,ブロック先 #1\n3,F,終了,c,8.00,\n"}) {
    EXPECT_EQ(tracker_reading(table, "preset: redmine"), "1|a|0|A=2|requires 2\n2|b|0|A=1");
  }
}

TEST(Redmine, AnUnknownKindOfLinkIsNamed) {
  EXPECT_EQ(tracker_reading("#,Subject,Estimated time,Related issues\n1,a,8,Awaits #2\n2,b,8,\n",
                            "preset: redmine"),
            "1|a|0|A=1\n2|b|0|A=1\nt:2:4: warning: links of an unknown kind are not read: 'Awaits "
            "#2'; give their words under 'translations', 'link_words' or 'loose_links' in a preset "
            "of your own");
}

TEST(Presets, OwnTranslationsAlwaysApply) {
  const TableReading reading = read_with_files(
      "teams: [{id: A, capacity: 9}]\n"
      "requirements: {file: t, preset: ours.yaml, columns: {revenue: []}}",
      {{"ours.yaml",
        "extends: redmine\ntranslations: {Estimated time: Arvio, Blocks: Estää, Blocked by: Estää "
        "tämän}"},
       {"t",
        "#,Tracker,Status,Subject,Arvio,Related issues\n1,F,New,a,16,Estää tämän #2\n"
        "2,F,New,b,8,Estää #1\n"}});
  EXPECT_EQ(with_table_warnings(reading), "1|a|0|A=2|requires 2\n2|b|0|A=1");
}

TEST(Presets, TotalsCountOnce) {
  const std::string rows = "1,,,48\n2,1,,48\n3,2,24,24\n4,2,24,24\n";
  const std::string header = "#,Parent task,Estimated time,Total estimated time\n";
  EXPECT_EQ(tracker_reading(header + rows, "preset: redmine, unestimated: skip"), "1||0|A=6");
  EXPECT_EQ(
      tracker_reading(header + rows, "preset: redmine, effort_fallbacks: [Total estimated time]"),
      "1||0|A=6");
  EXPECT_EQ(tracker_reading("#,Übergeordnetes Ticket,x,Summe des geschätzten Aufwands\n" + rows,
                            "preset: redmine"),
            "1||0|A=6");
  EXPECT_EQ(tracker_reading("Issue Id,Parent,Estimation\na,,\nb,a,3d\nc,b,1d\nd,b,2d\n",
                            "preset: youtrack"),
            "a||0|A=3");
  EXPECT_EQ(tracker_reading("Issue key,Parent,Original estimate,Σ Original Estimate\n"
                            "a,,,57600\nb,a,28800,28800\nc,a,28800,28800\n",
                            "preset: jira, effort_fallbacks: [Σ Original Estimate]"),
            "a||0|A=2");
}

TEST(Presets, InPivotalOnlyAcceptedStoriesAreFinished) {
  EXPECT_EQ(tracker_reading("Id,Title,Type,Estimate,Current State,Accepted at\n"
                            "1,a,feature,2,accepted,\"Jan 8, 2027\"\n2,b,feature,3,rejected,\n"
                            "3,c,release,,unstarted,\n4,d,feature,-1,unscheduled,\n",
                            "preset: pivotal, effort_factor: 1, unestimated: skip"),
            "2|b|0|A=3");
}

}  // namespace
}  // namespace relplan::testing

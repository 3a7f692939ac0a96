#include "runners/report/spreadsheet/plan_export.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <csignal>
#include <pugixml.hpp>

#include "generator/input/sections/read.hpp"
#include "generator/input/tables/sheet/workbook.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

class PlanExport : public ::testing::Test {
 protected:
  PlanExport() {
    result_.status = Status::optimal;
    result_.variant = scenario_.default_variant();
    result_.plan = Plan::empty(scenario_);
    result_.plan->selected = testing::selection_of({false, true, true});
    result_.plan->releases.front().add({DecisionKind::transfer, 4, 1, 0});
    result_.assessment = check_plan(scenario_, result_.variant, *result_.plan);
    result_.bound = result_.objective();
  }

  std::string workbook(const std::string& name) const {
    reporting::write_plan_workbook({scenario_, result_}, workspace_.path(name));
    return workspace_.read(name);
  }

  /// Text in quotes, numbers bare.
  static std::string cells_of(const std::string& bytes, std::string_view name) {
    const auto sheet = tables::open_workbook(bytes, source_named("plan.xlsx", ""), name);
    std::string text;
    for (tables::Row row; sheet->next(row); text.back() = '\n') {
      for (const tables::Cell cell : row.cells) {
        const char* quote = cell.blank() || cell.kind == tables::Cell::Kind::number ? "" : "'";
        text.append(quote).append(cell.text).append(quote).append(",");
      }
    }
    return text;
  }

  Workspace workspace_;
  Scenario scenario_ = parse_scenario(R"(
teams: [{id: api, capacity: 8}, {id: "@web", capacity: 8}]
transfers: {efficiency: 0.5}
requirements:
  - {id: "007", title: "=1+1", revenue: -2, effort: {api: 1}}
  - {id: b, title: "-x, \"y\" _x0041_", revenue: 30.5, effort: {api: 10, "@web": 1.5}}
  - {id: c, revenue: 4, effort: {"@web": 0.5}})");
  Result result_;
};

TEST_F(PlanExport, CsvKeepsTextFromBecomingAFormula) {
  EXPECT_EQ(reporting::plan_csv({scenario_, result_}),
            "id,title,selected,revenue,total_effort,api,'@web,reason,done\n"
            "007,'=1+1,no,-2,1,1,,earns no revenue,no\n"
            "b,\"'-x, \"\"y\"\" _x0041_\",yes,30.5,11.5,10,1.5,\"fits, and earns revenue\",no\n"
            "c,,yes,4,0.5,,0.5,\"fits, and earns revenue\",no\n");
}

TEST_F(PlanExport, ReleasesAttributesRulesAndNotesStayText) {
  scenario_ = parse_scenario(R"(
currency: "=C"
releases: [{id: "=R", weight: 1}, {id: "007", weight: 0.5}]
teams: [{id: t, capacity: 8}]
requirements:
  - {id: a, revenue: 4, effort: 2, attributes: {theme: "=T", "@v": 1.10, n: -3}}
  - {id: b, revenue: 6, effort: 2, attributes: {theme: "12"}}
rules: [{id: "1", title: "=1+1", at_most: 1, penalty: 2}])");
  result_.variant = scenario_.default_variant();
  result_.plan = Plan::empty(scenario_);
  result_.plan->selected.set(0, 1);
  result_.plan->selected.set(1, 0);
  result_.assessment = check_plan(scenario_, result_.variant, *result_.plan);
  result_.extensions_off = {Extension::hiring};
  result_.notes = {"A note."};
  EXPECT_EQ(reporting::plan_csv({scenario_, result_}),
            "id,title,selected,revenue,total_effort,t,release,theme,'@v,n,reason,done\n"
            "a,,yes,4,2,2,007,'=T,1.10,-3,\"fits, and earns revenue\",no\n"
            "b,,yes,6,2,2,'=R,12,,,\"fits, and earns revenue\",no\n");
  const std::string bytes = workbook("roadmap.xlsx");
  const auto expect_cells = [&](std::string_view sheet, const std::string& cells) {
    const std::string all = cells_of(bytes, sheet);
    EXPECT_NE(all.find(cells), std::string::npos) << all;
  };
  expect_cells(
      "Plan", "'Revenue (=C)','Total effort','t','Release','theme','@v','n','Reason','Done'\n'b',");
  expect_cells("Plan", "'a',,'yes',4,2,2,'007','=T','1.10',-3,'fits, and earns revenue','no'\n");
  expect_cells("Releases", "'007',,'no',1,0,4,0,0,0,0.5,2\n");
  expect_cells("Team load", "'=R','t',8,0,0,0,8,2,0,6,0.25\n");
  expect_cells("Rules", "'1','=1+1',2,'at most 1','missed',2\n");
  expect_cells("Breakdown", "'12','1 of 1',2,0.5,6,0.6\n");
  expect_cells("Summary", "'Left out','hiring'\n'Note','A note.'\n'Currency','=C'\n");
  expect_cells("Summary", "'Penalties of rules',2\n");
}

TEST_F(PlanExport, WorkbookHoldsThePlanAndIsTheSameEachTime) {
  const std::string bytes = workbook("one.xlsx");
  EXPECT_EQ(cells_of(bytes, "Plan"),
            "'Id','Title','Selected','Revenue','Total effort','api','@web','Reason','Done'\n"
            "'b','-x, \"y\" _x0041_','yes',30.5,11.5,10,1.5,'fits, and earns revenue','no'\n"
            "'c',,'yes',4,0.5,,0.5,'fits, and earns revenue','no'\n"
            "'007','=1+1','no',-2,1,1,,'earns no revenue','no'\n");
  EXPECT_EQ(cells_of(bytes, "Team load"),
            "'Team','Own days','Sent','Received','Hired','Available','Work','Reserve','Spare',"
            "'Used'\n'api',8,0,2,0,10,10,0,0,1\n'@web',8,4,0,0,4,2,0,2,0.5\n"
            "'Total',16,4,2,0,14,12,0,2,0.857142857142857\n");
  EXPECT_EQ(cells_of(bytes, "Transfers"),
            "'From','To','Days sent','Efficiency','Days received'\n'@web','api',4,0.5,2\n");
  EXPECT_NE(cells_of(bytes, "Summary").find("'Status','optimal'\n'Value',34.5\n"),
            std::string::npos);
  EXPECT_NE(cells_of(bytes, "Summary").find("\n'Objective',34.5\n"), std::string::npos);
  EXPECT_EQ(workbook("two.xlsx"), bytes);
}

TEST_F(PlanExport, NewColumnsGiveWayToATeamOrAnAttributeOfTheirName) {
  scenario_.teams[0].id = "Done";
  scenario_.attribute_names = {"reason"};
  EXPECT_TRUE(
      reporting::plan_csv({scenario_, result_})
          .starts_with(
              "id,title,selected,revenue,total_effort,Done,'@web,reason,plan.reason,plan.done\n"));
}

TEST_F(PlanExport, AWorkbookThatCannotBeWrittenWholeIsAnError) {
  const std::string whole = workbook("whole.xlsx");
  rlimit usual{};
  getrlimit(RLIMIT_FSIZE, &usual);
  const auto handler = std::signal(SIGXFSZ, SIG_IGN);
  // The larger limit lets the workbook through, but not the largest of its temporary files.
  for (const auto& [limit, cause] :
       {std::pair(rlim_t{1000}, "File too large"),
        std::pair(rlim_t{whole.size() + 1000}, "it came out incomplete; is the disk full?")}) {
    scenario_.requirements[2].title.assign(20'000, 'x');
    const rlimit small{limit, usual.rlim_max};
    setrlimit(RLIMIT_FSIZE, &small);
    std::string message;
    try {
      workbook("cut.xlsx");
    } catch (const Error& error) {
      message = error.what();
    }
    setrlimit(RLIMIT_FSIZE, &usual);
    EXPECT_EQ(message, "cannot write " + workspace_.path("cut.xlsx").string() + ": " + cause);
  }
  std::signal(SIGXFSZ, handler);
}

TEST(WorkbookWriter, NoticesACutInASheetWhereAParserDoes) {
  const std::string head = "<?xml version=\"1.0\"?>\n<sheet a=\"b\"><view/><data>";
  const std::string rows = R"(<row r="1"><c s="2"/><c><t>a &lt; b/</t></c></row><row r="2"/>)";
  const std::string tail = "</data></sheet>";
  int whole = 0;
  for (std::size_t size = 0; size <= (head + rows).size(); ++size) {
    const std::string cut = (head + rows).substr(0, size);
    for (const std::string& xml : {cut, cut + tail}) {
      const bool parses = pugi::xml_document().load_string(xml.c_str(), pugi::parse_minimal);
      EXPECT_EQ(has_balanced_tags(xml), parses) << xml;
      whole += parses ? 1 : 0;
    }
  }
  EXPECT_EQ(whole, 3);
}

}  // namespace
}  // namespace relplan::testing

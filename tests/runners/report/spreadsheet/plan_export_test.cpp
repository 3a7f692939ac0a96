#include "runners/report/spreadsheet/plan_export.hpp"

#include <gtest/gtest.h>
#include <sys/resource.h>

#include <csignal>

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
    result_.plan->releases.front().transfers = {{1, 0, 4}};
    result_.assessment = check_plan(scenario_, result_.variant, *result_.plan);
    result_.bound = result_.objective();
  }

  std::string workbook(const std::string& name) const {
    write_plan_workbook(scenario_, result_, workspace_.path(name));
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
  EXPECT_EQ(plan_csv(scenario_, result_),
            "id,title,selected,revenue,total_effort,api,'@web\n"
            "007,'=1+1,no,-2,1,1,\n"
            "b,\"'-x, \"\"y\"\" _x0041_\",yes,30.5,11.5,10,1.5\n"
            "c,,yes,4,0.5,,0.5\n");
}

TEST_F(PlanExport, WorkbookHoldsThePlanAndIsTheSameEachTime) {
  const std::string bytes = workbook("one.xlsx");
  EXPECT_EQ(cells_of(bytes, "Plan"),
            "'Id','Title','Selected','Revenue','Total effort','api','@web'\n"
            "'b','-x, \"y\" _x0041_','yes',30.5,11.5,10,1.5\n"
            "'c',,'yes',4,0.5,,0.5\n"
            "'007','=1+1','no',-2,1,1\n");
  EXPECT_EQ(cells_of(bytes, "Team load"),
            "'Team','Own days','Sent','Received','Hired','Available','Work','Reserve','Spare',"
            "'Used'\n'api',8,0,2,0,10,10,0,0,1\n'@web',8,4,0,0,4,2,0,2,0.5\n"
            "'Total',16,4,2,0,14,12,0,2,0.857142857142857\n");
  EXPECT_EQ(cells_of(bytes, "Transfers"),
            "'From','To','Days sent','Efficiency','Days received'\n'@web','api',4,0.5,2\n");
  EXPECT_NE(cells_of(bytes, "Summary").find("'Status','optimal'\n'Objective',34.5\n"),
            std::string::npos);
  EXPECT_EQ(workbook("two.xlsx"), bytes);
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

}  // namespace
}  // namespace relplan::testing

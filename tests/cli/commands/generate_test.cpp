#include <gmock/gmock.h>

#include <filesystem>
#include <map>
#include <set>
#include <stdexcept>

#include "generator/input/sections/read.hpp"
#include "runners/plan/result/result_json.hpp"
#include "tests/generator/writers/samples.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

class Generate : public ::testing::Test {
 protected:
  static constexpr const char* every_format = "mps,fixed-mps,lp,ampl,nl";

  /// Into `folder`; gives the manifest's models.
  Json generate(const std::string& scenario, std::vector<std::string> flags = {},
                const std::string& folder = ".") {
    flags.insert(flags.begin(), {"generate", scenario, "-o", folder});
    run = workspace.relplan(flags);
    EXPECT_EQ(run.exit_code, 0) << run.err;
    return Json::parse(workspace.read(folder + "/manifest.json")).at("models");
  }

  std::set<std::string> visible_files(const std::string& folder) const {
    std::set<std::string> names;
    for (const auto& entry : std::filesystem::directory_iterator(workspace.path(folder))) {
      names.insert(entry.path().filename());
    }
    std::erase_if(names, [](const std::string& name) { return name.starts_with('.'); });
    return names;
  }

  static double number_after(const std::string& text, const std::string& lead) {
    const std::size_t place = text.find(lead);
    if (place == std::string::npos) {
      throw std::runtime_error("no '" + lead + "' in: " + text);
    }
    return std::stod(text.substr(place + lead.size()));
  }

  /// Each solver that reads the format gets no flag but the format's.
  void expect_optimum(const Json& entry, Decimal expected) const {
    const std::string file = entry.at("file");
    const std::string format = entry.at("file_format");
    const auto expect = [&](const char* solver, double found) {
      EXPECT_NEAR(entry.at("objective_scale").get<double>() * found +
                      entry.at("objective_offset").get<double>(),
                  expected.to_double(), 1e-6)
          << solver << " on " << file;
    };
    const std::map<std::string, std::string> glpsol_flags{
        {"mps", "--freemps"}, {"fixed-mps", "--mps"}, {"lp", "--lp"}, {"ampl", "--math"}};
    std::vector<std::string> glpsol{"glpsol", glpsol_flags.at(format), file, "-w", "glpsol.sol"};
    if (format == "ampl") {
      glpsol.insert(glpsol.end(), {"--data", entry.at("data").get<std::string>()});
    }
    ASSERT_EQ(workspace.run(glpsol).exit_code, 0) << file;
    const std::string solution = workspace.read("glpsol.sol");
    expect("glpsol", number_after(solution.substr(solution.find("\ns mip")), " o "));
    if (format != "ampl") {
      expect("cbc", number_after(workspace.run({"cbc", file, "-solve"}).out, "Objective value:"));
    }
    if (format.ends_with("mps")) {
      expect("lp_solve",
             number_after(workspace.run({"lp_solve", format == "mps" ? "-fmps" : "-mps", file}).out,
                          "Value of objective function:"));
    }
  }

  Workspace workspace;
  ProgramRun run;
  const std::string small = source_path("tests/cases/small.yaml");
  const std::string awkward = workspace.write("awkward.yaml", awkward_scenario_yaml());
};

TEST_F(Generate, EverySolverFindsThePapersOptima) {
  const std::map<std::string, int> table_1{{"pool", 182}, {"teams", 147}, {"transfers", 182}};
  const Json models = generate(small, {"--format", "mps,fixed-mps,lp,ampl"});
  ASSERT_EQ(models.size(), 12);
  for (const Json& entry : models) {
    expect_optimum(entry, table_1.at(entry.at("formulation")));
  }
}

TEST_F(Generate, EverySolverAgreesWithBruteForceUnderAwkwardIds) {
  const Scenario scenario = load_scenario(awkward);
  for (const char* form : {"paper", "tight"}) {
    for (const Json& entry :
         generate(awkward, {"--format", "mps,fixed-mps,lp,ampl", "--form", form})) {
      if (entry.at("extensions").size() == extension_names.size()) {
        const Variant variant{parse_formulation(entry.at("formulation").get<std::string>()),
                              scenario.extensions()};
        expect_optimum(entry, brute_force_optimum(scenario, variant).value());
      }
    }
  }
}

TEST_F(Generate, WritesMpsAndLpOfEachFormulationByDefault) {
  const Json models = generate(small, {}, "out");
  EXPECT_EQ(run.out, R"(Wrote 6 models and manifest.json to out.

  File                Form   Columns  Rows
  pool-base.mps       paper        9     1
  pool-base.lp        paper        9     1
  teams-base.mps      paper        9     3
  teams-base.lp       paper        9     3
  transfers-base.mps  paper       18     6
  transfers-base.lp   paper       18     6
)");
  EXPECT_EQ(run.err, "");
  EXPECT_EQ(models.at(0), Json::parse(R"({"file": "pool-base.mps", "file_format": "mps",
      "formulation": "pool", "extensions": [], "form": "paper",
      "objective_scale": -1, "objective_offset": 0})"));
}

TEST_F(Generate, FlagsNarrowTheSetWhichReplacesTheLastOne) {
  EXPECT_EQ(generate(awkward, {"--format", "lp"}, "out").size(), 3 * (2 + extension_names.size()));
  workspace.write("out/notes.txt", "mine");
  const Json models = generate(
      awkward, {"--format=lp", "--formulation=teams", "--extensions=deadline,hiring", "--json"},
      "out");
  EXPECT_THAT(visible_files("out"),
              ::testing::ElementsAre("manifest.json", "notes.txt", "teams-all.lp", "teams-base.lp",
                                     "teams-deadline.lp", "teams-hiring.lp"));
  EXPECT_EQ(models.back().at("extensions"), Json::array({"hiring", "deadline"}));
  EXPECT_EQ(run.out, workspace.read("out/manifest.json"));
}

TEST_F(Generate, TheManifestNamesEveryFileAndEachHasTheSameBytesFromAnywhere) {
  std::set<std::string> named{"manifest.json"};
  for (const Json& entry : generate(awkward, {"--format", every_format}, "first")) {
    for (const char* key : {"file", "data", "name_map", "row_names", "column_names"}) {
      named.insert(entry.value(key, "manifest.json"));
    }
  }
  EXPECT_EQ(visible_files("first"), named);
  generate("awkward.yaml", {"--format", every_format}, "second");
  for (const std::string& name : named) {
    EXPECT_EQ(workspace.read("first/" + name), workspace.read("second/" + name)) << name;
  }
}

TEST_F(Generate, AmplStaysInThePapersFormAndSaysSo) {
  const Json models = generate(small, {"--format=ampl,lp", "--form=tight", "--formulation=pool"});
  EXPECT_EQ(run.err,
            "note: the ampl files state the paper's form; --form tight applies to the others\n");
  EXPECT_EQ(models.at(0).at("form"), "paper");
  EXPECT_EQ(models.at(1).at("form"), "tight");
}

TEST_F(Generate, AUsersTemplateReplacesTheSymbolicModel) {
  workspace.write("mine/ampl/release.mod", "{{#pool}}\n# pooled\n{{/pool}}\nend;\n");
  generate(small, {"--format=ampl", "--templates=mine"});
  EXPECT_THAT(workspace.read("pool-base.mod"),
              ::testing::EndsWith("offset: 0\n\n# pooled\nend;\n"));
  EXPECT_THAT(workspace.read("teams-base.mod"), ::testing::EndsWith("offset: 0\n\nend;\n"));
}

TEST_F(Generate, ARefusalLeavesNoFile) {
  run = workspace.relplan({"generate", small, "-o", "out", "--format", "mps,fixed_mps"});
  EXPECT_EQ(run.exit_code, 2);
  EXPECT_THAT(run.err,
              ::testing::EndsWith("unknown model format 'fixed_mps': choose mps, fixed-mps, "
                                  "lp, ampl or nl; did you mean 'fixed-mps'?\n"));
  workspace.write("out/teams-base.lp", "mine");
  EXPECT_EQ(workspace.relplan({"generate", small, "-o", "out"}).exit_code, 2);
  EXPECT_THAT(visible_files("out"), ::testing::ElementsAre("teams-base.lp"));
  EXPECT_EQ(workspace.read("out/teams-base.lp"), "mine");
}

}  // namespace
}  // namespace relplan::testing

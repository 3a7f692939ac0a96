// golden/FAMILY.lp is the model of golden/FAMILY.yaml, in the paper's form if that has the family,
// else in the tight form. Run with RELPLAN_UPDATE_GOLDEN=1 to rewrite them, then read the diff.

#include <gmock/gmock.h>

#include <algorithm>
#include <cstdlib>
#include <filesystem>
#include <set>

#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/writers/contents.hpp"
#include "generator/writers/model_file.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// From the source text, since a family that no test builds must be found too.
std::set<std::string> families_in_sources() {
  std::set<std::string> names;
  for (const char* folder : {"generator/formulations", "generator/model"}) {
    for (const auto& entry : std::filesystem::directory_iterator(source_path(folder))) {
      const std::string text = try_read_file(entry.path()).value();
      for (std::size_t at = 0; (at = text.find("constexpr Family ", at)) != std::string::npos;) {
        const std::size_t start = text.find('"', at) + 1;
        at = text.find('"', start);
        names.insert(text.substr(start, at - start));
      }
    }
  }
  return names;
}

bool has_family(const ReleaseModel& model, std::string_view name) {
  return std::ranges::count(families_of(model.linear), name, &Family::name) > 0;
}

/// Comments hold wording and the version, which may change freely.
std::string lp_without_comments(const ReleaseModel& model) {
  const Workspace workspace;
  const std::string text =
      workspace.read(write_model(model, FileFormat::lp, workspace.path(), "model").file);
  return text.substr(text.find("\nMaximize\n") + 1);
}

TEST(GoldenFiles, EachFamilyHasOneThatStillHolds) {
  const std::set<std::string> families = families_in_sources();
  ASSERT_THAT(families, ::testing::IsSupersetOf({"pool", "capacity", "requires"}));
  for (const std::string& family : families) {
    SCOPED_TRACE(family);
    const std::string stem = source_path("tests/generator/writers/golden/" + family);
    ASSERT_TRUE(std::filesystem::exists(stem + ".yaml")) << "add " << stem << ".yaml";
    const Scenario scenario = load_scenario(stem + ".yaml");
    ModelOptions options{scenario.default_variant(), Form::paper};

    if (!has_family(build_model(scenario, options), family)) {
      options.form = Form::tight;
    }
    const ReleaseModel model = build_model(scenario, options);
    EXPECT_TRUE(has_family(model, family));
    if (std::getenv("RELPLAN_UPDATE_GOLDEN") != nullptr) {
      write_file(stem + ".lp", lp_without_comments(model));
    }
    EXPECT_EQ(lp_without_comments(model), try_read_file(stem + ".lp").value_or("(no file)"));
  }
}

}  // namespace
}  // namespace relplan::testing

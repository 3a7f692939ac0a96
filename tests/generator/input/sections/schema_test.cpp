#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

#include "generator/files/templates.hpp"
#include "generator/input/sections/read.hpp"

namespace relplan {
namespace {

nlohmann::json built_in_schema(const std::string& name) {
  return nlohmann::json::parse(Templates().get("schemas/" + name + ".schema.json").text);
}

TEST(Schemas, NameWhatTheTablesOfSectionsAndExtensionsHold) {
  const auto keys = built_in_schema("scenario")["properties"].get<nlohmann::json::object_t>();
  std::vector<std::string_view> described;
  described.reserve(keys.size());
  for (const auto& entry : keys) {
    described.emplace_back(entry.first);
  }
  EXPECT_THAT(described, ::testing::UnorderedElementsAreArray(scenario_keys()));
  EXPECT_EQ(built_in_schema("result")["definitions"]["extensions"]["items"]["enum"],
            nlohmann::json(extension_names));
}

}  // namespace
}  // namespace relplan

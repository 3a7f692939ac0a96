#include "runners/plan/result/origin_json.hpp"

#include <filesystem>
#include <string>
#include <system_error>
#include <utility>

namespace relplan {
namespace {

std::string path_from_folder(const std::filesystem::path& file,
                             const std::filesystem::path& folder) {
  // As the scenario writes it: `link/..` must not be shortened.
  if (const std::string prefix = (folder / "").string(); file.string().starts_with(prefix)) {
    return file.string().substr(prefix.size());
  }
  std::error_code unreachable;
  const std::filesystem::path relative =
      file.is_absolute() ? file : std::filesystem::proximate(file, folder, unreachable);
  return (unreachable ? file : relative).string();
}

}  // namespace

Json origin_json(const Scenario& scenario) {
  const Origin& origin = scenario.origin;
  Json files = Json::array();
  for (const HashedFile& file : origin.files) {
    files.push_back({{"file", path_from_folder(file.path, scenario.where.resolve(""))},
                     {"sha256", file.sha256}});
  }
  Json json{{"files", std::move(files)}, {"settings", origin.settings}, {"flags", Json::array()}};
  for (const auto& [name, values] : origin.flags) {
    for (const std::string& value : values) {
      json["flags"].push_back(std::string("--").append(name).append("=").append(value));
    }
  }
  for (const auto& [key, value] : origin.axes) {
    json["axes"][key] = value;
  }
  return json;
}

}  // namespace relplan

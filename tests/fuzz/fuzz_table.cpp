// Any file as a table, under several sets of keys, and as the input of `init --from`.

#include <array>
#include <cstdint>

#include "generator/files/file_io.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/input/starter/starter.hpp"
#include "generator/yaml/parse.hpp"

namespace {

#define TEAMS "teams: [{id: A, capacity: 9}, {id: B, capacity: 9}, {id: C, capacity: 9}]\n"
constexpr std::array<const char*, 8> scenarios{
    TEAMS "requirements: {file: t}",
    TEAMS
    "requirements: {file: t, exclude: {id: [R12, '']}, effort_unit: hours, unestimated: 1, "
    "default_team: A, labels: {revenue: {High: 8, '*': 1}, team: {'*': B}}}",
    TEAMS "requirements: {file: t, preset: jira, default_team: A}",
    TEAMS "requirements: [{id: R12}, {id: R34}]\npackages: {file: t, columns: {requirements: id}}",
    "period: {days: 5}\nrequirements: [{id: x}]\nteams: {file: t, columns: {member: title, "
    "days: revenue}}",
    TEAMS
    "releases: [{id: Q1, weight: 1}, {id: Q2, weight: 1}]\n"
    "requirements: {file: t, attributes: [title, revenue], effort_ranges: middle, bars: either, "
    "columns: {id: []}, labels: {release: {'*': Q2}, effort: {'*': none}}}",
    TEAMS "requirements: {file: t, preset: azure-devops, default_team: A, effort_fallbacks: [ID]}",
    nullptr,
};

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace relplan;
  static const TemporaryFolder folder;
  const std::string path = (folder.path() / "t").string();
  write_file(path, {reinterpret_cast<const char*>(data), size});
  // Chosen by size, so that real tables serve as seeds.
  const char* chosen = scenarios.at(size % scenarios.size());
  std::string yaml;
  try {
    yaml = chosen != nullptr ? chosen : tables::starter_for_table(path, "t", {}).yaml;
  } catch (const Error&) {
    return 0;
  }
  Diagnostics diagnostics;
  const Node document = parse_yaml(yaml, source_of_file(path + ".yaml"), diagnostics);
  diagnostics.throw_if_errors();
  try {
    yaml = scenario_yaml(read_scenario(document, diagnostics));
  } catch (const Error&) {
    return 0;
  }
  parse_scenario(yaml);
  return 0;
}

#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

#include "tests/support/program.hpp"

namespace relplan::testing {

/// By hand: the plan is x and y (13) with transfers, and y and z (7) without.
inline constexpr const char* two_team_scenario = R"(period: {days: 10}
teams: [{id: a, people: 1}, {id: b, people: 1}]
requirements:
  - {id: x, revenue: 9, effort: {a: 12}}
  - {id: y, revenue: 4, effort: {a: 5}}
  - {id: z, revenue: 3, effort: {b: 4}}
transfers: {efficiency: 0.7}
uncertainty: {effort: 0.2}
)";

using FolderContents = std::map<std::string, std::string>;

/// Everything below a folder, hidden or not, by its relative path. A folder's content is "".
inline FolderContents contents_of(const std::filesystem::path& folder) {
  FolderContents contents;
  for (const auto& entry : std::filesystem::recursive_directory_iterator(folder)) {
    contents[entry.path().lexically_relative(folder).string()] =
        try_read_file(entry.path()).value_or("");
  }
  return contents;
}

inline std::vector<std::string> paths_in(const FolderContents& contents) {
  std::vector<std::string> names;
  names.reserve(contents.size());
  for (const auto& entry : contents) {
    names.push_back(entry.first);
  }
  return names;
}

/// Runs a shell script in which `relplan` is the program under test, with `tmp` as its TMPDIR.
inline ProgramRun run_as_user(const Workspace& work, const std::string& script) {
  return work.run(
      {"sh", "-c",
       "mkdir -p tmp; export TMPDIR=$PWD/tmp XDG_CONFIG_HOME=$PWD/config; PATH=${0%/*}:$PATH\n" +
           script,
       program_path().string()});
}

}  // namespace relplan::testing

#pragma once

#include <filesystem>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "generator/files/output_folder.hpp"
#include "generator/writers/model_file.hpp"
#include "runners/render/json/json.hpp"
#include "runners/solvers/interface/solver.hpp"

namespace relplan {

inline constexpr std::string_view result_file_name = "result.json";
inline constexpr std::string_view resolved_scenario_name = "scenario.resolved.yaml";
inline constexpr std::string_view certificate_name = "certificate.vipr";

/// In the folder of a grid's cell, it vouches for the result beside it.
inline constexpr std::string_view cell_record_name = "cell.json";

/// What a run brings to the folder that it saves in.
struct FolderUse {
  std::string analysis{};  ///< Its name, if the run is one.
  /// What the solver reads and writes, beside `model.mps`, `solution.txt` and its log.
  std::vector<std::string> solver_files{};
  InputFiles inputs{};
  std::function<void(std::string_view)> note{};  ///< For remarks to the user.
};

/// The files of a model in that format.
std::vector<std::string> model_file_names(FileFormat format);
/// For `FolderUse::solver_files`. Throws as `make_solver` does for an unknown name.
std::vector<std::string> solver_file_names(const std::string& solver, const SolverSetup& setup);

/// The analysis that writes a file of this name; empty if none does.
std::string_view analysis_of_file(std::string_view name);

/// The folder's `result.json`, or null. Throws `Error` for a newer format.
Json stored_result_in(const std::filesystem::path& folder);

/// A result with its analyses. Throws `Error` if the folder holds one of a newer format.
FileSet result_files(const std::filesystem::path& folder, const FolderUse& use);

/// An analysis that solves nothing. If it reads the folder's own result, it goes when that does.
FileSet page_files(const std::filesystem::path& folder, const FolderUse& use);

}  // namespace relplan

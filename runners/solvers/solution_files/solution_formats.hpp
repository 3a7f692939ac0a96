#pragma once

#include <filesystem>
#include <span>
#include <string_view>
#include <vector>

#include "runners/solvers/solution_files/solution.hpp"

namespace relplan {

/// In the order in which they are tried on a file.
std::span<const SolutionFormat> solution_formats();
std::vector<std::string_view> solution_format_names();

/// Throws `InputError` for text that no format recognises.
const SolutionFormat& detect_solution_format(std::string_view text, const Source* source);

/// `log` may be empty. Throws `InputError`.
Solution parse_solution(const SolutionFormat& format, std::string_view text, std::string_view log,
                        const Source* source);

/// A solution or log as UTF-8, however a shell or an editor saved it. Throws `InputError`.
std::string read_solver_output(const std::filesystem::path& path);

/// Improves the values of a solution from the file `<path>.bin`, where its format has one.
void add_exact_values(const SolutionFormat& format, const std::filesystem::path& path,
                      Solution& solution);

}  // namespace relplan

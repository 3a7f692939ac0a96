#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace relplan {

/// The first argument that puts the program in its worker mode.
inline constexpr std::string_view glpk_worker_mode = "glpk-worker";

/// The worker's `main`, given the arguments after `glpk_worker_mode`.
int run_glpk_worker(const std::vector<std::string>& arguments);

}  // namespace relplan

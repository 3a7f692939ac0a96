#include "cli/grid/grid_call.hpp"

#include <filesystem>

#include "cli/terminal.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/files/file_io.hpp"
#include "generator/files/standard_input.hpp"
#include "generator/text/decode.hpp"
#include "generator/text/format.hpp"
#include "generator/yaml/limits.hpp"

namespace relplan::cli {

Options grid_study_options() {
  return joined({{{"axis", "KEY=VALUES",
                   "Add or replace an axis: a,b,c or '{from: 1, to: 9, step: 2}'", 0, true},
                  {"relaxation", "", "Also solve each cell's linear relaxation"}},
                 solving_options()});
}

GridCall grid_call(const Arguments& arguments) {
  namespace fs = std::filesystem;
  const std::string& operand = arguments.operands.front();
  GridCall call{arguments, {fs::current_path(), operand, {}}};
  for (const Option& option : grid_study_options()) {
    if (option.name != "json" && arguments.has(option.name)) {
      call.command.flags.insert(*arguments.options.find(option.name));
    }
  }
  if (operand == standard_input_path) {
    call.command.piped =
        decoded_text(read_input_file(operand, max_yaml_bytes), source_of_file(operand));
  }
  if (std::error_code absent;
      operand == standard_input_path || !fs::is_directory(operand, absent)) {
    if (arguments.has("output") || !arguments.has("dry-run")) {
      call.shown_folder = arguments.required_text("output");
      call.folder.emplace(call.shown_folder, print_note);
    }
    return call;
  }
  GridCommand stored = GridFolder(operand).command();
  if (arguments.has("redo") && arguments.has("time-limit")) {
    stored.flags["time-limit"] = arguments.texts("time-limit");
    call.command.flags.erase("time-limit");
  }
  if (!call.command.flags.empty() || arguments.has("output")) {
    throw Error(
        ExitCode::bad_input,
        fmt::format("--{} needs a scenario file, not the folder of a grid",
                    arguments.has("output") ? "output" : call.command.flags.begin()->first));
  }
  call.command = stored;
  if (stored.scenario == standard_input_path) {
    replace_standard_input(stored.piped);
  }
  call.shown_folder = operand;
  call.folder.emplace(fs::canonical(operand), print_note);
  call.arguments.options.insert(stored.flags.begin(), stored.flags.end());
  // Paths in the stored flags mean what they meant when they were typed.
  std::error_code failure;
  fs::current_path(stored.directory, failure);
  refuse_if(failure.value() != 0,
            fmt::format("the grid was started in {}, which is gone; name its scenario file",
                        stored.directory.lexically_normal().string()));
  return call;
}

}  // namespace relplan::cli

#include <algorithm>
#include <filesystem>

#include "cli/command.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/files/file_io.hpp"
#include "generator/input/starter/roadmap_text.hpp"
#include "generator/input/starter/starter.hpp"
#include "generator/text/text.hpp"
#include "runners/grid/run/makefile.hpp"

namespace relplan::cli {
namespace {

constexpr std::string_view init_default_path = "scenario.yaml";

/// A scenario's paths are relative to its own folder.
std::string init_table_path(const std::filesystem::path& table,
                            const std::filesystem::path& scenario) {
  if (table.is_absolute() || !scenario.has_parent_path()) {
    return table.string();
  }
  const auto folder = std::filesystem::absolute(table).parent_path();
  return (std::filesystem::proximate(folder, scenario.parent_path()) / table.filename())
      .lexically_normal()
      .string();
}

void init_deliver(const std::string& yaml, const std::string& path) {
  if (path == "-") {
    print_text(yaml);
  } else {
    create_file(path, yaml);
  }
}

std::size_t init_release_count(const Arguments& arguments) {
  return static_cast<std::size_t>(arguments.whole("releases", 1, max_releases).value_or(0));
}

/// A command to paste into a shell, so it is never wrapped.
std::string init_command_line(const std::string& command, const std::vector<std::string>& files,
                              std::vector<std::string> options, const Templates& templates) {
  std::string line = "relplan " + command;
  for (const std::string& file : files) {
    line.append(" ").append(shell_word(file.starts_with('-') ? "./" + file : file));
  }
  if (!templates.overrides().empty()) {
    options.insert(options.end(), {"--templates", templates.overrides().string()});
  }
  for (const std::string& word : options) {
    line.append(" ").append(shell_word(word));
  }
  return one_line(line) + "\n";
}

void init_from_table(const Arguments& arguments, const std::string& table,
                     const std::string& path) {
  const std::string preset = arguments.text("preset").value_or("");
  const bool preset_is_file = std::filesystem::path(preset).has_extension();
  const tables::StarterOptions options{
      .sheet = {arguments.text("sheet").value_or(""), arguments.text("encoding").value_or(""),
                std::nullopt},
      .preset = preset,
      .written_preset = preset_is_file ? init_table_path(preset, path) : preset,
      .templates = templates_from(arguments),
      .releases = init_release_count(arguments),
      .scenario_path = path == "-" ? std::string(init_default_path) : path};
  const tables::Starter starter =
      tables::starter_for_table(table, init_table_path(table, path), options);
  init_deliver(starter.yaml, path);
  std::ranges::for_each(starter.notes, print_note);
  if (path == "-") {
    return;
  }
  print_document({{Paragraph{"Wrote " + path + ". " + starter.summary},
                   Bullets{{starter.evidence.begin(), starter.evidence.end()}},
                   Paragraph{"Left to fill in, where it says TODO:"},
                   Bullets{{starter.to_fill_in.begin(), starter.to_fill_in.end()}}}});
  print_text(starter.has_errors ? "\nSettle the errors above too, then run: " : "\nThen run: ");
  print_text(init_command_line("solve", {path}, {}, options.templates));
  if (!starter.evaluate_options.empty()) {
    print_text(
        "To have the table's own plan judged, run: " +
        init_command_line("evaluate", {path, table}, starter.evaluate_options, options.templates));
  }
}

ExitCode run_init(const Arguments& arguments) {
  const std::string path(arguments.operands.empty() ? init_default_path : arguments.operands[0]);
  const std::string ending = ascii_lower(std::filesystem::path(path).extension().string());
  refuse_if(ending == ".csv" || ending == ".tsv" || ending == ".xlsx" || ending == ".ods" ||
                ending == ".md",
            "init writes a scenario; to start from a table, run relplan init --from " + path);
  if (const auto table = arguments.text("from")) {
    init_from_table(arguments, *table, path);
    return ExitCode::done;
  }
  refuse_if(arguments.has("sheet") || arguments.has("encoding") || arguments.has("preset"),
            "--sheet, --encoding and --preset describe the table of --from");
  const std::string example = templates_from(arguments).get("starter.yaml").text;
  const std::size_t releases = init_release_count(arguments);
  init_deliver(releases == 0 ? example : tables::with_releases(example, releases), path);
  if (path != "-") {
    print_text("Wrote " + one_line(path) + ". Put in your own figures, then run: " +
               init_command_line("solve", {path}, {}, {}));
  }
  return ExitCode::done;
}

}  // namespace

Command init_command() {
  return {
      .name = "init",
      .operands = "[SCENARIO]",
      .summary = "Write a first scenario, by example or from a backlog",
      .description =
          "Writes a commented scenario to scenario.yaml, to the path that you name, or to "
          "standard output for '-'. It never replaces a file. With --from, the scenario reads "
          "its requirements from a spreadsheet or from an issue tracker's export; it lists the "
          "columns, statuses and teams that were found, and marks each guess and each stand-in "
          "figure with TODO. A column that it does not use is listed as such.",
      .options = {{"from", "FILE", "The backlog: a .csv, .tsv, .json, .md, .xlsx or .ods file"},
                  {"sheet", "NAME",
                   "The workbook's sheet (default: the one that looks like a backlog)"},
                  {"preset", "NAME",
                   "The tracker, a preset file of your own, or none (default: recognised)"},
                  {"encoding", "NAME", "The code page of a file that is not Unicode"},
                  {"releases", "K", "Write a roadmap of K releases"},
                  {"templates", "DIR", "Use the starter.yaml and the presets of this folder"}},
      .examples = {{"relplan init", "A small example to edit"},
                   {"relplan init --from backlog.csv", "A scenario for your own backlog"},
                   {"relplan init --from backlog.csv --releases 3", "A roadmap of three releases"},
                   {"relplan init spring.yaml --from roadmap.xlsx --sheet Spring",
                    "One sheet of a workbook"}},
      .run = run_init};
}

}  // namespace relplan::cli

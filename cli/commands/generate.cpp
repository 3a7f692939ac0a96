#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "cli/command.hpp"
#include "cli/interrupt.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "generator/files/output_folder.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/text/text.hpp"
#include "generator/writers/model_set.hpp"
#include "runners/report/folder/stored_json.hpp"

namespace relplan::cli {
namespace {

ModelSet generate_set_from(const Arguments& arguments, const Scenario& scenario) {
  const ModelOptions model = model_options_from(arguments, scenario, Form::paper);
  ModelSet set{{Formulation::pool, Formulation::teams, Formulation::transfers},
               model.variant.extensions,
               parse_choices(arguments.texts("format"), "mps,lp", parse_file_format),
               model.form};
  if (arguments.has("formulation")) {
    set.formulations = {model.variant.formulation};
  }
  return set;
}

Document generate_summary(const std::vector<GeneratedModel>& models, const std::string& folder) {
  Table table{{{"File"}, {"Form"}, number_column("Columns"), number_column("Rows"), {"With"}}};
  for (const GeneratedModel& model : models) {
    table.rows.push_back({model.file.file, std::string(name_of(model.form)),
                          std::to_string(model.columns), std::to_string(model.rows),
                          fmt::to_string(fmt::join(model.file.side_files, ", "))});
  }
  remove_blank_columns(table);
  return {{Paragraph{fmt::format("Wrote {} and {} to {}.", counted(models.size(), "model"),
                                 manifest_name, folder)},
           table}};
}

FileSet generate_files(const std::filesystem::path& folder) {
  // In a copy with no ledger, the manifest tells the models from the user's files.
  const std::string manifest = read_stored_json(folder / manifest_name).dump();
  return {.group = "models",
          .marker = std::string(manifest_name),
          .signature = "\"relplan_version\"",
          .member =
              [manifest](std::string_view name) {
                return name == manifest_name ||
                       (name.find('-') != std::string_view::npos &&
                        manifest.find(fmt::format("\"{}\"", name)) != std::string::npos);
              },
          .inputs = files_read(),
          .note = print_note};
}

ExitCode run_generate(const Arguments& arguments) {
  const std::string path = arguments.required_text("output");
  const Scenario scenario = scenario_from(arguments);
  const ModelSet set = generate_set_from(arguments, scenario);
  if (set.form == Form::tight && std::ranges::count(set.formats, FileFormat::ampl) > 0) {
    print_note("note: the ampl files state the paper's form; --form tight applies to the others");
  }
  if (!scenario.transfers.stated && set.formulations.size() > 1) {
    print_note(
        "note: with no transfers section, the transfers models use the paper's efficiency, 0.7");
  }

  const WriteOptions options{templates_from(arguments), scenario_fingerprint(scenario)};
  catch_interrupts();  // So that no staged file is left behind.
  const OutputFolder folder(path, generate_files(path));
  ProgressLine progress;
  const auto models = write_model_set(
      scenario, set, folder.staging(), options, [&](std::size_t done, std::size_t total) {
        if (interrupted()) {
          throw Error(ExitCode::interrupted, "interrupted; no file was written");
        }
        progress.show_count(done, total, "models");
      });
  progress.wipe();
  const std::string manifest = manifest_text(models, options.scenario_fingerprint);
  folder.write(manifest_name, manifest);
  folder.commit({.last = std::string(manifest_name)});

  if (arguments.has("json")) {
    print_text(manifest);
  } else {
    print_document(generate_summary(models, path));
  }
  return ExitCode::done;
}

}  // namespace

Command generate_command() {
  const Option format{
      "format", "LIST", "Any of mps, fixed-mps, lp, ampl and nl, with commas (default: mps,lp)",
      0,        true,   {file_format_names.begin(), file_format_names.end()}};
  return {
      .name = "generate",
      .operands = "SCENARIO",
      .summary = "Write model files for any solver",
      .description =
          "Writes <formulation>-<variant>.<extension> for each formulation and variant: base, each "
          "extension alone, and all. manifest.json lists the files, and tells how to turn a file's "
          "optimum into the scenario's. --formulation and --extensions narrow the set. The form is "
          "the paper's unless --form says otherwise; ampl files always state the paper's. The set "
          "replaces one that was generated into the same folder before.",
      .options = joined({output_options("Write the files and their manifest here (required)"),
                         {format},
                         scenario_options(),
                         form_options()}),
      .examples = {{"relplan generate scenario.yaml -o models", "Every formulation as MPS and LP"},
                   {"relplan generate scenario.yaml -o ampl --format ampl "
                    "--formulation transfers",
                    "One symbolic model with its data"}},
      .run = run_generate};
}

}  // namespace relplan::cli

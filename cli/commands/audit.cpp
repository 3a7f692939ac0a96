#include "runners/analysis/audit/audit.hpp"

#include <fmt/format.h>

#include <optional>
#include <utility>

#include "cli/command.hpp"
#include "cli/interrupt.hpp"
#include "cli/settings.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "generator/diagnostics/refusal.hpp"
#include "generator/files/output_folder.hpp"
#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/read.hpp"
#include "runners/analysis/inquiry/caveats.hpp"
#include "runners/report/text/requirement_names.hpp"

namespace relplan::cli {
namespace {

std::vector<AuditFormat> audit_formats_from(const Arguments& arguments) {
  const bool to_folder = arguments.has("output");
  const char* const printed = arguments.has("json") ? "json" : "text";
  auto formats =
      parse_choices(arguments.texts("format"),
                    to_folder ? "text,markdown,latex,html,json" : printed, parse_audit_format);
  refuse_if(!to_folder &&
                (formats.size() > 1 || (arguments.has("json") && formats[0] != AuditFormat::json)),
            "standard output takes one format; add -o DIR to write several");
  return formats;
}

std::string audit_text(const Audit& audit, AuditFormat format, const Arguments& arguments) {
  std::string text = render_audit(audit, format, templates_from(arguments));
  if (interrupted()) {
    throw Error(ExitCode::interrupted, "interrupted; no audit was written");
  }
  return text;
}

void deliver_audit(const Audit& audit, const std::vector<AuditFormat>& formats,
                   const Arguments& arguments) {
  const std::optional<std::string> path = arguments.text("output");
  if (!path) {
    print_text(audit_text(audit, formats.front(), arguments));
    return;
  }
  catch_interrupts();  // So that no staged file is left behind.
  FileSet files = page_files(*path, folder_use_from(arguments, nullptr, "audit"));
  // Nothing is solved, so the commit can refuse just the formats asked for.
  files.writes = nullptr;
  const OutputFolder folder(*path, std::move(files));
  std::vector<std::string_view> names;
  for (const AuditFormat format : formats) {
    names.push_back(audit_file_names[static_cast<std::size_t>(format)]);
    folder.write(names.back(), audit_text(audit, format, arguments));
  }
  folder.commit();
  if (arguments.has("json")) {
    print_text(audit_text(audit, AuditFormat::json, arguments));
  } else {
    print_document({{Paragraph{fmt::format("Wrote {} to {}.", listed(names), *path)}}});
  }
}

ReleaseModel build_recorded(const Scenario& scenario, ModelOptions options) {
  options.figures = recorded_figures(scenario);
  return build_model(scenario, options);
}

ExitCode run_audit(const Arguments& arguments) {
  const std::vector<AuditFormat> formats = audit_formats_from(arguments);
  const bool has_result = arguments.operands.size() > 1;
  refuse_if(has_result && arguments.has("against"),
            "--against compares two models and takes no result");
  AuditFilter filter{arguments.texts("family"),      arguments.texts("team"),
                     arguments.texts("requirement"), arguments.texts("package"),
                     arguments.texts("release"),     arguments.texts("rule")};
  const Scenario scenario = scenario_from(arguments);
  if (!filter.requirements.empty()) {
    const RequirementNames known(scenario);
    for (std::string& name : filter.requirements) {
      // A name that this scenario lacks stays, since the other of two may have it.
      name = known.knows(name) ? scenario.requirements[known.require(name)].id : name;
    }
  }
  ModelOptions options = model_options_from(arguments, scenario, Form::paper);

  if (const std::optional<std::string> path = arguments.text("against")) {
    Arguments as_written = arguments;
    as_written.options.erase("set");
    const Scenario other = scenario_from(as_written, *path);
    const ReleaseModel model = build_recorded(scenario, options);
    const ReleaseModel other_model =
        build_recorded(other, model_options_from(as_written, other, Form::paper));
    deliver_audit(audit_against(model, other_model, filter), formats, arguments);
    return ExitCode::done;
  }

  const auto stored =
      has_result ? std::optional(stored_plan_from(arguments, scenario)) : std::nullopt;
  const bool changed = stored && Caveats::of(scenario, stored->variant, *stored).scenario_changed;
  if (changed) {
    print_note(fmt::format("warning: the scenario has changed since {} was solved",
                           arguments.operands[1]));
  }
  if (stored) {
    options.variant = stored->variant;
  }
  warn_of_idle_settings(arguments, scenario, options.variant);
  const ReleaseModel model = build_recorded(scenario, options);
  Audit audit = audit_model(model, filter);
  if (stored) {
    audit.plan = figures_of(model, stored->plan, arguments.operands[1]);
    audit.plan->scenario_changed = changed;
    audit.plan->first_release_only = stored->first_release_only;
  }
  deliver_audit(audit, formats, arguments);
  return ExitCode::done;
}

}  // namespace

Command audit_command() {
  const Options own{
      Option{"format", "LIST",
             "Any of text, markdown, latex, html and json (default: text, or with -o all)", 0, true}
          .suggesting(audit_format_names),
      {"family", "NAME", "Only the rows of this family", 0, true},
      {"team", "ID", "Only what concerns this team", 0, true},
      {"requirement", "ID", "Only what concerns this requirement, by id or title", 0, true},
      {"package", "ID", "Only what concerns this package", 0, true},
      {"release", "ID", "Only the rows of this release of a roadmap", 0, true},
      {"rule", "ID", "Only the rows of this rule", 0, true},
      {"against", "FILE", "Show what differs from this scenario, to which --set does not apply"}};
  return {
      .name = "audit",
      .operands = "SCENARIO [RESULT]",
      .summary = "Show the exact formulation, row by row",
      .description =
          "Shows the symbols, each family of constraints with its meaning and its equation in the "
          "paper, and every expanded row with the line of the scenario that it comes from. Given a "
          "result.json, each row also shows its activity and slack. The form is the paper's; "
          "--form tight shows the model that is solved, with what was reformulated and why that is "
          "exact.",
      .options = joined({own, output_options("Write audit.* files here instead of printing"),
                         scenario_options(), form_options()}),
      .examples = {{"relplan audit scenario.yaml --team api", "The rows of one team"},
                   {"relplan audit scenario.yaml plan/result.json",
                    "With each row's activity and slack"},
                   {"relplan audit scenario.yaml -o audit", "Every format, as files"},
                   {"relplan audit new.yaml --against old.yaml",
                    "The rows and coefficients that differ"}},
      .run = run_audit};
}

}  // namespace relplan::cli

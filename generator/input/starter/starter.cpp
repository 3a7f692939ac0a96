#include "generator/input/starter/starter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <optional>
#include <set>
#include <utility>

#include "generator/input/sections/read.hpp"
#include "generator/input/starter/proposal.hpp"
#include "generator/input/starter/roadmap_text.hpp"
#include "generator/input/starter/suggestions.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

void propose_sheet(const Survey& survey, const StarterOptions& options, Proposal& proposal) {
  const std::vector<std::string> others = survey.sheet().other_sheets();
  const std::string line = "sheet: " + yaml_text(survey.sheet().name());
  if (!others.empty() && options.sheet.sheet.empty()) {
    proposal.file.push_back(todo_line(
        line,
        fmt::format("whether {} is the backlog; for another sheet, run init again with --sheet",
                    in_quotes(survey.sheet().name()))));
  } else if (!options.sheet.sheet.empty()) {
    proposal.file.push_back({line});
  }
  if (!others.empty()) {
    const bool is_text = survey.sheet().description().find("Markdown") != std::string::npos;
    proposal.evidence.push_back(fmt::format(
        "{}The {} also has {}.",
        survey.found().is_first_sheet ? "" : "The first sheet does not look like a backlog. ",
        is_text ? "file" : "workbook", quoted_names(others)));
  }
  if (!options.sheet.encoding.empty()) {
    proposal.file.push_back({"encoding: " + yaml_text(options.sheet.encoding)});
  }
}

/// Reading takes the widest row with the id column for the header.
void propose_header_row(const Survey& survey, Proposal& proposal) {
  const std::uint32_t row = survey.header().where().line;
  const ColumnProfile& id = *survey.column_of("id");
  const std::string line = fmt::format("header_row: {}", row);
  if (survey.found().merit == 0 && survey.preset() == nullptr && !survey.is_named(id, "id")) {
    proposal.file.push_back(todo_line(
        line,
        fmt::format("whether row {} is the header, as its names are not the usual ones", row)));
  } else if (Header(survey.sheet(), header_with({id.own_name})).where().line != row) {
    proposal.file.push_back({line});
  }
}

void propose_preset(const Survey& survey, const StarterOptions& options, Proposal& proposal) {
  const Preset* preset = survey.preset();
  const std::string name = !options.preset.empty() ? options.written_preset
                           : preset != nullptr     ? preset->name
                                                   : "";
  if (survey.preset_is_guessed()) {
    proposal.file.push_back(
        todo_line("preset: " + yaml_text(name),
                  fmt::format("whether this is an export from {}, in a language that is not known",
                              preset->product)));
  } else if (!name.empty()) {
    proposal.file.push_back(
        {"preset: " + yaml_text(name),
         preset != nullptr ? "reads its links, parts and finished issues" : ""});
  }
}

void propose_cut_off(const Survey& survey, Proposal& proposal) {
  const Preset* preset = survey.preset();
  if (preset != nullptr && preset->cut_off_rows == survey.rows() && survey.rows() > 0) {
    proposal.file.push_back(todo_line("# " + counted(survey.rows(), "row"),
                                      "whether the export is whole: " + preset->cut_off_advice));
  }
}

Proposal proposal_for(Survey& survey, const StarterOptions& options) {
  Proposal proposal;
  propose_sheet(survey, options, proposal);
  propose_identity(survey, proposal);
  propose_header_row(survey, proposal);
  propose_preset(survey, options, proposal);
  propose_cut_off(survey, proposal);
  propose_finished(survey, proposal);
  if (!propose_formula(survey, proposal)) {
    propose_value(survey, proposal);
  }
  propose_effort(survey, proposal);
  propose_links(survey, options.releases > 0, proposal);
  propose_strays(survey, proposal);
  propose_releases(survey, options.releases, proposal);
  propose_attributes(survey, proposal);
  propose_unused(survey, proposal);
  survey.forget_names();
  return proposal;
}

class StarterWriter {
 public:
  /// `promised` is the id for an example of a promise, or empty for none.
  Starter write(const Proposal& proposal, const std::string& written_path,
                const std::string& promised) {
    const bool is_roadmap = !proposal.releases.empty();
    add(0, {"# Settle what is marked TODO, and delete the mark. 'relplan check' shows how the "
            "table is read."});
    for (const std::string& sentence : proposal.evidence) {
      add_paragraph("# -", "#  ", split(one_line(sentence), ' '));
    }
    add(0, {"version: 1"});
    add(0, {"name: " + yaml_text(one_line(std::filesystem::path(written_path).stem().string()))});
    if (!is_roadmap) {
      add(0, todo_line("period: {days: 40}", "the working days until the release"));
    } else {
      starter_.yaml += starter_releases(proposal.releases);
      starter_.to_fill_in.emplace_back("the working days and the weight of each release");
    }
    add_teams(proposal);
    add(0, {"\nrequirements:"});
    add(1, {"file: " + yaml_text(written_path)});
    add_all(1, proposal.file);
    add(1, {"columns:"});
    for (const char* role : {"id", "internal_id", "title", "revenue", "team", "effort", "fixed",
                             "requires", "requires_any", "required_by", "excludes", "together",
                             "after", "parent", "release", "by", "not_before"}) {
      if (const auto line = proposal.columns.find(role); line != proposal.columns.end()) {
        add(2, line->second);
      }
    }
    add_all(1, proposal.keys);
    add_under("labels:", proposal.labels);
    add_all(1, proposal.rules);
    add_under("exclude:", proposal.excluded);
    add_all(1, proposal.doubts);
    add_unused(proposal);
    if (!promised.empty()) {
      add(1, {"# Take the # off to promise rows of the table, by their ids."});
      add(1, {fmt::format("# changes: [{{id: {}, by: {}}}]", yaml_text(promised),
                          yaml_text(proposal.releases[0]))});
    }
    add_all(0, proposal.sections);
    if (proposal.teams.size() > 1) {
      add(0, {"\n# Take the # off if teams may lend each other days, at 70% of a day's work."});
      add(0, {"# transfers: {efficiency: 0.7}"});
    }
    add(0,
        {"\n# Take the # off for a rule of your own, and to see the chance that the plan fits."});
    add(0, {fmt::format("# rules: [{{id: focus, title: At most five at a time, at_most: 5{}}}]",
                        is_roadmap ? ", each_release: true" : "")});
    add(0, {"# uncertainty: {effort: 0.3}"});
    starter_.evidence = proposal.evidence;
    if (!proposal.unused.empty()) {
      starter_.evidence.push_back(fmt::format("Not used: {}.", quoted_names(proposal.unused)));
    }
    return std::move(starter_);
  }

 private:
  void add(std::size_t depth, const ProposedLine& line) {
    constexpr std::size_t comment_column = 36;
    std::string text = std::string(2 * depth, ' ') + line.yaml;
    if (!line.comment.empty()) {
      text.append(comment_column - std::min(display_width(text), comment_column - 2), ' ');
      text.append(line.is_todo ? "# TODO: " : "# ").append(one_line(line.comment));
    }
    starter_.yaml += text + '\n';
    if (line.is_todo) {
      starter_.to_fill_in.push_back(line.comment);
    }
  }

  void add_all(std::size_t depth, const ProposedLines& lines) {
    for (const ProposedLine& line : lines) {
      add(depth, line);
    }
  }

  void add_under(const std::string& key, const ProposedLines& lines) {
    if (!lines.empty()) {
      add(1, {key});
      add_all(2, lines);
    }
  }

  void add_paragraph(std::string line, std::string_view indent,
                     const std::vector<std::string>& words) {
    constexpr std::size_t width = 100;
    for (const std::string& word : words) {
      if (display_width(line) + display_width(word) >= width) {
        add(0, {std::exchange(line, indent)});
      }
      line.append(" ").append(word);
    }
    add(0, {line});
  }

  /// All of them, however many, but for those that `ignore` lists.
  void add_unused(const Proposal& proposal) {
    const std::set<std::string> ignored(proposal.ignored.begin(), proposal.ignored.end());
    std::vector<std::string> names;
    for (const std::string& name : proposal.unused) {
      if (!ignored.contains(name)) {
        names.push_back(in_quotes(name) + ",");
      }
    }
    if (!names.empty()) {
      names.back().back() = '.';
      add_paragraph("  # Columns that are not used:", "  #  ", names);
    }
  }

  void add_teams(const Proposal& proposal) {
    add(0, {""});
    add(0, todo_line("teams:", "each team's people, or its capacity in person-days"));
    for (const std::string& team :
         proposal.teams.empty() ? std::vector<std::string>{"team"} : proposal.teams) {
      const auto question = proposal.team_questions.find(team);
      const bool asked = question != proposal.team_questions.end();
      add(1, {fmt::format("- {{id: {}, people: 1}}", yaml_text(team)),
              asked ? question->second : "", asked});
    }
  }

  Starter starter_;
};

/// The file is not there yet, so its TODO marks are not among the warnings.
Starter write_and_try(const Survey& survey, const Proposal& proposal,
                      const std::string& written_path, const StarterOptions& options) {
  Starter starter = StarterWriter().write(proposal, written_path, "");
  try {
    const Scenario scenario =
        parse_scenario(starter.yaml, options.scenario_path, options.templates);
    if (scenario.is_roadmap()) {
      starter = StarterWriter().write(proposal, written_path, easiest_promise(scenario));
    }
    starter.notes = scenario.warnings;
    // `evaluate` knows neither row numbers as ids nor a stated encoding.
    if (proposal.versions != nullptr && survey.column_of("row_ids") == nullptr &&
        options.sheet.encoding.empty()) {
      starter.evaluate_options = evaluate_options(survey, *proposal.versions, scenario);
    }
    if (!starter.evaluate_options.empty() && !survey.sheet().other_sheets().empty()) {
      starter.evaluate_options.insert(starter.evaluate_options.end(),
                                      {"--sheet", survey.sheet().name()});
    }
  } catch (const InputError& faults) {
    starter.notes = {faults.what()};
    starter.has_errors = true;
  }
  return starter;
}

std::string teams_sentence(const Proposal& proposal) {
  if (!proposal.teams.empty()) {
    return fmt::format("It names {}: {}.", counted(proposal.teams.size(), "team"),
                       quoted_names(proposal.teams));
  }
  return proposal.suspected.contains("team") ? "For now, all work falls to one team."
                                             : "It names no team, so all work falls to one.";
}

}  // namespace

Starter starter_for_table(const std::string& path, const std::string& written_path,
                          const StarterOptions& options) {
  Diagnostics diagnostics;
  PresetChoice choice = choose_preset(Node::scalar(options.preset.empty() ? "none" : options.preset,
                                                   {source_named("--preset", "")}),
                                      options.templates, diagnostics);
  diagnostics.throw_if_errors();
  FoundBacklog found = find_backlog(path, options.sheet, *choice.catalogue);
  Survey survey(std::move(found), std::move(choice), !options.preset.empty());
  const Proposal proposal = proposal_for(survey, options);
  Starter starter = write_and_try(survey, proposal, written_path, options);
  starter.summary =
      fmt::format("The table is {}{}. {}", survey.sheet().description(),
                  survey.preset() != nullptr
                      ? fmt::format(", exported from {}", one_line(survey.preset()->product))
                      : "",
                  teams_sentence(proposal));
  return starter;
}

}  // namespace relplan::tables

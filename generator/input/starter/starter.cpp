#include "generator/input/starter/starter.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "generator/input/starter/proposal.hpp"
#include "generator/input/starter/roadmap_text.hpp"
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
    proposal.evidence.push_back(fmt::format(
        "{}The workbook also has {}.",
        survey.found().is_first_sheet ? "" : "The first sheet does not look like a backlog. ",
        quoted_names(others)));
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

/// `numeric` are the columns in which any row has a number.
void propose_ignored(const Survey& survey, const Columns& numeric, Proposal& proposal) {
  std::vector<std::string> names;
  for (const std::uint32_t column : numeric) {
    if (const ColumnProfile& profile = survey.profiles()[column]; !survey.is_taken(profile)) {
      names.push_back(profile.own_name);
    }
  }
  if (!names.empty() && survey.preset() == nullptr) {
    proposal.keys.insert(proposal.keys.begin(),
                         {"ignore: " + yaml_list(names), "numbers that are not read"});
  }
}

Proposal proposal_for(Survey& survey, const std::string& path, const StarterOptions& options) {
  Columns numeric;
  for (const ColumnProfile& profile : survey.profiles()) {
    if (profile.count(ValueKind::number) > 0 && !profile.name.empty()) {
      numeric.push_back(profile.column);
    }
  }
  Proposal proposal;
  propose_sheet(survey, options, proposal);
  propose_identity(survey, proposal);
  propose_header_row(survey, proposal);
  propose_preset(survey, options, proposal);
  propose_finished(survey, proposal);
  if (!propose_formula(survey, proposal)) {
    propose_value(survey, proposal);
  }
  propose_effort(survey, proposal);
  propose_links(survey, proposal);
  propose_strays(survey, proposal);
  propose_releases(survey, path, options.releases, proposal);
  propose_attributes(survey, proposal);
  propose_ignored(survey, numeric, proposal);
  return proposal;
}

class StarterWriter {
 public:
  Starter write(const Proposal& proposal, const std::string& written_path, std::size_t releases) {
    add(0, {"# Settle what is marked TODO, and delete the mark. 'relplan check' shows how the "
            "table is read."});
    for (const std::string& sentence : proposal.evidence) {
      add_paragraph(sentence);
    }
    add(0, {"version: 1"});
    add(0, {"name: " + yaml_text(one_line(std::filesystem::path(written_path).stem().string()))});
    if (releases == 0) {
      add(0, todo_line("period: {days: 40}", "the working days until the release"));
    } else {
      starter_.yaml += starter_releases(releases);
      starter_.to_fill_in.emplace_back("the working days and the weight of each release");
    }
    add_teams(proposal);
    add(0, {"\nrequirements:"});
    add(1, {"file: " + yaml_text(written_path)});
    add_all(1, proposal.file);
    add(1, {"columns:"});
    for (const char* role :
         {"id", "internal_id", "title", "revenue", "team", "effort", "fixed", "requires",
          "requires_any", "required_by", "excludes", "together", "parent", "release"}) {
      if (const auto line = proposal.columns.find(role); line != proposal.columns.end()) {
        add(2, line->second);
      }
    }
    add_all(1, proposal.keys);
    add_under("labels:", proposal.labels);
    add_all(1, proposal.rules);
    add_under("exclude:", proposal.excluded);
    if (releases > 0) {
      add(0, {"  # Take the # off to promise rows of the table, by their ids."});
      add(0, {fmt::format("  # changes: [{{id: ID, by: {}}}]", starter_release_id(0))});
    }
    add_all(0, proposal.sections);
    if (proposal.teams.size() > 1) {
      add(0, {"\n# Take the # off if teams may lend each other days, at 70% of a day's work."});
      add(0, {"# transfers: {efficiency: 0.7}"});
    }
    add(0,
        {"\n# Take the # off for a rule of your own, and to see the chance that the plan fits."});
    add(0, {fmt::format("# rules: [{{id: focus, title: At most five at a time, at_most: 5{}}}]",
                        releases > 0 ? ", each_release: true" : "")});
    add(0, {"# uncertainty: {effort: 0.3}"});
    starter_.evidence = proposal.evidence;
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

  void add_paragraph(const std::string& sentence) {
    constexpr std::size_t width = 100;
    std::string line = "# -";
    for (const std::string& word : split(one_line(sentence), ' ')) {
      if (display_width(line) + display_width(word) >= width) {
        add(0, {std::exchange(line, "#  ")});
      }
      line.append(" ").append(word);
    }
    add(0, {line});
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
  const Proposal proposal = proposal_for(survey, path, options);
  Starter starter = StarterWriter().write(proposal, written_path, options.releases);
  starter.summary =
      fmt::format("The table is {}{}. {}", survey.sheet().description(),
                  survey.preset() != nullptr
                      ? fmt::format(", exported from {}", one_line(survey.preset()->product))
                      : "",
                  proposal.teams.empty()
                      ? "It names no team, so all work falls to one."
                      : fmt::format("It names {}: {}.", counted(proposal.teams.size(), "team"),
                                    quoted_names(proposal.teams)));
  return starter;
}

}  // namespace relplan::tables

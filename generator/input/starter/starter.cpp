#include "generator/input/starter/starter.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <utility>

#include "generator/input/starter/survey.hpp"
#include "generator/input/tables/reading/table_file.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

/// A stand-in that at least keeps the usual labels in their order.
int proposed_figure(std::string_view label) {
  static const std::map<std::string, int> figures{
      {"blocker", 20},   {"highest", 13}, {"urgent", 13},    {"critical", 13}, {"must", 13},
      {"must have", 13}, {"high", 8},     {"major", 8},      {"should", 5},    {"should have", 5},
      {"medium", 5},     {"normal", 5},   {"low", 2},        {"minor", 2},     {"could", 2},
      {"could have", 2}, {"won't", 0},    {"won't have", 0}, {"s", 2},         {"small", 2},
      {"m", 5},          {"l", 10},       {"large", 10},     {"xl", 20},       {"xxl", 40},
      {"0", 20},         {"p0", 20},      {"1", 13},         {"p1", 13},       {"2", 8},
      {"p2", 8},         {"3", 5},        {"p3", 5},         {"4", 2},         {"p4", 2}};
  const auto found = figures.find(folded(label));
  return found == figures.end() ? 1 : found->second;
}

std::string yaml_list(const std::vector<std::string>& texts) {
  std::vector<std::string> items(texts.size());
  std::transform(texts.begin(), texts.end(), items.begin(), yaml_text);
  return fmt::format("[{}]", fmt::join(items, ", "));
}

class StarterWriter {
 public:
  explicit StarterWriter(Survey survey) : survey_(std::move(survey)) {}

  Starter write(const std::string& written_path, const SheetOptions& options) {
    const std::string name = one_line(std::filesystem::path(written_path).stem().string());
    add("# Fill in what is marked TODO. 'relplan check' shows how the table is understood.");
    add("version: 1");
    add("name: " + yaml_text(name));
    add_todo("period: {days: 40}", "the working days until the release");
    add_teams();
    add("\nrequirements:");
    add("  file: " + yaml_text(written_path));
    for (const auto& [key, value] :
         {std::pair("sheet", options.sheet), std::pair("encoding", options.encoding)}) {
      if (!value.empty()) {
        add(fmt::format("  {}: {}", key, yaml_text(value)));
      }
    }
    if (survey_.preset != nullptr) {
      add(fmt::format("  preset: {}", survey_.preset->name),
          "finished issues and epics are left out");
    }
    add_columns();
    add_effort_unit();
    add_labels();
    add_row_rules();
    if (teams_.size() > 1) {
      add("\n# Take the # off if teams may lend each other days, at 70% of a day's work.");
      add("# transfers: {efficiency: 0.7}");
    }
    summarise();
    return std::move(starter_);
  }

 private:
  void add(std::string line, std::string_view comment = {}) {
    constexpr std::size_t comment_column = 36;
    if (!comment.empty()) {
      line.append(comment_column - std::min(display_width(line), comment_column - 2), ' ');
      line += fmt::format("# {}", comment);
    }
    starter_.yaml += line + '\n';
  }

  void add_todo(std::string line, const std::string& what) {
    add(std::move(line), "TODO: " + what);
    starter_.to_fill_in.push_back(what);
  }

  void add_teams() {
    const ColumnProfile* column = survey_.find("team");
    teams_ = column != nullptr ? column->values : survey_.team_columns;
    if (survey_.has_effort_without_team &&
        std::find(teams_.begin(), teams_.end(), "unassigned") == teams_.end()) {
      teams_.emplace_back("unassigned");
    }
    if (teams_.empty()) {
      teams_.emplace_back("team");
    }
    add("");
    add_todo("teams:", "each team's people, or its capacity in person-days");
    for (const std::string& team : teams_) {
      std::string line = fmt::format("  - {{id: {}, people: 1}}", yaml_text(team));
      if (const auto repeat = survey_.repeated_headers.find(team);
          repeat != survey_.repeated_headers.end()) {
        add_todo(std::move(line), fmt::format("whether the repeated column {} is another team",
                                              in_quotes(repeat->second)));
      } else {
        add(std::move(line));
      }
    }
  }

  void add_columns() {
    add("  columns:");
    for (const std::string_view role : {"id", "title", "revenue", "team", "effort", "fixed",
                                        "requires", "required_by", "excludes", "together"}) {
      const ColumnProfile* column = survey_.find(role);
      if (column == nullptr) {
        add_missing_column(role);
        continue;
      }
      // Naming one of a tree's several title columns would hide the others from the preset.
      if (role == "title" && survey_.preset != nullptr &&
          survey_.preset->headers_of(role).size() > 1) {
        continue;
      }
      std::string line = fmt::format("    {}: {}", role, yaml_text(column->name));
      if (role == "id" && survey_.id_is_guessed) {
        add_todo(std::move(line),
                 fmt::format("whether {} is the column of ids", in_quotes(column->name)));
      } else {
        add(std::move(line));
      }
    }
    if (!survey_.other_figures.empty()) {
      add("  ignore: " + yaml_list(survey_.other_figures), "numbers that are not read");
    }
  }

  void add_missing_column(std::string_view role) {
    if (role == "revenue") {
      add_todo("    revenue: []", "the column that says what each requirement is worth");
    } else if (role == "effort" && survey_.team_columns.empty()) {
      add_todo("    effort: []", "the column of estimates");
    } else if (role == "effort") {
      add("    # Effort is read from the column under each team's id.");
    }
  }

  void add_effort_unit() {
    const ColumnProfile* effort = survey_.find("effort");
    if (effort == nullptr && survey_.team_columns.empty()) {
      return;
    }
    const std::string name = folded(effort != nullptr ? effort->name : survey_.team_columns[0]);
    const bool has_numbers = effort == nullptr || effort->numbers > 0;
    const auto is_among = [&](const std::vector<std::string_view>& names) {
      return std::any_of(names.begin(), names.end(),
                         [&](std::string_view one) { return folded(one) == name; });
    };
    const auto mentions = [&](std::string_view word) {
      return name.find(word) != std::string::npos;
    };
    const Preset* preset = survey_.preset;
    const bool seconds = preset != nullptr && is_among(preset->in_seconds);
    if (seconds || mentions("hour") || mentions("(h)")) {
      add(seconds ? "  effort_unit: seconds" : "  effort_unit: hours");
      add("  hours_per_day: 8");
    } else if (mentions("week")) {
      add("  effort_unit: weeks");
    } else if (has_numbers && (preset != nullptr || mentions("point"))) {
      add_todo("  effort_factor: 1", "the person-days that one point takes");
    } else if (has_numbers) {
      add("  effort_unit: days", "or weeks, hours, minutes, seconds");
    }
  }

  void add_labels() {
    constexpr std::size_t most_labels = 30;
    bool any = false;
    for (const std::string_view role : {"revenue", "effort"}) {
      const ColumnProfile* column = survey_.find(role);
      if (column == nullptr) {
        continue;
      }
      // A priority of 1 is worth more than one of 4.
      const bool ranks = role == "revenue" && survey_.revenue_is_priority;
      std::vector<std::string> labels = ranks ? column->values : column->words;
      std::erase_if(labels, [&](const std::string& label) {  // Durations, and broken cells.
        return !ranks &&
               (label[0] == '#' || label[0] == '=' || (label[0] >= '0' && label[0] <= '9'));
      });
      if (labels.empty() || labels.size() > most_labels) {
        continue;
      }
      std::stable_sort(labels.begin(), labels.end(), [](const auto& left, const auto& right) {
        return proposed_figure(left) > proposed_figure(right);
      });
      if (!std::exchange(any, true)) {
        add("  labels:");
      }
      add_todo(fmt::format("    {}:", role),
               fmt::format("the {} that each {} stands for",
                           role == "effort" ? "person-days" : "revenue", in_quotes(column->name)));
      for (const std::string& label : labels) {
        add(fmt::format("      {}: {}", yaml_text(label), proposed_figure(label)));
      }
    }
  }

  void add_row_rules() {
    if (survey_.has_effort_without_team) {
      add_todo("  default_team: unassigned", "who does the work of rows that name no team");
    }
    const ColumnProfile* status = survey_.find("status");
    if (status != nullptr && survey_.preset == nullptr) {
      constexpr std::array<std::string_view, 8> ends{"done",      "closed",  "resolved",
                                                     "completed", "shipped", "canceled",
                                                     "cancelled", "erledigt"};
      std::vector<std::string> done = status->values;
      std::erase_if(done, [&](const std::string& value) {
        return std::find(ends.begin(), ends.end(), folded(value)) == ends.end();
      });
      if (done.empty()) {
        done.emplace_back("Done");
      }
      add(fmt::format("  done: {{{}: {}}}", yaml_text(status->name), yaml_list(done)),
          "finished: left out, and no longer in the way");
    }
    if (survey_.team_columns.empty()) {
      add("  # unestimated: 5", "days for a row without an estimate, which is else left out");
    }
  }

  void summarise() {
    Mentions teams;
    for (const std::string& team : teams_) {
      teams.add(in_quotes(team), {});
    }
    const bool named = survey_.find("team") != nullptr || !survey_.team_columns.empty();
    starter_.summary = fmt::format(
        "The table is {}{}. {}", survey_.description,
        survey_.preset != nullptr ? fmt::format(", exported from {}", survey_.preset->product) : "",
        named ? fmt::format("It names {}: {}.", counted(teams.count(), "team"), teams.names())
              : "It names no team, so all work falls to one.");
  }

  Survey survey_;
  std::vector<std::string> teams_;
  Starter starter_;
};

}  // namespace

Starter starter_for_table(const std::string& path, const std::string& written_path,
                          const SheetOptions& options) {
  return StarterWriter(survey_table(path, options)).write(written_path, options);
}

}  // namespace relplan::tables

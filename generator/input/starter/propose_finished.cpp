#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "generator/input/starter/cell_signs.hpp"
#include "generator/input/starter/proposal.hpp"
#include "generator/input/starter/summary_rows.hpp"
#include "generator/input/tables/reading/mentions.hpp"
#include "generator/input/tables/reading/row_filter.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

std::vector<std::string> values_among(const ColumnProfile& profile, const Phrases& phrases) {
  std::vector<std::string> values;
  for (const ValueCount& value : profile.values) {
    if (phrases.has(bare_words(value.text))) {
      values.push_back(value.text);
    }
  }
  return values;
}

/// Those of the preset, those so named, and else any column that is full of statuses.
Candidates status_candidates(const Survey& survey) {
  const Vocabulary& words = survey.words();
  const auto known_cells = [&](const ColumnProfile& profile) {
    return profile.cells_among(words.finished) + profile.cells_among(words.open);
  };
  Candidates statuses = survey.candidates("status");
  std::erase_if(statuses, [&](const Candidate& one) {
    return one.evidence == Evidence::part_of_name && known_cells(*one) == 0;
  });
  return statuses.empty() && survey.preset() == nullptr ? suggested_by_cells("status", survey)
                                                        : statuses;
}

/// Those named like "Done", and those of yes and no that are named like a status: "Implemented".
Candidates flag_candidates(const Survey& survey) {
  Candidates flags = survey.candidates("finished", Evidence::name);
  for (const Candidate& flag : suggested_by_cells("finished", survey)) {
    if (survey.preset() == nullptr && flag->is_named(survey.words().finished) &&
        !survey.is_named(*flag, "finished") && !survey.is_named(*flag, "fixed")) {
      flags.push_back(flag);
    }
  }
  return flags;
}

/// Those so named, and else any column that marks some rows as epics.
Candidates type_candidates(const Survey& survey) {
  const Candidates types = survey.candidates("type", Evidence::layout);
  return types.empty() && survey.preset() == nullptr ? suggested_by_cells("type", survey) : types;
}

/// The words for finished work, and 100 in a column of percentages.
std::vector<std::string> finished_statuses(const ColumnProfile& status, const Survey& survey) {
  std::vector<std::string> values = values_among(status, survey.words().finished);
  for (const ValueCount& value : status.values) {
    if (rough_number(value.text.substr(0, value.text.find('%'))) == 100 &&
        cells_suggest("finished", status, survey)) {
      values.push_back(value.text);
    }
  }
  return values;
}

class FinishedProposer {
 public:
  FinishedProposer(Survey& survey, Proposal& proposal)
      : survey_(survey), words_(survey.words()), proposal_(proposal) {}

  void propose() {
    const Candidates statuses = status_candidates(survey_);
    const ColumnProfile* status = statuses.empty() ? nullptr : statuses[0].profile;
    if (status != nullptr) {
      survey_.take("status", *status);
    }
    // A tracker that states its own verdict leaves no status in doubt.
    const bool decided = !survey_.candidates("status_category").empty();
    if (status != nullptr && statuses[0].evidence != Evidence::preset) {
      add_done(*status, finished_statuses(*status, survey_), !statuses[0].is_sure());
    }
    const Candidates flags = flag_candidates(survey_);
    for (const Candidate& flag : flags) {
      add_done(*flag, finishing_marks(*flag, words_), !flag.is_sure());
    }
    for (const Candidate& resolution : survey_.candidates("resolution")) {
      if (resolution.evidence == Evidence::layout) {
        add_done(*resolution, {"*"}, true);
      }
    }
    leave_out_summaries();
    write_rules(status, status == nullptr || decided ? std::vector<std::string>()
                                                     : unknown_open_words(*status));
    for (const Candidate& flag : flags) {
      if (flag->count(ValueKind::date) == 0) {
        list_verdicts(*flag);
      }
    }
    if (status != nullptr) {
      list_verdicts(*status);
    } else if (done_.empty() && survey_.preset() == nullptr) {
      proposal_.absences["finished"] = "No column gives a status, so every row is taken as open.";
    }
  }

 private:
  using Verdicts = std::map<Verdict, std::size_t>;

  void add_done(const ColumnProfile& profile, const std::vector<std::string>& values,
                bool in_doubt) {
    if (values.empty()) {
      return;
    }
    survey_.take("finished", profile);
    survey_.add_rule(
        {RowRule::Kind::done, profile.own_name, values, survey_.header().where(), true});
    done_.push_back(
        {fmt::format("  {}: {}", yaml_text(profile.own_name), yaml_list(values)),
         in_doubt ? fmt::format("whether {} tells which rows are finished", in_quotes(profile.name))
                  : "",
         in_doubt});
  }

  /// The estimate of an epic, a phase or a subtotal is most often the sum of other rows'.
  void leave_out_summaries() {
    std::map<std::string, std::vector<std::string>> marks;
    const auto leave_out = [&](const std::string& header, const std::vector<std::string>& values) {
      survey_.add_rule({RowRule::Kind::exclude, header, values, survey_.header().where()});
      marks[header].insert(marks[header].end(), values.begin(), values.end());
    };
    for (const Candidate& type : type_candidates(survey_)) {
      const std::vector<std::string> epics = values_among(*type, words_.epics);
      if (type.evidence != Evidence::preset && marks.empty() && !epics.empty() &&
          epics.size() < type->values.size()) {
        leave_out(type->own_name, epics);
      }
    }
    // Where rows have parents, `parent_effort` settles what is counted twice.
    const bool is_flat = survey_.candidates("parent", Evidence::layout).empty() &&
                         survey_.candidates("levels").empty();
    const SummaryRows sums =
        is_flat ? find_summary_rows(survey_, likely_effort_columns(survey_)) : SummaryRows();
    if (sums.marker != nullptr && survey_.preset() == nullptr) {
      leave_out(sums.marker->own_name, {sums.mark});
      proposal_.evidence.push_back(
          fmt::format("Left out, as their estimates are the sums of other rows: {}.",
                      quoted_names(sums.names)));
    } else if (!sums.names.empty()) {
      proposal_.doubts.push_back(todo_line(
          "# Planned like any other row",
          fmt::format("whether other rows are summed up by {}; if so, list those in 'exclude', "
                      "under {}",
                      quoted_names(sums.names), in_quotes(survey_.column_of("id")->own_name))));
    }
    for (const auto& [header, values] : marks) {
      proposal_.excluded.push_back(todo_line(
          fmt::format("{}: {}", yaml_text(header), yaml_list(values)),
          fmt::format("whether rows with {} under {} only group others, and are left out",
                      values[0].empty() ? "nothing" : quoted_names(values), in_quotes(header))));
    }
  }

  /// By folded value.
  std::map<std::string, Verdicts> verdicts_under(const ColumnProfile& profile) const {
    std::map<std::string, Verdicts> verdicts;
    RowFilter filter(survey_.spec(), survey_.sheet(), survey_.header());
    for (Row row(survey_.header().end()); survey_.sheet().next(row);) {
      if (survey_.is_entry(row)) {
        ++verdicts[folded(row[profile.column].text)][filter.verdict(filter.match(row))];
      }
    }
    return verdicts;
  }

  std::vector<std::string> unknown_open_words(const ColumnProfile& status) const {
    std::map<std::string, Verdicts> verdicts = verdicts_under(status);
    std::vector<std::string> unknown;
    for (const ValueCount& value : status.values) {
      if (verdicts[folded(value.text)].contains(Verdict::kept) &&
          !words_.open.has(bare_words(value.text))) {
        unknown.push_back(value.text);
      }
    }
    return unknown;
  }

  void write_rules(const ColumnProfile* status, const std::vector<std::string>& unknown) {
    const std::string key = survey_.preset() != nullptr ? "also_done:" : "done:";
    const std::string question =
        unknown.empty()
            ? ""
            : fmt::format("whether any of {} means finished or dropped; each is taken as open",
                          quoted_names(unknown));
    if (!done_.empty()) {
      proposal_.rules.push_back(
          {key, unknown.empty() ? "finished: left out, and no longer in the way" : question,
           !unknown.empty()});
      proposal_.rules.insert(proposal_.rules.end(), done_.begin(), done_.end());
    } else if (status != nullptr && (!unknown.empty() || survey_.preset() == nullptr)) {
      proposal_.rules.push_back({fmt::format("# {} {{{}: []}}", key, yaml_text(status->own_name)),
                                 unknown.empty() ? "the words for finished work" : question,
                                 !unknown.empty()});
    }
  }

  /// "'Status': finished are Done (3); open are To Do (5) and Doing (1)."
  void list_verdicts(const ColumnProfile& profile) {
    std::map<std::string, Verdicts> verdicts = verdicts_under(profile);
    std::vector<ValueCount> values = profile.values;
    values.push_back({});
    Mentions open;
    Mentions finished;
    std::size_t filtered = 0;
    for (const ValueCount& value : values) {
      const std::string name = value.text.empty() ? "blank" : in_quotes(value.text);
      for (const auto& [verdict, count] : verdicts[folded(value.text)]) {
        if (verdict == Verdict::filtered) {
          filtered += count;
        } else {
          (verdict == Verdict::kept ? open : finished).add(fmt::format("{} ({})", name, count));
        }
      }
    }
    proposal_.evidence.push_back(fmt::format(
        "Under {}, taken as open: {}. As finished: {}.{}", in_quotes(profile.name),
        open ? open.names() : "none", finished ? finished.names() : "none",
        filtered == 0
            ? ""
            : fmt::format(" Left out as epics or the like: {}.", counted(filtered, "row"))));
  }

  Survey& survey_;
  const Vocabulary& words_;
  Proposal& proposal_;
  ProposedLines done_;
};

}  // namespace

void propose_finished(Survey& survey, Proposal& proposal) {
  FinishedProposer(survey, proposal).propose();
  survey.keep_open_rows();
}

}  // namespace relplan::tables

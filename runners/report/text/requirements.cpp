#include <string>
#include <utility>
#include <vector>

#include "generator/text/format.hpp"
#include "runners/report/text/parts.hpp"
#include "runners/report/text/report.hpp"

namespace relplan::reporting {
namespace {

/// The first statement of the scenario that bears on each choice.
class ChoiceNotes {
 public:
  explicit ChoiceNotes(const Reported& report)
      : scenario_(report.scenario), selected_(report.plan().selected), notes_(selected_.size()) {
    note_commitments();
    if (report.result.variant.has(Extension::dependencies)) {
      for (const Dependency& link : scenario_.dependencies) {
        note_link(link);
      }
      for (const AnyOf& condition : scenario_.requires_any) {
        note_options(condition);
      }
    }
    for (const PackageIndex p : report.figures().complete_packages) {
      for (const RequirementIndex j : scenario_.packages[p].requirements) {
        note(j, "in package " + scenario_.packages[p].id);
      }
    }
  }

  const std::string& of(RequirementIndex j) const { return notes_[j]; }

 private:
  const std::string& id(RequirementIndex j) const { return scenario_.requirements[j].id; }

  void note(RequirementIndex j, const std::string& words) {
    if (notes_[j].empty()) {
      notes_[j] = words;
    }
  }

  void note_commitments() {
    const std::vector<Commitment> promised = commitments(scenario_);
    for (RequirementIndex j = 0; j < notes_.size(); ++j) {
      note(j, scenario_.is_done(j) ? "done" : "");
      note(j, promised[j].promised ? promised[j].text : "");
      if (scenario_.requirements[j].fixed != Fixed::no) {
        note(j, selected_[j] ? "fixed in" : "fixed out");
      }
      note(j, promised[j].text);
    }
  }

  void note_link(const Dependency& link) {
    const bool from = selected_[link.from];
    const bool to = selected_[link.to];
    if (link.kind == Dependency::Kind::together) {
      note(link.from, "goes with " + id(link.to));
      note(link.to, "goes with " + id(link.from));
    } else if (link.kind == Dependency::Kind::excludes) {
      if (from != to) {
        note(from ? link.to : link.from, "excluded by " + id(from ? link.from : link.to));
      }
    } else if (link.kind == Dependency::Kind::after) {
      note(link.from, "only after " + id(link.to));
      note(link.to, from ? "needed before " + id(link.from) : "");
    } else if (from) {
      note(link.to, "needed by " + id(link.from));
    } else if (!to) {
      note(link.from, "needs " + id(link.to));
    }
  }

  void note_options(const AnyOf& condition) {
    const std::vector<RequirementIndex> met = options_met(condition, selected_);
    if (met.empty()) {
      note(condition.from, "needs " + options_text(scenario_, condition));
    } else if (met.size() == 1 && selected_[condition.from]) {
      note(met.front(), "the option for " + id(condition.from));
    }
  }

  const Scenario& scenario_;
  const Selection& selected_;
  std::vector<std::string> notes_;
};

/// `chosen` comes by release, and each release has its share of the rows.
void add_requirement_list(Document& document, const Reported& report,
                          const std::vector<RequirementIndex>& chosen, const ChoiceNotes& notes) {
  if (chosen.empty()) {
    return;
  }
  const Scenario& scenario = report.scenario;
  const Selection& selected = report.plan().selected;
  const bool by_release = scenario.is_roadmap() && selected[chosen.front()];
  const std::size_t most = report.rows_each(by_release ? scenario.releases.size() : 1);
  Table table{{{"Release"},
               {"Id"},
               {"Title", Table::Content::prose},
               {money_title(scenario, "Revenue"), Table::Content::number},
               {"Days", Table::Content::number},
               {"Note", Table::Content::prose}}};
  std::vector<std::size_t> rows_of(never + 1);
  for (const RequirementIndex j : chosen) {
    const Requirement& requirement = scenario.requirements[j];
    if (const ReleaseIndex t = selected.release_of(j); rows_of[t]++ < most) {
      table.rows.push_back({by_release ? scenario.releases[t].id : "", requirement.id,
                            requirement.title,
                            planned_revenue(scenario, report.result, j).to_string(),
                            total_days(requirement.effort).to_string(), notes.of(j)});
    }
  }
  add_table(document, std::move(table), chosen.size(),
            by_release ? ", with no higher revenue in their releases" : ", with no higher revenue");
}

}  // namespace

Document requirements_part(const Reported& report) {
  const ChoiceNotes notes(report);
  const std::vector<RequirementIndex> ranked = ranked_requirements(report.scenario, report.result);
  const auto first_out = ranked.begin() + static_cast<std::ptrdiff_t>(report.plan().size());
  Document document;
  document.add(Heading{fmt::format("In the {}: {} of {}", plan_noun(report.scenario),
                                   report.plan().size(), ranked.size())});
  add_requirement_list(document, report, {ranked.begin(), first_out}, notes);
  document.add(Heading{fmt::format("Left out: {}", ranked.end() - first_out)});
  add_requirement_list(document, report, {first_out, ranked.end()}, notes);
  return document;
}

}  // namespace relplan::reporting

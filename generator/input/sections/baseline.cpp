#include "generator/input/results/stored_result.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

/// Plans the requirements for a release. `result` names the file that lists them, if one does.
void select_in_baseline(std::span<const Node> ids, std::optional<std::uint32_t> release,
                        const Node* result, Draft& draft) {
  Baseline& baseline = *draft.scenario.baseline;
  const auto planned = static_cast<ReleaseIndex>(release.value_or(0));
  const Traced cost = draft.recall(baseline.change_cost, {"baseline.change_cost"});
  for (const Node& id : ids) {
    if (const auto j = draft.requirements.resolve(id, draft.diagnostics);
        j && baseline.selected.release_of(*j) != planned) {
      baseline.selected.set(*j, planned);
      draft.record({"baseline.change_cost", id.text},
                   Traced::phrase(cost.value(), "{}, for {}",
                                  {cost, draft.mention(result != nullptr ? *result : id)}));
    }
  }
}

/// A plan of one release stands for the first of a roadmap.
void select_one_release(std::span<const Node> ids, const Location& where, const Node* result,
                        Draft& draft) {
  select_in_baseline(ids, 0, result, draft);
  if (draft.scenario.releases.size() > 1 && !ids.empty()) {
    draft.diagnostics.warning(where,
                              "this baseline names no releases, so all of it counts as planned for "
                              "{}; 'selected' can be a map of lists by release",
                              in_quotes(draft.scenario.releases.front().id));
  }
}

void read_baseline_result(const Node& file, Draft& draft) {
  const Location& where = file.where;
  const StoredResult result = read_stored_result(where.resolve(file.text), where);
  draft.scenario.table_files.emplace_back(result.where.file());
  if (!result.has_plan()) {
    draft.diagnostics.error(where, "{} holds no plan: its status is {}", in_quotes(file.text),
                            in_quotes(result.status.text));
    return;
  }
  if (!result.names_releases()) {
    select_one_release(result.selected, where, &file, draft);
    return;
  }
  for (const StoredResult::Release& release : result.releases) {
    select_in_baseline(release.selected,
                       resolve_stored_release(result, release, draft.scenario, draft.diagnostics),
                       &file, draft);
  }
}

void read_baseline(const Node& section, Draft& draft) {
  const Fields fields(section, "'baseline'", {"result", "selected", "change_cost"},
                      draft.diagnostics);
  draft.scenario.baseline =
      Baseline{.selected = Selection(draft.scenario.requirements.size()),
               .change_cost = draft.figure(fields, "change_cost", non_negative).value(),
               .where = section.where};
  if (!section.is_map()) {
    return;
  }
  const Node* result = fields.find("result");
  const Node* selected = fields.find("selected");
  if ((result != nullptr) == (selected != nullptr)) {
    draft.diagnostics.error(
        section.where,
        result != nullptr
            ? "'baseline' has both 'result' and 'selected'; remove one, or set it to null"
            : "'baseline' needs 'result' (a result.json) or 'selected' (a list of ids)");
  } else if (const auto lists = lists_by_release(selected, draft)) {
    for (const auto& [release, ids] : *lists) {
      select_in_baseline(ids, release, nullptr, draft);
    }
  } else if (selected != nullptr) {
    select_one_release(fields.list("selected"), selected->where, nullptr, draft);
  } else if (fields.text("result")) {
    read_baseline_result(*result, draft);
  }
}

void write_baseline(ScenarioText& out) {
  const Scenario& scenario = out.scenario;
  if (!scenario.baseline) {
    return;
  }
  std::string lists;
  for (ReleaseIndex k = 0; k < scenario.release_count(); ++k) {
    const std::string ids = out.id_list(scenario.baseline->selected.members(k, k));
    lists += scenario.is_roadmap()
                 ? fmt::format("\n    {}: {}", yaml_text(scenario.releases[k].id), ids)
                 : " " + ids;
  }
  out.yaml += fmt::format("baseline:\n  selected:{}\n  change_cost: {}\n", lists,
                          scenario.baseline->change_cost);
}

}  // namespace

const Section baseline_section{"baseline", read_baseline, write_baseline};

}  // namespace relplan


#include "generator/input/results/stored_result.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

void select_in_baseline(std::span<const Node> ids, std::optional<std::uint32_t> release,
                        Draft& draft) {
  for (const Node& id : ids) {
    if (const auto requirement = draft.requirements.resolve(id, draft.diagnostics)) {
      draft.scenario.baseline->selected.set(*requirement,
                                            static_cast<ReleaseIndex>(release.value_or(0)));
    }
  }
}

/// A plan of one release stands for the first of a roadmap.
void select_one_release(std::span<const Node> ids, const Location& where, Draft& draft) {
  select_in_baseline(ids, 0, draft);
  if (draft.scenario.releases.size() > 1 && !ids.empty()) {
    draft.diagnostics.warning(
        where, fmt::format("this baseline names no releases, so all of it counts as planned for "
                           "{}; 'selected' can be a map of lists by release",
                           in_quotes(draft.scenario.releases.front().id)));
  }
}

void read_baseline_lists(const Fields& fields, Draft& draft) {
  const Node& selected = *fields.find("selected");
  if (!selected.is_map() || !draft.scenario.is_roadmap()) {
    select_one_release(fields.list("selected"), selected.where, draft);
    return;
  }
  for (const Node& list : selected.children()) {
    select_in_baseline(list.is_scalar() ? std::span(&list, 1) : list.children(),
                       draft.releases.resolve(list.key, list.key_where, draft.diagnostics), draft);
  }
}

void read_baseline_result(const std::string& name, const Location& where, Draft& draft) {
  const StoredResult result = read_stored_result(where.resolve(name), where);
  draft.scenario.table_files.emplace_back(result.where.file());
  if (!result.has_plan()) {
    draft.diagnostics.error(where, fmt::format("{} holds no plan: its status is {}",
                                               in_quotes(name), in_quotes(result.status.text)));
    return;
  }
  if (!result.is_roadmap()) {
    select_one_release(result.selected, where, draft);
    return;
  }
  for (const StoredResult::Release& release : result.releases) {
    select_in_baseline(release.selected,
                       resolve_stored_release(result, release, draft.scenario, draft.diagnostics),
                       draft);
  }
}

void read_baseline(const Node& section, Draft& draft) {
  const Fields fields(section, "'baseline'", {"result", "selected", "change_cost"},
                      draft.diagnostics);
  draft.scenario.baseline =
      Baseline{.selected = Selection(draft.scenario.requirements.size()),
               .change_cost = fields.number("change_cost", non_negative).value_or(0),
               .where = section.where};
  if (!section.is_map()) {
    return;
  }
  const Node* result = fields.find("result");
  if ((result != nullptr) == (fields.find("selected") != nullptr)) {
    draft.diagnostics.error(
        section.where,
        result != nullptr
            ? "'baseline' has both 'result' and 'selected'; remove one, or set it to null"
            : "'baseline' needs 'result' (a result.json) or 'selected' (a list of ids)");
  } else if (result == nullptr) {
    read_baseline_lists(fields, draft);
  } else if (const auto name = fields.text("result")) {
    read_baseline_result(*name, result->where, draft);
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

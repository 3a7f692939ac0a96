
#include "generator/input/results/stored_result.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

void select_in_baseline(std::span<const Node> ids, Draft& draft) {
  for (const Node& id : ids) {
    if (const auto requirement = draft.requirements.resolve(id, draft.diagnostics)) {
      draft.scenario.baseline->selected[*requirement] = true;
    }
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
  select_in_baseline(result.selected, draft);
}

void read_baseline(const Node& section, Draft& draft) {
  const Fields fields(section, "'baseline'", {"result", "selected", "change_cost"},
                      draft.diagnostics);
  draft.scenario.baseline =
      Baseline{.selected = std::vector<bool>(draft.scenario.requirements.size()),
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
    select_in_baseline(fields.list("selected"), draft);
  } else if (const auto name = fields.text("result")) {
    read_baseline_result(*name, result->where, draft);
  }
}

void write_baseline(ScenarioText& out) {
  if (const auto& baseline = out.scenario.baseline) {
    out.yaml += fmt::format("baseline:\n  selected: {}\n  change_cost: {}\n",
                            out.marked_ids(baseline->selected), baseline->change_cost);
  }
}

}  // namespace

const Section baseline_section{"baseline", read_baseline, write_baseline};

}  // namespace relplan

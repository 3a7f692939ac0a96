#include "runners/report/text/requirement_names.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/diagnostics/error.hpp"
#include "generator/input/draft/left_out_rows.hpp"
#include "generator/input/sections/document.hpp"
#include "generator/input/tables/sheet/header.hpp"
#include "generator/text/text.hpp"
#include "runners/render/document/text.hpp"

namespace relplan {

RequirementNames::RequirementNames(const Scenario& scenario)
    : scenario_(scenario), ids_("requirement", scenario.requirements) {
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    if (const std::string& title = scenario.requirements[j].title; !trimmed(title).empty()) {
      by_lower_title_.emplace(tables::folded(title), j);
    }
  }
}

std::vector<RequirementIndex> RequirementNames::matches(std::string_view name) const {
  if (const auto index = ids_.find(name)) {
    return {*index};
  }
  std::vector<RequirementIndex> alike;
  std::vector<RequirementIndex> same;
  // The id of a row that is not planned must not be taken for another's title.
  if (why_not_planned(name) == nullptr) {
    for (auto [entry, last] = by_lower_title_.equal_range(tables::folded(name)); entry != last;
         ++entry) {
      (scenario_.requirements[entry->second].title == name ? same : alike).push_back(entry->second);
    }
  }
  return same.empty() ? alike : same;
}

const std::string* RequirementNames::why_not_planned(std::string_view id) const {
  if (!scenario_.origin.document) {
    return nullptr;
  }
  const auto& rows = scenario_.origin.document->left_out;
  const auto found = rows.find(std::string(id));
  return found != rows.end() ? &found->second : nullptr;
}

std::optional<RequirementIndex> RequirementNames::find(std::string_view name) const {
  const std::vector<RequirementIndex> found = matches(name);
  return found.size() == 1 ? std::optional(found.front()) : std::nullopt;
}

bool RequirementNames::is_finished_row(std::string_view id) const {
  const std::string* why = why_not_planned(id);
  if (why != nullptr) {
    return why->starts_with("finished") && !ids_.find(id);
  }
  const auto* row = knows(id) ? nullptr : left_out_by_title(id, scenario_.table_account.get());
  return row != nullptr && row->fate == RowFate::finished;
}

std::string RequirementNames::problem(std::string_view name) const {
  constexpr std::size_t most_compared = 20'000;
  if (const std::vector<RequirementIndex> found = matches(name); !found.empty()) {
    std::vector<Text> ids;
    ids.reserve(found.size());
    for (const RequirementIndex j : found) {
      ids.emplace_back(in_quotes(scenario_.requirements[j].id));
    }
    return fmt::format("{} is the title of {}; name one by its id", in_quotes(name),
                       spelled(listed_briefly(ids, 8)));
  }
  IdIndex ids = ids_;
  if (scenario_.origin.document) {
    ids.explain_with(scenario_.origin.document->left_out, scenario_.table_account.get());
  }
  std::string message = ids.unknown(name);
  if (message.ends_with(in_quotes(name))) {
    std::vector<std::string_view> titles;
    for (std::size_t j = 0; j < std::min(scenario_.requirements.size(), most_compared); ++j) {
      if (const std::string& title = scenario_.requirements[j].title; !title.empty()) {
        titles.emplace_back(title);
      }
    }
    message += suggestion(name, titles);
  }
  return message;
}

RequirementIndex RequirementNames::require(std::string_view name) const {
  if (const auto index = find(name)) {
    return *index;
  }
  throw Error(ExitCode::bad_input, problem(name));
}

}  // namespace relplan

#include <algorithm>
#include <tuple>

#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {

void read_promises(const Node& node, RequirementIndex index, Draft& draft) {
  std::vector<Promise>& promises = draft.scenario.promises;
  for (std::size_t i = 0; i < promise_keys.size(); ++i) {
    const auto kind = static_cast<Promise::Kind>(i);
    const Node* id = node.entry(promise_keys[i]);
    if (id != nullptr && index < draft.scenario.requirements.size()) {
      std::erase_if(promises, [&](const Promise& old) {
        return old.requirement == index && old.kind == kind;
      });
    }
    if (const auto release =
            id != nullptr && !id->is_null() ? resolve_release(*id, draft) : std::nullopt) {
      promises.push_back({kind, index, *release, id->key_where});
    }
  }
}

void check_promises(Draft& draft) {
  const Scenario& scenario = draft.scenario;
  std::vector<Promise>& promises = draft.scenario.promises;
  std::ranges::stable_sort(promises, {}, [](const Promise& promise) {
    return std::tuple(promise.requirement, promise.kind);
  });
  const auto as_written = [&](const Promise& promise) {
    return in_quotes(fmt::format("{}: {}", promise_keys.at(static_cast<std::size_t>(promise.kind)),
                                 scenario.releases[promise.release].id));
  };
  for (auto first = promises.begin(); first != promises.end(); ++first) {
    for (auto second = first + 1;
         second != promises.end() && second->requirement == first->requirement; ++second) {
      if (first->earliest() > second->latest() || second->earliest() > first->latest()) {
        draft.diagnostics.error(
            second->where,
            "{} and {} leave {} no release to ship in; change one, or set it to null",
            as_written(*first), as_written(*second),
            in_quotes(scenario.requirements[first->requirement].id));
      }
    }
  }
}

}  // namespace relplan

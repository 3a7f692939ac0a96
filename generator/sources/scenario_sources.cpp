#include "generator/sources/scenario_sources.hpp"

#include <algorithm>
#include <filesystem>
#include <memory>
#include <system_error>

#include "generator/input/draft/draft.hpp"
#include "generator/input/draft/layers.hpp"
#include "generator/input/sections/document.hpp"
#include "generator/input/sections/read.hpp"

namespace relplan {
namespace {

Scenario read_with_trace(const ScenarioDocument& document, TableTrace& trace) {
  Diagnostics diagnostics;
  return read_scenario(document.root, diagnostics, document.templates, &trace);
}

std::shared_ptr<const ScenarioSources> trace_document(const ScenarioDocument& document) {
  // Opening a pipe again could wait for ever.
  if (!std::ranges::all_of(document.files, [](const HashedFile& file) {
        std::error_code gone;
        return std::filesystem::is_regular_file(file.path, gone);
      })) {
    return nullptr;
  }
  try {
    auto sources = std::make_shared<const ScenarioSources>(document);
    return sources->scenario().origin.files == document.files ? sources : nullptr;
  } catch (const InputError&) {
    return nullptr;
  }
}

}  // namespace

const ScenarioSources* sources_of(const Scenario& scenario) {
  const ScenarioDocument* document = scenario.origin.document.get();
  if (document == nullptr) {
    return nullptr;
  }
  std::call_once(document->traced, [document] { document->sources = trace_document(*document); });
  return document->sources.get();
}

ScenarioSources::ScenarioSources(const ScenarioDocument& document)
    : document_(document.root), scenario_(read_with_trace(document, tables_)), root_{&document_} {
  trace_capacities();
}

ScenarioSources::Keyed ScenarioSources::Keyed::operator[](std::string_view name) const {
  return {node != nullptr ? node->entry(name) : nullptr,
          (key.empty() ? "" : key + ".") + std::string(name)};
}

std::vector<ScenarioSources::Keyed> ScenarioSources::Keyed::items() const {
  if (!*this || !node->is_list()) {
    return *this ? std::vector{*this} : std::vector<Keyed>();
  }
  std::vector<Keyed> found;
  found.reserve(node->children().size());
  for (const Node& item : node->children()) {
    found.push_back({&item, key});
  }
  return found;
}

ScenarioSources::Keyed ScenarioSources::entry(const Keyed& parent, const std::string& name) const {
  Keyed found{nullptr, parent.key + "." + name};
  if (!parent) {
    return found;
  }
  const std::scoped_lock lock(mutex_);
  const auto [index, is_new] = indexes_.try_emplace(parent.node);
  if (is_new && parent.node->is_scalar()) {
    index->second.emplace(parent.node->text, parent.node);
  } else if (is_new) {
    for (const Node& child : parent.node->children()) {
      index->second.emplace(parent.node->is_map() ? child.key
                            : child.is_map()      ? entry_name(child)
                                                  : child.text,
                            &child);
    }
  }
  const auto child = index->second.find(name);
  found.node = child != index->second.end() ? child->second : nullptr;
  return found;
}

Traced ScenarioSources::figure(const Keyed& keyed, Decimal otherwise) const {
  if (keyed.node == nullptr) {
    // Nobody misses a term of 0 or a factor of 1.
    return otherwise == 0 || otherwise == 1 ? otherwise : Traced::by_default(keyed.key, otherwise);
  }
  const Node& node = *keyed.node;
  if (node.is_null()) {
    return Traced::stated({keyed.key, node.key_where, "null"}, otherwise);
  }
  if (const Traced* cell = tables_.tables.contains(node.where.source)
                               ? tables_.find(keyed.key, node.where.line)
                               : nullptr) {
    return *cell;
  }
  return Traced::stated({keyed.key, node.where, node.text},
                        parse_number_or_share(node.text).value_or(0));
}

Traced ScenarioSources::mention(const Keyed& keyed) {
  return keyed.node != nullptr ? Traced::stated(keyed.key, *keyed.node) : Traced::unknown(0);
}

ScenarioSources::Keyed ScenarioSources::list(const std::string& section) const {
  const auto found = tables_.lists.find(section);
  return {found != tables_.lists.end() ? &found->second : nullptr, section};
}

Traced ScenarioSources::efficiency(TeamIndex from, TeamIndex to) const {
  const Keyed section = root_["transfers"];
  if (!scenario_.transfers.pairs.contains({from, to})) {
    return figure(section["efficiency"], TransferRules().efficiency);
  }
  const Keyed pairs = section["pairs"];
  const std::string name = scenario_.teams[from].id + "." + scenario_.teams[to].id;
  return figure(entry(pairs, name)["efficiency"]);
}

Traced ScenarioSources::offer(TeamIndex i, std::string_view key) const {
  return figure(entry(root_["hiring"]["offers"], scenario_.teams[i].id)[key], 1);
}

Traced ScenarioSources::change_cost(RequirementIndex j) const {
  const Keyed section = root_["baseline"];
  Traced cost = figure(section["change_cost"]);
  const ReleaseIndex planned = scenario_.baseline->selected.release_of(j);
  if (planned == never || cost.value().is_zero()) {
    return cost;
  }
  Keyed source = section["result"];
  if (!source) {
    Keyed ids = section["selected"];
    ids = ids.node->is_map() ? ids[scenario_.releases[planned].id] : ids;
    source = {entry(ids, scenario_.requirements[j].id).node, ids.key};
  }
  return Traced::phrase(cost.value(), "{}, for {}", {cost, mention(source)});
}

}  // namespace relplan

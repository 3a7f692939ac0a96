#include "generator/input/results/stored_result.hpp"

#include <charconv>
#include <cmath>
#include <set>

#include "generator/files/file_io.hpp"
#include "generator/input/draft/draft.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "generator/yaml/limits.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan {
namespace {

/// The items of a list or the entries of a map; none if the key is absent.
std::span<const Node> stored_members(const Node& json, std::string_view key,
                                     Node::Kind kind = Node::Kind::list) {
  const Node* value = json.entry(key);
  if (value != nullptr && value->kind != kind) {
    fail_at(value->key_where, "'{}' must be a JSON {}", key,
            kind == Node::Kind::list ? "array" : "object");
  }
  return value != nullptr ? value->children() : std::span<const Node>();
}

Node stored_text(const Node& json, std::string_view key) {
  const Node* value = json.entry(key);
  if (value != nullptr && !value->is_json_text) {
    fail_at(value->key_where, "'{}' must be a JSON string", key);
  }
  return value != nullptr ? *value : Node();
}

const Node& stored_id(const Node& value, std::string_view key) {
  if (!value.is_scalar()) {
    fail_at(value.where, "'{}' must hold ids as text", key);
  }
  return value;
}

std::vector<Node> stored_ids(const Node& json, std::string_view key) {
  std::vector<Node> ids;
  for (const Node& id : stored_members(json, key)) {
    ids.push_back(stored_id(id, key));
  }
  return ids;
}

/// A fraction was written as the nearest double, whose digits may be more than a `Decimal` holds.
Decimal stored_number(const Node& value, std::string_view key) {
  double number = 1e19;
  std::from_chars(value.text.data(), value.text.data() + value.text.size(), number);
  if (value.is_json_text || std::abs(number) >= 1e19) {
    fail_at(value.where, "'{}' must hold a number below 1e19", key);
  }
  return Decimal::parse(value.text).value_or(Decimal::from_double(number));
}

const Node& stored_field(const Node& entry, std::string_view key, std::string_view list) {
  const Node* value = entry.entry(key);
  if (value == nullptr) {
    fail_at(entry.where, "each of '{}' needs '{}'", list, key);
  }
  return *value;
}

void require_known_result(const Node& json) {
  const Node* format = json.entry("format");
  if (format != nullptr && stored_number(*format, "format") > roadmap_format_version) {
    fail_at(format->key_where, "this result has format {}, but relplan {} reads up to format {}",
            format->text, relplan_version, roadmap_format_version);
  }
  if (json.entry("selected") == nullptr) {
    fail_at(json.where, "this is not a result: it has no 'selected' list");
  }
}

std::optional<Decimal> stored_figure(const Node& json, std::string_view key) {
  const Node* figure = json.find(key);
  return figure != nullptr ? std::optional(stored_number(*figure, key)) : std::nullopt;
}

std::vector<StoredPart::Decided> stored_decisions(const Node& json, const DecisionTraits& traits) {
  const std::string_view key = traits.key;
  std::vector<StoredPart::Decided> decisions;
  if (traits.about == DecisionTraits::About::pair) {
    for (const Node& entry : stored_members(json, key)) {
      const Node& from = stored_id(stored_field(entry, "from", key), "from");
      const Node& to = stored_id(stored_field(entry, "to", key), "to");
      decisions.push_back({stored_number(stored_field(entry, "days", key), "days"), from, to});
    }
  } else if (traits.about == DecisionTraits::About::team) {
    for (const Node& entry : stored_members(json, key, Node::Kind::map)) {
      decisions.push_back({stored_number(entry, key), Node::scalar(entry.key, entry.key_where)});
    }
  } else if (const auto amount = stored_figure(json, key)) {
    decisions.push_back({*amount});
  }
  return decisions;
}

StoredPart stored_part(const Node& json) {
  StoredPart release;
  release.selected = stored_ids(json, "selected");
  release.packages = stored_ids(json, "packages");
  for (const Node& team : stored_members(json, "teams")) {
    release.teams.push_back({stored_id(stored_field(team, "id", "teams"), "id").text,
                             stored_number(stored_field(team, "work", "teams"), "work"),
                             stored_number(stored_field(team, "available", "teams"), "available")});
  }
  for (const DecisionTraits& traits : decision_kinds) {
    release.decisions[traits.kind] = stored_decisions(json, traits);
  }
  if (const Node* date = json.find("release_date")) {
    release.release_date = date->text;
  }
  return release;
}

/// `selected` repeats what the releases hold, and an edit may have changed only one of the two.
void require_one_selection(const StoredResult& result) {
  std::set<std::string_view> shipped;
  std::set<std::string_view> selected;
  for (const Node& id : result.selected) {
    selected.insert(id.text);
  }
  for (const StoredResult::Release& release : result.releases) {
    for (const Node& id : release.selected) {
      if (!shipped.insert(id.text).second) {
        fail_at(id.where, "{} is listed twice in 'releases', but ships only once",
                in_quotes(id.text));
      }
      if (!selected.contains(id.text)) {
        fail_at(id.where,
                in_quotes(id.text) + " ships in a release, but is not in 'selected'; add it there");
      }
    }
  }
  for (const Node& id : result.selected) {
    if (!shipped.contains(id.text)) {
      fail_at(id.where,
              in_quotes(id.text) +
                  " is in 'selected', but in none of 'releases'; add it to one, or remove it here");
    }
  }
}

}  // namespace

StoredResult stored_result_from(const Node& json) {
  require_known_result(json);
  StoredResult result;
  result.where = json.where;
  result.status = stored_text(json, "status");
  if (const std::string& status = result.status.text;
      !result.has_plan() && status != "infeasible" && status != "no_solution" &&
      status != "error") {
    fail_at(result.status.where, "this is not a result: its status is " + in_quotes(status));
  }
  result.formulation = stored_text(json, "formulation");
  result.scenario_fingerprint = stored_text(json, "scenario_fingerprint").text;
  result.extensions_off = stored_ids(json, "extensions_off");
  result.objective = stored_figure(json, "objective");
  for (const TermTraits& traits : term_traits) {
    result.terms[traits.term] = stored_figure(json, traits.key);
  }
  StoredPart& whole = result;
  whole = stored_part(json);
  if (json.entry("releases") == nullptr) {
    result.releases.push_back(whole);
    return result;
  }
  for (const Node& release : stored_members(json, "releases")) {
    const Node& id = stored_id(stored_field(release, "id", "releases"), "id");
    result.releases.push_back(stored_part(release));
    result.releases.back().id = id;
  }
  require_one_selection(result);
  return result;
}

std::filesystem::path result_file_at(const std::filesystem::path& path) {
  std::error_code ignored;
  return std::filesystem::is_directory(path, ignored) ? path / "result.json" : path;
}

Node read_result_json(const std::filesystem::path& file, const std::optional<Location>& named_at) {
  return parse_json(read_input_file(file, max_yaml_bytes, named_at), source_of_file(file.string()));
}

StoredResult read_stored_result(const std::filesystem::path& path,
                                const std::optional<Location>& named_at) {
  return stored_result_from(read_result_json(result_file_at(path), named_at));
}

std::optional<std::uint32_t> resolve_stored_release(const StoredResult& result,
                                                    const StoredResult::Release& release,
                                                    const Scenario& scenario,
                                                    Diagnostics& diagnostics) {
  if (result.names_releases() && scenario.is_roadmap()) {
    return IdIndex("release", scenario.releases).resolve(release.id, diagnostics);
  }
  if (result.releases.size() > 1) {
    fail_at(result.where,
            "this result is a roadmap of several releases, but the scenario has no 'releases'");
  }
  return 0;
}

}  // namespace relplan

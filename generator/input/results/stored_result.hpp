#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/scenario/scenario.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

/// What a stored result says of one release, or of all together.
struct StoredPart {
  struct TeamLoad {
    std::string id;
    Decimal work;
    Decimal available;
  };
  /// A team that its kind is not about is null.
  struct Decided {
    Decimal amount;
    Node team{};
    Node to{};
  };

  Node id;  ///< Null for the whole, and for the one release of a result of format 1.
  std::vector<Node> selected;
  std::vector<Node> packages;
  std::vector<TeamLoad> teams;
  ByKind<std::vector<Decided>> decisions;
  std::string release_date;
};

/// What a `result.json` says, with ids as they stand there, so that it can be read against any
/// scenario or none. A result written by hand may leave out all but `selected`; a text that is
/// absent is empty.
struct StoredResult : StoredPart {
  using Release = StoredPart;

  Location where;
  Node status;
  Node formulation;
  std::string scenario_fingerprint;
  std::vector<Node> extensions_off;
  std::optional<Decimal> objective;
  ByTerm<std::optional<Decimal>> terms;
  std::vector<Release> releases;

  bool names_releases() const { return releases.empty() || !releases.front().id.is_null(); }
  bool has_plan() const {
    return status.text.empty() || status.text == "optimal" || status.text == "feasible";
  }
};

/// Throws `InputError`, with the place, for JSON that is no result or is of a newer format.
StoredResult stored_result_from(const Node& json);

/// The path itself, or the `result.json` of a folder.
std::filesystem::path result_file_at(const std::filesystem::path& path);
Node read_result_json(const std::filesystem::path& file,
                      const std::optional<Location>& named_at = std::nullopt);

/// Reads a result's file, or the `result.json` of a folder.
StoredResult read_stored_result(const std::filesystem::path& path,
                                const std::optional<Location>& named_at = std::nullopt);

/// The scenario's release that a stored one stands for. Reports one that it lacks.
std::optional<std::uint32_t> resolve_stored_release(const StoredResult& result,
                                                    const StoredResult::Release& release,
                                                    const Scenario& scenario,
                                                    Diagnostics& diagnostics);

}  // namespace relplan

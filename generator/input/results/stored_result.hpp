#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/number/decimal.hpp"
#include "generator/scenario/scenario.hpp"
#include "generator/yaml/node.hpp"

namespace relplan {

/// What a `result.json` says, with ids as they stand there, so that it can be read against any
/// scenario or none. A result written by hand may leave out all but `selected`; a text that is
/// absent is empty.
struct StoredResult {
  /// Keys of a result, each with its name for people.
  static constexpr std::array<std::pair<std::string_view, std::string_view>, 8> figure_names{
      {{"objective", "Value"},
       {"revenue", "Revenue"},
       {"bonuses", "Package bonuses"},
       {"hiring_cost", "Hiring cost"},
       {"deadline_cost", "Deadline cost"},
       {"change_cost", "Cost of changes"},
       {"penalties", "Penalties"},
       {"extra_days", "Extra days"}}};

  struct TeamLoad {
    std::string id;
    Decimal work;
    Decimal available;
  };
  struct Lent {
    Node from;
    Node to;
    Decimal days;
  };
  struct Hired {
    Node team;
    Decimal days;
  };

  /// What one release holds. A result of format 1 has one, whose id is null.
  struct Release {
    Node id;
    std::vector<Node> selected;
    std::vector<Node> packages;
    std::vector<TeamLoad> teams;
    std::vector<Lent> transfers;
    std::vector<Hired> hired;
    Decimal extra_days;
    std::string release_date;
  };

  Location where;
  Node status;
  Node formulation;
  std::string scenario_fingerprint;
  std::vector<Node> extensions_off;
  std::array<std::optional<Decimal>, figure_names.size()> figures;
  std::vector<Node> selected;
  std::vector<Node> packages;
  std::vector<TeamLoad> teams;
  std::vector<Lent> transfers;
  std::vector<Hired> hired;  ///< Like the lists above, of all releases together.
  std::vector<Release> releases;

  bool is_roadmap() const { return releases.empty() || !releases.front().id.is_null(); }
  bool has_plan() const {
    return status.text.empty() || status.text == "optimal" || status.text == "feasible";
  }
  std::optional<Decimal> objective() const { return figures.front(); }
  std::optional<Decimal> extra_days() const { return figures.back(); }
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

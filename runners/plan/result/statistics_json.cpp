#include <string>

#include "generator/text/format.hpp"
#include "generator/text/lines.hpp"
#include "runners/plan/result/result_json.hpp"

namespace relplan {
namespace {

Json count_json(const std::optional<std::int64_t>& count) { return count ? Json(*count) : Json(); }

/// Without the digits that are only rounding errors.
Json measure_json(const std::optional<double>& measure, int digits) {
  return measure ? Json(to_number(fmt::format("{:.{}g}", *measure + 0.0, digits)).value_or(0))
                 : Json();
}

template <typename Number>
void read_statistic(const Json& json, const char* key, std::optional<Number>& statistic) {
  if (json.contains(key) && json.at(key).is_number()) {
    statistic = json.at(key).get<Number>();
  }
}

}  // namespace

Json statistics_json(const SolveStatistics& statistics) {
  return {{"rows", count_json(statistics.rows)},
          {"columns", count_json(statistics.columns)},
          {"nonzeros", count_json(statistics.nonzeros)},
          {"nodes", count_json(statistics.nodes)},
          {"root_bound", measure_json(statistics.root_bound, 14)},
          {"seconds_to_best", measure_json(statistics.seconds_to_best, 4)},
          {"relaxation", measure_json(statistics.relaxation, 14)}};
}

SolveStatistics stored_statistics(const Json& json) {
  SolveStatistics statistics;
  read_statistic(json, "rows", statistics.rows);
  read_statistic(json, "columns", statistics.columns);
  read_statistic(json, "nonzeros", statistics.nonzeros);
  read_statistic(json, "nodes", statistics.nodes);
  read_statistic(json, "root_bound", statistics.root_bound);
  read_statistic(json, "seconds_to_best", statistics.seconds_to_best);
  read_statistic(json, "relaxation", statistics.relaxation);
  return statistics;
}

}  // namespace relplan

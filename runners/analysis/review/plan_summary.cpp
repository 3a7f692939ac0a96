#include "runners/analysis/review/plan_summary.hpp"

#include <cmath>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"

namespace relplan::review {
namespace {

class SummaryReader {
 public:
  explicit SummaryReader(const std::string& source) : where_{source_of_file(source)} {}

  /// The value of `key`, which must have the type of `fallback` if it is there.
  Json optional(const Json& object, const std::string& key, const Json& fallback) const {
    Json value = object.value(key, fallback);
    if (value.type() != fallback.type()) {
      fail(fmt::format("'{}' must be a JSON {}", key, fallback.type_name()));
    }
    return value;
  }

  std::string id(const Json& value, std::string_view key) const {
    if (!value.is_string() && !value.is_number_integer()) {
      fail(fmt::format("'{}' must hold ids as text", key));
    }
    return value.is_string() ? value.get<std::string>() : value.dump();
  }

  std::vector<std::string> ids(const Json& result, const std::string& key) const {
    std::vector<std::string> list;
    for (const Json& value : optional(result, key, Json::array())) {
      list.push_back(id(value, key));
    }
    return list;
  }

  Decimal number(const Json& value, std::string_view key) const {
    if (!value.is_number() || std::abs(value.get<double>()) >= 1e19) {
      fail(fmt::format("'{}' must hold a number below 1e19", key));
    }
    return value.type() == Json::value_t::number_float ? Decimal::from_double(value.get<double>())
                                                       : Decimal::parse(value.dump()).value();
  }

  const Json& field(const Json& entry, const std::string& key, std::string_view list) const {
    if (!entry.contains(key)) {
      fail(fmt::format("each of '{}' needs '{}'", list, key));
    }
    return entry[key];
  }

  [[noreturn]] void fail(const std::string& cause) const {
    fail_at(where_, "this is not a result that can be compared: " + cause);
  }

 private:
  Location where_;
};

}  // namespace

PlanSummary summarise_result(const Json& result, const std::string& source) {
  const SummaryReader read(source);
  if (!result.is_object() || !result.contains("selected")) {
    read.fail("it has no 'selected' list");
  }
  if (read.number(result.value("format", Json(format_version)), "format") > format_version) {
    read.fail(fmt::format("its format is newer than {}", format_version));
  }
  PlanSummary summary;
  summary.source = source;
  summary.status = read.optional(result, "status", "");
  summary.formulation = read.optional(result, "formulation", "");
  summary.has_plan =
      summary.status.empty() || summary.status == "optimal" || summary.status == "feasible";
  if (!summary.has_plan && summary.status != "infeasible" && summary.status != "no_solution" &&
      summary.status != "error") {
    read.fail("its status is " + in_quotes(summary.status));
  }
  for (std::size_t k = 0; k < summary.figures.size(); ++k) {
    const std::string key(PlanSummary::figure_names.at(k).first);
    if (const Json value = result.value(key, Json()); !value.is_null()) {
      summary.figures.at(k) = read.number(value, key);
    }
  }
  summary.selected = read.ids(result, "selected");
  summary.packages = read.ids(result, "packages");
  for (const Json& team : read.optional(result, "teams", Json::array())) {
    summary.teams.push_back({read.id(read.field(team, "id", "teams"), "id"),
                             read.number(read.field(team, "work", "teams"), "work"),
                             read.number(read.field(team, "available", "teams"), "available")});
  }
  for (const Json& move : read.optional(result, "transfers", Json::array())) {
    summary.transfers.push_back({read.id(read.field(move, "from", "transfers"), "from"),
                                 read.id(read.field(move, "to", "transfers"), "to"),
                                 read.number(read.field(move, "days", "transfers"), "days")});
  }
  const Json hired = read.optional(result, "hired", Json::object());
  for (const auto& entry : hired.items()) {
    summary.hired.emplace_back(entry.key(), read.number(entry.value(), "hired"));
  }
  return summary;
}

}  // namespace relplan::review

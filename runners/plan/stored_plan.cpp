#include <fmt/format.h>

#include <algorithm>

#include "generator/files/file_io.hpp"
#include "generator/input/draft/draft.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "generator/yaml/limits.hpp"
#include "generator/yaml/source_text.hpp"
#include "runners/plan/result_json.hpp"

namespace relplan {
namespace {

SourceText json_source(const std::filesystem::path& path) {
  return {read_input_file(path, max_yaml_bytes), source_of_file(path.string())};
}

Json parse_json(SourceText& source) {
  const auto limit_depth = [&source](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
    if (static_cast<std::size_t>(depth) > max_yaml_depth) {
      fail_at(source.locate(0), fmt::format("nested more than {} deep", max_yaml_depth));
    }
    return true;
  };
  try {
    return Json::parse(source.text(), limit_depth);
  } catch (const Json::parse_error& error) {
    const std::string_view cause = error.what();
    fail_at(source.locate(error.byte - 1),
            "not valid JSON: " + shortened(one_line(cause.substr(cause.find(": ") + 2)), 160));
  } catch (const Json::out_of_range&) {
    fail_at(source.locate(0), "a number in the file is too large");
  }
}

class StoredPlanReader {
 public:
  StoredPlanReader(const std::filesystem::path& path, const Scenario& scenario)
      : source_(json_source(path)),
        json_(parse_json(source_)),
        teams_("team", scenario.teams),
        requirements_("requirement", scenario.requirements),
        stored_{Plan::empty(scenario), scenario.default_variant(), std::nullopt, ""} {}

  StoredPlan read() && {
    require_a_plan();
    for (const Json& id : typed("selected", Json::array())) {
      if (const auto j = resolve(requirements_, id, "selected")) {
        stored_.plan.selected[*j] = true;
      }
    }
    for (const Json& transfer : typed("transfers", Json::array())) {
      read_transfer(transfer);
    }
    const Json hired = typed("hired", Json::object());
    for (const auto& entry : hired.items()) {
      if (const auto team = resolve(teams_, entry.key(), "hired")) {
        stored_.plan.hired[*team] = days(entry.value(), "hired");
      }
    }
    stored_.plan.extra_days = days(json_.value("extra_days", Json(0)), "extra_days");
    read_variant();
    if (const Json objective = json_.value("objective", Json()); objective.is_number()) {
      stored_.objective = objective.get<double>();
    }
    stored_.scenario_fingerprint = typed("scenario_fingerprint", "");
    diagnostics_.throw_if_errors();
    return std::move(stored_);
  }

 private:
  /// The JSON parser keeps no places, so the key, and then the value, is looked up in the text.
  Location place_of(std::string_view key, const Json& value = {}) {
    const std::string& text = source_.text();
    std::size_t offset = text.find(Json(key).dump());
    offset = offset == std::string::npos ? 0 : offset;
    const std::size_t exact = value.is_string() ? text.find(value.dump(), offset) : offset;
    return source_.locate(exact == std::string::npos ? offset : exact);
  }

  /// The value of `key`, which must have the type of `fallback`.
  Json typed(const std::string& key, const Json& fallback) {
    Json value = json_.value(key, fallback);
    if (value.type() != fallback.type()) {
      diagnostics_.error(place_of(key),
                         fmt::format("'{}' must be a JSON {}", key, fallback.type_name()));
      return fallback;
    }
    return value;
  }

  void require_a_plan() {
    if (!json_.is_object() || !json_.contains("selected")) {
      fail_at(source_.locate(0), "this is not a result: it has no 'selected' list");
    }
    const Json format = json_.value("format", Json(format_version));
    if (!format.is_number_integer() || format.get<std::int64_t>() > format_version) {
      fail_at(place_of("format"),
              fmt::format("this result has format {}, but relplan {} reads up to format {}",
                          format.dump(), relplan_version, format_version));
    }
    const std::string status = typed("status", "");
    if (status == "infeasible" || status == "no_solution" || status == "error") {
      fail_at(place_of("status"), fmt::format("this result has no plan: its status is {}", status));
    }
  }

  std::optional<std::uint32_t> resolve(const IdIndex& index, const Json& id, std::string_view key) {
    const std::string text = id.is_string() ? id.get<std::string>() : id.dump();
    const auto found = index.find(text);
    if (!found) {
      diagnostics_.error(place_of(key, id), index.unknown(text));
    }
    return found;
  }

  Decimal days(const Json& value, std::string_view key) {
    if (value.is_number() && std::abs(value.get<double>()) <= max_magnitude) {
      return Decimal::from_double(value.get<double>());
    }
    diagnostics_.error(place_of(key), fmt::format("'{}' must hold a number of days, not {}", key,
                                                  in_quotes(value.dump())));
    return 0;
  }

  void read_transfer(const Json& transfer) {
    if (!transfer.contains("from") || !transfer.contains("to") || !transfer.contains("days")) {
      diagnostics_.error(place_of("transfers"), "each transfer needs 'from', 'to' and 'days'");
      return;
    }
    const auto from = resolve(teams_, transfer["from"], "transfers");
    const auto to = resolve(teams_, transfer["to"], "transfers");
    if (from && to) {
      stored_.plan.transfers.push_back({*from, *to, days(transfer["days"], "transfers")});
    }
  }

  // By what was turned off, so that a rule added to the scenario since is checked too.
  void read_variant() {
    Variant& variant = stored_.variant;
    const std::string formulation = typed("formulation", name_of(variant.formulation));
    const Node name = Node::scalar(formulation, place_of("formulation"));
    if (const auto choice = read_choice(name, "formulation", formulation_names, diagnostics_)) {
      variant.formulation = static_cast<Formulation>(*choice);
    }
    const Json turned_off = typed("extensions_off", Json::array());
    for (const Extension extension : variant.extensions.members()) {
      if (std::count(turned_off.begin(), turned_off.end(), Json(name_of(extension))) > 0) {
        variant.extensions.remove(extension);
      }
    }
  }

  SourceText source_;
  Json json_;
  IdIndex teams_;
  IdIndex requirements_;
  Diagnostics diagnostics_;
  StoredPlan stored_;
};

}  // namespace

Json read_json_file(const std::filesystem::path& path) {
  SourceText source = json_source(path);
  return parse_json(source);
}

StoredPlan read_stored_plan(const std::filesystem::path& path, const Scenario& scenario) {
  return StoredPlanReader(std::filesystem::is_directory(path) ? path / "result.json" : path,
                          scenario)
      .read();
}

}  // namespace relplan

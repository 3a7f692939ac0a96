#include "runners/analysis/verify/stored_figures.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>
#include <string_view>
#include <utility>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"
#include "runners/plan/result/result_json.hpp"

namespace relplan {
namespace {

/// Whether only some results have the key, so that in the others it can only be invented.
bool is_occasional(std::string_view path, std::string_view key) {
  constexpr std::array<std::string_view, 7> others{"rules",        "teams",   "total",   "releases",
                                                   "release_date", "carried", "currency"};
  const auto by_team = [&](const DecisionTraits& traits) {
    return traits.about == DecisionTraits::About::team &&
           (key == traits.key || path.ends_with(traits.key));
  };
  return std::ranges::count(others, key) > 0 ||
         std::ranges::count(term_traits, key, &TermTraits::key) > 0 ||
         std::ranges::any_of(decision_kinds, by_team);
}

std::optional<double> json_number(const Node& value) {
  return value.is_scalar() && !value.is_json_text ? text_as<double>(value.text) : std::nullopt;
}

std::string shown_value(const Node& value) {
  if (value.is_list()) {
    return "a list of " + std::to_string(value.children().size());
  }
  return value.is_map()       ? "an object"
         : value.is_null()    ? "null"
         : value.is_json_text ? in_quotes(value.text)
                              : shortened(value.text, 40);
}

class FigureWalk {
 public:
  void compare(const Node& stored, const Node& truth, const std::string& path) {
    if (stored.is_map() && truth.is_map()) {
      compare_objects(stored, truth, path);
    } else if (stored.is_list() && truth.is_list()) {
      compare_lists(stored, truth, path);
    } else {
      ++check.compared;
      if (!same(stored, truth, path)) {
        mismatch(stored, truth, path);
      }
    }
  }

  FigureCheck check;

 private:
  static bool same(const Node& stored, const Node& truth, const std::string& path) {
    const auto left = json_number(stored);
    const auto right = json_number(truth);
    if (left && right) {
      // The gap is a quotient of the bound, which was rounded to a double when it was stored.
      return std::abs(*left - *right) <= (path == "gap" ? 1e-14 : 0);
    }
    return stored.kind == truth.kind &&
           (stored.is_null() ||
            (stored.text == truth.text && stored.is_json_text == truth.is_json_text));
  }

  void contradict(const Node& stored, const std::string& message) {
    check.contradictions.push_back(stored.where.to_string() + ": " + message);
  }

  void mismatch(const Node& stored, const Node& truth, const std::string& path) {
    contradict(stored, fmt::format("{} is {}, but the plan gives {}", path, shown_value(stored),
                                   shown_value(truth)));
  }

  void compare_objects(const Node& stored, const Node& truth, const std::string& path) {
    for (const Node& value : stored.children()) {
      const std::string place = (path.empty() ? "" : path + ".") + one_line(value.key);
      if (const Node* known = truth.entry(value.key)) {
        compare(value, *known, place);
      } else if (json_number(value) != 0.0 && !value.is_null() && is_occasional(path, value.key)) {
        contradict(value,
                   fmt::format("{} is {}, but the plan has none", place, shown_value(value)));
      }
    }
  }

  void compare_lists(const Node& stored, const Node& truth, const std::string& path) {
    const auto is_id = [](const Node& item) { return item.is_scalar(); };
    if (std::ranges::all_of(stored.children(), is_id) &&
        std::ranges::all_of(truth.children(), is_id)) {
      compare_ids(stored, truth, path);
    } else if (stored.children().size() != truth.children().size()) {
      mismatch(stored, truth, path);
    } else {
      const std::vector<Node> left = in_order(stored);
      const std::vector<Node> right = in_order(truth);
      for (std::size_t k = 0; k < left.size(); ++k) {
        const Node* id = right[k].is_map() ? right[k].find("id") : nullptr;
        compare(left[k], right[k],
                path + "." + (id != nullptr ? one_line(id->text) : std::to_string(k + 1)));
      }
    }
  }

  /// Decisions about pairs of teams may be listed in any order.
  static std::vector<Node> in_order(const Node& list) {
    std::vector<Node> items(list.children().begin(), list.children().end());
    const auto* kind = std::ranges::find(decision_kinds, list.key, &DecisionTraits::key);
    if (kind != decision_kinds.end() && kind->about == DecisionTraits::About::pair) {
      std::ranges::stable_sort(items, {}, [](const Node& move) {
        return std::pair(move.entry("from")->text, move.entry("to")->text);
      });
    }
    return items;
  }

  void compare_ids(const Node& stored, const Node& truth, const std::string& path) {
    ++check.compared;
    std::set<std::string_view> unlisted;
    for (const Node& id : truth.children()) {
      unlisted.insert(id.text);
    }
    for (const Node& id : stored.children()) {
      if (unlisted.erase(id.text) == 0) {
        contradict(id, fmt::format("{} lists {} once too often", path, in_quotes(id.text)));
      }
    }
    for (const std::string_view id : unlisted) {
      contradict(stored, fmt::format("{} lacks {}", path, in_quotes(id)));
    }
  }
};

}  // namespace

FigureCheck check_figures(const Node& stored, const Scenario& scenario, const Result& truth) {
  const Json whole = result_json(scenario, truth);
  Json figures = plan_json(scenario, truth.variant, truth.plan.value_or(Plan::empty(scenario)),
                           truth.assessment);
  if (truth.plan) {
    figures.update(assessment_json(scenario, truth.assessment));
  }
  for (const char* key : {"objective", "gap", "extensions", "extensions_off", "currency"}) {
    if (whole.contains(key)) {
      figures[key] = whole[key];
    }
  }
  FigureWalk walk;
  walk.compare(stored, parse_json(json_text(figures), stored.where.source), "");
  return std::move(walk.check);
}

std::optional<Decimal> stored_bound(const Node& stored, const std::optional<Decimal>& objective) {
  const Node* bound = stored.find("bound");
  if (bound == nullptr) {
    return std::nullopt;
  }
  const auto number = json_number(*bound);
  if (!number || std::abs(*number) >= 1e20) {
    fail_at(bound->where, "'bound' must hold a number below 1e20");
  }
  if (objective && objective->to_double() == *number) {
    return objective;
  }
  return Decimal::parse(bound->text).value_or(Decimal::from_double(*number));
}

}  // namespace relplan

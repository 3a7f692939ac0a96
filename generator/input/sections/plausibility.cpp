
#include <algorithm>
#include <map>
#include <string>
#include <utility>
#include <vector>

#include "generator/files/file_io.hpp"
#include "generator/input/draft/layers.hpp"
#include "generator/input/sections/sections.hpp"
#include "generator/text/decode.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

/// Finds the figures that `init --from` wrote and nobody has settled. A figure is settled once it
/// is changed, overridden, or its TODO comment is deleted.
class Placeholders {
 public:
  explicit Placeholders(const Node& document) {
    if (const Node* period = document.find("period")) {
      add_if(is_marked(period->key_where) && holds(*period, "days", "40"), *period,
             "the working days");
    }
    add_list(document.find("releases"), "days", "40", "the days of the releases");
    add_list(document.find("teams"), "people", "1", "the people of the teams");
    const Node& table = *document.find("requirements");
    for (const Node& option : table.children()) {
      const bool is_placeholder =
          option.key == "effort_unit" ||
          (option.text == "1" && (option.key == "effort_factor" || option.key == "unestimated"));
      add_if(is_placeholder && is_marked(option.where), option, in_quotes(option.key));
    }
    if (const Node* labels = table.find("labels")) {
      for (const Node& role : labels->children()) {
        const bool untouched = std::ranges::all_of(role.children(), [&](const Node& label) {
          return label.where.source == role.key_where.source;
        });
        add_if(untouched && is_marked(role.key_where), role, in_quotes("labels." + role.key));
      }
    }
  }

  void warn(Diagnostics& diagnostics) const {
    if (!names_.empty()) {
      diagnostics.warning(first_,
                          "stand-in figures remain for {}, so the plan means little yet; put in "
                          "your own, and delete each TODO",
                          listed(names_));
    }
  }

 private:
  static bool holds(const Node& map, std::string_view key, std::string_view figure) {
    const Node* value = map.find(key);
    return value != nullptr && value->text == figure && value->where.source == map.where.source &&
           !value->is_setting && map.find("capacity") == nullptr;
  }

  /// One entry that differs shows that the user has been through the list.
  void add_list(const Node* list, std::string_view key, std::string_view figure, std::string name) {
    if (list != nullptr && list->is_list()) {
      add_if(is_marked(list->key_where) &&
                 std::ranges::all_of(list->children(),
                                     [&](const Node& entry) { return holds(entry, key, figure); }),
             *list, std::move(name));
    }
  }

  void add_if(bool remains, const Node& node, std::string name) {
    if (remains) {
      first_ = names_.empty() ? node.key_where : first_;
      names_.push_back(std::move(name));
    }
  }

  /// Comments are not among the nodes, so the file is read once more.
  bool is_marked(const Location& where) {
    const auto [known, added] = marked_lines_.try_emplace(where.source);
    if (added) {
      known->second = lines_with_marks(where);
    }
    return std::ranges::binary_search(known->second, where.line);
  }

  static std::vector<std::uint32_t> lines_with_marks(const Location& where) {
    std::vector<std::uint32_t> lines;
    const std::string text =
        decoded_text(try_read_file(std::string(where.file())).value_or(""), where.source);
    Location place{where.source};
    for (std::size_t done = 0, at = 0; (at = text.find("# TODO", done)) != std::string::npos;
         done = at + 1) {
      place.advance_over(std::string_view(text).substr(done, at - done));
      lines.push_back(place.line);
    }
    return lines;
  }

  std::map<const Source*, std::vector<std::uint32_t>> marked_lines_;
  std::vector<std::string> names_;
  Location first_;
};

void warn_if_nothing_has_value(const Node& requirements, Draft& draft) {
  const Scenario& scenario = draft.scenario;
  const auto has_revenue = [](const Requirement& one) { return !one.revenue.is_zero(); };
  const auto has_bonus = [](const Package& one) { return !one.bonus.is_zero(); };
  // Rules and a baseline can tell plans apart without any revenue.
  if (!scenario.requirements.empty() && scenario.rules.empty() && !scenario.baseline &&
      std::ranges::none_of(scenario.requirements, has_revenue) &&
      std::ranges::none_of(scenario.packages, has_bonus)) {
    draft.diagnostics.warning(
        requirements.key_where, "nothing has any value, so no plan is better than another; {}",
        is_table(requirements) ? "name the column of values or priorities in 'columns.revenue'"
                               : "give the requirements a 'revenue'");
  }
}

/// Such efforts are most often seconds or hours read as days, or the other way round.
void warn_of_unlikely_efforts(Draft& draft) {
  Decimal capacity;
  for (const Team& team : draft.scenario.teams) {
    capacity += team.capacity();
  }
  std::vector<std::pair<Decimal, const Requirement*>> efforts;
  for (const Requirement& requirement : draft.scenario.requirements) {
    if (!requirement.effort.empty() && requirement.fixed != Fixed::out) {
      efforts.emplace_back(total_days(requirement.effort), &requirement);
    }
  }
  // Late in a release, little capacity is left by design.
  if (efforts.empty() || capacity.is_zero() || draft.scenario.progress) {
    return;
  }
  const auto by_days = [](const auto& left, const auto& right) { return left.first < right.first; };
  const auto [most, largest] = *std::ranges::max_element(efforts, by_days);
  const auto middle = efforts.begin() + (std::ssize(efforts) - 1) / 2;
  std::nth_element(efforts.begin(), middle, efforts.end(), by_days);
  const double median = middle->first.to_double();
  const double days = capacity.to_double();
  constexpr double far_beyond = 100;
  constexpr double one_minute = 1.0 / 480;
  std::string fact;
  if (most.to_double() > far_beyond * days) {
    fact = fmt::format("{} takes {} person-days, where all teams together have {}",
                       in_quotes(largest->id), most, capacity);
  } else if (median > 2 * days && efforts.size() > 2) {
    fact = fmt::format(
        "most requirements take {} person-days or more, where all teams together have {}",
        middle->first, capacity);
  } else if (most.to_double() < 2 * one_minute && days >= 1) {
    fact = fmt::format("no requirement takes more than {} person-days, which is a minute or two",
                       most);
  } else {
    return;
  }
  draft.diagnostics.warning(largest->where,
                            fact + "; see that efforts and capacities are in the same unit");
}

}  // namespace

void warn_of_implausible_figures(const Node& document, Draft& draft) {
  const Node& requirements = *document.find("requirements");
  if (is_table(requirements)) {
    Placeholders(document).warn(draft.diagnostics);
  }
  warn_if_nothing_has_value(requirements, draft);
  warn_of_unlikely_efforts(draft);
}

}  // namespace relplan

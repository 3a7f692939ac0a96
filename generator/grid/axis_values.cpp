#include "generator/grid/axis_values.hpp"

#include <optional>

#include "generator/input/draft/dates.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan {
namespace {

struct Steps {
  Decimal from;
  Decimal to;
  Decimal step;
  bool dates = false;  ///< Then all three count days.
};

/// Whether it starts with a year and a dash, which no number does.
bool starts_like_a_date(const Node* node) {
  return node != nullptr && node->is_scalar() && node->text.find_first_not_of("0123456789") == 4 &&
         node->text[4] == '-';
}

std::optional<Steps> read_date_steps(const Node& node, const Fields& fields,
                                     Diagnostics& diagnostics) {
  if (fields.find("to") == nullptr) {
    diagnostics.error(node.where, "a range needs 'to'");
    return std::nullopt;
  }
  const auto from = read_date(*fields.find("from"), diagnostics);
  const auto to = read_date(*fields.find("to"), diagnostics);
  const auto step = fields.find("step") != nullptr ? fields.number("step", positive) : Decimal(1);
  if (!from || !to || !step) {
    return std::nullopt;
  }
  if (step->places() > 0) {
    diagnostics.error(fields.find("step")->where,
                      "the step between dates is a whole number of days");
    return std::nullopt;
  }
  if (*to < *from) {
    diagnostics.error(
        fields.find("to")->where,
        fmt::format("a range runs upwards, but {} is before {}", date_text(*to), date_text(*from)));
    return std::nullopt;
  }
  return Steps{*from, *to, *step, true};
}

std::optional<Steps> read_steps(const Node& node, Diagnostics& diagnostics) {
  const Fields fields(node, "a range", {"from", "to", "step"}, diagnostics);
  if (starts_like_a_date(fields.find("from"))) {
    return read_date_steps(node, fields, diagnostics);
  }
  const auto from = fields.required_number("from", any_number);
  const auto to = fields.required_number("to", any_number);
  const auto step = fields.find("step") != nullptr ? fields.number("step", positive) : Decimal(1);
  if (!from || !to || !step) {
    return std::nullopt;
  }
  if (*to < *from) {
    diagnostics.error(fields.find("to")->where,
                      fmt::format("a range runs upwards, but {} is below {}", *to, *from));
    return std::nullopt;
  }
  return Steps{*from, *to, *step};
}

std::string nested_label(const Node& value) {
  return value.is_list() ? "[" + axis_label(value) + "]" : axis_label(value);
}

}  // namespace

std::vector<Node> read_axis_values(const Node& node, Diagnostics& diagnostics) {
  std::vector<Node> values;
  if (node.is_scalar()) {
    values.push_back(node);
  } else if (node.is_map()) {
    if (const auto steps = read_steps(node, diagnostics)) {
      for (Decimal value = steps->from; value <= steps->to; value += steps->step) {
        values.push_back(Node::scalar(
            steps->dates ? date_text(static_cast<Date>(value.to_int64())) : value.to_string(),
            node.where));
      }
    }
  } else if (node.children().empty()) {
    diagnostics.error(node.key_where, in_quotes(node.key) + " has no values");
  } else {
    values.assign(node.children().begin(), node.children().end());
  }
  return values;
}

double count_axis_values(const Node& node) {
  if (!node.is_map()) {
    return node.children().empty() ? 1 : static_cast<double>(node.children().size());
  }
  Diagnostics reported_later;
  const auto steps = read_steps(node, reported_later);
  if (!steps) {
    return 1;
  }
  const Int128 whole_steps = (steps->to - steps->from).units() / steps->step.units();
  return static_cast<double>(whole_steps + 1);
}

std::string axis_label(const Node& value) {
  if (value.is_null()) {
    return "null";
  }
  if (value.is_scalar()) {
    return value.text;
  }
  std::string label;
  for (const Node& child : value.children()) {
    label += label.empty() ? "" : ", ";
    label += value.is_map() ? child.key + ": " : "";
    label += nested_label(child);
  }
  if (value.is_map()) {
    return "{" + label + "}";
  }
  return value.children().empty() ? "none" : label;
}

}  // namespace relplan

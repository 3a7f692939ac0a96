#include "generator/grid/axis_values.hpp"

#include <optional>

#include "generator/input/draft/dates.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan {
namespace {

struct AxisRange {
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

std::string value_text(Decimal value, bool is_date) {
  return is_date ? date_text(static_cast<Date>(value.to_int64())) : value.to_string();
}

std::optional<AxisRange> read_range(const Node& node, Diagnostics& diagnostics) {
  const Fields fields(node, "a range", {"from", "to", "step"}, diagnostics);
  const bool dates = starts_like_a_date(fields.find("from"));
  if (dates && fields.find("to") == nullptr) {
    diagnostics.error(node.where, "a range needs 'to'");
    return std::nullopt;
  }
  const auto read_end = [&](std::string_view key) {
    return dates ? std::optional<Decimal>(read_date(*fields.find(key), diagnostics))
                 : fields.required_number(key, any_number);
  };
  const auto from = read_end("from");
  const auto to = read_end("to");
  const auto step = fields.find("step") != nullptr ? fields.number("step", positive) : Decimal(1);
  if (!from || !to || !step) {
    return std::nullopt;
  }
  if (dates && step->places() > 0) {
    diagnostics.error(fields.find("step")->where,
                      "the step between dates is a whole number of days");
    return std::nullopt;
  }
  if (*to < *from) {
    diagnostics.error(fields.find("to")->where, "a range runs upwards, but {} is {} {}",
                      value_text(*to, dates), dates ? "before" : "below", value_text(*from, dates));
    return std::nullopt;
  }
  return AxisRange{*from, *to, *step, dates};
}

}  // namespace

std::vector<Node> read_axis_values(const Node& node, Diagnostics& diagnostics) {
  std::vector<Node> values;
  if (node.is_scalar()) {
    values.push_back(node);
  } else if (node.is_map()) {
    if (const auto range = read_range(node, diagnostics)) {
      for (Decimal value = range->from; value <= range->to; value += range->step) {
        values.push_back(Node::scalar(value_text(value, range->dates), node.where));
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
  const auto range = read_range(node, reported_later);
  if (!range) {
    return 1;
  }
  const Int128 whole_steps = (range->to - range->from).units() / range->step.units();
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
    label += child.is_list() ? "[" + axis_label(child) + "]" : axis_label(child);
  }
  if (value.is_map()) {
    return "{" + label + "}";
  }
  return value.children().empty() ? "none" : label;
}

}  // namespace relplan

#include "generator/input/sections/sections.hpp"
#include "generator/text/format.hpp"

namespace relplan {
namespace {

void read_period(const Node& section, Draft& draft) {
  const Fields fields(section, "'period'", {"days"}, draft.diagnostics);
  draft.scenario.period_days = fields.required_number("days", non_negative).value_or(0);
}

void write_period(ScenarioText& out) {
  if (out.scenario.period_days) {
    out.yaml += fmt::format("period: {{days: {}}}\n", *out.scenario.period_days);
  }
}

}  // namespace

const Section period_section{"period", read_period, write_period};

}  // namespace relplan

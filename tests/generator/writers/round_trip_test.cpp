// Each format, read by another program, is the model: coefficient for coefficient.

#include <fmt/ranges.h>
#include <gmock/gmock.h>

#include <algorithm>
#include <cmath>

#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/text/format.hpp"
#include "generator/writers/names.hpp"
#include "tests/generator/writers/read_back.hpp"
#include "tests/generator/writers/samples.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

/// MathProg multiplies and adds in doubles, so its last digits differ.
std::string digits_of(double value, FileFormat format) {
  return format == FileFormat::ampl ? fmt::format("{:.9f}", std::round(value * 1e9) / 1e9 + 0.0)
                                    : fmt::format("{}", value + 0.0);
}

std::string row_statement(const std::map<std::size_t, double>& terms, bool equation, double bound,
                          FileFormat format) {
  std::string text;
  for (const auto& [column, coefficient] : terms) {
    if (digits_of(coefficient, format) != digits_of(0, format)) {
      text += fmt::format("{} c{} ", digits_of(coefficient, format), column);
    }
  }
  return text + (equation ? "= " : "<= ") + digits_of(bound, format);
}

std::vector<std::string> rows_in_model(const LinearModel& model, FileFormat format) {
  std::vector<std::string> rows;
  for (const Row& row : model.rows) {
    std::map<std::size_t, double> terms;
    for (const Term& term : row.terms) {
      terms[term.column] = term.coefficient.to_double();
    }
    rows.push_back(row_statement(terms, row.sense == Sense::equal, row.bound.to_double(), format));
  }
  return rows;
}

std::vector<std::string> rows_in_file(const ReadBack& read, const ModelFile& file) {
  std::vector<std::string> rows;
  for (const ReadBack::Row& row : read.rows) {
    if (row.name == "padding" ||
        (!row.terms.empty() && !file.columns.at(row.terms.begin()->first).column)) {
      continue;
    }
    const double sign = std::isinf(row.upper) ? -1 : 1;
    std::map<std::size_t, double> terms;
    for (const auto& [position, coefficient] : row.terms) {
      terms[file.columns.at(position).column.value()] = sign * coefficient;
    }
    rows.push_back(row_statement(terms, row.lower == row.upper, sign > 0 ? row.upper : -row.lower,
                                 file.format));
  }
  return rows;
}

void expect_same_column(const ReadBack::Column& read, const Column& column, double sign,
                        FileFormat format) {
  SCOPED_TRACE(read.name);
  EXPECT_EQ(read.whole, column.domain != Domain::continuous);
  EXPECT_EQ(read.lower, 0);
  // The symbolic model leaves this bound to equation (4).
  if (format != FileFormat::ampl || column.symbol->name != "move") {
    EXPECT_EQ(read.upper, column.upper ? column.upper->to_double() : HUGE_VAL);
  }
  EXPECT_EQ(digits_of(sign * read.cost, format), digits_of(column.objective.to_double(), format));
}

void expect_round_trip(const ReleaseModel& model, FileFormat format) {
  SCOPED_TRACE(name_of(format));
  const TemporaryFolder folder;
  const ModelFile file = write_model(model, format, folder.path(), "model");
  const ReadBack read = read_back(folder.path(), file);
  const double sign = read.maximise ? 1 : -1;
  EXPECT_EQ(file.objective_scale,
            read.maximise ? model.linear.objective_scale : -model.linear.objective_scale);
  EXPECT_NEAR(read.constant + file.objective_offset.to_double(),
              model.linear.objective_offset.to_double(), 1e-9);

  ASSERT_EQ(read.columns.size(), file.columns.size());
  std::vector<Column> unseen = model.linear.columns;
  for (std::size_t position = 0; position < read.columns.size(); ++position) {
    ASSERT_EQ(read.columns[position].name, file.columns[position].name);
    if (const auto column = file.columns[position].column) {
      expect_same_column(read.columns[position], model.linear.columns[*column], sign, format);
      unseen[*column].objective = 0;
    }
  }
  EXPECT_THAT(unseen, ::testing::Each(::testing::Field(&Column::objective, Decimal())));

  std::vector<std::string> expected = rows_in_model(model.linear, format);
  std::vector<std::string> found = rows_in_file(read, file);
  if (format == FileFormat::ampl) {
    std::ranges::sort(expected);
    std::ranges::sort(found);
  } else if (format != FileFormat::fixed_mps) {
    const ModelNames names = readable_names(model);
    for (std::size_t row = 0; row < names.rows.size(); ++row) {
      EXPECT_EQ(read.rows.at(row).name, names.rows[row]);
    }
  }
  EXPECT_EQ(found, expected);
}

void expect_round_trips(const Scenario& scenario, ExtensionSet extensions) {
  for (const auto formulation : {Formulation::pool, Formulation::teams, Formulation::transfers}) {
    SCOPED_TRACE(
        fmt::format("{} with {}", name_of(formulation), fmt::join(extensions.names(), ",")));
    const Variant variant{formulation, extensions};
    expect_round_trip(build_model(scenario, {variant, Form::paper}), FileFormat::ampl);
    for (const Form form : {Form::paper, Form::tight}) {
      const ReleaseModel model = build_model(scenario, {variant, form});
      for (const auto format :
           {FileFormat::mps, FileFormat::fixed_mps, FileFormat::lp, FileFormat::nl}) {
        expect_round_trip(model, format);
      }
    }
  }
}

TEST(RoundTrip, HoldsForAwkwardIdsWithNoEachAndEveryExtension) {
  const Scenario scenario = parse_scenario(awkward_scenario_yaml());
  ASSERT_EQ(scenario.extensions().members().size(), extension_names.size());
  expect_round_trips(scenario, {});
  for (const Extension extension : scenario.extensions().members()) {
    expect_round_trips(scenario, {extension});
  }
  expect_round_trips(scenario, scenario.extensions());
}

TEST(RoundTrip, HoldsForRandomScenarios) {
  for (std::uint32_t seed = 0; seed < 8; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario = parse_scenario(
        random_scenario_yaml(seed) +
        fmt::format("robust: {{budget: {}, overrun: 0.5}}\n", seed % 4 * (seed % 4)));
    expect_round_trips(scenario, scenario.extensions());
  }
}

TEST(RoundTrip, HoldsForRandomRulesAndRoadmaps) {
  for (std::uint32_t seed = 0; seed < 24; ++seed) {
    std::string yaml = random_scenario_yaml(seed, {.max_requirements = 5,
                                                   .rules = true,
                                                   .outlook = true,
                                                   .max_releases = seed % 3 == 0 ? 0 : 3});
    SCOPED_TRACE(yaml);
    Scenario scenario = parse_scenario(yaml);
    scenario.releases.front().closed = seed % 4 == 1 && scenario.releases.size() > 1;
    expect_round_trips(scenario, scenario.extensions());
  }
}

TEST(RoundTrip, HoldsForTheCompanyCase) {
  const Scenario scenario = load_scenario(source_path("tests/cases/company-99x17-extended.yaml"));
  expect_round_trips(scenario, scenario.extensions());
}

TEST(RoundTrip, HoldsForColumnsAndRowsWithNoCoefficient) {
  const Scenario scenario = parse_scenario(R"(
teams: [{id: busy, capacity: 3, people: 0}, {id: idle, capacity: 0, people: 0}]
requirements: [{id: worthless}, {id: a, revenue: 2, effort: {busy: 1}}]
deadline: {max_extra_days: 0, cost_per_day: 0}
)");
  expect_round_trips(scenario, scenario.extensions());
}

}  // namespace
}  // namespace relplan::testing

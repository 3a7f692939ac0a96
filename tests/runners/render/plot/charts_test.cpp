#include "runners/render/plot/charts.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <pugixml.hpp>
#include <random>

#include "runners/render/plot/axis.hpp"

namespace relplan {
namespace {

using ::testing::Contains;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;

std::vector<std::string> tick_labels(const std::vector<double>& values) {
  std::vector<std::string> labels;
  for (const ChartAxis::Tick& tick : axis_over(values, 5).ticks) {
    labels.push_back(tick.label);
  }
  return labels;
}

/// The values of the nodes or attributes that `path` finds, as an XML parser reads them.
std::vector<std::string> svg_values(const std::string& svg, const char* path) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_string(svg.c_str()));
  std::vector<std::string> values;
  for (const pugi::xpath_node& found : document.select_nodes(path)) {
    values.emplace_back(found.node() ? found.node().child_value() : found.attribute().value());
  }
  return values;
}

TEST(Plot, TicksAreRoundNumbers) {
  EXPECT_THAT(tick_labels({147, 182}), ElementsAre("140", "150", "160", "170", "180", "190"));
  EXPECT_THAT(tick_labels({0.5, 1}), ElementsAre("0.5", "0.6", "0.7", "0.8", "0.9", "1.0"));
  EXPECT_THAT(tick_labels({1, 2}), ElementsAre("1", "2"));
  EXPECT_THAT(tick_labels({-4e5, 1.4e6}), ElementsAre("-0.5M", "0", "0.5M", "1.0M", "1.5M"));
  EXPECT_THAT(tick_labels({NAN}), ElementsAre("0", "1"));
}

TEST(Plot, AnAxisCoversItsValuesWithDistinctLabels) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> exponent(-8, 15);
  for (int round = 0; round < 2000; ++round) {
    const double low = std::pow(10, exponent(random)) * (round % 2 == 0 ? 1 : -1);
    const std::vector<double> values{low, low + std::pow(10, exponent(random))};
    const ChartAxis axis = axis_over(values, 5);
    ASSERT_GE(axis.share(values[0]), -1e-4);
    ASSERT_LE(axis.share(values[1]), 1 + 1e-4);
    ASSERT_LE(axis.ticks.size(), 11);
    ASSERT_NE(axis.ticks[0].label, axis.ticks[1].label);
  }
}

TEST(Plot, StepsHoldTheirValueAndGapsBreakTheLine) {
  LineChart chart{"", "x", "y", {{"a", {{2, 4}, {0, 0}, {3}, {4, 2}}}}};
  // The plot area runs from 51.2 to 688, and from 324 up to 24.
  const char* line = "//path[@stroke-dasharray]/@d";
  EXPECT_THAT(svg_values(render_svg(chart), line),
              ElementsAre("M51.2 324.0L369.6 24.0M688.0 174.0"));
  chart.steps = true;
  EXPECT_THAT(svg_values(render_svg(chart), line),
              ElementsAre("M51.2 324.0H369.6L369.6 24.0H528.8M688.0 174.0"));
}

TEST(Plot, SeriesDifferWithoutColourAndTextStaysText) {
  const std::string hostile = "</text><script>&";
  const std::string svg = render_svg(LineChart{
      hostile, "x", "y", {{hostile, {{1, 1, hostile}, {2, INFINITY}}}, {"b", {{1, 2}}}, {"c"}}});
  EXPECT_THAT(svg_values(svg, "//@stroke-dasharray"),
              ElementsAre("none", "7 4", "2 4", "none", "7 4", "2 4"));
  EXPECT_THAT(svg_values(svg, "//text"), Contains(hostile).Times(3));
  EXPECT_THAT(svg, Not(HasSubstr("inf")));
}

TEST(Plot, AHeatMapShowsItsValuesAndGaps) {
  const std::string svg =
      render_svg(HeatMap{"t", "x", "y", "v", {"a", "<b>"}, {"c", "d"}, {{1.5, 1234567}, {{}}}});
  EXPECT_THAT(svg_values(svg, "//rect/title"),
              ElementsAre("x a, y c: 1.5", "x <b>, y c: 1,234,567"));
  EXPECT_THAT(svg_values(svg, "//rect[title]/@fill"), ElementsAre("#e8f5f4", "#074a54"));
  EXPECT_THAT(svg_values(svg, "//text"), Contains("A crossed cell has no value."));
}

TEST(Plot, CrowdedColumnsKeepTheirNamesAndMapsCanShareAScale) {
  HeatMap map{"", "", "", "", {}, {"y"}, {{5}}, {{5, 10}}};
  for (const char letter : std::string("abcdef")) {
    map.x_ticks.emplace_back(20, letter);
  }
  const std::string svg = render_svg(map);
  EXPECT_THAT(svg_values(svg, "//text"), ::testing::IsSupersetOf(map.x_ticks));
  EXPECT_THAT(svg_values(svg, "//rect[title]/@fill"), ElementsAre("#e8f5f4"));
}

TEST(Plot, EmptyChartsAreValid) {
  for (const std::string& svg : {render_svg(LineChart{}), render_svg(HeatMap{})}) {
    EXPECT_THAT(svg_values(svg, "/svg/@width"), ElementsAre("720"));
    EXPECT_THAT(svg, Not(HasSubstr("nan")));
  }
}

}  // namespace
}  // namespace relplan

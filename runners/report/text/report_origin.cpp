#include "runners/report/text/report_origin.hpp"

#include <algorithm>
#include <array>
#include <iterator>
#include <string_view>

#include "generator/text/text.hpp"
#include "runners/plan/result/result_json.hpp"
#include "runners/render/document/text.hpp"

namespace relplan {
namespace {

bool setting_changes_question(std::string_view setting) {
  constexpr std::array<std::string_view, 4> bystanders{"solver", "name", "currency", "form"};
  return std::ranges::count(bystanders, trimmed(setting.substr(0, setting.find_first_of(".=")))) ==
         0;
}

bool flag_changes_question(std::string_view flag) {
  return flag.starts_with("--formulation=") ||
         (flag.starts_with("--extensions=") && flag != "--extensions=all");
}

std::string origin_list(std::vector<std::string> items, std::size_t most) {
  constexpr std::size_t longest = 120;
  for (std::string& item : items) {
    item = shortened(one_line(item), longest);
  }
  return spelled(listed_briefly({items.begin(), items.end()}, most));
}

}  // namespace

ReportOrigin ReportOrigin::of(const Scenario& scenario) { return of_inputs(origin_json(scenario)); }

ReportOrigin ReportOrigin::of_inputs(const Json& inputs) {
  ReportOrigin origin;
  for (const Json& file : inputs.value("files", Json::array())) {
    const std::string name = file.at("file");
    origin.files.push_back(name == "-" ? "standard input" : name);
  }
  std::vector<std::string> settings = inputs.value("settings", std::vector<std::string>());
  const Json axes = inputs.value("axes", Json::object());
  for (const auto& axis : axes.items()) {
    settings.push_back(axis.key() + "=" + axis.value().get<std::string>());
  }
  std::ranges::copy_if(settings, std::back_inserter(origin.what_if), setting_changes_question);
  std::ranges::copy_if(inputs.value("flags", std::vector<std::string>()),
                       std::back_inserter(origin.what_if), flag_changes_question);
  return origin;
}

std::string ReportOrigin::files_text() const { return origin_list(files, 6); }

std::string ReportOrigin::what_if_text() const { return origin_list(what_if, 20); }

std::string ReportOrigin::text() const {
  const std::string input = files.empty() ? "" : "Input: " + files_text() + ".";
  return what_if.empty() ? input
                         : input + (input.empty() ? "" : " ") + "What-if: " + what_if_text() + ".";
}

}  // namespace relplan

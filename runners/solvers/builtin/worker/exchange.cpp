#include "runners/solvers/builtin/worker/exchange.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>
#include <iterator>

#include "generator/text/lines.hpp"

namespace relplan::glpk {
namespace {

constexpr std::array<std::string_view, 5> status_names{"optimal", "infeasible", "gap", "stopped",
                                                       "failed"};

/// The shortest text that reads back as the same double, without the sign of a negative zero.
std::string number_text(std::optional<double> number) {
  return number ? fmt::format("{}", *number + 0.0) : "none";
}

}  // namespace

std::string write_solution(const SearchResult& solution, const std::vector<std::string>& names) {
  std::string text = fmt::format("status {}\nobjective {}\nbound {}\n",
                                 status_names.at(static_cast<std::size_t>(solution.status)),
                                 number_text(solution.objective), number_text(solution.bound));
  text += solution.exact ? "proof exact\n" : "";
  if (!solution.message.empty()) {
    text += fmt::format("message {}\n", solution.message);
  }
  if (solution.values) {
    text += fmt::format("columns {}\n", names.size());
    for (std::size_t j = 0; j < names.size(); ++j) {
      fmt::format_to(std::back_inserter(text), "{} {}\n", names[j], (*solution.values)[j] + 0.0);
    }
  }
  return text + "end\n";
}

std::string write_progress(const Progress& progress) {
  return fmt::format("progress {:.3f} best {} bound {}\n", progress.seconds,
                     number_text(progress.best), number_text(progress.bound));
}

std::optional<Progress> read_progress(std::string_view line) {
  Lines words(line, nullptr);
  // A worker that is killed may leave half a line.
  if (!words.next() || words.word(0) != "progress" || words.size() != 6) {
    return std::nullopt;
  }
  return Progress{to_number(words.word(1)).value_or(0), to_number(words.word(3)),
                  to_number(words.word(5))};
}

std::string write_statistics(const SolveStatistics& statistics) {
  return fmt::format("statistics nodes {} root {} seconds_to_best {}\n",
                     statistics.nodes.value_or(0), number_text(statistics.root_bound),
                     number_text(statistics.seconds_to_best));
}

std::optional<SolveStatistics> read_statistics(std::string_view line) {
  Lines words(line, nullptr);
  if (!words.next() || words.word(0) != "statistics" || words.size() != 7) {
    return std::nullopt;
  }
  return SolveStatistics{.nodes = static_cast<std::int64_t>(to_number(words.word(2)).value_or(0)),
                         .root_bound = to_number(words.word(4)),
                         .seconds_to_best = to_number(words.word(6))};
}

std::string write_start(const Point& point) { return fmt::format("{}\n", fmt::join(point, "\n")); }

Point read_start(std::string_view text) {
  Point point;
  for (Lines line(text, source_named("start", "")); line.next();) {
    point.push_back(line.number(0));
  }
  return point;
}

std::vector<int> read_stages(std::string_view text) {
  constexpr double most_stages = 1000;
  std::vector<int> stages;
  for (Lines line(text, source_named("stages", "")); line.next();) {
    if (!(line.number(0) >= 0 && line.number(0) < most_stages)) {
      line.fail("a stage is a number from 0 to 999");
    }
    stages.push_back(static_cast<int>(line.number(0)));
  }
  return stages;
}

}  // namespace relplan::glpk

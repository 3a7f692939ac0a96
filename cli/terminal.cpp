#include "cli/terminal.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <system_error>
#include <utility>
#include <variant>

#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"
#include "runners/report/text/report_origin.hpp"

namespace relplan::cli {
namespace {

std::atomic<bool> printed_to_stdout = false;

std::size_t width_of(int descriptor) {
  constexpr std::size_t width_in_a_pipe = 100;
  winsize size{};
  return ::ioctl(descriptor, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 ? size.ws_col
                                                                        : width_in_a_pipe;
}

void write_to_stderr(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

std::string duration_text(double seconds) {
  constexpr double minute = 60;
  return seconds < 2 * minute ? fmt::format("{:.0f} s", std::ceil(seconds))
                              : fmt::format("{:.0f} min", seconds / minute);
}

/// Ids stay text even where they look like numbers.
bool is_json_number(const Node& scalar, std::string_view key) {
  constexpr std::array<std::string_view, 7> text_keys{"id",           "name",     "title",   "team",
                                                      "requirements", "requires", "excludes"};
  const auto number = Decimal::parse(scalar.text);
  return number && number->to_string() == scalar.text && std::ranges::count(text_keys, key) == 0;
}

/// Each section, and each entry of a section that is a list, starts a line.
void append_as_json(const Node& node, std::string_view key, std::size_t depth, std::string& json) {
  if (!node.is_map() && !node.is_list()) {
    json += is_json_number(node, key) ? node.text : Json(node.text).dump();
    return;
  }
  const bool breaks = depth == 0 || (depth == 1 && node.is_list());
  json += node.is_map() ? '{' : '[';
  for (const Node& child : node.children()) {
    const bool first = &child == node.children().data();
    json += first ? "" : ",";
    json += breaks ? "\n" + std::string(2 * depth + 2, ' ') : std::string(first ? 0 : 1, ' ');
    json += node.is_map() ? Json(child.key).dump() + ": " : "";
    append_as_json(child, node.is_map() ? child.key : key, depth + 1, json);
  }
  json += node.is_map() ? '}' : ']';
}

std::string search_text(const SearchProgress& progress) {
  std::string line = fmt::format("Solving: {:.1f} s, ", progress.seconds);
  line += progress.best ? fmt::format("best plan {:.12g}", *progress.best) : "no plan yet";
  if (progress.best && progress.bound) {
    const double size = std::max({std::abs(*progress.best), std::abs(*progress.bound), 1e-9});
    line += ", gap " + percent(std::max(0.0, *progress.bound - *progress.best) / size);
  }
  return line + (progress.best ? " (Ctrl-C keeps this plan)" : "");
}

}  // namespace

bool has_printed() { return printed_to_stdout; }

bool embeds_report() {
  const char* value = std::getenv("RELPLAN_EMBED_REPORT");
  return value != nullptr && std::string_view(value) == "1";
}

void print_text(std::string_view text) {
  printed_to_stdout = true;
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    throw Error(ExitCode::system_failure,
                "cannot write to standard output: " + std::generic_category().message(errno));
  }
}

void print_document(const Document& document) {
  const std::size_t width = width_of(STDOUT_FILENO);
  print_text(::isatty(STDOUT_FILENO) != 0 ? render_text(for_people(document), width)
                                          : render_text(document, width));
}

void print_json(const Json& json) { print_text(json_text(json)); }

void print_answer(const Arguments& arguments, const Document& document, const Json& json) {
  if (arguments.has("json") && embeds_report()) {
    Json whole = json;
    whole["rendered"] = {{"text", render_text(document)}, {"html", render_html(document)}};
    print_json(whole);
  } else if (arguments.has("json")) {
    print_json(json);
  } else {
    print_document(document);
  }
}

void print_report(const Arguments& arguments, const Scenario& scenario, Document document,
                  const Json& json) {
  if (std::vector<Block>& blocks = document.blocks; !blocks.empty()) {
    const auto* title = std::get_if<Heading>(blocks.data());
    blocks.insert(blocks.begin() + (title != nullptr && title->level == 1 ? 1 : 0),
                  Paragraph{ReportOrigin::of(scenario).text()});
  }
  print_answer(arguments, as_text_report(scenario.currency, std::move(document)), json);
}

std::string spelled_for_output(const Scenario& scenario, const Text& text) {
  const bool readable = !scenario.currency.empty() || ::isatty(STDOUT_FILENO) != 0;
  return readable ? spelled_readably(text) : spelled(text);
}

bool shows_report(const Arguments& arguments) {
  return !arguments.has("json") || arguments.has("output") || embeds_report();
}

void print_note(std::string_view line) { write_to_stderr(std::string(line) + "\n"); }

ProgressLine::ProgressLine() : on_terminal_(::isatty(STDERR_FILENO) != 0) {}

ProgressLine::~ProgressLine() { wipe(); }

std::function<void(const SearchProgress&)> ProgressLine::searches() {
  return [this](const SearchProgress& progress) { show(search_text(progress)); };
}

CountProgress ProgressLine::counts(std::string_view things) {
  return [this, things](std::size_t done, std::size_t total) { show_count(done, total, things); };
}

void ProgressLine::show_count(std::size_t done, std::size_t total, std::string_view things) {
  constexpr std::size_t bar_width = 24;
  const std::size_t filled = total == 0 ? bar_width : bar_width * std::min(done, total) / total;
  std::string line = fmt::format("[{}{}] {}/{} {}", std::string(filled, '#'),
                                 std::string(bar_width - filled, '.'), done, total, things);
  if (done > 0 && done < total) {
    const std::chrono::duration<double> spent = std::chrono::steady_clock::now() - started_;
    line +=
        fmt::format(", {} left", duration_text(spent.count() * static_cast<double>(total - done) /
                                               static_cast<double>(done)));
  }
  show(line);
}

void ProgressLine::show(std::string_view line) {
  constexpr std::chrono::milliseconds pause{100};
  const std::scoped_lock lock(mutex_);
  const auto now = std::chrono::steady_clock::now();
  if (on_terminal_ && now - shown_ >= pause) {
    write_to_stderr("\r" + shortened(line, width_of(STDERR_FILENO) - 1) + "\x1B[K");
    shown_ = now;
    visible_ = true;
  }
}

void ProgressLine::wipe() {
  const std::scoped_lock lock(mutex_);
  if (std::exchange(visible_, false)) {
    write_to_stderr("\r\x1B[K");
  }
}

void print_scenario(const Arguments& arguments, std::string yaml) {
  if (!arguments.has("json")) {
    print_text(yaml);
    return;
  }
  Diagnostics diagnostics;
  std::string json;
  append_as_json(parse_yaml(std::move(yaml), source_named("scenario", ""), diagnostics), "", 0,
                 json);
  print_text(json + "\n");
}

ExitCode conclude(const Result& result) {
  if (result.status == Status::error) {
    print_note(fmt::format(
        "relplan: {} failed: {}{}", result.solver.name.empty() ? "the solver" : result.solver.name,
        one_line(result.message),
        result.log.empty() ? "" : "; its log is kept at " + result.log.string()));
  }
  return result.exit_code();
}

}  // namespace relplan::cli

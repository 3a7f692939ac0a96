#pragma once

#include <chrono>
#include <cstddef>
#include <functional>
#include <mutex>
#include <string>
#include <string_view>

#include "cli/command.hpp"
#include "generator/scenario/scenario.hpp"
#include "runners/plan/result/result.hpp"
#include "runners/render/document/document.hpp"
#include "runners/render/json/json.hpp"
#include "runners/solvers/interface/solver.hpp"
#include "runners/system/parallel/parallel_for.hpp"

namespace relplan::cli {

// To standard output. A failure to write, such as a full disk, throws `Error`.
void print_text(std::string_view text);
/// With figures for people on a terminal.
void print_document(const Document& document);
void print_json(const Json& json);
/// The JSON under `--json`, else the document.
void print_answer(const Arguments& arguments, const Document& document, const Json& json);
/// The same for a report on a scenario: it says what it is of, and follows the `currency`.
void print_report(const Arguments& arguments, const Scenario& scenario, Document document,
                  const Json& json);
/// For lines about a scenario that are no document: for people on a terminal or with a currency.
std::string spelled_for_output(const Scenario& scenario, const Text& text);
/// Whether a document would be printed or saved. A script that asks for JSON need not wait for one.
bool shows_report(const Arguments& arguments);
/// Whether the JSON of an answer gains its document too, as text and as HTML: for a notebook.
bool embeds_report();
/// Whether anything has gone to standard output.
bool has_printed();

/// One line to standard error.
void print_note(std::string_view line);
/// Says on standard error why a result is an error, with the kept log. Gives its exit code.
ExitCode conclude(const Result& result);

/// A line on standard error that is rewritten in place, and wiped at the end.
/// Silent unless standard error is a terminal. Thread-safe.
class ProgressLine {
 public:
  ProgressLine();
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  /// Time, best plan and gap.
  std::function<void(const SearchProgress&)> searches();
  /// A bar with the time left: "[####....] 12/30 cells, 8 s left".
  void show_count(std::size_t done, std::size_t total, std::string_view things);
  CountProgress counts(std::string_view things);
  void wipe();

 private:
  void show(std::string_view line);

  bool on_terminal_;
  bool visible_ = false;
  std::chrono::steady_clock::time_point started_ = std::chrono::steady_clock::now();
  std::chrono::steady_clock::time_point shown_ = started_;
  std::mutex mutex_;
};

/// Prints a scenario that relplan wrote as YAML; under `--json`, as JSON with the same digits.
void print_scenario(const Arguments& arguments, std::string yaml);

}  // namespace relplan::cli

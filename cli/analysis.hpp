#pragma once

#include <memory>
#include <string_view>

#include "cli/command.hpp"
#include "cli/shared_options.hpp"
#include "cli/terminal.hpp"
#include "runners/analysis/inquiry/inquiry.hpp"
#include "runners/analysis/pack/pack.hpp"
#include "runners/report/folder/result_folder.hpp"

namespace relplan::cli {

/// The folder that `-o` names for an analysis. Without that flag it saves nothing.
/// An analysis that solves a scenario saves that result too, and is a section of its reports.
/// One that only reads results is a page of its own, `name`.html, and leaves them as they are.
class AnalysisOutput {
 public:
  /// The JSON goes to `name`.json. `solved` is the scenario that the analysis solves, or nullptr.
  /// Read all input first: it throws if a file of the user's, or one that was read, is in the way.
  AnalysisOutput(const Arguments& arguments, std::string name, const Scenario* solved);

  /// For the solver's files; nullptr if they are not kept.
  const ResultFolder* result_folder() const { return result_folder_.get(); }
  /// A further file. `analysis_of_file` must know its name.
  void write(std::string_view file, std::string_view content) const;
  /// A page of its own has the scenario's name and the first section, and does not use `result`.
  void save(const Scenario& scenario, Result& result, const ReportExtras& extras,
            const Json& json) const;
  /// With reports that open on the `findings`.
  void save(const Scenario& scenario, Result& result, const Document& findings, const Json& json,
            std::optional<FitNote> fit) const;

 private:
  const Arguments& arguments_;
  std::string name_;
  // At most one of these is there.
  std::unique_ptr<ResultFolder> result_folder_;
  std::unique_ptr<OutputFolder> page_folder_;
};

/// The flags of every command that solves a scenario many times.
Options analysis_options();

/// One run of such a command: it solves the scenario, analyses it within the same time limit, and
/// prints and saves what it found.
class Analysis {
 public:
  /// With `-o`, the JSON goes to `name`.json. `seconds` replaces the default time limit.
  Analysis(const Arguments& arguments, std::string_view name,
           std::optional<Decimal> seconds = std::nullopt);

  const Scenario& scenario() const { return problem_.scenario; }
  const Inquiry& inquiry() const { return inquiry_; }

  const AnalysisOutput& output() const { return output_; }

  /// Solves the scenario as it stands, in at most half of the time.
  Result solve_scenario();
  /// Ends the analysis early enough to write down so many choices within the time limit.
  void leave_time_to_write(std::size_t choices);

  /// Reports the `findings` about `result`, and gives `code` unless the user interrupted, which
  /// both the text and the JSON then say.
  ExitCode finish(Result result, Document findings, Json json, ExitCode code = ExitCode::done,
                  std::vector<ForcedChoice> forced = {});
  /// The same for several analyses. It saves them, and prints the answer of each.
  ExitCode finish_pack(Pack pack);
  /// For a result with no plan: reports why, with the conflict if there is one.
  /// The JSON is that of the result, with the keys of `json` added.
  ExitCode finish_without_plan(const Result& result, const Json& json);

 private:
  ExitCode deliver(Result& result, const ReportExtras& saved, const Document& printed, Json json,
                   ExitCode code);

  const Arguments& arguments_;
  Problem problem_;
  AnalysisOutput output_;

  ProgressLine progress_;
  Inquiry inquiry_;
};

}  // namespace relplan::cli

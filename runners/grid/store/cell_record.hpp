#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runners/grid/store/study.hpp"
#include "runners/plan/result/result_json.hpp"

namespace relplan {

/// The figures of a plan, exact.
struct CellFigures {
  Decimal objective;
  ByKind<Decimal> totals{};
  std::string release_date{};  ///< Of the last release; empty without a calendar.
};

/// What one release of a roadmap ships.
struct CellRelease {
  std::string id;
  std::vector<std::string> selected{};
};

/// Where a result came from.
struct CellRun {
  std::string scenario_fingerprint;
  std::string relplan_version;
  std::string solver_name;
  std::string solver_version;
  std::vector<std::string> solver_options;
  std::string finished;  ///< ISO 8601, in UTC.
  double seconds = 0;
  double solver_seconds = 0;
  // Release 1.0 recorded none of these.
  double started = 0;  ///< When the solve began, in seconds since 1970.
  std::string machine{};
  bool form_changed = false;  ///< The paper's form was asked for, and the tight one had to be used.
  SolveStatistics statistics{};
};

/// `cell.json`: all that a summary needs of a cell. It is written last, and marks the cell done.
struct CellRecord {
  std::string key;  ///< See `CellJob`.
  Status status = Status::error;
  std::string message{};
  /// False if the solver was not installed, or was ended by a signal: the next run tries again.
  bool settled = true;
  std::optional<CellFigures> figures{};
  std::optional<Decimal> bound{};
  std::optional<double> gap{};
  std::vector<std::string> selected{};  ///< Ids of requirements.
  std::vector<std::string> left_out{};
  CellRun run{};
  // Release 1.0 recorded none of these.
  std::optional<std::string> profiles{};    ///< See `CellJob`.
  std::optional<std::string> time_limit{};  ///< That of the key: seconds, or "none".
  std::optional<std::vector<std::string>> extensions_off{};
  std::vector<CellRelease> releases{};  ///< Empty unless it has the plan of a roadmap.
};

CellRecord record_of(const CellJob& job, const Result& result);

/// Makes it the record of that job.
void label_record(CellRecord& record, const CellJob& job);

Json cell_run_json(const CellRun& run);
Json cell_record_json(const CellRecord& record);
/// Nothing for what is not a whole record.
std::optional<CellRecord> parse_cell_record(const Json& json);

/// The names of the extensions that the job's scenario has data for, and that it leaves out.
std::vector<std::string> extensions_off_in(const CellJob& job);

}  // namespace relplan
